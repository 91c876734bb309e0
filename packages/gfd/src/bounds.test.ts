// The bound of a result is never beyond the optimum, wherever a search stops. GFD_SEEDS=3000 runs more models.
import { Random } from '@gfd/core/internal';
import { Portfolio } from '@gfd/portfolio/internal';
import * as treeOnly from '@gfd/search-gecode';
import { describe, expect, test } from 'vitest';
import * as gfd from './index.js';
import { enginesFor } from './solve.js';

const { Space, bbMin, eq, ge, labeling, le, range, solutions, solve, weightedSum } = gfd;
const SEEDS = Number(process.env.GFD_SEEDS ?? 12);

const dot = (weights, values) => weights.reduce((sum, weight, at) => sum + weight * values[at], 0);

/** Two knapsack rows and two objectives, with the best values of those by brute force. */
function randomProblem(seed) {
  const random = new Random(seed);
  const size = random.between(4, 7);
  const draw = (most) => Array.from({ length: size }, () => random.between(-most, most));
  const space = new Space();
  const xs = space.intVars(size, range(0, 2));
  const rows = [draw(9), draw(9)].map((weights) => [weights, random.between(-5, 12)]);
  space.post(rows.map(([weights, limit]) => le(weightedSum(weights, xs), limit)));
  const goals = [random.pick([2, 30]), 9].map((most) => {
    const [weights, sign] = [draw(most), random.pick([1, -1])];
    const x = space.intVar(random.chance(0.3) ? undefined : range(-500, 500));
    space.post(eq(x, weightedSum(weights, xs)));
    return { weights, sign, x, option: { [sign > 0 ? 'minimize' : 'maximize']: x } };
  });
  const costs = Array.from({ length: 3 ** size }, (_, code) =>
    xs.map((_, at) => Math.floor(code / 3 ** at) % 3),
  )
    .filter((values) => rows.every(([weights, limit]) => dot(weights, values) <= limit))
    .map((values) => goals.map(({ weights, sign }) => sign * dot(weights, values)));
  const [best = [Infinity]] = costs.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return { random, space, xs, goals, best };
}

/** Tells whether there is a gap. */
function checkBound({ status, objective, bound, gap }, sign, leastCost) {
  if (status === 'unsatisfiable') expect([bound, leastCost]).toEqual([undefined, Infinity]);
  if (bound !== undefined) expect(sign * bound).toBeLessThanOrEqual(leastCost);
  if (status === 'optimal') expect([bound, gap]).toEqual([objective, 0]);
  const hasBoth = objective !== undefined && bound !== undefined;
  const distance = Math.abs(objective - bound);
  expect(gap).toBe(hasBoth ? distance / Math.max(1, Math.abs(objective)) : undefined);
  return gap > 0;
}

const inShortTurns = (_, task) => new Portfolio(task, { firstTurn: 0.01 });
const withOptions = (fixed) => (space, xs, options) => solve(space, xs, { ...fixed, ...options });

