// The deep presolve against the list of all solutions: each rule alone, all together, and in the default search.
import { Random } from '@gfd/core/internal';
import * as m from '@gfd/model/internal';
import { MEMBERS, Portfolio } from '@gfd/portfolio/internal';
import * as tree from '@gfd/search-gecode';
import { expect, test } from 'vitest';
import * as g from './index.js';
import { FAMILIES, pairsOf, times } from './testing/regular-models.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 15);
const FIRST_SEED = Number(process.env.GFD_FIRST_SEED ?? 0);
const DROPPING = ['fixFreeVariables', 'breakSymmetries', 'orderByDominance'];

/** By the text of each solution: its cost. */
function listed(space, vars, cost) {
  const found = tree.solutions(space, [cost, ...vars], { select: 'input_order' });
  return new Map(Array.from(found, (values) => [values.join(), values[0]]));
}

function randomModel(family, seed) {
  const random = new Random(seed);
  const space = new g.Space();
  const objective = FAMILIES[family](space, random);
  const vars = [...space.variables];
  const cost = space.intVar(g.range(random.chance(0.9) ? -2e7 : 2, 2e7));
  space.post(g.eq(cost, objective));
  return { random, space, vars, cost, all: listed(space, vars, cost) };
}

/** Gives the names of the rules that change the model by themselves. */
function expectSolutionsKept(family, seed) {
  const { random, space, vars, cost, all } = randomModel(family, seed);
  const { model, refOf } = m.finish(m.presolve(m.finish(m.readModel(space))));
  if (m.isEmpty(model)) return [];
  const refIn = (x) => refOf(m.refIn(space, x.handle));
  const sign = random.chance(0.85) ? 1 : -1;
  const structure = m.finish(m.findStructure(model, refIn(cost) ^ Number(sign < 0)));
  const least = (found) => [...found.values()].reduce((a, b) => Math.min(a, sign * b), Infinity);
  const bound = random.chance(0.3) && all.size > 0 ? least(all) + random.between(-1, 2) : 2 ** 31;
  const wanted = new Map([...all].filter(([, value]) => sign * value <= bound));
  const rules = new Set();

  const check = (mayDropSolutions, only?: string) => {
    const place = `${family}, seed ${seed}, ${only ?? 'all rules'}`;
    const runs = ({ name }) => rules.add(name) && name === (only ?? name);
    const deep = m.finish(m.deepen(structure, { bound, mayDropSolutions, runs }));
    if (deep.gain === 0) return false;
    let found = new Map();
    if (!m.isEmpty(deep.model)) {
      const loaded = m.finish(m.loadModel(deep.model));
      const copyOf = (x) => loaded.space.wrap(loaded.varOf(refIn(x)));
      found = listed(loaded.space, vars.map(copyOf), copyOf(cost));
    }
    expect(
      [...found.keys()].find((solution) => !wanted.has(solution)),
      place,
    ).toBeUndefined();
    if (mayDropSolutions) expect(least(found), place).toBe(least(wanted));
    else expect(found.size, place).toBe(wanted.size);
    return deep.gain > 0.001 || only === 'substitute';
  };
  check(true);
  check(false);
  return [...rules].filter((name) => check(DROPPING.includes(name), name));
}

test('each rule, and all together, keep the solutions or the optimum', () => {
  const triggers = {};
  for (const family of Object.keys(FAMILIES)) {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++)
      for (const rule of expectSolutionsKept(family, seed))
        triggers[rule] = (triggers[rule] ?? 0) + 1;
  }
  if (process.env.GFD_SEEDS) console.log(triggers);
  expect(Object.keys(triggers).length, JSON.stringify(triggers)).toBe(12);
});

/** The default search with these members, of which the provers let their turns pass until presolve is done. */
function presolvingFirst(isWanted, onMove = () => {}) {
  return (task) => {
    let isDone = false;
    const waiting = (kind) => ({
      ...kind,
      create(board) {
        let member;
        return {
          advance(shouldPause) {
            // A model with an empty domain has no study.
            if (kind.weight || isDone || board.work > 5000) {
              const step = (member ??= kind.create(board)).advance(shouldPause);
              isDone ||= kind.name === 'presolve' && step === 'retired';
              if (kind.name === 'presolve' && board.deepStudy) onMove();
              return step;
            }
            while (!shouldPause());
            return 'paused';
          },
          solution: () => member.solution(),
          rest: () => member?.rest?.(),
          get leastCost() {
            return member?.leastCost;
          },
        };
      },
    });
    const members = MEMBERS.filter((kind) => kind.name === 'presolve' || isWanted(kind));
    return new Portfolio(task, { members: members.map(waiting) });
  };
}

