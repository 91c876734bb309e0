// Tiny symmetric models. Each passes its numbers and choices through a `Flaw`, which spoils one of them.
import type { Random } from '@gfd/core/internal';
import { globalCardinality } from '@gfd/propagators-bc/internal';
import * as g from '../index.js';
import { pairsOf, times } from './regular-models.js';

/** Gives the usual thing at every call but the one with this number. */
export class Flaw {
  calls = 0;

  constructor(private readonly at: number) {}

  or<T>(usual: T, other: T): T {
    return this.calls++ === this.at ? other : usual;
  }

  near(usual: number): number {
    return this.or(usual, usual + 1);
  }

  all(count: number, usual: number): number[] {
    return times(count, () => this.near(usual));
  }
}

/** It declares its variables and posts its constraints, and gives what is to be minimised. */
type Family = (space: g.Space, flaw: Flaw, random: Random) => g.Expression;

const upTo = (space: g.Space, count: number, max: number): g.IntVar[] =>
  space.intVars(count, g.range(0, max));

const shuffled = <T>(list: readonly T[], flaw: Flaw, random: Random): T[] =>
  list
    .map((each) => ({ each, key: flaw.or(random.between(0, 99), random.between(0, 99)) }))
    .sort((a, b) => a.key - b.key)
    .map(({ each }) => each);

const colours: Family = (space, flaw, random) => {
  const xs = times(4, () => space.intVar(flaw.or([0, 1, 2], [0, 2, 3])));
  for (const [at, x] of xs.entries())
    space.post(g.scalarProduct([1, -1], [x, flaw.or<g.Int>(xs[(at + 1) % 4], 1)], '!=', 0));
  space.post(g.scalarProduct([1, flaw.or(-1, -2)], [xs[0], xs[2]], '!=', flaw.near(0)));
  const top = space.intVar(g.range(0, 4));
  const held = flaw.or(xs, xs.slice(1));
  const kind = random.between(0, 3);
  if (kind === 0) space.post(held.map((x) => g.le(g.add(x, flaw.or(0, 2)), top)));
  else space.post(kind === 1 ? g.nvalues(held, '=', top) : flaw.or(g.max, g.min)(held, top));
  return flaw.or<g.Expression>(flaw.or<g.Expression>(top, g.negative(top)), g.sub(top, xs[0]));
};

/** The values of two classes change places only together, and one class is under a ceiling. */
const coupled: Family = (space, flaw, random) => {
  const [x, y, top] = upTo(space, 3, 2);
  const shift = random.between(1, 2);
  for (const value of [0, 1, 2])
    space.post(g.equivalent(g.eq(x, value), g.eq(y, flaw.near((value + shift) % 3))));
  space.post(g.le(flaw.or(y, x), top));
  return top;
};

/** Names change places only together with their values. */
const crossed: Family = (space, flaw) => {
  const [x, y, z] = upTo(space, 3, 2);
  const compare = flaw.or(g.eq, g.ne);
  space.post(g.or(compare(x, flaw.near(1)), compare(y, flaw.near(0))));
  space.post(g.ne(x, z), g.ne(y, z));
  return 0;
};

/** All Booleans look alike from near by, though few swaps are symmetries. */
const rings: Family = (space, flaw, random) => {
  const xs = space.boolVars(6);
  for (const isPositive of [true, false]) {
    const ring = shuffled(xs, flaw, random).map((x) => (isPositive ? x : g.neg(x)));
    space.post(ring.map((x, at) => g.or(x, ring[(at + 1) % 6], ring[(at + 2) % 6])));
  }
  return 0;
};

const distinct: Family = (space, flaw) => {
  const xs = upTo(space, 3, 3);
  const list = flaw.or<g.Int[]>(xs, [...xs, 0]);
  const usual = flaw.or(g.alldifferent(list), g.alldifferentExcept(xs, 1));
  space.post(flaw.or(usual, g.alldifferentCst(xs, [0, 0, 1])));
  return flaw.or<g.Expression>(0, xs[1]);
};

const counts: Family = (space, flaw) => {
  const xs = upTo(space, 3, 2);
  for (const value of [0, 1])
    space.post(g.count(value, flaw.or(xs, [...xs, xs[0]]), flaw.or('<=', '>='), flaw.near(1)));
  return 0;
};

