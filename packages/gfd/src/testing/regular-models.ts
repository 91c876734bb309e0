// Small random models with the regularities that the deep presolve looks for, and flaws that must stop it.
import { randomConstraint, sourceOver } from '@gfd/constraints/samples';
import type { Random } from '@gfd/core/internal';
import * as g from '../index.js';
import { DEFINITIONS } from '../internal.js';

/** It declares its variables and posts its constraints, and gives what is to be minimised. */
type Family = (space: g.Space, random: Random) => g.Expression;

export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));
export const pairsOf = <T>(list: readonly T[]): [T, T][] =>
  list.flatMap((a, at) => list.slice(at + 1).map((b): [T, T] => [a, b]));
const weighted = (weights: readonly number[], terms: readonly g.Expression[]): g.Expression =>
  g.sumOf(terms.map((term, at) => g.mul(weights[at], term)));
const some = <T>(random: Random, list: readonly T[], share: number): T[] =>
  list.filter(() => random.chance(share));
/** Mostly the usual value, so that things are alike but not always. */
const mostly = (random: Random, usual: number): number => usual + Number(random.chance(0.1));
const scaleOf = (random: Random): number =>
  random.pick([1, 1, 1, 3, 1000, 2 ** 31, 2 ** 44, 2 ** 47]);

const rows: Family = (space, random) => {
  const bools = space.boolVars(4);
  const ints = times(3, () => {
    const least = random.pick([0, 0, -2, 1, 1_000_000]);
    return space.intVar(
      random.chance(0.2) ? [least, least + 2, least + 3] : g.range(least, least + 3),
    );
  });
  const vars = [...bools, ...ints];
  const planted = new Map(vars.map((x) => [x, random.pick([x.min, x.max])]));
  const newTerms = (share: number): [number, g.IntVar][] =>
    some(random, vars, share).map((x) => [random.pick([1, 1, -1, -1, 2, -3, 7]), x]);
  const shared = newTerms(0.45);
  for (let count = random.between(2, 4); count > 0; count--) {
    const factor = random.pick([1, 1, -1, 2]);
    const terms = random.chance(0.5)
      ? [...shared.map(([a, x]): [number, g.IntVar] => [factor * a, x]), ...newTerms(0.1)]
      : newTerms(0.3);
    const scale = terms.some(([, x]) => x.min > 1) ? random.pick([1, 2 ** 28]) : scaleOf(random);
    const coefficients = terms.map(([a]) => (random.chance(0.9) ? a * scale : a));
    const value = terms.reduce(
      (sum, [, x], i) => sum + coefficients[i] * (planted.get(x) as number),
      0,
    );
    const relation = random.pick(['=', '<=', '<=', '<=', '>=', '>=', '!=', '<'] as const);
    const total = value + random.pick([0, 0, 0, 0, 1, -1, scale]);
    if (!Number.isSafeInteger(total)) continue;
    const row = g.scalarProduct(
      coefficients,
      terms.map(([, x]) => x),
      relation,
      total,
    );
    for (let copies = random.pick([1, 1, 2]); copies > 0; copies--) {
      const mode = random.pick(['<=>', '<=>', '=>', '<='] as const);
      space.post(random.chance(0.6) ? row : g.reified(row, random.pick(bools), mode));
    }
  }
  const [x, y] = [random.pick(vars), random.pick(ints)];
  const slope = random.pick([1, 1, -1, 2]);
  const offset = (planted.get(y) as number) - slope * (planted.get(x) as number);
  if (random.chance(0.4)) space.post(g.eq(y, g.add(g.mul(slope, x), offset)));
  const [a, b, c] = times(3, () => random.pick(bools));
  space.post(some(random, [g.xor(a, b), g.or(a, g.neg(b), c), g.equivalent(c, g.or(a, b))], 0.2));
  return weighted(
    times(7, () => random.between(-2, 3)),
    vars,
  );
};

