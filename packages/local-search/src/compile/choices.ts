// A row that makes exactly one of some 0/1 decisions true becomes one decision, whose value says
// which. No move can then break the row. So does a row that makes at most one true, if such rows are
// what the model is made of, as with a nurse's shifts on a day.
import {
  type Item,
  Meter,
  type Row,
  UNDEFINED,
  type Work,
  maxOf,
  minOf,
  sizeOf,
} from '@gfd/model/internal';
import { appendValue } from '@gfd/constraints/internal';
import { valueOf } from '../network/builder.js';
import type { Compilation } from './compilation.js';

/** The value for a row in which none is true. */
export const NONE = -1;
/** Rows that may be empty count only if they hold this share of the decisions. */
const LEAST_OPTIONAL_SHARE = 0.4;

/** The candidates are the positions of rows that must hold. */
export function* findChoices(to: Compilation, candidates: readonly number[]): Work<void> {
  const { model, decisions } = to.structure;
  const meter = new Meter();
  const rows: (readonly number[])[] = [];
  const positions: number[] = [];
  /** By variable: 1 more than the position of its row. */
  const owners = new Int32Array(model.domains.length);
  function* claim(relation: Row['relation']): Work<void> {
    for (const at of candidates) {
      const { vars, coefficients, total, relation: own } = model.items[at] as Row;
      if (own !== relation || vars.length < 2) continue;
      if (meter.isDue(1 + vars.length / 2)) yield;
      const isFree = (x: number, i: number): boolean =>
        coefficients[i] === total &&
        owners[x] === 0 &&
        to.sums[x] === undefined &&
        minOf(model, x) === 0 &&
        maxOf(model, x) === 1 &&
        (to.definers[x] === UNDEFINED || to.definers[x] === at);
      const wereDeclaredTogether = Math.abs(vars[vars.length - 1] - vars[0]) < 2 * vars.length - 1;
      if ((relation === '<=' && (total < 0 || !wereDeclaredTogether)) || !vars.every(isFree))
        continue;
      rows.push(vars);
      positions.push(at);
      vars.forEach((x) => (owners[x] = rows.length));
    }
  }
  yield* claim('=');
  const exact = rows.length;
  if (to.mayLoosen) yield* claim('<=');
  const optional = rows.slice(exact).flat();
  if (optional.length < LEAST_OPTIONAL_SHARE * decisions.length) {
    rows.length = exact;
    optional.forEach((x) => (owners[x] = 0));
  }
  const labels = yield* findLabels(model.items, rows, owners);
  for (const [position, row] of rows.entries()) {
    const domain = position < exact ? [] : [NONE, NONE];
    to.kept.add(positions[position]);
    new Int32Array(row.map((x) => labels[x])).sort().forEach((label) => appendValue(domain, label));
    const node = to.decide(domain, model.domains.length + position);
    for (const x of row)
      to.sums[x] =
        row.length > 2 || position >= exact
          ? valueOf(node, labels[x])
          : to.equals(valueOf(node), labels[x]);
    if (meter.isDue(row.length)) yield;
  }
}

/**
 * By variable: the value that stands for it. Two decisions can swap their values usefully only if a
 * value means the same in both. That is the position in the row, unless rows differ in length. Then
 * those get one value that meet in constraints with at most one variable from each row.
 */
function* findLabels(
  items: readonly Item[],
  rows: readonly (readonly number[])[],
  owners: Int32Array,
): Work<Int32Array> {
  const meter = new Meter();
  const positions = new Int32Array(owners.length);
  for (const row of rows) row.forEach((x, position) => (positions[x] = position));
  if (rows.every((row) => row.length === rows[0].length)) return positions;
  const leaders = positions.map((_, x) => x);
  const leaderOf = (x: number): number => {
    while (leaders[x] !== x) x = leaders[x] = leaders[leaders[x]];
    return x;
  };
  for (const item of items) {
    const members = item.form === 'row' ? item.vars.filter((x) => owners[x] !== 0) : [];
    if (new Set(members.map((x) => owners[x])).size === members.length)
      for (const x of members) leaders[leaderOf(x)] = leaderOf(members[0]);
    if (meter.isDue(sizeOf(item))) yield;
  }
  const numbers = new Map<number, number>();
  const labels = new Int32Array(owners.length);
  let longest = 0;
  for (const row of rows) {
    for (const x of row) {
      if (!numbers.has(leaderOf(x))) numbers.set(leaderOf(x), numbers.size);
      labels[x] = numbers.get(leaderOf(x)) as number;
    }
    if (new Set(row.map((x) => labels[x])).size < row.length) return positions;
    longest = Math.max(longest, row.length);
    if (meter.isDue(row.length)) yield;
  }
  return numbers.size > rows.length * Math.max(1, longest / 4) ? positions : labels;
}
