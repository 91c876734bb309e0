import { Random, Space, holdsWith, range, reified } from '@gfd/core/internal';
import { findStructure, finish, presolve, readModel, refIn } from '@gfd/model/internal';
import { max, relate, scalarProduct, sum } from '@gfd/propagators-bc';
import { expect, test } from 'vitest';
import { compile } from './compile/compile.js';
import { Moves } from './moves/moves.js';
import { Trial } from './moves/trial.js';
import { LocalSearch } from './search/local-search.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const [ITEMS, PLACES, ROOM] = [9, 3, 25];

/**
 * Each makes the cost from the places' loads, in a way that the compiler treats apart. It gives the
 * terms of the cost, and their plain meaning.
 */
const COSTS = {
  'a makespan that inequalities push up'(space, load) {
    const end = space.intVar(range(0, 1000));
    times(PLACES, (p) => space.post(load(p, end, 1)));
    return [[1], [end], (loads) => Math.max(...loads)];
  },
  'overtime that is paid by threes'(space, load) {
    const extra = space.intVars(PLACES, range(0, 100));
    times(PLACES, (p) => space.post(load(p, extra[p], 3)));
    return [
      [2, 3, 4],
      extra,
      (loads) => total(loads.map((each, p) => (2 + p) * Math.ceil(each / 3))),
    ];
  },
  'places that must be opened'(space, load) {
    const open = space.boolVars(PLACES);
    times(PLACES, (p) => space.post(load(p, open[p], ROOM)));
    const rent = (each, p) => (each > ROOM ? Infinity : each > 0 ? 9 - p : 0);
    return [[9, 8, 7], open, (loads) => total(loads.map(rent))];
  },
  'flags that tell which places are used'(space, load) {
    const used = space.boolVars(PLACES);
    times(PLACES, (p) => space.post(reified(load(p, 0, 1, '>'), used[p]), load(p, ROOM, 1)));
    return [
      [1, 1, 1],
      used,
      (loads) => total(loads.map((each) => (each > ROOM ? Infinity : Number(each > 0)))),
    ];
  },
  'the greatest of some decisions'(space, load) {
    const [end, ...ends] = space.intVars(PLACES + 1, range(0, 60));
    ends.forEach((each, p) => space.post(load(p, each, 1)));
    space.post(max(ends, end));
    return [[1], [end], (loads) => Math.max(...loads)];
  },
};

/** Items go to places, by one row of Booleans each. Item 0 may not go to place 0. */
function placing(costOf, seed) {
  const random = new Random(seed);
  const space = new Space();
  const sizes = times(ITEMS, () => times(PLACES, () => random.between(2, 8)));
  const put = times(ITEMS, () => space.boolVars(PLACES));
  space.post(relate(put[0][0], '=', 0), ...put.map((row) => sum(row, '=', 1)));
  const load = (p, limit, factor, relation = '<=') =>
    scalarProduct(
      [...sizes.map((row) => row[p]), -factor],
      [...put.map((row) => row[p]), limit],
      relation,
      0,
    );
  const [prices, parts, meaning] = costOf(space, load);
  const cost = space.intVar(range(0, 10_000));
  space.post(scalarProduct(prices, parts, '=', cost));
  let optimum = Infinity;
  for (let code = 0; code < PLACES ** ITEMS; code++) {
    const loads = times(PLACES, () => 0);
    for (let item = 0, rest = code; item < ITEMS; item++, rest = Math.floor(rest / PLACES))
      loads[rest % PLACES] += sizes[item][rest % PLACES];
    if (code % PLACES !== 0) optimum = Math.min(optimum, meaning(loads));
  }
  const { model, refOf } = finish(presolve(finish(readModel(space))));
  const structure = finish(findStructure(model, refOf(refIn(space, cost.handle))));
  return { space, structure, refOf, optimum };
}

test.each(Object.entries(COSTS))('it finds the true optimum with %s', (_, costOf) => {
  for (const seed of [1, 2]) {
    const { space, structure, refOf, optimum } = placing(costOf, seed);
    const search = new LocalSearch(structure, seed);
    for (let tank = 0; tank < 1000 && search.cost > optimum; tank++) search.advance();
    expect(search.cost).toBe(optimum);
    const values = search.solution();
    const valueOf = (x) => values[refOf(2 * x.ordinal) >> 1];
    expect([...space.constraints].filter((each) => !holdsWith(each, valueOf))).toEqual([]);
  }
});

test('a quick trial tells what the move does', () => {
  const random = new Random(1);
  const problem = finish(compile(placing(COSTS['places that must be opened'], 1).structure));
  const { network, decisions, cost } = problem;
  const moves = new Moves(problem, random);
  const trial = new Trial(problem, moves, random);
  finish(trial.study());
  finish(problem.start(finish(problem.fromModel()), random));
  expect(decisions).toHaveLength(ITEMS + PLACES);
  for (let step = 0; step < 200; step++) {
    const x = random.pick(decisions);
    const [value, before] = [moves.blame.another(x), network.values[cost]];
    expect(trial.isQuick(x)).toBe(true);
    trial.run(x, value, 0);
    moves.make(x, value, 0);
    expect(trial.rise).toBe(network.values[cost] - before);
    expect(trial.penalty).toBeCloseTo(network.penalty);
    moves.commit();
  }
});
