// The deep presolve, whose result only the provers search. docs/presolve.md describes its rules.
import { standIns } from '../../globals.js';
import { type Item, type Model, type Ranges, type Ref, isOpen } from '../../model.js';
import { intersection } from '../../ranges.js';
import { type Structure, findStructure } from '../../structure/structure.js';
import type { Work } from '../../work.js';
import { isEmpty } from '../presolve.js';
import { tidy } from '../tidy.js';
import { gatherAssignments } from './assignments.js';
import { gatherAtMostOnes } from './at-most-ones.js';
import { reduceCoefficients } from './coefficients.js';
import { gatherDisequalities } from './disequalities.js';
import { orderByDominance } from './dominance.js';
import { dropDuplicates } from './duplicates.js';
import { fixFreeVariables } from './free-variables.js';
import { reduceNestedRows } from './nested-rows.js';
import { probe } from './probing.js';
import { gatherResources } from './resources.js';
import { type DeepRule, Effort } from './rule.js';
import { substitute } from './substitution.js';
import { breakSymmetries } from './symmetry/breaking.js';

/** Each rule may take so many steps, and so many more for each term of the model, up to a most. */
const LEAST_EFFORT = 100_000;
const EFFORT_PER_TERM = 15;
const MOST_EFFORT = 1_000_000;
const MOST_ROUNDS = 3;
/** A model of more terms is probed in the first round only. */
const SMALL_MODEL = 2000;

/** These come first, while the model is as regular as it was written. */
const DROPPING = [fixFreeVariables, breakSymmetries, orderByDominance];
/** Each of these makes work for the others. */
const SIMPLIFYING = [substitute, reduceNestedRows, reduceCoefficients, dropDuplicates];
const GATHERING = [gatherDisequalities, gatherAtMostOnes, gatherAssignments, gatherResources];

export interface Goal {
  /** No solution that costs more is wanted. */
  readonly bound: number;
  /** Whether one of the best solutions is enough. */
  readonly mayDropSolutions: boolean;
  /** For tests: whether to run a rule. */
  readonly runs?: (rule: DeepRule) => boolean;
}

export interface Deepened {
  /** It has an empty domain if there is no solution within the bound. */
  readonly model: Model;
  /** The gain of all the rules, for each variable that was open. */
  readonly gain: number;
}

export function* deepen(given: Structure, goal: Goal): Work<Deepened> {
  let structure = given;
  let { model } = given;
  let gain = 0;
  const terms = given.occurrences.items.length;
  const allowance = Math.min(LEAST_EFFORT + EFFORT_PER_TERM * terms, MOST_EFFORT);
  const links: Item[] = [];
  const standIn = standIns();
  function* structureOf(latest: Model): Work<Structure> {
    if (latest !== structure.model) structure = yield* findStructure(latest, given.objective);
    return structure;
  }
  function* apply(rules: readonly DeepRule[]): Work<void> {
    for (const rule of rules) {
      if (isEmpty(model) || goal.runs?.(rule) === false) continue;
      const effort = new Effort(allowance);
      const change = yield* rule(model, { effort, links, standIn, structureOf });
      if (change.gain === 0) continue;
      gain += change.gain;
      const { domains = model.domains, items = model.items } = change;
      model = { ...model, domains, items };
      if (!isEmpty(model)) model = yield* tidy(model);
    }
  }
  if (goal.mayDropSolutions) yield* apply(DROPPING);
  model = withBound(model, given.objective, goal.bound);
  for (let round = 0, before = -1; round < MOST_ROUNDS && gain - before > 0.5; round++) {
    if (round === 0 || terms <= SMALL_MODEL) yield* apply([probe]);
    before = gain;
    yield* apply(SIMPLIFYING);
  }
  model = { ...model, items: [...model.items, ...links] };
  yield* apply(GATHERING);
  const open = given.model.domains.filter((_, x) => isOpen(given.model, x)).length;
  return { model, gain: gain / Math.max(1, open) };
}

function withBound(model: Model, objective: Ref | undefined, bound: number): Model {
  if (objective === undefined) return model;
  const wanted = objective & 1 ? [0 - bound, Infinity] : [-Infinity, bound];
  const ranges = intersection(model.domains[objective >> 1] as Ranges, wanted);
  return { ...model, domains: model.domains.with(objective >> 1, ranges) };
}
