// A Boolean dominates another if making it true in the other's place never does harm, as with an item
// that is lighter and worth more. The other then implies it. This drops solutions.
import { append } from '../../lists.js';
import { type Item, type Model, NEVER, sizeOf } from '../../model.js';
import { isBoolean } from '../../structure/roles.js';
import type { Work } from '../../work.js';
import { findFreedom } from './freedom.js';
import { type Change, type Context, clauseOf } from './rule.js';

/** A Boolean implies this many of those that dominate it, the most alike. Most others follow from these. */
const MOST_IMPLIED = 4;

/** By the position of an inequality or a clause: how much making a variable true works against it. */
type Column = Map<number, number>;

export function* orderByDominance(model: Model, { effort, structureOf }: Context): Work<Change> {
  const structure = yield* structureOf(model);
  const { items } = yield* findFreedom(structure);
  const columns = new Map<number, Column>();
  for (const x of structure.decisions) if (isBoolean(model, x)) columns.set(x, new Map());
  columns.delete((structure.objective ?? 0) >> 1);
  /** By position: the Booleans that help it. */
  const helpers = new Map<number, number[]>();
  for (const [at, item] of items.entries()) {
    const terms = termsOf(item);
    for (const x of terms ? [item.yes >> 1, item.no >> 1] : structure.scopes[at]) columns.delete(x);
    for (const [x, harm] of terms ?? []) {
      const column = columns.get(x);
      if (column?.has(at)) columns.delete(x);
      if (column?.set(at, harm) && harm < 0) append(helpers, at, x);
    }
    if (effort.isDue(sizeOf(item))) yield;
  }
  const clauses: Item[] = [];
  for (const [y, column] of columns) {
    // Whatever takes its place must help wherever it helps.
    let rivals: number[] | undefined;
    for (const [at, harm] of column) {
      const list = helpers.get(at) as number[];
      if (harm < 0 && list.length < (rivals?.length ?? Infinity)) rivals = list;
    }
    const better: [x: number, lead: number][] = [];
    for (const x of rivals ?? []) {
      if (effort.isSpent) break;
      const lead = columns.has(x) ? leadOf(columns.get(x) as Column, column) : -1;
      if (lead > 0 || (lead === 0 && x < y)) better.push([x, lead]);
      if (effort.isDue(lead < 0 ? 1 : column.size)) yield;
    }
    better.sort((a, b) => a[1] - b[1] || b[0] - a[0]);
    for (const [x] of better.slice(0, MOST_IMPLIED)) clauses.push(clauseOf(2 * y + 1, 2 * x));
  }
  return { items: [...model.items, ...clauses], gain: clauses.length / MOST_IMPLIED };
}

/** It is undefined for an item that a move either way may break. */
function termsOf(item: Item): [variable: number, harm: number][] | undefined {
  if (item.yes !== NEVER && item.no !== NEVER) return undefined;
  const sign = item.no === NEVER ? 1 : -1;
  if (item.form === 'or') return item.literals.map((ref) => [ref >> 1, ref & 1 ? sign : -sign]);
  if (item.form !== 'row' || item.relation === '=') return undefined;
  return item.vars.map((x, i) => [x, sign * item.coefficients[i]]);
}

/** How much less harm the first does in all; it is negative if it does more anywhere. */
function leadOf(first: Column, second: Column): number {
  let lead = 0;
  for (const column of [first, second]) {
    for (const at of column.keys()) {
      const difference = (second.get(at) ?? 0) - (first.get(at) ?? 0);
      if (difference < 0) return -1;
      lead += difference;
    }
  }
  return lead;
}
