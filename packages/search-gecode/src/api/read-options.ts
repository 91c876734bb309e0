// Checks a user's options, and turns them into a task for an engine.
import { type Arguments, Budget, type Var, describe } from '@gfd/core/internal';
import { readCount, readNumber, readRecord } from '../checks.js';
import type { PhasePlan } from '../engine/branching.js';
import type { Restart } from '../engine/cutoffs.js';
import type { Task } from '../engine/engine.js';
import { lookUp, readChoice } from '../heuristics/choice.js';
import { nameOf, readSelection } from '../heuristics/selection.js';
import { type Advance, readGapLimits } from './gap.js';
import type { Phase, SearchOptions } from './options.js';
import { type Shape, matchShape, readShape, readVars } from './shapes.js';
import { observerFor } from './trace.js';

const STRATEGY = 'select tiebreak choice hints';
const OPTIONS = `minimize maximize lexicographic ${STRATEGY} phases assume warmStart restart nogoods lns symmetries seed trace timeout nodes failures signal relativeGap absoluteGap engine`;

const CUTOFF_FIELDS = {
  geo: 'scale base',
  luby: 'scale',
  lin: 'scale',
  con: 'scale',
  rand: 'min max steps',
};

export interface Request extends Task {
  readonly shape: Shape;
  /** To be minimised, the most important first. */
  readonly objectives: readonly Var[];
  readonly budget: Budget;
  /** It is there if the search may stop at a gap. */
  readonly advanceToGap: Advance | undefined;
}

/** Integers become variables of the present level. The option `assume` is left to the caller. */
export function readTask(check: Arguments, outputs: unknown, options: SearchOptions): Request {
  const { space } = check;
  readRecord(check, options, 'options', OPTIONS);
  const { warmStart, symmetries = [], trace, signal, seed = 0, nogoods } = options;
  const vars: Var[] = [];
  const shape = readShape(check, outputs, 'outputs', vars);
  const objectives = readObjectives(check, options);
  const phases = readPhases(check, options, vars);

  const hint = { vars: [] as Var[], values: [] as number[] };
  matchShape(check, shape, warmStart, 'warmStart', (x, value) => {
    hint.vars.push(x);
    hint.values.push(value);
  });
  const lns = options.lns === undefined ? undefined : readLns(check, options.lns, vars);
  for (const name of ['lns', 'relativeGap', 'absoluteGap'] as const) {
    if (options[name] && objectives.length === 0) check.reject(name, 'needs an objective');
  }
  if (lns && options.restart === 'never') check.reject('lns', 'needs restarts');

  for (const symmetry of check.array(symmetries, 'symmetries') as typeof symmetries) {
    if (!symmetry?.breakAll) check.reject('symmetries', `holds ${describe(symmetry)}`, 'type');
    if (lns || hint.vars.length > 0) check.reject('symmetries', 'rule out lns and warmStart');
    if (phases.length > 0) continue;
    phases.push({ vars, select: 'max_weighted_degree_per_value', choice: 'min' });
  }
  for (const name of ['trace', 'engine'] as const) {
    if (options[name] === undefined || typeof options[name] === 'function') continue;
    check.reject(name, 'must be a function', 'type');
  }
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    check.reject('signal', 'must be an AbortSignal', 'type');
  }
  return {
    space,
    shape,
    outputs: vars,
    objectives,
    objective: objectives[0],
    phases,
    restart: readRestart(check, options.restart),
    nogoods: nogoods === undefined ? nogoods : readCount(check, nogoods, 'nogoods', 0),
    hint: hint.vars.length > 0 ? hint : undefined,
    lns,
    symmetries: symmetries[0]?.breakAll(check, symmetries, phases),
    symmetryList: symmetries,
    seed: check.bigInteger(seed, 'seed'),
    budget: new Budget(options, check.callee),
    advanceToGap: readGapLimits(check, options),
    observer: trace && observerFor(space, trace),
  };
}

function readObjectives(check: Arguments, options: SearchOptions): Var[] {
  const { minimize, maximize, lexicographic } = options;
  const read = (objective: Record<string, unknown>, place: string): Var => {
    const key = objective.maximize === undefined ? 'minimize' : 'maximize';
    if (key === 'maximize' && objective.minimize !== undefined) {
      check.reject(place + key, 'cannot be given with minimize');
    }
    return check.variable(objective[key], place + key) ^ Number(key === 'maximize');
  };
  const isSingle = minimize !== undefined || maximize !== undefined;
  if (lexicographic === undefined) return isSingle ? [read({ minimize, maximize }, '')] : [];
  if (isSingle) check.reject('lexicographic', 'cannot be given with minimize or maximize');
  return Array.from(check.array(lexicographic, 'lexicographic'), (objective, at) => {
    const name = `lexicographic[${at}]`;
    return read(readRecord(check, objective, name, 'minimize maximize'), `${name}.`);
  });
}

function readPhases(check: Arguments, options: SearchOptions, outputs: Var[]): PhasePlan[] {
  const { select, tiebreak, choice, hints, phases = [] } = options;
  const plans = Array.from(check.array(phases, 'phases'), (phase, at) => {
    const name = `phases[${at}]`;
    const { vars } = readRecord(check, phase, name, `vars ${STRATEGY}`);
    return readPhase(check, phase as Phase, `${name}.`, readVars(check, vars, `${name}.vars`));
  });
  const isNamed = [select, tiebreak, choice, hints].some((option) => option !== undefined);
  return isNamed ? [...plans, readPhase(check, options, '', outputs)] : plans;
}

function readPhase(
  check: Arguments,
  { select = 'input_order', tiebreak, choice = 'min', hints }: Omit<Phase, 'vars'>,
  place: string,
  vars: Var[],
): PhasePlan {
  readSelection(check, select, `${place}select`, vars.length);
  if (tiebreak !== undefined) {
    const second = readSelection(check, tiebreak, `${place}tiebreak`, vars.length);
    if (nameOf(second) === nameOf(select)) check.reject(`${place}tiebreak`, 'repeats select');
  }
  const name = `${place}hints`;
  if (readChoice(check, choice, `${place}choice`).startsWith('from_')) {
    check.sameLength(check.integers(hints, name), name, vars, 'the list of variables');
  } else if (hints !== undefined) {
    check.reject(name, 'are for the from_ choices only');
  }
  return { vars, select, tiebreak, choice, hints: hints?.slice() };
}

function readLns(check: Arguments, lns: unknown, outputs: Var[]): Task['lns'] {
  const { keep, vars } = readRecord(check, lns, 'lns', 'keep vars');
  return {
    keep: readNumber(check, keep, 'lns.keep', 0, 100),
    vars: vars === undefined ? outputs : readVars(check, vars, 'lns.vars'),
  };
}

function readRestart(check: Arguments, restart: Restart | undefined): Restart | undefined {
  if (restart === undefined || restart === 'solution' || restart === 'never') return restart;
  const fields =
    lookUp(CUTOFF_FIELDS, restart?.cutoff) ??
    check.reject('restart', 'must be "solution", "never" or have a cutoff: geo luby lin con rand');
  const numbers = readRecord(check, restart, 'restart', `cutoff ${fields}`);
  for (const field of fields.split(' ')) {
    const least = field === 'max' ? (numbers.min as number) : 1;
    (field === 'base' ? readNumber : readCount)(check, numbers[field], `restart.${field}`, least);
  }
  return restart;
}
