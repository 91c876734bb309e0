// Sorts the decisions by what they stand for, since each sort is best searched in a way of its own.
import {
  type Item,
  type Model,
  isOpen,
  isPlain,
  maxOf,
  minOf,
  operandsOf,
  sizeOf,
  spanOf,
} from '../model.js';
import { Meter, type Work } from '../work.js';
import { type Attributes, findAttributes } from './attributes.js';
import { UNDEFINED } from './definitions.js';
import { plainForm, variableOf } from './forms.js';
import { Prices } from './prices.js';
import { LEAST_WIDE_SPAN, findSchedule } from './schedule.js';
import type { Structure } from './structure.js';
import type { Schedule } from './tasks.js';

/** Node i has the number `first + i`, and the variable `successors[i]` holds the number of the next node. */
export interface Tour {
  /** It is 0 where the successor is an integer. */
  readonly successors: readonly number[];
  readonly first: number;
}

export interface Roles {
  readonly schedule: Schedule;
  /** By start time. */
  readonly attributes: ReadonlyMap<number, Attributes>;
  /** Wide decisions that are only added and compared, such as a load or a makespan. They follow from the rest. */
  readonly amounts: readonly number[];
  /** The decisions that are neither start times nor amounts. */
  readonly choices: readonly number[];
  /** Rows of Booleans of which exactly one is true. No Boolean is in two. */
  readonly oneHots: readonly (readonly number[])[];
  readonly tours: readonly Tour[];
  readonly prices: Prices;
}

/** The families of globals that take their variables as quantities rather than as names. */
const ARITHMETIC =
  /^(times|quotient|floorQuotient|power|root|absolute|min|max|inDomain|eq|ne|le|lt|ge|gt)$/;

export function isBoolean(model: Model, x: number): boolean {
  return minOf(model, x) === 0 && maxOf(model, x) === 1;
}

export function* findRoles(structure: Structure): Work<Roles> {
  const { model, decisions, definers, order, objective = 0 } = structure;
  const meter = new Meter();
  const schedule = yield* findSchedule(structure);
  const isName = new Uint8Array(model.domains.length);
  const isInOneHot = new Uint8Array(model.domains.length);
  const oneHots: (readonly number[])[] = [];
  const tours: Tour[] = [];
  const noteName = (x: number): number => (isName[x] = 1);
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    if (meter.isDue(sizeOf(item))) yield;
    if (item.form !== 'global' && (item.form !== 'row' || item.relation !== '=')) continue;
    namesIn(item).forEach(noteName);
    const form = plainForm(item);
    if (form?.family === 'circuit' || form?.family === 'subcircuit' || form?.family === 'path') {
      tours.push({ successors: form.succ.map(variableOf), first: form.first });
    } else if (
      isOneHot(model, item) &&
      operandsOf(item).every((x) => !isInOneHot[x] && definers[x] === UNDEFINED)
    ) {
      oneHots.push(operandsOf(item));
      for (const x of operandsOf(item)) isInOneHot[x] = 1;
    }
  }
  // The terms of an index such as `n * i + j` are names too.
  for (let at = order.length - 1; at >= 0; at--) {
    const item = model.items[definers[order[at]]];
    if (isName[order[at]] && item.form === 'row' && isPlain(item)) item.vars.forEach(noteName);
  }
  const attributes = yield* findAttributes(structure, schedule);
  for (const { choices } of attributes.values()) for (const x of choices) isName[x] = 1;
  const isAmount = (x: number): boolean =>
    x === objective >> 1 || (!isName[x] && spanOf(model, x) >= LEAST_WIDE_SPAN);
  const others = decisions.filter((x) => schedule.anchors[x] !== x);
  return {
    schedule,
    attributes,
    amounts: others.filter(isAmount),
    choices: others.filter((x) => !isAmount(x)),
    oneHots,
    tours: tours.filter(({ successors }) => successors.some((x) => isOpen(model, x))),
    prices: yield* new Prices(structure).estimate(),
  };
}

/** The variables whose values a constraint only tells apart. */
function namesIn(item: Item): readonly number[] {
  if (item.form === 'row')
    return item.relation === '=' && !isPlain(item) && item.vars.length <= 2 ? item.vars : [];
  if (item.form !== 'global' || ARITHMETIC.test(item.constraint.name)) return [];
  const form = plainForm(item);
  switch (form?.family) {
    case 'element':
      return [variableOf(form.i)];
    case 'circuit':
    case 'path':
      return form.succ.map(variableOf);
    case 'packing':
      return form.items.map(variableOf);
    case 'machines':
      return form.machines.map(variableOf);
    case 'disjunctive':
    case 'cumulative':
    case 'ordered':
    case 'all':
      return [];
    default:
      return item.vars;
  }
}

function isOneHot(model: Model, item: Item): boolean {
  if (item.form !== 'row' || item.relation !== '=' || !isPlain(item) || item.vars.length < 2)
    return false;
  return item.vars.every((x, i) => item.coefficients[i] === item.total && isBoolean(model, x));
}
