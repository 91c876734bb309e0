// Rows that tie value literals to their variable, and to the tuples of a table.
import type { Var } from '@gfd/core/internal';
import { append } from '@gfd/model/internal';
import type { Program } from './program.js';
import { type Sum, ZERO, combine, minus } from './sums.js';

/** At most one of a variable's literals is 1. If none is, it has one of the values that have no literal. */
export function tieLiterals(program: Program, x: Var, literals: Map<number, Sum>): void {
  const { kernel } = program;
  const sums = [...literals.values()];
  const isComplete = literals.size === kernel.size(x);
  program.between(combine(sums), Number(isComplete), 1);
  if (!program.sums.has(x)) return;
  const excessOver = (rest: number): Sum =>
    minus(
      program.sumOf(x),
      combine(
        sums,
        [...literals.keys()].map((value) => value - rest),
        rest,
      ),
    );
  let [least, greatest] = [kernel.min(x), kernel.max(x)];
  while (!isComplete && literals.has(least)) least = kernel.next(x, least);
  while (!isComplete && literals.has(greatest)) greatest = kernel.previous(x, greatest);
  if (isComplete || least === greatest) return program.between(excessOver(least), 0, 0);
  program.atLeast(excessOver(least), 0);
  program.atMost(excessOver(greatest), 0);
}

/** Exactly one of the selectors is 1, and x has the value at its position. */
export function select(
  program: Program,
  selectors: readonly Sum[],
  x: Var,
  values: readonly number[],
): void {
  program.postponed.push(() => {
    const literals = program.literals.get(x);
    if (literals?.size !== program.kernel.size(x)) {
      const least = program.kernel.min(x);
      const rises = values.map((value) => value - least);
      program.equate(program.sumOf(x), combine(selectors, rises, least));
    }
    if (literals === undefined) return;
    const supports = new Map<number, Sum[]>();
    values.forEach((value, at) => append(supports, value, selectors[at]));
    for (const [value, literal] of literals)
      program.equate(literal, combine(supports.get(value) ?? [ZERO]));
  });
}

/**
 * The variables take one of the tuples, all of which lie within their domains. The literals of the
 * variable at `key` select the tuple if no two tuples share its value, and otherwise helpers do.
 */
export function selectTuple(
  program: Program,
  xs: readonly Var[],
  tuples: readonly (readonly number[])[],
  key: number,
): void {
  const keys = new Set(tuples.map((tuple) => tuple[key]));
  const isKeyed = keys.size === tuples.length;
  const selectors = tuples.map((tuple) =>
    isKeyed ? program.equals(xs[key], tuple[key]) : program.helper(),
  );
  if (!isKeyed || keys.size < program.kernel.size(xs[key]))
    program.between(combine(selectors), 1, 1);
  xs.forEach((x, at) => {
    if ((isKeyed && at === key) || program.kernel.isFixed(x)) return;
    const values = tuples.map((tuple) => tuple[at]);
    select(program, selectors, x, values);
  });
}

/** Gives each value of a variable its literal. */
export function encode(program: Program, x: Var): Sum[] {
  return program.valuesOf(x).map((value) => program.equals(x, value));
}
