// The engines must agree on schedules and packings that are beyond brute force, and whose failures
// learning explains without the fallback. GFD_SEEDS=500 runs more of them.
import { Random } from '@gfd/core/internal';
import { expect, test } from 'vitest';
import * as g from './index.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 10);

/** Each takes makers of numbers and variables, and a bound to minimise. */
const MODELS = {
  disjunctive({ times, number, variable, size, presence, endBy }) {
    const jobs = times(4, () => times(3, () => ({ s: variable(-5, 60), d: size(0, 9) })));
    const turns = jobs.map(() => number(0, 2));
    return [0, 1, 2].flatMap((machine) => {
      const tasks = jobs.map((job, i) => job[(machine + turns[i]) % 3]);
      const [s, d] = ['s', 'd'].map((key) => tasks.map((task) => task[key]));
      return [
        g.disjunctiveOptional(s, d, times(4, presence)),
        ...jobs.map((job) => endBy(job[machine].s, job[machine].d, job[machine + 1]?.s)),
      ];
    });
  },
  cumulative({ times, number, variable, size, presence, endBy }) {
    const starts = times(8, () => variable(number(-4, 2), 30));
    const durations = times(8, () => size(0, 5));
    const resource = () =>
      g.cumulativeOptional(
        starts,
        durations,
        times(8, () => size(1, 4)),
        size(5, 7),
        times(8, presence),
      );
    return [resource(), resource(), ...starts.map((start, i) => endBy(start, durations[i]))];
  },
  cumulatives({ times, number, variable, size, endBy }) {
    const starts = times(7, () => variable(number(-4, 2), 20));
    const durations = times(7, () => size(1, 4));
    const heights = times(7, () => (number(0, 5) === 0 ? size(-2, 0) : size(1, 3)));
    const machines = times(7, () => size(1, 1));
    return [
      g.cumulatives(starts, durations, heights, machines, [4, 3]),
      ...starts.map((start, i) => endBy(start, durations[i])),
    ];
  },
  disjoint2({ times, number, variable, size, presence, endBy }) {
    const boxes = times(6, () => ({
      x: variable(0, 20),
      y: variable(0, number(1, 3)),
      w: size(1, 4),
      h: size(1, 3),
      b: presence(),
    }));
    return [g.disjoint2Optional(boxes), ...boxes.map(({ x, w }) => endBy(x, w))];
  },
  binPacking({ times, number, variable, endBy }) {
    const loads = times(4, () => variable(number(0, 40), 200));
    const items = times(11, () => variable(number(1, 2), number(3, 4)));
    const sizes = times(11, () => number(5, 40));
    return [g.binPacking(items, sizes, loads), ...loads.map((load) => endBy(load, 0))];
  },
};

function randomModel(name, seed) {
  const random = new Random(seed);
  const space = new g.Space();
  const number = (min, max) => random.between(min, max);
  const variable = (min, max) => space.intVar(g.range(min, max));
  const bound = variable(-10, 200);
  // What eases the constraint has a price.
  const [costly, prices] = [[bound], [1]];
  const priced = (x, price) => costly.push(x) && prices.push(price) && x;
  const constraints = MODELS[name]({
    number,
    variable,
    times: (count, make) => Array.from({ length: count }, () => make()),
    size(min, max) {
      const least = number(min, max);
      return random.chance(0.15) ? priced(variable(least, least + 1), number(-1, 1)) : least;
    },
    presence: () => (random.chance(0.15) ? priced(space.boolVar(), -2) : 1),
    endBy: (start, duration, next = bound) => g.le(g.add(start, duration), next),
  });
  const outputs = [...space.variables];
  const cost = space.intVar();
  space.post(constraints, g.scalarProduct(prices, costly, '#=', cost));
  return { space, outputs, cost };
}

test.each(Object.keys(MODELS))('the engines agree on %s', { timeout: 0 }, (name) => {
  let explanations = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { space, outputs, cost } = randomModel(name, seed);
    const learned = g.solve(space, outputs, {
      minimize: cost,
      engine: 'learning',
      select: 'random',
      seed,
    });
    const searched = g.solve(space, outputs, { minimize: cost, engine: 'tree', failures: 3000 });
    explanations += learned.stats.explanations;
    expect([seed, learned.stats.fallbacks]).toEqual([seed, 0]);
    if (searched.status === 'optimal' || searched.status === 'unsatisfiable') {
      expect([seed, learned.status, learned.objective]).toEqual([
        seed,
        searched.status,
        searched.objective,
      ]);
    } else {
      expect(learned.objective, `seed ${seed}`).toBeLessThanOrEqual(searched.objective ?? Infinity);
    }
  }
  expect(explanations).toBeGreaterThan(10 * SEEDS);
});
