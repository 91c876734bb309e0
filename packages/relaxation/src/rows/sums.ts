/**
 * `constant` + Σ coefficients[i] · columns[i], where a column may occur twice. If a number has left the
 * safe integers on the way, the constant is NaN, and no row is made of the sum.
 */
export interface Sum {
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly constant: number;
}

export const ZERO: Sum = { columns: [], coefficients: [], constant: 0 };
export const ONE: Sum = { columns: [], coefficients: [], constant: 1 };

export function exact(value: number): number {
  return Number.isSafeInteger(value) ? value : NaN;
}

/** `constant` + Σ weights[i] · sums[i]. Without weights, each is 1. */
export function combine(sums: readonly Sum[], weights?: ArrayLike<number>, constant = 0): Sum {
  const columns: number[] = [];
  const coefficients: number[] = [];
  let total = exact(constant);
  for (let i = 0; i < sums.length; i++) {
    const sum = sums[i];
    const weight = weights ? exact(weights[i]) : 1;
    if (weight === 0) continue;
    total = exact(total + exact(weight * sum.constant));
    for (let at = 0; at < sum.columns.length; at++) {
      const coefficient = weight * sum.coefficients[at];
      if (!Number.isSafeInteger(coefficient)) total = NaN;
      coefficients[columns.push(sum.columns[at]) - 1] = coefficient;
    }
  }
  return { columns, coefficients, constant: total };
}

export function minus(a: Sum, b: Sum): Sum {
  return combine([a, b], [1, -1]);
}

/** Of a sum that is 0 or 1. */
export function not(sum: Sum): Sum {
  return combine([sum], [-1], 1);
}

/** The same sum with each column once, and no coefficient 0. `weights` holds a 0 for each column. */
export function merged(sum: Sum, weights: number[]): Sum {
  const columns: number[] = [];
  const coefficients: number[] = [];
  let { constant } = sum;
  sum.columns.forEach((column, at) => {
    if (!Number.isSafeInteger((weights[column] += sum.coefficients[at]))) constant = NaN;
  });
  for (const column of sum.columns) {
    if (weights[column] !== 0) coefficients[columns.push(column) - 1] = weights[column];
    weights[column] = 0;
  }
  return { columns, coefficients, constant };
}
