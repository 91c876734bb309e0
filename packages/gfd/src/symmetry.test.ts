// The deep presolve's symmetries against the list of all solutions, on models with no flaw and with each one.
import { Random } from '@gfd/core/internal';
import * as m from '@gfd/model/internal';
import * as tree from '@gfd/search-gecode';
import { expect, test } from 'vitest';
import * as g from './index.js';
import { Flaw, SYMMETRIC } from './testing/symmetric-models.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 3);
/** These have next to nothing that may be broken. */
const TRAPS = ['coupled', 'crossed', 'rings', 'nested'];

/** Each has the values of all the model's variables, by number. */
function solutionsOf(model) {
  if (m.isEmpty(model)) return [];
  const { space, handles } = m.finish(m.loadModel(model));
  const vars = Array.from(handles, (handle) => space.wrap(handle || handles[0]));
  return [...tree.solutions(space, vars, { select: 'input_order' })];
}

function structureOf(space, cost) {
  const { model, refOf } = m.finish(m.presolve(m.finish(m.readModel(space))));
  if (m.isEmpty(model)) return undefined;
  return m.finish(m.findStructure(model, refOf(m.refIn(space, cost.handle))));
}

function keptOf(structure) {
  const runs = ({ name }) => name === 'breakSymmetries';
  const goal = { bound: Infinity, mayDropSolutions: true, runs };
  return solutionsOf(m.finish(m.deepen(structure, goal)).model);
}

function imageOf(solution, swap, { classes, values }) {
  const image = solution.slice();
  solution.forEach((value, x) => {
    const node = classes.get(x)?.nodes.get(value);
    image[swap.get(x) ?? x] = swap.has(node) ? values.get(swap.get(node))[1] : value;
  });
  return image;
}

const leastOf = (solutions, { objective }) =>
  Math.min(...solutions.map((solution) => solution[objective >> 1]));

/** Tells whether breaking has dropped a solution. */
function expectSound(family, seed, flaw, place) {
  const space = new g.Space();
  const objective = SYMMETRIC[family](space, flaw, new Random(seed));
  const cost = space.intVar(g.range(-20, 20));
  space.post(g.eq(cost, objective));
  const structure = structureOf(space, cost);
  if (structure === undefined) return false;
  const all = solutionsOf(structure.model);
  const numbers = new Map(all.map((solution, at) => [solution.join(), at]));
  const effort = new m.Effort(Infinity);
  const drawing = m.finish(m.draw(structure, { effort, standIn: m.standIns() }));
  const orbits = new m.EqualVariables(all.length);
  let hasCeiling = false;
  for (const swap of m.finish(drawing.graph.findSwaps(effort))) {
    const renames = ([node, image]) => {
      const [own, value] = drawing.values.get(node) ?? [];
      return own?.hasCeiling && value !== drawing.values.get(image)[1];
    };
    // Such a swap is no symmetry, so only the optimum can be compared.
    if ([...swap].some(renames)) {
      hasCeiling = true;
      continue;
    }
    const stray = all.find((solution, at) => {
      const image = imageOf(solution, swap, drawing);
      if (!numbers.has(image.join())) return true;
      orbits.merge(at, numbers.get(image.join()));
      return leastOf([image], structure) !== leastOf([solution], structure);
    });
    expect(stray, place).toBeUndefined();
  }
  const kept = keptOf(structure);
  expect(leastOf(kept, structure), place).toBe(leastOf(all, structure));
  if (!hasCeiling) {
    // Any of the sets that the swaps connect could be the best, under some other objective.
    const countOrbits = (solutions) =>
      new Set(solutions.map((each) => orbits.representativeOf(numbers.get(each.join())))).size;
    expect(countOrbits(kept), place).toBe(countOrbits(all));
  }
  return kept.length < all.length;
}

test.each(Object.keys(SYMMETRIC))(
  'swaps are symmetries, and one of each kind stays: %s',
  (family) => {
    let broken = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      for (let at = -1, count = 0; at < count; at++) {
        const flaw = new Flaw(at);
        broken += Number(expectSound(family, seed, flaw, `seed ${seed}, flaw ${at}`));
        count = flaw.calls;
      }
    }
    if (!TRAPS.includes(family)) expect(broken).toBeGreaterThan(0);
  },
);

test.each([
  ['fractions', 2, [1, 3]],
  ['beyond all variables', 1, [2 ** 52, 2 ** 52 + 1]],
])('values that no variable can take are not ordered: %s', (_, factor, totals) => {
  const space = new g.Space();
  const xs = space.intVars(3, g.range(0, 2));
  space.post(g.alldifferent(xs));
  space.post(totals.map((total) => g.scalarProduct([factor], [xs[0]], '!=', total)));
  expect(keptOf(structureOf(space, space.intVar(0)))).toHaveLength(1);
});

test('a fixed variable under a ceiling is no name', () => {
  const space = new g.Space();
  const [fixed, ...xs] = [space.intVar(4), ...space.intVars(2, g.range(3, 4))];
  const top = space.intVar(g.range(0, 9));
  space.post([3, 4].map((value) => g.count(value, xs, '=', 1)));
  // Rows this large keep their fixed variables.
  space.post([fixed, ...xs].map((x) => g.scalarProduct([2 ** 50, -(2 ** 50)], [x, top], '<=', 0)));
  const structure = structureOf(space, top);
  expect(leastOf(keptOf(structure), structure)).toBe(4);
});
