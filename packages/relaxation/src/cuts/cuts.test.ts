// No cut may exclude an integer solution. GFD_SEEDS=30000 draws more programs.
import { Random } from '@gfd/core/internal';
import { describe, expect, test } from 'vitest';
import { Simplex } from '../simplex/simplex.js';
import { ConflictGraph } from './cliques.js';
import { coverCuts } from './cover.js';
import { type Cut, type IntegerRow, type Point, activityOf, selectCuts } from './cut.js';
import { facetProfits } from './facet.js';
import { combination, cutOf, knapsackOf } from './inequality.js';
import { gomoryCut, roundedCut, rowRounding } from './rounding.js';
import { type Arc, subtourCuts } from './subtours.js';
import { oddSums } from './zero-half.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 200);

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

function exactSum({ columns, coefficients }: IntegerRow, values: number[]): bigint {
  let sum = 0n;
  for (let k = 0; k < columns.length; k++)
    sum += BigInt(coefficients[k]) * BigInt(values[columns[k]]);
  return sum;
}

function holds(row: IntegerRow, values: number[]): boolean {
  const sum = exactSum(row, values);
  return row.lower <= sum && sum <= row.upper;
}

const rowOf = (coefficients: number[], upper: number, lower = -Infinity): IntegerRow => ({
  columns: [...coefficients.keys()],
  coefficients,
  lower,
  upper,
});

const binaryPoint = (values: number[]): Point => ({
  lower: values.map(() => 0),
  upper: values.map(() => 1),
  values,
  work: 0,
});

interface Case {
  random: Random;
  rows: IntegerRow[];
  point: Point;
  solutions: number[][];
  simplex: Simplex;
}

/** A small program with all its solutions. The point is the relaxation's optimum, or any in the box. */
function drawCase(seed: number): Case {
  const random = new Random(seed);
  const size = random.between(2, 8);
  const offset = random.pick([0, 0, 0, 3, 1000, 2 ** 31 - 9]);
  const lower = times(size, () => random.between(-1, 1) * offset);
  const widths = size > 5 ? [0, 1, 1, 1, 1, 1, 1, 2] : random.pick([[1], [0, 1, 1, 2, 4]]);
  const upper = lower.map((least) => least + random.pick(widths));
  const inside = () => lower.map((least, column) => random.between(least, upper[column]));
  const hidden = inside();
  const rows: IntegerRow[] = [];
  const isGraph = random.chance(0.3);
  for (let left = random.between(1, isGraph ? 14 : 4); left > 0; left--) {
    const length = isGraph ? random.between(2, 3) : 2 * size;
    const columns = [...new Set(times(length, () => random.between(0, size - 1)))];
    const scale = isGraph ? 1 : random.pick([2, 10, 30, 1e3, 1e6, 1e9, 2 ** 44, 2 ** 46, 2 ** 51]);
    const magnitude = () => Math.ceil(random.fraction() * random.pick([scale, scale, scale, 1]));
    const coefficients = columns.map(() => magnitude() * random.pick([1, 1, 1, -1]));
    const terms = { columns, coefficients, lower: 0, upper: 0 };
    const sum = Number(exactSum(terms, hidden));
    const room = () => random.pick([0, 0, 1, magnitude()]);
    const kind = random.between(0, 4);
    const sides = [kind < 2 ? -Infinity : sum - room(), kind === 2 ? Infinity : sum + room()];
    if (sides.every((side) => Number.isSafeInteger(side) || !Number.isFinite(side)))
      rows.push({ ...terms, lower: sides[0], upper: sides[1] });
  }
  let solutions: number[][] = [[]];
  lower.forEach((least, column) => {
    const values = times(upper[column] - least + 1, (step) => least + step);
    solutions = solutions.flatMap((start) => values.map((value) => [...start, value]));
  });
  solutions = solutions.filter((values) => rows.every((row) => holds(row, values)));
  const simplex = new Simplex();
  lower.forEach((least, column) => simplex.addColumn(random.between(-9, 3), least, upper[column]));
  for (const row of rows) simplex.addRow(row.columns, row.coefficients, row.lower, row.upper);
  const values =
    simplex.solve(Infinity) === 'optimal' && random.chance(0.7)
      ? lower.map((_, column) => simplex.value(column))
      : inside().map((value, at) => Math.max(lower[at], value - random.pick([0, 0.1, 0.5, 0.7])));
  return { random, rows, point: { lower, upper, values, work: 0 }, solutions, simplex };
}

const sidesOf = (rows: IntegerRow[]): [IntegerRow, number][] =>
  rows.flatMap((row) => [1, -1].map((sign): [IntegerRow, number] => [row, sign]));