test('the provers give the right answers on the deeper model', () => {
  let moves = 0;
  for (const family of Object.keys(FAMILIES)) {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 3; seed++) {
      const { random, space, vars, cost, all } = randomModel(family, seed);
      const place = `${family}, seed ${seed}`;
      const sure = random.pick(['tree', 'learning']);
      const others = MEMBERS.filter(
        ({ name, weight }) => (!weight || name === 'dives') && random.chance(0.4),
      );
      const engine = presolvingFirst(
        (kind) => kind.name === sure || others.includes(kind),
        () => moves++,
      );
      const rows = [...all.keys()].map((text) => text.split(',').map(Number));
      const best = rows.reduce((a, b) => ((b[0] - a[0] || b[1] - a[1]) < 0 ? b : a), rows[0]);
      const warmStart = random.chance(0.5) ? rows.at(-1) : undefined;
      const outputs = [cost, ...vars];
      const result = tree.solve(space, outputs, {
        lexicographic: [{ minimize: cost }, { minimize: vars[0] }],
        warmStart,
        engine,
      });
      expect(result.status, place).toBe(best ? 'optimal' : 'unsatisfiable');
      expect(result.values?.slice(0, 2).join(), place).toBe(best?.slice(0, 2).join());
      expect(tree.solve(space, outputs, { engine }).status === 'unsatisfiable', place).toBe(!best);
      if (all.size < 300)
        expect([...tree.solutions(space, outputs, { engine })].length, place).toBe(all.size);
    }
  }
  expect(moves).toBeGreaterThan(SEEDS);
});

const oneHots = (space, count, width) =>
  times(count, () => space.boolVars(width)).filter((row) => space.post(g.sum(row, '=', 1)));
const columnsOf = (rows) => rows[0].map((_, at) => rows.map((row) => row[at]));
const engine = presolvingFirst(({ name }) => name === 'learning');

test.each([
  [
    'pairs of pigeons',
    (space) => pairsOf(space.intVars(14, g.range(1, 13))).map(([a, b]) => g.ne(a, b)),
  ],
  [
    'guests on seats',
    (space) => columnsOf(oneHots(space, 13, 12)).map((seat) => g.sum(seat, '<=', 1)),
  ],
  [
    'seats that must be filled',
    (space) => columnsOf(oneHots(space, 12, 13)).map((guest) => g.sum(guest, '=', 1)),
  ],
  [
    'guests at tables',
    (space) => columnsOf(oneHots(space, 25, 6)).map((table) => g.sum(table, '<=', 4)),
  ],
  [
    'pigeons in clauses',
    (space) => {
      const rows = times(14, () => space.boolVars(13));
      const clashes = columnsOf(rows).flatMap(pairsOf);
      return [...rows.map((row) => g.or(...row)), ...clashes.map(([a, b]) => g.neg(g.and(a, b)))];
    },
  ],
  [
    'pairs of tasks',
    (space) => {
      const before = (a, b) => g.le(g.add(a, 10), b);
      return pairsOf(space.intVars(14, g.range(0, 129))).map(([a, b]) =>
        g.or(before(a, b), before(b, a)),
      );
    },
  ],
])('an enumeration soon ends with no solution: %s', (_, constraints) => {
  const space = new g.Space();
  space.post(constraints(space));
  const found = tree.solutions(space, space.variables, { engine, failures: 100 });
  expect([[...found], found.result.status]).toEqual([[], 'unsatisfiable']);
});

test('the variables in specs that are instances of a class are seen', () => {
  class Spec {
    constructor(
      readonly value: number,
      readonly occ: g.IntVar,
    ) {}
  }
  const space = new g.Space();
  const [xs, counts] = [space.intVars(3, g.range(0, 1)), space.intVars(2, g.range(0, 3))];
  space.post(g.gcc([new Spec(0, counts[0]), new Spec(1, counts[1])], xs));
  expect(tree.solve(space, xs, { maximize: counts[1], engine })).toMatchObject({
    status: 'optimal',
    objective: 3,
  });
});

test('interchangeable colours are tried once', () => {
  // Each of 17 on a ring differs from its 7 neighbours on either side, so at most 2 share a colour.
  const space = new g.Space();
  const xs = space.intVars(17, g.range(0, 16));
  space.post(xs.flatMap((x, i) => times(7, (step) => g.ne(x, xs[(i + step + 1) % 17]))));
  const colours = space.intVar();
  space.post(g.eq(colours, g.add(g.maxOf(xs), 1)));
  expect(tree.solve(space, xs, { minimize: colours, engine, failures: 300 })).toMatchObject({
    status: 'optimal',
    objective: 9,
  });
});

test('interchangeable bins are tried once', () => {
  // No bin holds three, though the sizes would fit in five.
  const space = new g.Space();
  const sizes = times(11, (item) => 34 + item);
  const used = space.boolVars(11);
  columnsOf(oneHots(space, 11, 11)).forEach((bin, at) =>
    space.post(g.scalarProduct([...sizes, -100], [...bin, used[at]], '<=', 0)),
  );
  const count = space.intVar();
  space.post(g.sum(used, '=', count));
  expect(tree.solve(space, [], { minimize: count, engine, failures: 3000 })).toMatchObject({
    status: 'optimal',
    objective: 6,
  });
});
