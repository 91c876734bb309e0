import { Space, postEquality, range } from '@gfd/core/internal';
import { relate, scalarProduct } from '@gfd/propagators-bc';
import { solutions, solutionsAsync, solve } from '@gfd/search-gecode';
import { LearningSearch } from '@gfd/search-learning/internal';
import { expect, test } from 'vitest';
import { shop } from '../../search-learning/src/testing/shop.js';
import { MEMBERS } from './members/list.js';
import { Portfolio } from './portfolio.js';

const portfolio = (options) => (task) => new Portfolio(task, options);

/** The engine, pausing at every chance instead of by the clock. */
const restless = (open) => (task) => {
  const search = open(task);
  const advance = search.advance.bind(search);
  return Object.assign(search, { advance: () => advance(() => true) });
};

test.each([
  ['learning', (task) => new LearningSearch(task)],
  ['the members in turn', portfolio({ firstTurn: 2 })],
  ['the members in short turns', portfolio({ firstTurn: 0.5 })],
])('%s: a run repeats, whether it is paused or not, and stops at a limit', async (_, engine) => {
  for (const jobs of [6, 7, 8, 9]) {
    const run = (search, options) => {
      const { space, end } = shop(1, jobs);
      space.post(relate(end, '#<', 200));
      return search(space, end, { minimize: end, engine, ...options });
    };
    const plain = run(solutions);
    const costs = [...plain];
    const { failures, propagations } = plain.result.stats;
    const paused = run(solutionsAsync, { engine: restless(engine) });
    const pausedCosts = [];
    for await (const cost of paused) pausedCosts.push(cost);
    expect(pausedCosts).toEqual(costs);
    expect(paused.result.stats).toMatchObject({ failures, propagations });
    const stopped = run(solve, { failures: failures - 2 });
    expect(stopped).toMatchObject({ status: 'satisfied', stopReason: 'failures' });
  }
});

test('an easy problem ends before its model is read', () => {
  const { space, end } = shop(1, 2);
  Object.defineProperty(space, 'constraints', { get: () => expect.unreachable() });
  const { status, stats } = solve(space, end, { minimize: end, engine: portfolio() });
  expect(status).toBe('optimal');
  expect(stats.members).toMatchObject([
    { name: 'tree', share: 1, solutions: stats.solutions, proved: true },
  ]);
});

test("the statistics give each member's share, its solutions and the one proof", () => {
  const { space, end } = shop(1, 9);
  space.post(relate(end, '#<', 200));
  const { stats } = solve(space, end, { minimize: end, engine: portfolio({ firstTurn: 1 }) });
  const total = (field) => stats.members.reduce((sum, member) => sum + member[field], 0);
  expect(stats.members.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['tree', 'learning']),
  );
  expect([total('solutions'), total('proved')]).toEqual([stats.solutions, 1]);
  expect(total('share')).toBeCloseTo(1);
});

/** A heuristic that offers these values for the declared variables, one a turn, and then retires. */
const offering = (vars, offers) => ({
  name: 'offers',
  weight: 10,
  create: (board) => ({
    advance: () => (offers.length > 0 ? 'solution' : 'retired'),
    solution() {
      const values = new Int32Array(board.variableCount).fill(1);
      offers.shift().forEach((value, at) => (values[vars[at].ordinal] = value));
      return values;
    },
  }),
});

test('a new member joins the list, and what it offers is checked', () => {
  const space = new Space();
  const vars = space.intVars(3, range(0, 9));
  space.post(scalarProduct([1, 2], vars.slice(0, 2), '#=', vars[2]), relate(vars[0], '#>', 0));
  // Right, wrong, out of the domain, right but no better, and right.
  const offers = [
    [2, 3, 8],
    [1, 1, 2],
    [0, 0, 0],
    [3, 3, 9],
    [2, 1, 4],
  ];
  const members = [offering(vars, offers), MEMBERS.find(({ name }) => name === 'learning')];
  const found = solutions(space, vars, { minimize: vars[2], engine: portfolio({ members }) });
  const all = [...found];
  expect([all[0], all[1], all.at(-1)]).toEqual([
    [2, 3, 8],
    [2, 1, 4],
    [1, 0, 1],
  ]);
  expect(found.result.status).toBe('optimal');
  expect(found.result.stats.members[0]).toMatchObject({ name: 'offers', solutions: 2 });
});

test('the answer is right though the space holds more than it lists', () => {
  const space = new Space();
  const [a, b, c, d] = space.intVars(4, range(0, 9));
  space.post(relate(a, '#=', b), scalarProduct([1, 1], [a, c], '#=', d));
  // Only the kernel knows that a + c = 7.
  postEquality(space.kernel, a.handle, -7, c.handle ^ 1);
  const members = MEMBERS.filter(({ opens }) => !opens);
  const result = solve(space, d, { minimize: d, engine: portfolio({ members }) });
  expect([result.status, result.objective]).toEqual(['optimal', 7]);
});

test('a bound that is proved in mid-turn is seen, and ends the search when it meets the best solution', () => {
  const space = new Space();
  const cost = space.intVar(range(0, 999));
  let tanks = 0;
  const prover = {
    name: 'prover',
    create: () => ({
      get leastCost() {
        return tanks;
      },
      advance(shouldPause) {
        do tanks++;
        while (!shouldPause());
        return 'paused';
      },
    }),
  };
  const members = [offering([cost], [[100]]), prover];
  const search = new Portfolio({ space, objective: cost.handle }, { members, firstTurn: 10_000 });
  expect(search.advance()).toBe('solution');
  expect([search.advance(() => tanks === 40), search.leastCost]).toEqual(['paused', 40]);
  expect([search.advance(), search.leastCost]).toEqual(['exhausted', 100]);
  expect(tanks).toBeLessThan(120);
  expect(search.stats.members).toMatchObject([{ proved: false }, { proved: true }]);
});
