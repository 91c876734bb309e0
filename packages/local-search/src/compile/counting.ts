// The constraints that count values. Most become one sum for each value, with a weight of its own.
import {
  type AlldifferentForm,
  type CardinalityForm,
  type CountForm,
  type PackingForm,
  isInRanges,
} from '@gfd/constraints/internal';
import { type Ranges, membersOf } from '@gfd/model/internal';
import { Pairs, Repeats } from '../gauges/clashes.js';
import { type Sum, combine, minus, not, shifted, valueOf } from '../network/builder.js';
import type { Operand } from './compilation.js';
import { requireUnless } from './conditions.js';
import type { Encoding } from './encoding.js';

/** The most terms that the sums of one `alldifferent` may have. A gauge needs none, but has one weight. */
const MOST_DISTINCT_TERMS = 20_000;
/** The most terms that are made for any one constraint. */
export const MOST_TERMS = 1_000_000;

function areDense(count: number, min: number, max: number): boolean {
  return max - min < 16 * count + 64;
}

function sharedSums(encoding: Encoding, xs: readonly Operand[]): Sum[] {
  return encoding.sums(xs).map((sum) => encoding.to.shared(sum));
}

export function encodeDistinct(
  encoding: Encoding,
  { xs, offsets }: Omit<AlldifferentForm<Operand>, 'family'>,
  exempt: Ranges = [],
): void {
  const { to } = encoding;
  if (xs.length === 0) return;
  const sums = sharedSums(encoding, xs).map((sum, i) => shifted(sum, offsets?.[i] ?? 0));
  const { min, max } = to.hull(sums);
  const isDense = areDense(xs.length, min, max);
  if (isDense && (max - min + 1) * xs.length <= MOST_DISTINCT_TERMS) {
    for (let value = min; value <= max; value++)
      if (!isInRanges(value, exempt)) encoding.need(to.count(sums, value), -Infinity, 1);
  } else if (isDense && exempt.length === 0)
    encoding.forbid(new Repeats(to.nodesOf(sums), min, max));
  else {
    encoding.forbid(
      new Pairs(to.nodesOf(sums), 1, (values, a, b) =>
        Number(values[a] === values[b] && !isInRanges(values[a], exempt)),
      ),
    );
  }
}

/** How many different values the operands take. */
export function varietyOf(encoding: Encoding, xs: readonly Operand[], isCost: boolean): Sum {
  const { to } = encoding;
  const sums = sharedSums(encoding, xs);
  const { min, max } = xs.length > 0 ? to.hull(sums) : { min: 0, max: 0 };
  if (!areDense(xs.length, min, max))
    return encoding.measured(sums, (values) => new Set(values).size, 10, 0, xs.length);
  if (isCost && to.mayLoosen && (max - min + 1) * xs.length <= MOST_TERMS / 4) {
    // Few moves change that number. As a decision, "this value is used" can be cleared first.
    const flags = membersOf([min, max]).map((value) => {
      const flag = to.decide([0, 1], -1);
      encoding.parts.push(() => {
        const sum = to.count(sums, value);
        to.loosened.push({ flag, truth: to.brief(not(to.atMost(sum, 0))) });
        requireUnless(to, valueOf(flag), { sum, low: -Infinity, high: 0 });
      });
      return valueOf(flag);
    });
    return combine(flags);
  }
  return combine(
    [to.gauge(new Repeats(to.nodesOf(sums), min, max), 0, xs.length)],
    [-1],
    xs.length,
  );
}

export function encodeCardinality(
  encoding: Encoding,
  { specs, xs, isClosed }: CardinalityForm<Operand>,
): boolean {
  if (specs.length * xs.length > MOST_TERMS) return false;
  const sums = sharedSums(encoding, xs);
  for (const { value, occ, low = 0, high = 0 } of specs) {
    encoding.parts.push(() => {
      const count = encoding.to.count(sums, value);
      if (occ === undefined) encoding.need(count, low, high);
      else encoding.relate(count, '=', occ);
    });
  }
  if (!isClosed) return true;
  const listed = [...new Set(specs.map(({ value }) => value))]
    .sort((a, b) => a - b)
    .flatMap((value) => [value, value]);
  encoding.need(combine(sums.map((sum) => encoding.to.within(sum, listed))), xs.length, Infinity);
  return true;
}

export function encodeCount(
  encoding: Encoding,
  { value, xs, relation, n }: CountForm<Operand>,
): void {
  const count =
    typeof value === 'number'
      ? encoding.to.count(encoding.sums(xs), value)
      : matchesOf(
          encoding,
          xs,
          xs.map(() => value),
        );
  encoding.relate(count, relation, n);
}

/** At how many positions two lists agree. */
export function matchesOf({ to }: Encoding, xs: readonly Operand[], ys: readonly Operand[]): Sum {
  return combine(xs.map((x, i) => to.equals(minus(to.operand(x), to.operand(ys[i])), 0)));
}

export function encodeSequence(
  encoding: Encoding,
  low: number,
  high: number,
  k: number,
  hits: readonly Sum[],
): boolean {
  if (low < 0 || k < 1 || k > hits.length || k * (hits.length - k) > MOST_TERMS) return false;
  for (let end = k; end <= hits.length; end++)
    encoding.parts.push(() => encoding.need(combine(hits.slice(end - k, end)), low, high));
  return true;
}

export function encodePacking(
  encoding: Encoding,
  { items, first, binCount, dimensions }: PackingForm<Operand>,
): boolean {
  if (binCount * (items.length + 1) * dimensions.length > MOST_TERMS) return false;
  const sums = sharedSums(encoding, items);
  for (const sum of sums) encoding.need(sum, first, first + binCount - 1);
  for (const { sizes, loads, capacity } of dimensions) {
    for (let bin = 0; bin < binCount; bin++) {
      encoding.parts.push(() => {
        const load = encoding.to.count(sums, first + bin, sizes);
        if (loads === undefined) encoding.need(load, -Infinity, capacity);
        else encoding.relate(load, '=', loads[bin]);
      });
    }
  }
  return true;
}
