// GFD_SEEDS=20000 runs more models.
import { FAILED, MAX_INT, Random, Space, range } from '@gfd/core/internal';
import { element, max, relate, scalarProduct } from '@gfd/propagators-bc';
import { solve } from '@gfd/search-gecode';
import { expect, test } from 'vitest';
import { Portfolio } from '../portfolio.js';
import { sharedLearning } from '../proving/shared-learning.js';
import { LEARNING } from './learning.js';
import { MEMBERS } from './list.js';
import { CORES, PROBING } from './lower-bounds.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 60);
const FIRST_SEED = Number(process.env.GFD_FIRST_SEED ?? 0);
/** How many of the cheapest solutions are held against each core. */
const WITNESSES = 4;

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const dot = (coefficients, values) => coefficients.reduce((sum, a, i) => sum + a * values[i], 0);

/** A model whose objective has every kind of term, and all its solutions, the cheapest first. */
function randomModel(seed) {
  const random = new Random(seed);
  const space = new Space();
  const domains = times(random.between(6, 12), () =>
    random.pick([
      [0, 1],
      [0, 1],
      [0, 1],
      [0, 1, 2],
      [-1, 0, 1],
      [2, 3],
      [-3, 0, 7],
      [0, 2, 3],
      [0, 2],
    ]),
  );
  const xs = domains.map((domain) => space.intVar(domain));
  const hidden = domains.map((domain) => random.pick(domain));
  const some = (count) => [...new Set(times(count, () => random.between(0, xs.length - 1)))];
  const rules = times(random.between(xs.length, 3 * xs.length), () => {
    const scope = some(random.between(2, 5));
    const coefficients = scope.map(() => random.pick([1, 1, 1, 1, 2, 3, -1]));
    const totalIn = (values) =>
      dot(
        coefficients,
        scope.map((at) => values[at]),
      );
    const isBound = random.chance(0.7);
    const total = totalIn(hidden) - (random.chance(0.01) ? -1 : random.between(isBound ? 0 : 1, 2));
    space.post(
      scalarProduct(
        coefficients,
        scope.map((at) => xs[at]),
        isBound ? '#>=' : '#\\=',
        total,
      ),
    );
    const holds = (values) => (isBound ? totalIn(values) >= total : totalIn(values) !== total);
    return { last: Math.max(...scope), holds };
  });

  const scales = random.pick([[1], [1, 2, 3], [1, 7, 1000], [1, 999_983, 5_000_011]]);
  const weight = () => random.pick(scales) * random.pick([1, 1, 1, 1, 2, -1]);
  const defined = (post, valueIn) => {
    const x = space.intVar(range(-MAX_INT, MAX_INT));
    space.post(post(x));
    return { x, valueIn };
  };
  const sumOf = (parts, coefficients) =>
    defined(
      (x) =>
        scalarProduct(
          coefficients,
          parts.map((part) => part.x),
          '#=',
          x,
        ),
      (values) =>
        dot(
          coefficients,
          parts.map((part) => part.valueIn(values)),
        ),
    );
  const plain = xs.map((x, at) => ({ x, valueIn: (values) => values[at] }));
  const few = () => some(3).map((at) => plain[at]);
  const makers = [
    (parts = few()) =>
      sumOf(
        parts,
        parts.map(() => random.between(-2, 3)),
      ),
    (parts = few()) =>
      defined(
        (x) =>
          max(
            parts.map((part) => part.x),
            x,
          ),
        (values) => Math.max(...parts.map((part) => part.valueIn(values))),
      ),
    ([part] = few(), prices = times(11, () => random.between(0, 12))) => {
      const index = space.intVar(range(1, 11));
      space.post(scalarProduct([1, -1], [index, part.x], '#=', 4));
      return defined(
        (x) => element(index, prices, x),
        (values) => prices[part.valueIn(values) + 3],
      );
    },
  ];
  const terms = [...plain, ...times(random.between(0, 4), () => random.pick(makers)())];
  const weights = terms.map(weight);
  // Two huge terms that cancel.
  if (random.chance(0.1)) {
    const huge = 2 ** random.between(30, 44) + 1;
    const twin = defined((x) => relate(x, '#>=', xs[0]), plain[0].valueIn);
    space.post(scalarProduct([2, -2, 1], [twin.x, xs[0], space.boolVar()], '#=<', 1));
    terms.push(twin, plain[0]);
    weights.push(huge, -huge);
  }
  const cost = sumOf(terms, weights);
  const sign = random.chance(0.2) ? -1 : 1;

  const all = [];
  const extend = (values) => {
    if (!rules.every(({ last, holds }) => last !== values.length - 1 || holds(values))) return;
    if (values.length === xs.length) all.push({ values, cost: sign * cost.valueIn(values) });
    else for (const value of domains[values.length]) extend([...values, value]);
  };
  extend([]);
  const goal = { [sign > 0 ? 'minimize' : 'maximize']: cost.x };
  return { space, xs, goal, sign, all: all.sort((a, b) => a.cost - b.cost) };
}

