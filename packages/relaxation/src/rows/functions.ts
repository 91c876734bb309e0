// Rows for the constraints that compute a value.
import type { ElementForm } from '@gfd/constraints/internal';
import type { Int, Var } from '@gfd/core/internal';
import type { Program } from './program.js';
import { type Sum, combine, minus } from './sums.js';
import { encode, select } from './values.js';

/** A square gets at most so many rows below it. */
const MOST_CHORDS = 32;

export function addElement(program: Program, form: ElementForm<Int>): void {
  const { kernel } = program;
  const [index, result] = program.varsOf([form.i, form.v]);
  if (!program.affords(kernel.size(index))) return;
  const entries = program.valuesOf(index).map((value) => form.xs[value - form.first]);
  const selectors = encode(program, index);
  if (entries.every((entry) => typeof entry === 'number'))
    return select(program, selectors, result, entries);
  const xs = program.varsOf(entries);
  const [least, greatest] = [xs.map((x) => kernel.min(x)), xs.map((x) => kernel.max(x))];
  if (xs.every((x) => kernel.isFixed(x))) return select(program, selectors, result, least);
  const value = program.sumOf(result);
  program.atLeast(minus(value, combine(selectors, least)), 0);
  program.atMost(minus(value, combine(selectors, greatest)), 0);
  if (!program.affords(16 * xs.length)) return;
  xs.forEach((x, at) => program.relate(minus(value, program.sumOf(x)), '=', selectors[at]));
}

/** For a minimum, pass the negated views. */
export function addMaximum(program: Program, xs: readonly Var[], result: Var): void {
  const { kernel } = program;
  const value = program.sumOf(result);
  const sums = xs.map((x) => program.sumOf(x));
  for (const sum of sums) program.atMost(minus(sum, value), 0);
  // The result rises above the greatest of the minima by no more than all the variables rise together.
  const floor = xs.reduce((most, x) => Math.max(most, kernel.min(x)), -Infinity);
  const rising = xs.filter((x) => kernel.max(x) > floor);
  const rises = rising.map((x) => combine([program.sumOf(x)], [1], -kernel.min(x)));
  if (rising.length !== 1) return program.atMost(minus(value, combine(rises)), floor);
  // With one variable to rise, the chord between the ends of its domain is exact.
  const [min, max] = [kernel.min(rising[0]), kernel.max(rising[0])];
  program.atMost(combine([value, rises[0]], [max - min, floor - max], floor * (min - max)), 0);
}

export function addAbsolute(program: Program, x: Var, result: Var): void {
  const [min, max] = [program.kernel.min(x), program.kernel.max(x)];
  const [sum, value] = [program.sumOf(x), program.sumOf(result)];
  for (const sign of [1, -1]) program.atLeast(combine([value, sum], [1, sign]), 0);
  const rises = [combine([value], [1], -Math.abs(min)), combine([sum], [1], -min)];
  program.atMost(combine(rises, [max - min, Math.abs(min) - Math.abs(max)]), 0);
}

/** McCormick's rows, which are exact if a factor has two values. A square also lies above each chord. */
export function addProduct(program: Program, x: Var, y: Var, result: Var): void {
  const { kernel } = program;
  const sums = [result, x, y].map((z) => program.sumOf(z));
  /** (x − a) · (y − b) */
  const product = (a: number, b: number): Sum => combine(sums, [1, -b, -a], a * b);
  const [min, max] = [kernel.min(x), kernel.max(x)];
  program.atLeast(product(min, kernel.min(y)), 0);
  program.atLeast(product(max, kernel.max(y)), 0);
  program.atMost(product(min, kernel.max(y)), 0);
  program.atMost(product(max, kernel.min(y)), 0);
  if (x !== y) return;
  const step = Math.ceil((max - min) / MOST_CHORDS);
  for (let value = min; value < max; value += step) program.atLeast(product(value, value + 1), 0);
}

/** A quotient that is rounded down, by a fixed and positive divisor. */
export function addQuotient(program: Program, x: Var, y: Var, result: Var): void {
  const divisor = program.kernel.min(y);
  if (!program.kernel.isFixed(y) || divisor < 1) return;
  const remainder = combine([program.sumOf(x), program.sumOf(result)], [1, -divisor]);
  program.between(remainder, 0, divisor - 1);
}