const quotas: Family = (space, flaw, random) => {
  const xs = upTo(space, 3, 2);
  if (random.chance(0.5)) {
    const specs = times(2, (value) => ({ value, occ: space.intVar(g.range(0, flaw.near(1))) }));
    space.post(globalCardinality(specs, xs, false));
  } else {
    const specs = times(3, (value) => ({ value, low: flaw.near(0), high: flaw.near(2) }));
    space.post(g.gcc(specs, flaw.or<g.Int[]>(xs, [...xs, 1])));
  }
  return 0;
};

const packing: Family = (space, flaw, random) => {
  const xs = upTo(space, 3, 3);
  if (random.chance(0.5)) {
    const sizes = times(3, () => flaw.all(2, 1));
    space.post(g.binPackingMd(xs, sizes, 3, [2, 2]));
    return 0;
  }
  const loads = times(3, () => space.intVar(g.range(0, flaw.near(2))));
  space.post(flaw.or(g.binPackingG, g.binPacking)(xs, flaw.all(3, 1), loads));
  return g.maxOf(flaw.or(loads, loads.slice(1)));
};

const resource: Family = (space, flaw, random) => {
  const [starts, durations] = [upTo(space, 3, 2), flaw.all(3, 1)];
  const presences = times(3, () => flaw.or(1, 0));
  space.post(
    random.chance(0.5)
      ? g.disjunctiveOptional(starts, durations, presences)
      : g.cumulativeOptional(starts, durations, flaw.all(3, 1), 2, presences),
  );
  return g.weightedSum(flaw.all(3, 1), starts);
};

const machines: Family = (space, flaw) => {
  const [starts, durations] = [flaw.all(3, 0), flaw.all(3, 1)];
  space.post(
    g.cumulativesG(
      [...starts, 1],
      [...durations, 1],
      flaw.all(4, 1),
      upTo(space, 4, 1),
      flaw.all(2, 2),
    ),
  );
  return 0;
};

/** Rows and columns that can both be swapped, declared in any order. */
const matrix: Family = (space, flaw, random) => {
  const order = shuffled(upTo(space, 6, random.between(1, 2)), flaw, random);
  const rows = [order.slice(0, 3), order.slice(3)];
  const scale = random.pick([1, 2 ** 50]);
  for (const row of rows)
    space.post(g.scalarProduct(flaw.all(3, scale), row, flaw.or('=', '<='), 2 * scale));
  for (const at of [0, 1, 2]) space.post(g.sum([rows[0][at], rows[1][at]], '<=', flaw.or(2, 1)));
  return 0;
};

/** Blocks of a name, an amount and Booleans, under controls. */
const blocks: Family = (space, flaw, random) => {
  const kind = random.between(0, 2);
  const parts = times(2, () => {
    const name = space.intVar([0, 2]);
    const [amount, flag, other] = [...upTo(space, 1, 2), ...space.boolVars(2)];
    const inner = [
      () => g.sum([amount, other], '<=', flaw.near(1)),
      () => g.elementG(flaw.or(other, flag), [flaw.near(0), 2], amount),
      () => g.gcc([{ value: 1, low: flaw.near(0), high: 1 }], [flaw.or(amount, other)]),
    ][kind]();
    space.post(g.reified(inner, flag, flaw.or(flaw.or<'<=>' | '=>' | '<='>('<=>', '=>'), '<=')));
    space.post(flaw.or(g.or, g.xor)(flaw.or<g.Expression>(flag, g.neg(flag)), other));
    return { name, amount };
  });
  space.post(pairsOf(parts).map(([a, b]) => g.ne(a.name, b.name)));
  return g.sumOf(parts.map(({ amount }) => g.mul(flaw.near(1), amount)));
};

/** A global with a constraint among its arguments has no layout, so its variables must not move. */
const nested: Family = (space, flaw) => {
  const [xs, flags] = [upTo(space, 2, 2), space.boolVars(2)];
  space.post(g.ne(xs[0], xs[1]), g.or(...flags));
  space.post(g.reified(g.reified(g.le(xs[0], flaw.near(0)), flags[0]), flags[1]));
  return 0;
};

export const SYMMETRIC = {
  ...{ colours, coupled, crossed, rings, distinct, counts, quotas, packing },
  ...{ resource, machines, matrix, blocks, nested },
};
