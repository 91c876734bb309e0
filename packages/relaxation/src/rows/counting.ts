// Rows for the constraints that count values, each a sum of value literals.
import {
  type CardinalityForm,
  type CircuitForm,
  type PackingForm,
  type PathForm,
  type SubcircuitForm,
  isInRanges,
} from '@gfd/constraints/internal';
import type { Int, PlainRelation, Var } from '@gfd/core/internal';
import { type Ranges, append } from '@gfd/model/internal';
import type { Program } from './program.js';
import { type Sum, combine, minus } from './sums.js';
import { select } from './values.js';

/** By value: the literals of the variables that can take it, once their offsets are added. */
function takersOf(
  program: Program,
  xs: readonly Var[],
  offsets?: readonly number[],
): Map<number, Sum[]> {
  const takers = new Map<number, Sum[]>();
  xs.forEach((x, at) => {
    for (const value of program.valuesOf(x))
      append(takers, value + (offsets?.[at] ?? 0), program.equals(x, value));
  });
  return takers;
}

export function addDistinct(
  program: Program,
  xs: readonly Var[],
  offsets?: readonly number[],
  exempt: Ranges = [],
): void {
  if (!program.affords(program.sizeOf(xs))) return;
  const takers = takersOf(program, xs, offsets);
  const isPermutation = takers.size === xs.length && exempt.length === 0;
  for (const [value, literals] of takers)
    if (!isInRanges(value, exempt)) program.between(combine(literals), Number(isPermutation), 1);
}

/** The number of different values stands in a relation to n. */
export function addVariety(
  program: Program,
  xs: readonly Var[],
  relation: PlainRelation,
  n: Var,
): void {
  if (!program.affords(3 * program.sizeOf(xs))) return;
  const uses = [...takersOf(program, xs).values()].map((literals) => {
    const isUsed = program.helper();
    for (const literal of literals) program.atMost(minus(literal, isUsed), 0);
    program.atMost(minus(isUsed, combine(literals)), 0);
    return isUsed;
  });
  program.relate(minus(combine(uses), program.sumOf(n)), relation);
}

export function countOf(
  program: Program,
  xs: readonly Var[],
  value: number,
  weights?: readonly number[],
): Sum {
  program.work += xs.length;
  const literals = xs.map((x) => program.equals(x, value));
  return combine(literals, weights);
}

export function addCardinality(program: Program, form: CardinalityForm<Int>): void {
  const xs = program.varsOf(form.xs);
  if (!program.affords(form.specs.length * xs.length)) return;
  for (const { value, occ, low = 0, high = 0 } of form.specs) {
    const count = countOf(program, xs, value);
    if (occ === undefined) program.between(count, low, high);
    else program.equate(count, program.sumOf(program.varOf(occ)));
  }
}

export function addPacking(program: Program, form: PackingForm<Int>): void {
  const { first, binCount, dimensions } = form;
  const items = program.varsOf(form.items);
  if (!program.affords(binCount * (items.length + 1) * dimensions.length)) return;
  for (const { sizes, loads, capacity } of dimensions) {
    for (let bin = 0; bin < binCount; bin++) {
      const load = countOf(program, items, first + bin, sizes);
      if (loads === undefined) program.atMost(load, capacity);
      else program.equate(load, program.sumOf(program.varOf(loads[bin])));
    }
  }
}

/** Each node has one successor and one predecessor. Cuts rule out short cycles later. */
export function addTour(
  program: Program,
  form: CircuitForm<Int> | PathForm<Int> | SubcircuitForm<Int>,
): void {
  const { first } = form;
  // A path is a circuit through one more node, which leads to its start.
  const successors = program.varsOf(
    form.family === 'path' ? [...form.succ, form.start] : form.succ,
  );
  if (!program.affords(program.sizeOf(successors))) return;
  addDistinct(program, successors);
  const arcs = successors.map(
    (x) => new Map(program.valuesOf(x).map((value) => [value - first, program.equals(x, value)])),
  );
  program.tours.push({ arcs });
  if (form.family === 'subcircuit' || form.costs === undefined) return;
  const { matrix, total } = form.costs;
  const prices = form.succ.map((_, node) => {
    const selectors = [...arcs[node].values()];
    const values = [...arcs[node].keys()].map((next) => matrix[node][next] ?? 0);
    const arc = form.costs?.arcs?.[node];
    if (arc !== undefined) select(program, selectors, program.varOf(arc), values);
    return combine(selectors, values);
  });
  program.equate(combine(prices), program.sumOf(program.varOf(total)));
}
