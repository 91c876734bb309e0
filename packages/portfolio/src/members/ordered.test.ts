import { Space, range } from '@gfd/core/internal';
import { eq, sub } from '@gfd/expr';
import { alldifferent } from '@gfd/propagators-bc';
import { solve } from '@gfd/search-gecode';
import { LearningSearch } from '@gfd/search-learning/internal';
import { expect, test } from 'vitest';
import { Portfolio } from '../portfolio.js';
import { SHARINGS, randomSchedule } from '../testing/schedules.js';
import { ORDERED } from './ordered.js';
import { TREE } from './tree.js';

/** Tree search only opens, and then this member has all the turns. */
function searchInOrder(space, cost, options) {
  let member;
  const members = [
    { ...TREE, isReady: () => false },
    { ...ORDERED, isReady: () => true, create: (board) => (member = ORDERED.create(board)) },
  ];
  const engine = (task) => new Portfolio(task, { members, firstTurn: 1 });
  return { ...solve(space, cost, { minimize: cost, engine, ...options }), member };
}

function golombRuler(count) {
  const space = new Space();
  const marks = [space.intVar(range(0, 0)), ...space.intVars(count - 1, range(1, count ** 2))];
  const gaps = marks.flatMap((mark, i) =>
    marks.slice(0, i).map((earlier) => {
      const gap = space.intVar(range(1, count ** 2));
      space.post(eq(gap, sub(mark, earlier)));
      return gap;
    }),
  );
  space.post(alldifferent(gaps));
  return [space, marks.at(-1)];
}

test('it proves the optimum that clause learning proves', () => {
  let proofs = 0;
  for (const share of Object.values(SHARINGS)) {
    const { space, cost } = randomSchedule(share, 4, 5);
    const wanted = solve(space, cost, {
      minimize: cost,
      engine: (task) => new LearningSearch(task),
    });
    const { status, objective, member } = searchInOrder(space, cost);
    expect({ status, objective }).toEqual({ status: 'optimal', objective: wanted.objective });
    proofs += Number(member !== undefined);
  }
  expect(proofs).toBeGreaterThan(3);
});

test('it asks for much work on a ruler that it can end, and for little on a long one', () => {
  const promiseOn = (count) =>
    searchInOrder(...golombRuler(count), { failures: 3000 }).member.promise;
  expect(promiseOn(9)).toBeGreaterThan(1);
  expect(promiseOn(18)).toBeLessThan(0.1);
});
