// The linear relaxation against brute force: its rows, its inequalities, their reasons, and its answers.
import { randomConstraint, sourceOver } from '@gfd/constraints/samples';
import { DEFINITIONS as OF_IC } from '@gfd/compat-ic/internal';
import {
  ChangeLog,
  ENTRY_CAUSE,
  ENTRY_SIZE,
  ENTRY_VALUE,
  Explainer,
  FAILED,
  Random,
} from '@gfd/core/internal';
import * as m from '@gfd/model/internal';
import { MEMBERS, Portfolio } from '@gfd/portfolio/internal';
import { Relaxation, Separation, linearise } from '@gfd/relaxation/internal';
import * as tree from '@gfd/search-gecode';
import { afterEach, expect, test, vi } from 'vitest';
import * as g from './index.js';
import { DEFINITIONS } from './internal.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 30);
const FIRST_SEED = Number(process.env.GFD_FIRST_SEED ?? 0);
const KINDS = [...DEFINITIONS, ...OF_IC];
const WHOLE = g.MAX_INT + 1;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

afterEach(() => vi.restoreAllMocks());

/** Every solution of a loaded model, as a function from the kernel's variables and views to values. */
function solutionsOf({ space, handles }) {
  const xs = [...new Set(handles)].filter(Boolean);
  const places = new Map(xs.map((x, at) => [x, at]));
  const wrapped = xs.map((x) => space.wrap(x));
  return Array.from(
    tree.solutions(space, wrapped),
    (values) => (x) => (x & 1 ? 0 - values[places.get(x ^ 1)] : values[places.get(x)]),
  );
}

function columnValues({ vars, values }, valueOf) {
  return vars.map((x, at) =>
    x === 0 ? undefined : values[at] === WHOLE ? valueOf(x) : Number(valueOf(x) === values[at]),
  );
}

function activity({ columns, coefficients }, values) {
  return columns.reduce((sum, at, i) => sum + BigInt(coefficients[i]) * BigInt(values[at]), 0n);
}

/** Whether some values of the helpers make the rows hold, and the cost equal the objective. */
function isSatisfied({ rows, cost }, known) {
  const goal = known[0] - cost.constant;
  const all = [...rows, { ...cost, lower: goal, upper: goal }];
  let values = known;
  if (known.includes(undefined)) {
    const space = new g.Space();
    const terms = known.map((value) => value ?? space.boolVar());
    for (const { columns, coefficients, lower, upper } of all) {
      const xs = columns.map((at) => terms[at]);
      if (!xs.some((x) => typeof x === 'object')) continue;
      const sum = g.weightedSum(coefficients, xs);
      if (lower > -Infinity) space.post(g.ge(sum, lower));
      if (upper < Infinity) space.post(g.le(sum, upper));
    }
    values = tree.solve(space, terms).values;
  }
  return (
    values !== undefined &&
    all.every((row) => activity(row, values) >= row.lower && activity(row, values) <= row.upper)
  );
}

/** The presolved model in a new space; or nothing, if propagation shows that it has no solution. */
function load(space, cost, isMaximised) {
  const { model, refOf } = m.finish(m.presolve(m.finish(m.readModel(space))));
  const loaded = m.isEmpty(model) ? undefined : m.finish(m.loadModel(model));
  if (!loaded?.space.propagate()) return {};
  const objective = loaded.varOf(refOf(m.refIn(space, cost.handle))) ^ Number(isMaximised);
  return { model, loaded, objective };
}

/** Returns how many rows it has checked on some solution. */
function expectSoundRows(space, cost, isMaximised, place) {
  const { model, loaded, objective } = load(space, cost, isMaximised);
  if (loaded === undefined) return 0;
  const solutions = solutionsOf(loaded);
  const program = m.finish(linearise(model, loaded, objective));
  const step = Math.ceil(solutions.length / (program.columns.vars.includes(0) ? 5 : 100));
  const cut = solutions.filter(
    (valueOf, at) =>
      at % step === 0 && !isSatisfied(program, columnValues(program.columns, valueOf)),
  );
  expect(cut.length, place).toBe(0);
  return solutions.length > 0 ? program.rows.length : 0;
}

