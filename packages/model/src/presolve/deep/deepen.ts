// The deep presolve, whose result only the provers search. docs/presolve.md describes its rules.
import { standIns } from '../../globals.js';
import { type Model, isOpen } from '../../model.js';
import { type Structure, findStructure } from '../../structure/structure.js';
import type { Work } from '../../work.js';
import { isEmpty } from '../presolve.js';
import { tidy } from '../tidy.js';
import { gatherDisequalities } from './disequalities.js';
import { type DeepRule, Effort } from './rule.js';

/** Each rule may take so many steps, and so many more for each term of the model. */
const LEAST_EFFORT = 100_000;
const EFFORT_PER_TERM = 10;
/** For less gain than this for each open variable, the provers had better keep what they have learned. */
const LEAST_GAIN = 0.03;

export interface Goal {
  /** The variables that the search names, which must stay in use. */
  readonly named: ReadonlySet<number>;
}

/** The structure of a model that is easier to search; 'no solution'; or undefined if it has found too little. */
export function* deepen(given: Structure, goal: Goal): Work<Structure | 'no solution' | undefined> {
  let structure = given;
  let { model } = given;
  let gain = 0;
  const standIn = standIns();
  function* structureOf(latest: Model): Work<Structure> {
    if (latest !== structure.model) structure = yield* findStructure(latest, given.objective);
    return structure;
  }
  function* apply(rule: DeepRule): Work<void> {
    const effort = new Effort(LEAST_EFFORT + EFFORT_PER_TERM * given.occurrences.items.length);
    const change = yield* rule(model, { ...goal, effort, links: [], standIn, structureOf });
    if (change.gain === 0) return;
    gain += change.gain;
    model = { ...model, ...change };
    if (!isEmpty(model)) model = yield* tidy(model);
  }
  yield* apply(gatherDisequalities);
  if (isEmpty(model)) return 'no solution';
  const open = given.model.domains.filter((_, x) => isOpen(given.model, x)).length;
  return gain > LEAST_GAIN * open ? yield* structureOf(model) : undefined;
}