function cliqueCuts(rows: IntegerRow[], point: Point): (Cut | undefined)[] {
  const graph = new ConflictGraph(point.values.length);
  for (const side of sidesOf(rows)) graph.add(...side, point);
  return times(2 * point.values.length, (literal) => graph.cutFrom(literal, point));
}

const zeroHalfCuts = (rows: IntegerRow[], point: Point): (Cut | undefined)[] =>
  oddSums(rows, point).map((multiples) => {
    const sum = combination(multiples, point);
    return sum && roundedCut(sum, 2, point);
  });

const SEPARATORS: Record<string, (drawn: Case) => (Cut | undefined)[]> = {
  cover: ({ rows, point }) => sidesOf(rows).flatMap((side) => coverCuts(...side, point)),
  clique: ({ rows, point }) => cliqueCuts(rows, point),
  rounding: ({ rows, point }) => sidesOf(rows).map((side) => rowRounding(...side, point)),
  'zero-half': ({ rows, point }) => zeroHalfCuts(rows, point),
  Gomory: ({ rows, point, simplex }) =>
    times(point.values.length, (column) =>
      simplex.isBasic(column) ? gomoryCut(rows, simplex.inverseRow(column), point) : undefined,
    ),
  'Gomory with any multipliers': ({ rows, point, random }) =>
    times(4, () => {
      const multiplier = () => (random.fraction() - 0.5) * 10 ** random.between(-12, 4);
      return gomoryCut([...rows, ...rows], times(2 * rows.length, multiplier), point);
    }),
};

test('every cut keeps all solutions, and excludes the point', { timeout: 1e6 }, () => {
  const found = new Map(Object.keys(SEPARATORS).map((name) => [name, 0]));
  for (let seed = 0; seed < SEEDS; seed++) {
    const drawn = drawCase(seed);
    for (const [name, separate] of Object.entries(SEPARATORS))
      for (const cut of separate(drawn)) {
        if (cut === undefined) continue;
        found.set(name, found.get(name)! + 1);
        const lost = drawn.solutions.find((values) => !holds(cut, values));
        if (lost) expect.fail(`seed ${seed}: a ${name} cut excludes ${lost}`);
        const isExact = [cut.upper, ...cut.coefficients].every(Number.isSafeInteger);
        if (!isExact || !(activityOf(cut, drawn.point) > cut.upper - 1e-15 * Math.abs(cut.upper)))
          expect.fail(`seed ${seed}: a ${name} cut is ${JSON.stringify(cut)}`);
      }
  }
  for (const [name, count] of found) expect(count, name).toBeGreaterThan(SEEDS / 50);
});

test('the cuts from a long knapsack keep all its solutions', { timeout: 1e6 }, () => {
  let found = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const scale = random.pick([10, 100, 2 ** 42]);
    const weights = times(random.between(5, 11), () => Math.ceil(random.fraction() * scale));
    const values = weights.map(() => random.pick([0, 1, ...times(4, () => random.fraction())]));
    const capacity = Math.ceil(weights.reduce((sum, weight, k) => sum + weight * values[k], 0));
    const sumsOf = (parts: number[]) =>
      parts.reduce((sums, part) => sums.concat(sums.map((sum) => sum + part)), [0]);
    const loads = sumsOf(weights);
    for (const cut of coverCuts(rowOf(weights, capacity), 1, binaryPoint(values))) {
      const sums = sumsOf(weights.map((_, k) => cut.coefficients[cut.columns.indexOf(k)] ?? 0));
      if (sums.some((sum, set) => sum > cut.upper && loads[set] <= capacity))
        expect.fail(`seed ${seed}: a solution is lost`);
      found++;
    }
  }
  expect(found).toBeGreaterThan(SEEDS / 4);
});