describe.each([
  ['the default search', solve],
  [
    'the default search in short turns',
    (space, xs, options) =>
      treeOnly.solve(space, xs, { ...options, engine: enginesFor('auto', inShortTurns) }),
  ],
  ['a named strategy', withOptions({ select: 'input_order' })],
  ['restarts', withOptions({ choice: 'random', restart: { cutoff: 'luby', scale: 2 } })],
  ['neighbourhoods', withOptions({ lns: { keep: 50 } })],
  ['clause learning', withOptions({ engine: 'learning' })],
])('%s', (_, search) => {
  test('has a true bound at any limit', () => {
    let gaps = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const { space, xs, goals, best } = randomProblem(seed);
      const goal = seed % 2 ? goals[0].option : { lexicographic: goals.map((g) => g.option) };
      for (const nodes of [0, 3, 8, 15, 30, 60, Infinity])
        gaps += checkBound(search(space, xs, { ...goal, nodes }), goals[0].sign, best[0]);
    }
    expect(gaps).toBeGreaterThan(0);
  });

  test('stops within a gap, and calls only an optimum optimal', () => {
    let stops = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const { random, space, xs, goals, best } = randomProblem(seed);
      const used = goals.slice(0, 1 + (seed % 2));
      for (const limit of [{ relativeGap: random.between(1, 9) / 10 }, { absoluteGap: 20 }]) {
        const lexicographic = used.map(({ option }) => option);
        const result = search(space, xs, { lexicographic, ...limit });
        checkBound(result, goals[0].sign, best[0]);
        const { status, stopReason, values, objective, bound, gap } = result;
        if (status === 'optimal') {
          const costs = used.map(({ weights, sign }) => sign * dot(weights, values));
          expect(costs).toEqual(best.slice(0, used.length));
        } else if (status !== 'unsatisfiable') {
          stops++;
          expect([status, stopReason, result.exhausted]).toEqual(['satisfied', 'gap', false]);
          const { relativeGap = 0, absoluteGap = 0 } = limit;
          expect(gap <= relativeGap || Math.abs(objective - bound) <= absoluteGap).toBe(true);
        }
      }
    }
    expect(stops).toBeGreaterThan(0);
  });
});

test('bbMin has a true bound at any limit, and with a goal that leaves out a part', () => {
  let gaps = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { random, space, xs, goals, best } = randomProblem(seed);
    const [{ x, sign }] = goals;
    const cost = space.intVar(range(-500, 500));
    space.post(eq(cost, weightedSum([sign], [x])));
    const partly = () => solutions(space, xs, { nodes: 6, engine: 'tree' });
    for (const nodes of [0, 10, 40, 100, Infinity]) {
      const strategy = random.pick(['continue', 'restart', 'dichotomic']);
      const goal = random.chance(0.3) ? partly : () => labeling(xs);
      gaps += checkBound(bbMin(space, goal, cost, { nodes, strategy }), 1, best[0]);
    }
  }
  expect(gaps).toBeGreaterThan(0);
});

/** A variable whose values are tried from the greatest down. */
function descent(from, to) {
  const space = new Space();
  const x = space.intVar(range(from, to));
  return [space, x, { minimize: x, choice: 'max' }];
}

test.each([
  [90, 100, 0.1],
  [-3, 0, 3],
  [-110, -100, 0.1],
  [-5, 5, 2],
])('with the bound %i and the objective %i, the gap is %f', (bound, objective, gap) => {
  const found = solutions(...descent(bound, objective));
  found.next();
  expect(found.result).toMatchObject({ status: 'satisfied', objective, bound, gap });
  found.return();
  expect(found.result).toMatchObject({ bound, gap });
});

test('every form stops at the first solution within the gap', async () => {
  const [space, x, options] = descent(90, 120);
  const expected = { status: 'satisfied', stopReason: 'gap', objective: 100, bound: 90, gap: 0.1 };
  for (const limit of [{ relativeGap: 0.1 }, { absoluteGap: 10, relativeGap: 0.01 }]) {
    const limited = { ...options, ...limit };
    expect(solve(space, x, limited)).toMatchObject(expected);
    expect(await gfd.solveAsync(space, x, limited)).toMatchObject(expected);
    for (const found of [solutions(space, x, limited), gfd.solutionsAsync(space, x, limited)]) {
      for await (const _ of found) expect(found.result.bound).toBe(90);
      expect(found.result).toMatchObject(expected);
    }
  }
  expect(solve(space, x, { minimize: x, relativeGap: 0.5 }).status).toBe('optimal');
  expect(solve(space, x)).not.toHaveProperty('bound');
});

