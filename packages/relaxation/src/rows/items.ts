// Rows for the model's own rows and gates. Where a row compares variables that have value literals, it is
// written in those, which is much tighter than a bound that gives way when the condition is false.
import type { Var } from '@gfd/core/internal';
import { type Gate, type Row, append, isPlain } from '@gfd/model/internal';
import { WHOLE } from './columns.js';
import type { Program } from './program.js';
import { type Sum, combine, exact, minus, not } from './sums.js';
import { encode, selectTuple } from './values.js';

/** A variable with so few values is compared with a number by its literals, even if it has none yet. */
const FEW_VALUES = 8;
/** Up to so many values, a comparison of two variables gets a row for each value. */
const MOST_COMPARED = 32;
/** Up to so many values, a variable that has literals is tested by them. */
export const MOST_TESTED = 256;
const LONGEST_PARITY = 3;

/** For b ⇔ x = v, lets the value literal stand for b, and tells whether it has. */
export function nameLiteral(program: Program, row: Row): boolean {
  const { kernel, loaded, sums } = program;
  if (row.vars.length !== 1 || row.relation !== '=' || row.no !== (row.yes ^ 1)) return false;
  const [x, flag] = [loaded.varOf(2 * row.vars[0]), loaded.varOf(row.yes)];
  if (kernel.max(x) - kernel.min(x) < 2 || kernel.isFixed(flag) || sums.has(flag & ~1))
    return false;
  if (row.total % row.coefficients[0] !== 0) return false;
  const literal = program.equals(x, row.total / row.coefficients[0]);
  sums.set(flag & ~1, flag & 1 ? not(literal) : literal);
  return true;
}

/** An equation such as index = n · x + y, whose widest variable has literals, is a table in effect. */
export function tabulateEquation(program: Program, row: Row): boolean {
  const { kernel } = program;
  const { coefficients, total } = row;
  if (row.relation !== '=' || !isPlain(row) || row.vars.length < 2 || row.vars.length > 3)
    return false;
  const xs = row.vars.map((variable) => program.loaded.varOf(2 * variable));
  const sizes = xs.map((x) => kernel.size(x));
  const key = xs.findIndex((x, at) => program.hasLiterals(x) && sizes[at] === Math.max(...sizes));
  if (key < 0) return false;
  const count = sizes.reduce((product, size) => product * size) / sizes[key];
  if (count > 4 * sizes[key] || 2 * (program.literals.get(xs[key])?.size ?? 0) < sizes[key])
    return false;
  if (!program.affords(3 * count) || !isSmall(program, row, xs)) return false;
  let tuples: number[][] = [[]];
  xs.forEach((x, at) => {
    const values = at === key ? [0] : program.valuesOf(x);
    tuples = tuples.flatMap((tuple) => values.map((value) => [...tuple, value]));
  });
  tuples = tuples.filter((tuple) => {
    const rest = tuple.reduce((left, value, at) => left - coefficients[at] * value, total);
    const value = (tuple[key] = rest / coefficients[key] + 0);
    return value === (value | 0) && rest % coefficients[key] === 0 && kernel.has(xs[key], value);
  });
  if (new Set(tuples.map((tuple) => tuple[key])).size < tuples.length) return false;
  for (const x of xs) encode(program, x);
  selectTuple(program, xs, tuples, key);
  return true;
}

/** Whether all arithmetic on a row is exact. */
function isSmall({ kernel }: Program, { coefficients, total }: Row, xs: readonly Var[]): boolean {
  const magnitude = xs.reduce(
    (sum, x, at) => sum + Math.abs(coefficients[at]) * Math.max(kernel.max(x), -kernel.min(x)),
    Math.abs(total),
  );
  return exact(magnitude) >= 0;
}

export function addRow(program: Program, row: Row): void {
  const { kernel, loaded } = program;
  const { coefficients, total, relation } = row;
  const xs = row.vars.map((variable) => loaded.varOf(2 * variable));
  const [yes, no] = [row.yes, row.no].map((literal) => program.truthOf(loaded.varOf(literal)));
  const [x, y] = xs;
  const [a, b] = coefficients;
  const isEquation = relation === '=';
  const isUnequal = isEquation && !kernel.isFalse(loaded.varOf(row.no));
  if (xs.length === 1 && isSmall(program, row, xs)) {
    const most = program.hasLiterals(x) ? MOST_TESTED : FEW_VALUES;
    if (isEquation && total % a === 0)
      return control(program, program.equals(x, total / a), yes, no);
    if (!isEquation && kernel.size(x) <= most) {
      const holds = program.passes(x, (value) => a * value <= total);
      return control(program, holds, yes, no);
    }
  } else if (
    xs.length === 2 &&
    xs.every((z) => kernel.size(z) <= MOST_COMPARED && (isUnequal || program.hasLiterals(z))) &&
    isSmall(program, row, xs) &&
    program.affords(program.sizeOf(xs) ** 2)
  ) {
    const never = (...sums: Sum[]): void => program.atMost(combine(sums), 2);
    for (const value of program.valuesOf(x)) {
      const rest = total - a * value;
      if (isEquation) {
        const [here, there] = [program.equals(x, value), program.passes(y, (w) => b * w === rest)];
        program.atMost(minus(here, there), 0, yes);
        program.atMost(minus(there, here), 0, yes);
        never(here, there, no);
      } else {
        const isOver = program.passes(y, (w) => b * w > rest);
        never(
          program.passes(x, (v) => a * v >= a * value),
          isOver,
          yes,
        );
        never(
          program.passes(x, (v) => a * v <= a * value),
          not(isOver),
          no,
        );
      }
    }
    return;
  }
  const sums = xs.map((z) => program.sumOf(z));
  program.relate(combine(sums, coefficients, -total), relation, yes, no);
}

/** `yes` implies that a 0/1 sum is 1, and `no` that it is 0. */
export function control(program: Program, truth: Sum, yes: Sum, no: Sum): void {
  const both = program.merged(combine([yes, no]));
  if (both.columns.length === 0 && both.constant === 1) return program.equate(truth, yes);
  program.atMost(minus(yes, truth), 0);
  program.atMost(combine([no, truth]), 1);
}

export function addGate(program: Program, gate: Gate): void {
  const { loaded, columns } = program;
  const [yes, no, ...truths] = [gate.yes, gate.no, ...gate.literals].map((literal) =>
    program.truthOf(loaded.varOf(literal)),
  );
  if (gate.form === 'odd') {
    for (let bits = 0; truths.length <= LONGEST_PARITY && bits < 1 << truths.length; bits++) {
      const differences = truths.map((truth, at) => ((bits >> at) & 1 ? not(truth) : truth));
      const isOdd = truths.reduce((parity, _, at) => parity ^ ((bits >> at) & 1), 0);
      program.atLeast(minus(combine(differences), isOdd ? no : yes), 0);
    }
    return;
  }
  program.atLeast(minus(combine(truths), yes), 0);
  if (program.kernel.isFalse(loaded.varOf(gate.no))) return;
  // Different values of one variable exclude each other, so they share a row.
  const rivals = new Map<Var, Sum[]>();
  const seen = new Set<number>();
  for (const [at, truth] of truths.entries()) {
    const [column] = truth.columns;
    const isValue =
      truth.coefficients[0] === 1 && columns.values[column] !== WHOLE && !seen.has(column);
    seen.add(column);
    append(rivals, isValue ? columns.vars[column] : ~at, truth);
  }
  for (const some of rivals.values()) program.atMost(combine([...some, no]), 1);
}