/** Some domains have holes, and some lie far from 0. */
function randomVars(random, space, count, span, far = 0) {
  return times(count, () => {
    const base = random.chance(far)
      ? random.pick([-1e9, -1000, 46_000, 2e9])
      : random.pick([-2, 0, 0, 1, 1]);
    const scale = random.chance(far) ? random.pick([2, 1000, 1e7]) : 1;
    const values = times(span + 1, (at) => base + scale * at);
    return space.intVar(values.filter((_, at) => at === 1 || random.chance(0.9)));
  });
}

/** A constraint of the kinds that become rows, gates and value literals. */
function randomFormula(random, ints, bools, scales = [1]) {
  const int = () => random.pick(ints);
  const relation = () => random.pick([g.eq, g.ne, g.le, g.lt, g.ge, g.gt]);
  const member = (x) => random.pick([...x.values()]);
  const atom = () => {
    const xs = times(random.between(1, 3), int);
    const weights = xs.map(() => random.between(-3, 3) * random.pick(scales));
    const total = xs.reduce((sum, x, at) => sum + BigInt(weights[at]) * BigInt(member(x)), 0n);
    return random.pick([
      () => g.eq(random.pick(bools), random.between(0, 1)),
      () => g.eq(xs[0], member(xs[0])),
      () => relation()(xs[0], member(xs[0])),
      () => relation()(int(), int()),
      () => relation()(g.weightedSum(weights, xs), total),
      () =>
        relation()(
          random.pick([g.mul, g.minOf, g.maxOf])(int(), random.pick([int(), bools[0]])),
          int(),
        ),
      () => relation()(random.pick([g.abs, g.sqr, (x) => g.quot(x, 2)])(int()), int()),
      () =>
        relation()(
          g.elementOf(
            g.add(g.mul(2, bools[0]), bools[1], 1),
            times(4, () => random.pick([int(), 0, 2])),
          ),
          int(),
        ),
    ])();
  };
  const formula = (depth) =>
    depth === 0
      ? atom()
      : random.pick([g.or, g.or, g.xor, g.implies, g.equivalent, g.and])(
          formula(depth - 1),
          formula(random.between(0, depth - 1)),
        );
  return g.or(formula(random.between(0, 2)), ...times(random.between(0, 1), atom));
}

function costOf(random, space, xs, scales = [1]) {
  const cost = space.intVar(g.range(g.MIN_INT, g.MAX_INT));
  const weights = xs.map(() => random.between(-9, 9) * random.pick(scales));
  space.post(g.scalarProduct(weights, xs, '=', cost));
  return cost;
}

test('the rows of every kind of constraint keep all its solutions', () => {
  let rows = 0;
  for (const [at, kind] of KINDS.entries()) {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 100; seed++) {
      const random = new Random(1_000_003 * at + seed);
      const space = new g.Space();
      const [ints, bools] = [randomVars(random, space, 4, 3), space.boolVars(2)];
      const plain = randomConstraint(kind, sourceOver(random, ints, bools), KINDS);
      space.post(
        random.chance(0.8) ? plain : g.reified(plain, bools[0], random.pick(['<=>', '=>', '<='])),
      );
      if (random.chance(0.5)) space.post(randomFormula(random, ints, bools));
      const cost = costOf(random, space, ints);
      rows += expectSoundRows(
        space,
        cost,
        random.chance(0.5),
        `${kind.name} ${kind.level}, seed ${seed}`,
      );
    }
  }
  expect(rows).toBeGreaterThan(2 * SEEDS);
});

test('the rows of expressions keep all solutions, however large their numbers', () => {
  let rows = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const random = new Random(seed);
    const space = new g.Space();
    const ints = randomVars(random, space, 3, 4, seed % 2 ? 0.3 : 0);
    const bools = space.boolVars(2);
    const scales = seed % 3 ? [1] : [1, 1000, 999_983, 2 ** 31 - 1, 1e13 + 1];
    space.post(times(random.between(1, 4), () => randomFormula(random, ints, bools, scales)));
    const cost = random.chance(0.2)
      ? random.pick([...ints, ...bools])
      : costOf(random, space, [...bools, ints[0]]);
    rows += expectSoundRows(space, cost, random.chance(0.5), `seed ${seed}`);
  }
  expect(rows).toBeGreaterThan(2 * SEEDS);
});