test('a bound that rises with no new solution shows in the progress, and ends the search at a gap', async () => {
  const space = new Space();
  const x = space.intVar(range(0, 1000));
  let least = 0;
  const members = [
    {
      name: 'prover',
      create: (board) => ({
        get leastCost() {
          return least;
        },
        advance(shouldPause) {
          if (!board.best) return 'solution';
          while (!shouldPause());
          return 'paused';
        },
        solution: () => new Int32Array(board.variableCount).fill(1).with(x.ordinal, 1000),
      }),
    },
  ];
  const bounds = [];
  const result = await treeOnly.solveAsync(space, x, {
    minimize: x,
    relativeGap: 0.1,
    engine: (task) => new Portfolio(task, { members, firstTurn: 1e9 }),
    onProgress({ bound, objective }) {
      if (objective === undefined) return;
      bounds.push(bound);
      least += 450;
    },
  });
  expect(bounds).toEqual([0, 450]);
  expect(result).toMatchObject({ stopReason: 'gap', objective: 1000, bound: 900 });
});

test('each of several objectives is settled within the gap', () => {
  const space = new Space();
  const xs = space.intVars(2, range(0, 9));
  const lexicographic = xs.map((x) => ({ minimize: x }));
  expect(solve(space, xs, { lexicographic, choice: 'max', absoluteGap: 2 })).toMatchObject({
    status: 'satisfied',
    stopReason: 'gap',
    values: [2, 2],
    bound: 0,
  });
});

test('a bound that rests on a default interval is left out, and stops no search', () => {
  const space = new Space();
  const [x, y] = [space.intVar(undefined, 'x'), space.intVar(range(0, 3))];
  const profit = space.intVar(range(0, 50_000_000));
  space.post(ge(x, 9_999_998), eq(profit, weightedSum([2, 1], [x, y])));
  const options = { maximize: profit, select: 'input_order' };
  const stopped = solve(space, [x, y], { ...options, nodes: 3 });
  expect([stopped.status, stopped.bound, stopped.gap]).toEqual(['satisfied', undefined, undefined]);
  const ended = solve(space, [x, y], { ...options, relativeGap: 0.5 });
  expect([ended.objective, ended.undeclared, ended.bound]).toEqual([20_000_003, ['x'], undefined]);
  expect(treeOnly.solve(space, x, { maximize: x, nodes: 0 })).not.toHaveProperty('bound');
  // The other end is the constraint's.
  const declared = solve(space, [x, y], { minimize: profit, choice: 'max', nodes: 3 });
  expect(declared.bound).toBe(19_999_996);
});

test('bbMin and minimize name a variable whose default interval has cut off the optimum', () => {
  const space = new Space();
  const [chosen, cost] = [space.boolVars(2), space.intVar(undefined, 'cost')];
  const goal = () => labeling(chosen);
  space.temporarily(() => {
    space.post(eq(cost, weightedSum([-5, -7], chosen)));
    const result = bbMin(space, goal, cost);
    expect([result.bound, result.undeclared]).toEqual([-12, undefined]);
  });
  space.post(eq(cost, weightedSum([-5, -20_000_000], chosen)));
  const best = gfd.minimize(space, goal, cost);
  expect([...best]).toHaveLength(1);
  for (const result of [
    bbMin(space, goal, cost),
    bbMin(space, goal, () => cost.min),
    best.result,
  ]) {
    expect(result).toMatchObject({ status: 'optimal', objective: -5, undeclared: ['cost'] });
    expect(result).not.toHaveProperty('bound');
  }
});

test.each([
  [{ relativeGap: 5 }, 'relativeGap must be a number from 0 to 1, but is 5'],
  [{ relativeGap: '1%' }, 'relativeGap must be a number from 0 to 1'],
  [{ absoluteGap: -1 }, 'absoluteGap must be a number from 0 up, but is -1'],
  [{ absoluteGap: NaN }, 'absoluteGap must be a number from 0 up, but is NaN'],
  [{ absoluteGap: 1, minimize: undefined }, 'absoluteGap needs an objective'],
])('%o is refused', (limit, message) => {
  const [space, x, options] = descent(0, 1);
  expect(() => solve(space, x, { ...options, ...limit })).toThrow(message);
});