const colouring: Family = (space, random) => {
  const colours = random.between(3, 4);
  const xs = times(random.between(4, 6), () => space.intVar(g.range(1, mostly(random, colours))));
  const density = random.pick([0.3, 0.6, 0.9]);
  for (const [a, b] of some(random, pairsOf(xs), density))
    space.post(random.chance(0.95) ? g.ne(a, b) : g.ne(a, g.add(b, 1)));
  const all = random.chance(0.8) ? xs : xs.slice(1);
  const top = space.intVar(g.range(random.pick([1, 1, 1, 3]), colours + 1));
  const values = times(colours, (at) => at + 1);
  const extras = [
    g.alldifferent(xs.slice(0, 3)),
    g.eq(xs[0], 2),
    g.atmost(2, xs, random.pick(values)),
    g.gcc(
      values.map((value) => ({ value, low: 0, high: mostly(random, 2) })),
      xs,
    ),
  ];
  space.post(some(random, extras, 0.12));
  const kind = random.between(0, 4);
  if (kind === 0) space.post(all.map((x) => g.le(g.add(x, mostly(random, 0)), top)));
  else if (kind === 1) space.post(g.nvalues(all, '=', top));
  else if (kind === 2)
    return g.add(top, g.sumOf(some(random, pairsOf(xs), 0.4).map(([a, b]) => g.eq(a, b))));
  else space.post(g.max(all, top));
  return random.pick([top, top, g.add(top, 1), g.negative(top), g.add(top, xs[0])]);
};

const bins: Family = (space, random) => {
  const [items, count] = random.pick([
    [5, 2],
    [5, 3],
    [3, 3],
    [5, 4],
  ]);
  const sizes = times(items, () => (count === 4 ? 1 : random.between(1, 3)));
  const share = Math.ceil(sizes.reduce((a, b) => a + b) / count);
  const limits = times(count, () => (count === 4 ? 1 : share) + Number(random.chance(0.25)));
  const style = random.between(0, 4);
  const places = style < 2 ? space.intVars(items, g.range(0, count - 1)) : [];
  if (style === 0) {
    const loads = limits.map((limit) => space.intVar(g.range(0, limit + 1)));
    space.post(g.binPackingG(places, sizes, loads));
    return random.chance(0.5) ? g.maxOf(loads) : g.sumOf(loads.map((load) => g.gt(load, 0)));
  }
  const isIn: g.Expression[][] = times(items, (item) =>
    style === 1 ? times(count, (bin) => g.eq(places[item], bin)) : space.boolVars(count),
  );
  for (const row of style > 1 ? isIn : []) {
    const total = g.sumOf(row);
    space.post(
      style < 4
        ? g.eq(total, 1)
        : random.chance(0.5)
          ? g.ge(total, 1)
          : g.or(...(row as g.IntVar[])),
    );
  }
  const used = random.chance(0.4) ? space.boolVars(count) : [];
  const scale = random.pick([1, 1, 5, 2 ** 28, 2 ** 40]);
  limits.forEach((limit, bin) => {
    const column = isIn.map((row) => row[bin]);
    const load = weighted(
      sizes.map((size) => scale * size + Number(random.chance(0.02))),
      column,
    );
    if (count === 4 && limit === 1 && style > 2)
      for (const [a, b] of pairsOf(column)) space.post(g.le(g.add(a, b), 1));
    else space.post((random.chance(0.1) ? g.eq : g.le)(load, g.mul(scale * limit, used[bin] ?? 1)));
  });
  return random.chance(0.7)
    ? g.sumOf(used)
    : weighted(
        times(items * count, () => mostly(random, 0)),
        isIn.flat(),
      );
};

const tasks: Family = (space, random) => {
  const durations = times(4, () => random.between(1, 2));
  const horizon = durations.reduce((a, b) => a + b) + random.between(-1, 1);
  const starts = durations.map((duration) =>
    space.intVar(g.range(mostly(random, 0), horizon - duration)),
  );
  const delay = random.chance(0.2) ? space.intVar(g.range(-1, 1)) : 0;
  const end = (i: number): g.Expression =>
    g.add(starts[i], mostly(random, durations[i]), i === 0 ? delay : 0);
  const style = random.between(0, 5);
  if (style === 4)
    space.post(
      g.cumulative(
        starts,
        durations,
        times(4, () => mostly(random, 1)),
        1 + mostly(random, 0),
      ),
    );
  if (style === 5) {
    const machines = space.intVars(4, g.range(0, 2));
    space.post(
      g.cumulativesG(
        starts,
        durations,
        [1, 1, 1, 1],
        machines,
        times(3, () => mostly(random, 1)),
      ),
    );
    space.post(starts.map((start) => g.le(start, 1)));
  }
  for (const [i, j] of some(random, style < 4 ? pairsOf([0, 1, 2, 3]) : [], 0.97)) {
    const [before, after] = [g.le(end(i), starts[j]), g.le(end(j), starts[i])];
    const flag = style < 2 ? 0 : space.boolVar();
    if (typeof flag === 'number') space.post(g.or(before, after));
    else if (style === 2) space.post(g.reified(before, flag), g.or(flag, after));
    else {
      const big = random.pick([horizon, horizon, 3, 10 ** 12]);
      space.post(g.le(end(i), g.add(starts[j], g.mul(big, flag))));
      space.post(g.le(end(j), g.add(starts[i], g.mul(big, g.sub(1, flag)))));
    }
  }
  return random.chance(0.5) ? g.maxOf([0, 1, 2, 3].map(end)) : weighted(durations, starts);
};