test.each([
  [0, 2 ** 50],
  [2 ** 50, 0],
])('a coefficient 0 beside a huge one loses no solution: %d, %d', (...coefficients) => {
  const space = new g.Space();
  const [xs, flag] = [space.intVars(2, g.range(0, 3)), space.boolVar()];
  space.post(g.alldifferent(xs), g.reified(g.scalarProduct(coefficients, xs, '=', 2 ** 50), flag));
  expect(expectSoundRows(space, flag, true, 'reified')).toBeGreaterThan(0);
});

/** An integer program round a planted point, with some other constraints. */
function randomProgram(random, size) {
  const space = new g.Space();
  const bools = space.boolVars(size);
  const ints = randomVars(random, space, 3, 3, random.pick([0, 0, 0.2]));
  const xs = [...bools, ...ints];
  const point = xs.map((x) => random.pick([...x.values()]));
  const scales = random.pick([[1], [1], [1, 1, 1000], [1, 999_983], [1e6, 1e6 + 1], [1, 2 ** 27]]);
  const tests = ints.flatMap((x) => x.values().map((value) => [x, value]));
  const terms = [...xs, ...tests.map(([x, value]) => g.eq(x, value))];
  point.push(...tests.map(([x, value]) => Number(point[xs.indexOf(x)] === value)));
  for (let row = random.between(3, 5); row > 0; row--) {
    const weights = terms.map((_, at) =>
      random.chance(at < size ? 0.8 : 0.3) ? random.between(-9, 9) * random.pick(scales) : 0,
    );
    const total = weights.reduce((sum, a, at) => sum + BigInt(a) * BigInt(point[at]), 0n);
    const room = BigInt(random.between(0, 6) * scales.at(-1));
    const sum = g.weightedSum(weights, terms);
    const limit = g.le(sum, total + room - BigInt(random.between(0, 1)));
    space.post(random.chance(0.2) ? g.or(limit, g.eq(random.pick(ints), 1)) : limit);
    if (random.chance(0.5)) space.post(g.ge(sum, total - room));
  }
  if (random.chance(0.5)) space.post(randomFormula(random, ints, bools));
  if (random.chance(0.3)) {
    const near = ints.every((x) => x.min > -5 && x.max < 5);
    if (near)
      space.post(randomConstraint(random.pick(KINDS), sourceOver(random, ints, bools), KINDS));
  }
  const prices = space.intVars(2, g.range(0, 20));
  prices.forEach((price, at) => {
    if (ints[at].min < -2 || ints[at].max > 4) space.post(g.eq(price, 0));
    else
      space.post(
        g.eq(
          price,
          g.elementOf(
            g.add(ints[at], 3),
            times(7, () => random.between(0, 20)),
          ),
        ),
      );
  });
  return {
    space,
    cost: costOf(random, space, [...bools, ...prices], random.pick([[1], [1, 7], [1, 100_003]])),
  };
}

/** The members that use the relaxation, ready from the start. Tree search stands in if there is no model. */
function relaxing(names) {
  const members = MEMBERS.filter(({ name }) => names.includes(name)).map((kind) =>
    kind.weight ? kind : { ...kind, isReady: ({ study }) => study !== undefined },
  );
  const spare = { ...MEMBERS[0], opens: false, isReady: ({ study }) => study === undefined };
  return (task) => new Portfolio(task, { members: [...members, spare], firstTurn: 1 });
}

/** Has `onReason` hear of each reason of a relaxation, as a test that a solution passes if it has all its premises. */
function spyOnReasons(relaxation, onReason) {
  const explain = relaxation.explain.bind(relaxation);
  relaxation.explain = (why) => {
    const facts = [];
    const spy = { hint: why.hint, subject: why.subject };
    for (const name of ['min', 'has', 'isFixed', 'freeMin', 'spend'])
      spy[name] = why[name].bind(why);
    const relations = {
      atLeast: (a, b) => a >= b,
      equal: (a, b) => a === b,
      notEqual: (a, b) => a !== b,
    };
    for (const [name, holds] of Object.entries(relations)) {
      spy[name] = (x, value) => {
        facts.push((valueOf) => holds(valueOf(x), value));
        why[name](x, value);
      };
    }
    expect(explain(spy) && !why.isVoid).toBe(true);
    const x = 2 * why.assumed;
    if (x !== 0) {
      const [min, max, hole] = [why.assumedMin(x), -why.assumedMin(x ^ 1), why.assumedHole(x)];
      facts.push((valueOf) => valueOf(x) >= min && valueOf(x) <= max && valueOf(x) !== hole);
    }
    onReason((valueOf) => facts.every((fact) => fact(valueOf)));
    return true;
  };
}