describe('the textbook cuts are found', () => {
  const shapes = (cuts: (Cut | undefined)[], size: number) =>
    cuts.flatMap((cut) => {
      if (cut === undefined) return [];
      const dense = times(size, (column) => cut.coefficients[cut.columns.indexOf(column)] ?? 0);
      return `${dense.join(' ')} <= ${cut.upper}`;
    });
  const pairs = (size: number, edges: number[][]) =>
    edges.map((ends) =>
      rowOf(
        times(size, (node) => +ends.includes(node)),
        1,
      ),
    );

  test('a lifted cover', () => {
    const point = binaryPoint([0, 0, 1, 1, 0.8, 0.8, 0]);
    const cuts = coverCuts(rowOf([11, 6, 6, 5, 5, 4, 1], 19), 1, point);
    expect(shapes(cuts, 7)).toContain('2 1 1 1 1 1 0 <= 3');
  });

  test('profits that are not all equal', () => {
    const point = binaryPoint([0.3, 0.4, 0.4, 0.4, 0.4]);
    const { terms } = knapsackOf(rowOf([8, 4, 4, 4, 4], 9), 1, point)!;
    expect(facetProfits(terms, 9, point)).toEqual([2, 1, 1, 1, 1]);
    expect(facetProfits(terms, 16, point)).toBeUndefined();
  });

  test('a clique, with a member that is 0', () => {
    const edges = times(4, (a) => times(a, (b) => [a, b])).flat();
    const cuts = cliqueCuts(pairs(4, edges), binaryPoint([0.5, 0.5, 0.5, 0]));
    expect(shapes(cuts, 4)).toContain('1 1 1 1 <= 1');
  });

  test('an odd cycle', () => {
    const rows = pairs(
      5,
      times(5, (node) => [node, (node + 1) % 5]),
    );
    const cuts = zeroHalfCuts(rows, binaryPoint(times(5, () => 0.5)));
    expect(shapes(cuts, 5)).toEqual(['1 1 1 1 1 <= 2']);
  });

  test('a fixed charge', () => {
    const point = { lower: [0, 0], upper: [14, 5], values: [14, 1.4], work: 0 };
    expect(shapes([rowRounding(rowOf([1, -10], 0), 1, point)], 2)).toEqual(['1 -4 <= 6']);
  });

  test("Gomory's", () => {
    const rows = [rowOf([3, 2], 6), rowOf([-3, 2], 0)];
    const point = { lower: [0, 0], upper: [9, 9], values: [1, 1.5], work: 0 };
    expect(shapes([gomoryCut(rows, [0.25, 0.25], point)], 2)).toEqual(['0 1 <= 1']);
  });
});

test('subtour cuts keep every tour, and one is found if any is violated', { timeout: 1e6 }, () => {
  let found = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const size = random.between(3, 9);
    const isPartial = random.chance(0.3);
    const nodes = times(size, (node) => node);
    const shuffled = () =>
      nodes
        .map((node) => [random.fraction(), node])
        .sort(([a], [b]) => a - b)
        .map(([, node]) => node);
    // Some arcs are negated columns.
    const isNegated = times(size * size, () => random.chance(0.2));
    const arcOf = (column: number): Arc => ({
      columns: [column],
      coefficients: [isNegated[column] ? -1 : 1],
      constant: +isNegated[column],
    });
    const arcs = nodes.map((from) => new Map(nodes.map((to) => [to, arcOf(from * size + to)])));
    const useOf = (cycles: number[][]) => {
      const use = isNegated.map(() => 0);
      for (const cycle of cycles)
        cycle.forEach((from, at) => (use[from * size + cycle[(at + 1) % cycle.length]] = 1));
      return use;
    };
    const valuesOf = (use: number[]) => use.map((each, at) => (isNegated[at] ? 1 - each : each));
    const splits = times(random.between(1, 3), () => {
      const order = shuffled();
      const cut = isPartial ? random.between(0, size) : random.between(2, size - 2);
      return useOf(size < 4 && !isPartial ? [order] : [order.slice(0, cut), order.slice(cut)]);
    });
    const use = isNegated.map(
      (_, at) => splits.reduce((sum, each) => sum + each[at], 0) / splits.length,
    );
    const cuts = [...subtourCuts(arcs, binaryPoint(valuesOf(use)))].filter(
      (cut) => cut !== undefined,
    );
    found += cuts.length;
    for (let left = cuts.length && 40; left > 0; left--) {
      const order = shuffled();
      const absent = order.splice(0, isPartial ? random.between(0, size) : 0);
      const values = valuesOf(useOf([order, ...absent.map((node) => [node])]));
      if (!cuts.every((cut) => holds(cut, values))) expect.fail(`seed ${seed}: ${order} is lost`);
    }
    if (isPartial) continue;
    const leaving = (set: number) =>
      use.reduce(
        (sum, each, at) => sum + each * ((set >> (at / size)) & ~(set >> (at % size)) & 1),
        0,
      );
    const isViolated = times(2 ** (size - 1) - 1, (set) => leaving(set + 1)).some(
      (sum) => sum < 0.9,
    );
    expect(cuts.length > 0, `seed ${seed}`).toBe(isViolated);
  }
  expect(found).toBeGreaterThan(SEEDS / 4);
});

test('the selection takes the deepest first, drops near copies, and stops at its size', () => {
  const point = binaryPoint([0.9, 0.9, 0.6, 0.6, 0.7]);
  const atMostOne = (...columns: number[]) =>
    cutOf(
      columns.map((column) => [column, 1]),
      1,
      point,
    )!;
  const cuts = [atMostOne(2, 3), atMostOne(0, 1), atMostOne(1, 0), atMostOne(1, 4)];
  expect(selectCuts(cuts, 100, point)).toEqual([cuts[1], cuts[3], cuts[0]]);
  expect(selectCuts(cuts, 4, point)).toEqual([cuts[1], cuts[3]]);
});