const selection: Family = (space, random) => {
  const xs = space.boolVars(7);
  const literals = xs.map((x) => (random.chance(0.15) ? g.neg(x) : x));
  const draw = (least: number): number[] => times(7, () => random.between(least, 4));
  const scale = scaleOf(random);
  const within = (): g.Constraint =>
    g.scalarProduct(
      draw(random.pick([-1, 1])).map((each) => each * scale + random.between(0, 1)),
      xs,
      '<=',
      8 * scale,
    );
  space.post(times(random.between(0, 2), within));
  space.post(times(random.pick([0, 0, 3]), () => g.or(xs[0], ...some(random, literals, 0.4))));
  for (const [a, b] of some(random, pairsOf(literals), random.pick([0, 0, 0.8])))
    space.post(g.neg(g.and(a, b)));
  const worth = weighted(draw(-1), xs);
  return random.pick([
    worth,
    g.negative(worth),
    g.sub(g.mul(random.between(-4, 4), within()), worth),
  ]);
};

/** Any kind of constraint, and its mirror image. */
const mirrored: Family = (space, random) => {
  const [ints, bools] = [space.intVars(4, g.range(0, 3)), space.boolVars(2)];
  const kind = random.pick(DEFINITIONS);
  const seed = random.between(0, 1e9);
  const Seeded = random.constructor as typeof Random;
  const [a, b, c, d] = ints;
  for (const [at, order] of [
    ints,
    random.pick([
      [b, a, c, d],
      [c, d, a, b],
      [b, c, a, d],
    ]),
  ].entries()) {
    const source = sourceOver(new Seeded(seed + at * mostly(random, 0)), order, bools);
    const plain = randomConstraint(kind, source, DEFINITIONS);
    space.post(seed % 3 ? plain : g.reified(plain, bools[mostly(random, 0)]));
  }
  return random.pick([0, g.sumOf(ints), g.negative(g.add(a, b)), g.maxOf(ints)]);
};

/** Clauses and their images under swaps, which move names, values and other variables all at once. */
const swapped: Family = (space, random) => {
  const pools = [
    space.intVars(3, g.range(0, 2)),
    space.boolVars(3),
    space.intVars(2, g.range(0, 2)),
  ];
  /** For the names, the Booleans, the amounts and the values: where each goes. */
  const newSwap = (): number[][] =>
    [3, 3, 2, 3].map((count) => {
      const [a, b] = [random.between(0, count - 1), random.between(0, count - 1)];
      return times(count, (at) => (at === a ? b : at === b ? a : at));
    });
  const swaps = [newSwap(), newSwap()];
  for (let count = random.between(1, 3); count > 0; count--) {
    const kinds = some(random, [0, 1, 2, 3], 0.5);
    const picks = [3, 3, 2, 3].map((size) => random.between(0, size - 1));
    const images = new Map([[picks.join(), picks]]);
    for (const each of images.values()) {
      for (const image of swaps.map((swap) => each.map((at, pool) => swap[pool][at])))
        images.set(image.join(), image);
    }
    const compare = random.pick([g.eq, g.ne]);
    for (const [name, flag, amount, value] of images.values()) {
      const [x, y] = [pools[0][name], pools[0][value]];
      const parts = [
        compare(x, value),
        compare(pools[1][flag], 1),
        g.ge(pools[2][amount], 1),
        compare(x, y),
      ];
      space.post(g.or(...kinds.map((kind) => parts[kind]), parts[count & 1]));
    }
  }
  return random.pick([0, g.sumOf(pools[1]), g.sub(g.sumOf(pools[2]), g.sumOf(pools[1]))]);
};

export const FAMILIES = { rows, colouring, bins, tasks, selection, mirrored, swapped };
