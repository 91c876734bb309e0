import { Random } from '@gfd/core/internal';
import { MEMBERS, Portfolio } from '@gfd/portfolio/internal';
import { solve } from '@gfd/search-gecode';
import { noStatistics } from '@gfd/search-gecode/internal';
import * as gfd from 'gfd';
import { expect, it, vi } from 'vitest';
import { receive as receiveProblem } from '../model/problem.js';
import { LocalCrew, searchingWith } from '../testing/local-crew.js';
import { looseModel } from '../testing/models.js';
import { Desk } from '../worker/desk.js';
import { Dispatcher } from './dispatcher.js';
import { dealMembers } from './lineup.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 15);

it('the bound is never beyond the optimum, wherever the workers stop', () => {
  let gains = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { space, vars, cost, random } = looseModel(seed);
    const { objective: optimum = Infinity } = solve(space, vars, { minimize: cost });
    const limits = [{ nodes: 5 }, { nodes: 20 }, { nodes: 50 }, { absoluteGap: 10 }];
    for (const limit of limits) {
      const crew = new LocalCrew(random.between(1, 4), random);
      crew.pace = { least: 0, most: 0 };
      const workers = searchingWith(crew, random.pick(['tree', 'auto', 'learning']));
      const { bound = -Infinity, status } = solve(space, vars, {
        minimize: cost,
        ...limit,
        ...workers,
      });
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
      if (status === 'optimal') expect(bound).toBe(optimum);
      else if (bound > cost.min) gains++;
    }
  }
  expect(gains).toBeGreaterThan(0);
});

it("one worker's bound reaches the others, and ends the search at another's solution", () => {
  const space = new gfd.Space();
  const holes = space.intVars(40, gfd.range(1, 99));
  const top = space.intVar(gfd.range(1, 99));
  // Neither propagation nor these few nodes of search show that 40 holes are needed.
  space.post(holes.map((x) => gfd.le(x, top)));
  space.post(holes.flatMap((x, at) => holes.slice(0, at).map((y) => gfd.ne(x, y))));
  const crew = new LocalCrew(2, new Random(1), 20_000);
  const told = [{ id: 0, values: new Int32Array(0), stats: noStatistics(), proof: { least: 40 } }];
  const receive = crew.receive.bind(crew);
  crew.receive = () => (crew.jobs > 0 && told.pop()) || receive();
  const adopted = vi.spyOn(Portfolio.prototype, 'adoptLeast');
  const result = solve(space, top, { minimize: top, nodes: 3000, ...searchingWith(crew, 'auto') });
  const hearers = adopted.mock.contexts.filter((_, at) => adopted.mock.calls[at][0] === 40);
  adopted.mockRestore();
  expect(result).toMatchObject({ status: 'optimal', objective: 40, bound: 40 });
  expect(new Set(hearers).size).toBe(2);
});

it.each([2, 3, 4, 5, 9])(
  '%i seats run every member, and each has a prover that is always ready',
  (count) => {
    const seats = dealMembers(count).map(({ members }) =>
      MEMBERS.filter(({ name }) => members.includes(name)),
    );
    expect(new Set(seats.flat())).toEqual(new Set(MEMBERS));
    for (const kinds of seats)
      expect(kinds.some(({ weight, isReady }) => !weight && !isReady)).toBe(true);
  },
);

it('more seats make smaller teams', () => {
  const [a, b] = [{ name: 'a' }, { name: 'b' }];
  const members = [
    a,
    b,
    { name: 'x', beside: a },
    { name: 'y', beside: a },
    { name: 'z', beside: b },
  ];
  const dealt = (count) =>
    dealMembers(count, members)
      .map((seat) => seat.members.join(''))
      .join(' ');
  expect([1, 2, 3, 4, 5, 6].map(dealt)).toEqual([
    'axybz',
    'axy bz',
    'ax bz ay',
    'a bz ay ax',
    'a b ay ax bz',
    'a b ay ax bz a',
  ]);
});

it('a seat whose members no worker runs becomes vacant', () => {
  const seats = [['learning'], ['tree']].map((members) => ({ engine: 'auto', members }));
  const dispatcher = new Dispatcher({ objective: 2 }, seats);
  const jobs = [];
  const crew = { size: 1, spare: 0, pace: { least: 0 }, send: ({ job }) => jobs.push(job) };
  for (let id = 0; id < 12; id++) {
    dispatcher.dispatch(crew, { bound: 9, limits: {} });
    dispatcher.accept({ id, end: 'yielded', members: ['learning'] });
  }
  const vacant = jobs.filter(({ work }) => work.seat.isVacant);
  expect(new Set(vacant.map(({ work }) => work.seat.members.join()))).toEqual(new Set(['tree']));
});

it('a worker keeps its own members, and adds those of a vacant seat', () => {
  const { space, vars, cost } = looseModel(1);
  const crew = new LocalCrew(1, new Random(1));
  const send = vi.spyOn(crew, 'send');
  solve(space, vars, { minimize: cost, ...searchingWith(crew, 'auto') });
  const desk = new Desk(receiveProblem(send.mock.calls[0][0].problem, []));
  const sit = (members, isVacant) => desk.sit({ engine: 'auto', members, isVacant }, 0);
  const first = sit(['learning']);
  expect(sit(['tree'])).toBe(first);
  const both = sit(['tree'], true);
  expect(both.seat.members).toEqual(['learning', 'tree']);
  expect(sit(['learning'], true)).toBe(both);
});