/** Makes random decisions with the relaxation at each node, and asks for the reason of all that it does. */
function explainDives(random, relaxation, onCut) {
  const separation = new Separation(relaxation);
  const { kernel, box, address } = relaxation;
  const log = new ChangeLog(kernel);
  const explainer = new Explainer(kernel, log);
  for (let dive = 0; dive < 30; dive++) {
    for (let isAlive = true; isAlive;) {
      const start = log.end;
      relaxation.read();
      if (log.level === 0) box.settle();
      // A solve that is cut short must be sound too.
      relaxation.request(relaxation.tighten(random.pick([0, 1000, Infinity, Infinity])));
      isAlive = kernel.propagate() !== FAILED;
      if (log.level === 0) log.settle();
      if (log.level === 0 && !isAlive) return;
      for (let entry = start; entry < log.end; entry += ENTRY_SIZE) {
        if (log.entries[entry + ENTRY_CAUSE] === address)
          explainer.explain(entry, log.entries[entry + ENTRY_VALUE]);
      }
      if (!isAlive && log.failure.cause === address) explainer.explainFailure();
      if (isAlive && relaxation.status === 'optimal' && dive % 15 === 0)
        m.finish(separation.separate(Infinity)).forEach(onCut);
      const open = kernel.variables
        .slice(0, kernel.variableCount)
        .filter((x) => !kernel.isFixed(x));
      if (!isAlive || open.length === 0) break;
      const x = random.pick(open) ^ random.between(0, 1);
      log.push();
      kernel[random.pick(['setMin', 'fix', 'remove'])](x, kernel.next(x, kernel.min(x)));
      isAlive = kernel.propagate() !== FAILED;
    }
    log.popTo(0);
  }
}

test('no solution is lost to a deduction or a cut of the relaxation, or has all premises of its reason', () => {
  let [reasons, cuts] = [0, 0];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const random = new Random(seed);
    const { space, cost } = randomProgram(random, random.between(6, 10));
    const { model, loaded, objective } = load(space, cost, random.chance(0.5));
    if (loaded === undefined) continue;
    const { kernel } = loaded.space;
    const all = solutionsOf(loaded).sort((a, b) => a(objective) - b(objective));
    const bound = all[Math.floor(all.length * random.fraction() ** 3)]?.(objective) ?? g.MAX_INT;
    const wanted = all.filter((valueOf) => valueOf(objective) <= bound);
    kernel.setMax(objective, bound);
    if (!loaded.space.propagate()) continue;
    const relaxation = new Relaxation(m.finish(linearise(model, loaded, objective)));
    m.finish(relaxation.load());
    spyOnReasons(relaxation, (fits) => {
      expect(wanted.some(fits), `seed ${seed}`).toBe(false);
      reasons++;
    });
    const points = wanted.map((valueOf) => columnValues(relaxation.program.columns, valueOf));
    // A cut is kept for good, so it must not rest on the node where it was found.
    explainDives(random, relaxation, (cut) => {
      if (cut.columns.some((column) => relaxation.program.columns.vars[column] === 0)) return;
      expect(
        points.some((values) => activity(cut, values) > cut.upper),
        `seed ${seed}`,
      ).toBe(false);
      cuts++;
    });
    const xs = [...loaded.handles].filter(Boolean);
    const isKept = (valueOf) => !kernel.failed && xs.every((x) => kernel.has(x, valueOf(x)));
    expect(wanted.every(isKept), `seed ${seed}`).toBe(true);
  }
  expect(reasons).toBeGreaterThan(SEEDS);
  expect(cuts).toBeGreaterThan(SEEDS);
});

