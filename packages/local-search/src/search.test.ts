import { Random, Space, holdsWith, range, reified } from '@gfd/core/internal';
import { findStructure, finish, presolve, readModel, refIn } from '@gfd/model/internal';
import { max, nvalues, relate, scalarProduct, sum } from '@gfd/propagators-bc';
import { atmost, circuitG, elementG } from '@gfd/propagators-gac';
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
  return { space, ...studied(space, cost), optimum };
}

function studied(space, cost) {
  const { model, refOf } = finish(presolve(finish(readModel(space))));
  return {
    structure: finish(findStructure(model, cost && refOf(refIn(space, cost.handle)))),
    refOf,
  };
}

function walkable(structure, random) {
  const problem = finish(compile(structure));
  const moves = new Moves(problem, random);
  const trial = new Trial(problem, moves, random);
  finish(trial.study());
  finish(problem.start(finish(problem.fromModel()), random));
  return { ...problem, moves, trial };
}

function expectOptimum({ space, structure, refOf, optimum }, seed) {
  const search = new LocalSearch(structure, seed);
  for (let tank = 0; tank < 1000 && search.cost > optimum; tank++) search.advance();
  expect(search.cost).toBe(optimum);
  const values = search.solution();
  const valueOf = (x) => values[refOf(2 * x.ordinal) >> 1];
  expect([...space.constraints].filter((each) => !holdsWith(each, valueOf))).toEqual([]);
}

test.each(Object.entries(COSTS))('it finds the true optimum with %s', (_, costOf) => {
  for (const seed of [1, 2]) expectOptimum(placing(costOf, seed), seed);
});

test('an empty row is one more value of a decision, and is read back from a solution', () => {
  const space = new Space();
  const rows = times(4, () => space.boolVars(3));
  space.post(...rows.map((row) => sum(row, '<=', 1)));
  const problem = finish(compile(studied(space).structure));
  expect(problem.decisions).toHaveLength(4);
  const chosen = [rows[0][2], rows[2][0]].map(({ ordinal }) => ordinal);
  finish(
    problem.start(finish(problem.fromModel((x) => Number(chosen.includes(x)))), new Random(1)),
  );
  const values = problem.toModel(problem.network.values);
  expect(rows.flat().filter((x) => values[x.ordinal] === 1)).toEqual([rows[0][2], rows[2][0]]);
});

test('the operands of a difference are the decisions', () => {
  const space = new Space();
  const xs = space.intVars(3, range(0, 9));
  const gaps = space.intVars(3, range(-9, 9));
  gaps.forEach((gap, i) => space.post(scalarProduct([1, -1], [xs[i], xs[(i + 1) % 3]], '=', gap)));
  expect(studied(space).structure.decisions).toEqual(xs.map(({ ordinal }) => ordinal));
});

/** Nine places lie on a ray from two depots. A route serves at most five, and is as long as twice its furthest. */
test.each([
  [
    'at least what the stop before hands on',
    (seen, own) => scalarProduct([1, -1], [seen, own], '>=', 1),
    true,
  ],
  ['exactly that', (seen, own) => scalarProduct([1, -1], [seen, own], '=', 1), true],
  [
    'one more than what it looks up',
    (seen, own) => scalarProduct([1, -1], [own, seen], '=', 1),
    false,
  ],
])('a load that is %s follows the tour', (_, tie, isHandedOn) => {
  const space = new Space();
  const places = [0, 0, 4, 9, 2, 7, 1, 6, 3, 8, 5];
  const next = space.intVars(places.length, range(0, places.length - 1));
  const legs = space.intVars(places.length, range(0, 9));
  const loads = places.map((place) => space.intVar(range(0, place > 0 || isHandedOn ? 5 : 0)));
  const cost = space.intVar(range(0, 99));
  space.post(circuitG(next), sum(legs, '=', cost));
  places.forEach((place, i) => {
    space.post(
      elementG(
        next[i],
        places.map((other) => Math.abs(other - place)),
        legs[i],
      ),
    );
    if (place === 0 && !isHandedOn) return;
    const seen = space.intVar(range(0, place === 0 ? 0 : 5));
    space.post(elementG(next[i], loads, seen));
    if (place > 0) space.post(tie(seen, loads[i]));
  });
  const { structure, refOf } = studied(space, cost);
  expect(finish(compile(structure)).decisions).toHaveLength(places.length);
  expectOptimum({ space, structure, refOf, optimum: 2 * 9 + 2 * 4 }, 1);
});

/** Two vehicles carry four parcels along a road. Each parcel's two stops share the variable for their vehicle. */
function parcels() {
  const space = new Space();
  const places = [0, 0, 3, -2, 5, -6, 8, -4, 7, -1];
  const next = space.intVars(places.length, range(0, places.length - 1));
  const legs = space.intVars(places.length, range(0, 20));
  const carriers = space.intVars(6, range(0, 1));
  const vehicles = [...carriers, ...carriers.slice(2)];
  const cost = space.intVar(range(0, 200));
  space.post(circuitG(next), sum(legs, '=', cost));
  places.forEach((place, i) =>
    space.post(
      elementG(
        next[i],
        places.map((other) => Math.abs(other - place)),
        legs[i],
      ),
      elementG(next[i], vehicles, i < 2 ? i : vehicles[i]),
    ),
  );
  return { space, ...studied(space, cost), optimum: 2 * 8 + 2 * 6 };
}

