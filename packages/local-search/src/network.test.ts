import { randomConstraint, sourceOver } from '@gfd/constraints/samples';
import { DEFINITIONS as CORE, Random, Space, holdsWith, range } from '@gfd/core/internal';
import { findStructure, isEmpty, finish, presolve, readModel } from '@gfd/model/internal';
import { DEFINITIONS as BC, scalarProduct } from '@gfd/propagators-bc/internal';
import { DEFINITIONS as GAC, alldifferent, alldifferentCst } from '@gfd/propagators-gac/internal';
import { DEFINITIONS as VC } from '@gfd/propagators-vc/internal';
import { expect, test } from 'vitest';
import { compile } from './compile/compile.js';
import { Moves } from './moves/moves.js';
import { LocalSearch } from './search/local-search.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 12);
const KINDS = [...new Map([CORE, BC, GAC, VC].flat().map((kind) => [kind.name, kind])).values()];

/** Compiles constraints without posting them, so that no propagator has narrowed the domains. */
function compiled(space, constraints) {
  Object.defineProperty(space, 'constraints', { value: constraints });
  const { model, refOf } = finish(presolve(finish(readModel(space))));
  if (isEmpty(model)) return undefined;
  const problem = finish(compile(finish(findStructure(model))));
  const { network } = problem;
  const refs = new Map(space.variables.map((x) => [x, refOf(2 * x.ordinal)]));
  const signed = (x, value) => (refs.get(x) & 1 ? 0 - value : value);
  return {
    problem,
    load(valueOf, random) {
      const known = new Map([...refs].map(([x, ref]) => [ref >> 1, signed(x, valueOf(x))]));
      finish(problem.start(finish(problem.fromModel((x) => known.get(x))), random));
    },
    shown() {
      const values = problem.toModel(network.values);
      return (x) => signed(x, values[refs.get(x) >> 1]);
    },
  };
}

/** Walks at random, and compares the network with the meaning and with a fresh evaluation. */
function walk(space, constraints, random, counts) {
  const made = compiled(space, constraints);
  if (made === undefined) return;
  const { problem, load, shown } = made;
  const { network, decisions } = problem;
  const moves = new Moves(problem, random);
  const isSolution = (valueOf) =>
    space.variables.every((x) => space.kernel.countIn(x.handle, valueOf(x), valueOf(x)) > 0) &&
    constraints.every((constraint) => holdsWith(constraint, valueOf));
  const total = () =>
    network.values.reduce(
      (sum, _, node) => sum + network.weights[node] * network.violation(node),
      0,
    );
  const move = () => {
    const x = random.pick(decisions);
    const { blame } = moves;
    if (
      network.violatedCount > 0 &&
      random.chance(0.5) &&
      blame.traceViolation(network.violated[0])
    )
      moves.assign(blame.node, blame.target);
    else if (random.chance(0.2)) moves.exchangeBlocks(x, random.pick(decisions));
    else if (random.chance(0.25)) moves.reorder(x, random.chance(0.5));
    else moves.assign(x, blame.another(x));
    network.settle();
  };
  for (let round = 0; round < 6; round++) {
    const drawn = new Map(space.variables.map((x) => [x, random.between(x.min, x.max)]));
    load((x) => drawn.get(x), random);
    if (isSolution((x) => drawn.get(x))) expect(network.violatedCount).toBe(0);
    for (let step = 0; step < 8 && decisions.length > 0; step++) {
      const before = total();
      move();
      const { top, penalty } = network;
      move();
      if (random.chance(0.5)) network.undo(top, penalty);
      const isRight = Math.abs(before + network.penalty - total()) <= 1e-6 * (1 + before + total());
      network.commit();
      const isMet = isSolution(shown());
      counts[Number(isMet)]++;
      if (!isRight || isMet !== (network.violatedCount === 0))
        expect.unreachable(`${constraints.join()} at ${space.variables.map(shown())}`);
    }
    const [values, count] = [[...network.values], network.violatedCount];
    finish(network.evaluate());
    expect([count, ...values].join()).toBe([network.violatedCount, ...network.values].join());
  }
}

function variablesFor(random) {
  const space = new Space();
  const [low, high] = [random.pick([0, 0, 1, 1, -1]), random.between(2, 4)];
  const ints = Array.from({ length: 12 }, () =>
    space.intVar(random.chance(0.1) ? [low, high] : range(low, high)),
  );
  return { space, source: sourceOver(random, ints, space.boolVars(6)) };
}

test.each(KINDS.map((kind) => [kind.name, kind]))(
  '%s is violated exactly when it does not hold',
  (_, kind) => {
    const counts = [0, 0];
    for (let seed = 0; seed < SEEDS || (counts.includes(0) && seed < 500); seed++) {
      const random = new Random(seed);
      const { space, source } = variablesFor(random);
      walk(space, [randomConstraint(kind, source, KINDS)], random, counts);
    }
    expect(counts).not.toContain(0);
  },
);

test('constraints that share variables, and reified ones, are judged rightly', () => {
  const counts = [0, 0];
  for (let seed = 0; seed < 20 * SEEDS; seed++) {
    const random = new Random(seed);
    const { space, source } = variablesFor(random);
    const kinds = [CORE[0], random.pick(KINDS), random.pick(KINDS)].slice(seed % 2, 1 + (seed % 3));
    walk(
      space,
      kinds.map((kind) => randomConstraint(kind, source, KINDS)),
      random,
      counts,
    );
  }
  expect(Math.min(...counts)).toBeGreaterThan(80 * SEEDS);
});

test.each([
  ['long', 200, 200],
  ['wide', 6, 1e9],
])('a %s alldifferent has a gauge that counts rightly', (_, count, max) => {
  const space = new Space();
  const xs = Array.from({ length: count }, () =>
    space.intVar(count > 6 ? range(1, max) : [range(1, 8), max]),
  );
  const offsets = xs.map((_, i) => i);
  const counts = [0, 0];
  walk(space, [alldifferent(xs), alldifferentCst(xs, offsets)], new Random(1), counts);
  expect(counts[0]).toBeGreaterThan(0);
});

test('what the search finds on random models is a solution, and costs what it says', () => {
  let solved = 0;
  for (let seed = 0; seed < 4 * SEEDS; seed++) {
    const random = new Random(seed);
    const { space, source } = variablesFor(random);
    const constraints = [0, 1].map(() => randomConstraint(random.pick(KINDS), source, KINDS));
    const terms = [...space.variables];
    const cost = space.intVar(range(-500, 500));
    constraints.push(
      scalarProduct(
        terms.map(() => random.between(-3, 5)),
        terms,
        '=',
        cost,
      ),
    );
    Object.defineProperty(space, 'constraints', { value: constraints });
    const { model, refOf } = finish(presolve(finish(readModel(space))));
    if (isEmpty(model)) continue;
    const search = new LocalSearch(finish(findStructure(model, refOf(2 * cost.ordinal))), seed);
    // Beyond the first run, so that both walkers have their turn.
    for (let tank = 0; tank < 40; tank++) search.advance();
    if (search.cost === Infinity) continue;
    const values = search.solution();
    const valueOf = (x) =>
      (refOf(2 * x.ordinal) & 1 ? -1 : 1) * values[refOf(2 * x.ordinal) >> 1] + 0;
    expect(constraints.filter((each) => !holdsWith(each, valueOf))).toEqual([]);
    expect(valueOf(cost)).toBe(search.cost + 0);
    solved++;
  }
  expect(solved).toBeGreaterThan(SEEDS);
});
