import {
  AGAIN,
  COST_LINEAR,
  FAILED,
  MAX_INT,
  ON_BOUNDS,
  Space,
  constraint,
  range,
} from '@gfd/core/internal';
import { relate } from '@gfd/propagators-bc';
import { solutions, solve } from '@gfd/search-gecode';
import { expect, test } from 'vitest';
import { shop } from '../testing/shop.js';
import { LearningSearch } from './learning-search.js';

const engine = (task) => new LearningSearch(task);

function pigeons(holes, domain = range(1, holes)) {
  const space = new Space();
  const xs = space.intVars(holes + 1, domain);
  space.post(xs.flatMap((x, i) => xs.slice(0, i).map((y) => relate(x, '#\\=', y))));
  return { space, xs };
}

test('a long proof outlasts the deletion of clauses', () => {
  const { space, xs } = pigeons(7);
  const forgetful = (task) => Object.assign(engine(task), { limits: { clauses: 200, atoms: 10 } });
  const { status, stats } = solve(space, xs, { engine: forgetful });
  expect(status).toBe('unsatisfiable');
  expect(stats.failures).toBeGreaterThan(1000);
  expect([stats.fallbacks, space.depth, space.failed]).toEqual([0, 0, false]);
});

test('a seed repeats a search, and another seed changes it', () => {
  const { space, xs } = pigeons(6);
  const [a, b, c] = [1, 1, 2].map((seed) => solve(space, xs, { engine, seed }).stats.propagations);
  expect(b).toBe(a);
  expect(c).not.toBe(a);
});

test('values far apart are learned about one by one', () => {
  const { space, xs } = pigeons(5, [-MAX_INT, -7, 0, 1_000_000, MAX_INT]);
  expect(solve(space, xs, { engine }).status).toBe('unsatisfiable');
});

test('the unit of time does not change the optimum, and the widest horizon costs little', () => {
  const [small, large] = [1, 1_000_003].map((unit) => {
    const { space, end } = shop(unit);
    return solve(space, [], { minimize: end, engine, failures: 20_000 });
  });
  const { space, end } = shop(1);
  space.post(relate(end, '#<', 200));
  const { objective } = solve(space, [], { minimize: end });
  expect([small.status, small.objective]).toEqual(['optimal', objective]);
  expect([large.status, large.objective]).toEqual(['optimal', objective * 1_000_003]);
});

test("a user's propagator works through the fallback, and is counted", () => {
  const ODD_SUM = {
    name: 'oddSum',
    level: 'bc',
    post(posting, xs) {
      const vars = posting.variables(xs, 'xs');
      const isEven = (store) => vars.reduce((sum, x) => sum + store.min(x), 0) % 2 === 0;
      return posting.add({
        cost: COST_LINEAR,
        subscribe: (subscriber) => subscriber.onEach(vars, ON_BOUNDS),
        propagate: (store) =>
          vars.every((x) => store.isFixed(x)) && isEven(store) ? FAILED : AGAIN,
      });
    },
  };
  const space = new Space();
  const xs = space.intVars(3, range(0, 2));
  space.post(constraint(ODD_SUM, xs));
  const all = solutions(space, xs, { engine });
  expect(new Set(Array.from(all, String)).size).toBe(13);
  expect(all.result.stats.solutions).toBe(13);
  expect(all.result.stats.fallbacks).toBeGreaterThan(0);
});