/** The member, with few clauses and atoms allowed, and a check after each query against the solutions. */
function audited(kind, { xs, all }, totals) {
  const create = (board) => {
    const { search, workspace } = sharedLearning(board);
    const { kernel } = workspace.space;
    search.limits = { clauses: 4, atoms: 4 };
    const { ask } = Object.getPrototypeOf(search);
    let last;
    search.ask = (query) => {
      if (query === last) return;
      const { core } = search;
      const minimumOf = (x) => last.minima[last.assumptions.indexOf(x)];
      ask.call(search, query);
      totals.cores += Number(core.length > 1);
      // The deep presolve may drop some solutions, but never the optimum.
      const witnesses = board.deepStudy ? [] : all.slice(0, WITNESSES);
      for (const { values, cost } of witnesses.filter(({ cost }) => cost <= board.bound)) {
        kernel.push();
        const fits = xs.every(({ ordinal }, at) => {
          const x = workspace.handles[ordinal];
          return x === 0 || kernel.fix(x, values[at]);
        });
        const { shouldPause } = kernel;
        kernel.shouldPause = null;
        const isKept = fits && kernel.propagate() !== FAILED && search.leastCost <= cost;
        kernel.shouldPause = shouldPause;
        const breaksCore = core.length > 0 && core.every((x) => kernel.min(x) >= minimumOf(x));
        kernel.pop();
        if (!isKept || breaksCore) throw new Error(`the solution ${values} is lost`);
      }
      last = query;
    };
    return kind.create(board);
  };
  return [LEARNING, CORES, PROBING].includes(kind) ? { ...kind, create } : kind;
}

/** It gives way at once, so that the study is made. */
const OPENER = { name: 'opener', opens: true, create: () => ({ advance: () => 'retired' }) };

function solveWith(kinds, space, goal, options = {}) {
  const members = kinds.some(({ opens }) => opens) ? kinds : [OPENER, ...kinds];
  const engine = (task) => new Portfolio(task, { members, firstTurn: 0.5 });
  return solve(space, [], { ...goal, engine, ...options });
}

test('no core, bound or new constraint loses a solution', { timeout: 0 }, () => {
  const totals = { cores: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const model = randomModel(seed);
    const { space, goal, sign, all } = model;
    const expected =
      all.length > 0 ? ['optimal', sign * all[0].cost + 0] : ['unsatisfiable', undefined];
    for (const kinds of [[CORES], [PROBING], [CORES, PROBING, LEARNING], MEMBERS]) {
      const members = kinds.map((kind) => audited(kind, model, totals));
      // Cores need a study and several terms, so something else may have to do the work.
      if (kinds.length === 1)
        members.push({ ...LEARNING, isReady: (board) => !(kinds[0].isReady?.(board) ?? true) });
      const { status, objective } = solveWith(members, space, goal, { seed });
      expect([seed, status, objective]).toEqual([seed, ...expected]);
    }
  }
  expect(totals.cores).toBeGreaterThan(SEEDS);
});

/** Thirty rings of five, in which one of any two neighbours must be paid for. */
function rings() {
  const space = new Space();
  const xs = space.boolVars(150);
  for (let at = 0; at < xs.length; at++) {
    const next = at % 5 === 4 ? at - 4 : at + 1;
    space.post(scalarProduct([1, 1], [xs[at], xs[next]], '#>=', 1));
  }
  const cost = space.intVar(range(0, 10_000));
  const weights = xs.map((_, at) => 1 + Math.floor(at / 5));
  space.post(scalarProduct(weights, xs, '#=', cost));
  return { space, cost };
}

test('cores prove at once a sum of many independent penalties', () => {
  const { space, cost } = rings();
  // Each ring of five needs three.
  const optimum = (3 * 30 * 31) / 2;
  const limit = { failures: 2000 };
  const { status, objective } = solveWith([CORES], space, { minimize: cost }, limit);
  expect([status, objective]).toEqual(['optimal', optimum]);
  expect(solveWith([LEARNING], space, { minimize: cost }, limit).status).toBe('satisfied');
});

test('a pause changes nothing', () => {
  const [plain, paused] = [false, true].map((pauses) => {
    const { space, cost } = rings();
    const members = [OPENER, CORES, PROBING, LEARNING];
    const search = new Portfolio({ space, objective: cost.handle }, { members, firstTurn: 2 });
    while (search.advance(() => pauses) !== 'exhausted');
    return { ...search.stats, time: 0 };
  });
  expect(paused).toEqual(plain);
});

test.each([CORES, PROBING])('$name does not creep through a wide objective', (kind) => {
  const space = new Space();
  const ends = times(3, () => {
    const [a, b, end] = space.intVars(3, range(0, 600_000_000));
    const first = space.boolVar();
    for (const [x, y, literal] of [
      [a, b, 1],
      [b, a, 0],
    ]) {
      // Whichever goes first, the other starts 100,000,007 later.
      const big = literal ? 800_000_000 : -800_000_000;
      space.post(scalarProduct([1, -1, big], [x, y, first], '#=<', -100_000_007 + literal * big));
      space.post(relate(x, '#=<', end));
    }
    return end;
  });
  const cost = space.intVar(range(0, MAX_INT));
  space.post(scalarProduct([1, 1, 1], ends, '#=', cost));
  const { status, objective } = solveWith([kind], space, { minimize: cost }, { nodes: 20_000 });
  expect([status, objective]).toEqual(['optimal', 300_000_021]);
});