test('on larger programs it agrees with tree search, alone and among the other members', () => {
  const all = MEMBERS.map(({ name }) => name);
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 4; seed++) {
    const random = new Random(seed);
    const { space, cost } = randomProgram(random, random.between(6, 20));
    const goal = seed % 5 ? { [random.pick(['minimize', 'maximize'])]: cost } : {};
    const { status, objective } = tree.solve(space, [], goal);
    for (const names of [['relaxation'], ['relaxation', 'rounding'], all]) {
      const found = tree.solve(space, [], { ...goal, seed, engine: relaxing(names) });
      expect([found.status, found.objective], `seed ${seed}, ${names}`).toEqual([
        status,
        objective,
      ]);
    }
  }
});

test('no cut of a search, at its root or below, removes a solution that is still wanted', () => {
  const { load } = Relaxation.prototype;
  let [cuts, place] = [0, ''];
  vi.spyOn(Relaxation.prototype, 'load').mockImplementation(function () {
    const { pool, program } = this;
    const points = solutionsOf(program.loaded).map((each) => columnValues(program.columns, each));
    const add = pool.add.bind(pool);
    pool.add = (row, isCut) => {
      const terms = { columns: Array.from(row.columns), coefficients: row.coefficients };
      if (isCut && terms.columns.every((column) => program.columns.vars[column] !== 0)) {
        const sums = points
          .filter(([cost]) => cost <= program.columns.upper[0])
          .map((values) => activity(terms, values));
        expect(
          sums.every((sum) => sum >= row.lower && sum <= row.upper),
          place,
        ).toBe(true);
        cuts += Number(sums.length > 0);
      }
      add(row, isCut);
    };
    return load.call(this);
  });
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 4; seed++) {
    const random = new Random(seed);
    const { space, cost } = randomProgram(random, random.between(8, 12));
    place = `seed ${seed}`;
    tree.solve(space, [], { minimize: cost, engine: relaxing(['relaxation']) });
  }
  expect(cuts).toBeGreaterThan(SEEDS / 4);
});

// These are large enough for the prover to start again with fewer columns, and for its neighbourhoods.
test('knapsacks have the optimum of dynamic programming', () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS / 10; seed++) {
    const random = new Random(seed);
    const [unit, most] = [random.pick([1, 1, 100_003]), random.pick([1, 1, 3])];
    const weights = times(random.between(50, 90), () => random.between(5, 60));
    const worths = weights.map(
      (weight) => unit * random.between(weight >> 1, 2 * weight) + random.between(0, 9),
    );
    const room = random.between(100, 900);
    const best = new Array(room + 1).fill(0);
    weights.forEach((weight, at) => {
      for (let copy = 0; copy < most; copy++) {
        for (let left = room; left >= weight; left--)
          best[left] = Math.max(best[left], best[left - weight] + worths[at]);
      }
    });
    const space = new g.Space();
    const taken = space.intVars(weights.length, g.range(0, most));
    const worth = space.intVar(g.range(0, g.MAX_INT));
    const scale = random.pick([1, 999_983]);
    space.post(
      g.le(
        g.weightedSum(
          weights.map((weight) => scale * weight),
          taken,
        ),
        scale * room,
      ),
    );
    space.post(g.scalarProduct(worths, taken, '=', worth));
    const engine = relaxing(seed % 2 ? ['relaxation'] : ['relaxation', 'rounding']);
    const { status, objective } = tree.solve(space, [], { maximize: worth, seed, engine });
    expect([status, objective], `seed ${seed}`).toEqual(['optimal', best[room]]);
  }
});

test('it proves that thirteen guests do not fit twelve seats', () => {
  const space = new g.Space();
  const sits = times(13, () => space.boolVars(12));
  space.post(sits.map((seats) => g.sum(seats, '=', 1)));
  space.post(
    times(12, (seat) =>
      g.sum(
        sits.map((seats) => seats[seat]),
        '<=',
        1,
      ),
    ),
  );
  const { status, stats } = tree.solve(space, [], { engine: relaxing(['relaxation']) });
  expect([status, stats.failures]).toEqual(['unsatisfiable', 1]);
});