test('the two stops of a parcel end up on one route', () => expectOptimum(parcels(), 1));

test('a move of a tour keeps it whole, and does what it did when it was tried', () => {
  const random = new Random(1);
  const { moves, trial, network, groups, cost } = walkable(parcels().structure, random);
  const [tour] = groups;
  expect([...tour.partners]).toEqual([-1, -1, 6, 7, 8, 9, 2, 3, 4, 5]);
  for (; moves.round < 500; moves.round++) {
    const x = random.pick(tour.members);
    const [value, before] = [moves.blame.another(x), network.values[cost]];
    trial.run(x, value, 0);
    moves.make(x, value, 0);
    moves.commit();
    expect(network.values[cost] - before).toBe(trial.rise);
    const seen = new Set();
    for (let stop = 0; !seen.has(stop); stop = tour.next(network, stop)) seen.add(stop);
    expect(seen.size).toBe(tour.members.length);
  }
});

test('a heavy penalty is a decision, and has its true value in a solution', () => {
  const space = new Space();
  const xs = space.intVars(6, range(0, 3));
  const [total, shortage, late, cost] = [-9, 0, 0, 0].map((min, i) =>
    space.intVar(range(min, i === 2 ? 1 : 999)),
  );
  space.post(
    scalarProduct([-1, -1, -1, -1], [...xs.slice(0, 3), total], '=', -10),
    max([0, total], shortage),
    reified(sum(xs.slice(3), '<', 4), late),
    scalarProduct([1, 2, 3, 1, 2, 3, 50, 40], [...xs, shortage, late], '=', cost),
  );
  const made = studied(space, cost);
  expect(finish(compile(made.structure)).decisions).toHaveLength(xs.length + 2);
  expectOptimum({ space, ...made, optimum: 18 + 50 + 5 }, 1);
});

test('it starts from a solution that was found elsewhere', () => {
  const { structure, optimum } = placing(COSTS['overtime that is paid by threes'], 1);
  const [one, other] = [1, 2].map((seed) => new LocalSearch(structure, seed));
  while (one.cost > optimum) one.advance();
  const values = one.solution();
  other.learn((x) => values[x], one.cost);
  while (other.isPreparing) other.advance();
  expect(other.cost).toBe(optimum);
});

test('a remainder is computed from its equation', () => {
  const space = new Space();
  const [rest, cost] = space.intVars(2, range(0, 9));
  const taken = space.boolVars(8);
  space.post(
    scalarProduct([31, 17, 23, 40, 29, 12, 36, 19, 1], [...taken, rest], '=', 101),
    sum(taken, '=', cost),
  );
  const made = studied(space, cost);
  expect(finish(compile(made.structure)).decisions).toHaveLength(taken.length);
  expectOptimum({ space, ...made, optimum: 3 }, 1);
});

test('it finds the fewest values that colour an odd wheel', () => {
  const space = new Space();
  const [cost, hub, ...rim] = space.intVars(13, range(1, 12));
  rim.forEach((x, i) => space.post(relate(x, '!=', hub), relate(x, '!=', rim[(i + 1) % 11])));
  space.post(nvalues([hub, ...rim], '=', cost));
  expectOptimum({ space, ...studied(space, cost), optimum: 4 }, 1);
});

test('a scan of all values picks one that is as good as any', () => {
  const random = new Random(1);
  const space = new Space();
  const xs = space.intVars(12, range(0, 5));
  xs.forEach((x, i) =>
    [1, 3, 4].forEach((by) => space.post(scalarProduct([1, -by], [x, xs[(i + by) % 12]], '!=', 0))),
  );
  space.post(sum(xs, '<=', 30), ...[0, 1, 2].map((value) => atmost(1, xs, value)));
  const { moves, trial, network, decisions } = walkable(studied(space).structure, random);
  for (let step = 0; step < 200; step++) {
    const x = random.pick(decisions);
    const penaltyAt = (value) => (trial.run(x, value, 0), trial.penalty);
    const others = [0, 1, 2, 3, 4, 5].filter((value) => value !== network.values[x]);
    expect(trial.scan(x)).toBe(true);
    expect(penaltyAt(trial.best(0, 1, 0))).toBeCloseTo(Math.min(...others.map(penaltyAt)));
    moves.make(x, random.pick(others), 0);
    moves.commit();
  }
});

test('a quick trial tells what the move does', () => {
  const random = new Random(1);
  const { structure } = placing(COSTS['places that must be opened'], 1);
  const { moves, trial, network, decisions, cost } = walkable(structure, random);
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
