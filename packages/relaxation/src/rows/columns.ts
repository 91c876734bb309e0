import { type Kernel, MAX_INT, type Var, gcd } from '@gfd/core/internal';
import type { IntegerRow } from '../cuts/cut.js';
import type { Sum } from './sums.js';

/** In place of a value: the column is the variable itself. */
export const WHOLE = MAX_INT + 1;
/** The column of the objective, which is minimised. */
export const OBJECTIVE = 0;
/** No row is kept whose terms can add up to more, so that all arithmetic on rows is exact. */
export const MOST_MAGNITUDE = 2 ** 50;

type Terms = Pick<IntegerRow, 'columns' | 'coefficients'>;

/**
 * The unknowns of the relaxation, which are all integers. A column is a variable, or a value literal,
 * which is 1 if a variable has some value and else 0, or a 0/1 helper that the search knows nothing of.
 */
export class Columns {
  /** Only the objective may be a view. A helper has 0. */
  readonly vars: Var[] = [];
  readonly values: number[] = [];
  /** The bounds at the root. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];

  constructor(readonly kernel: Kernel) {}

  get count(): number {
    return this.vars.length;
  }

  add(x: Var, value: number): Sum {
    const isWhole = value === WHOLE;
    this.values.push(value);
    this.lower.push(isWhole ? this.kernel.min(x) : 0);
    this.upper.push(isWhole ? this.kernel.max(x) : 1);
    return { columns: [this.vars.push(x) - 1], coefficients: [1], constant: 0 };
  }

  /** Narrows the domains so that a column is at least `bound`, or with `isUpper` at most. False means failure. */
  impose(column: number, bound: number, isUpper: boolean, hint = 0): boolean {
    const { kernel } = this;
    const x = this.vars[column];
    const value = this.values[column];
    if (value !== WHOLE)
      return isUpper ? kernel.remove(x, value, hint) : kernel.fix(x, value, hint);
    return isUpper ? kernel.setMax(x, bound, hint) : kernel.setMin(x, bound, hint);
  }

  /** The same columns for another kernel, whose variables are the same. */
  in(kernel: Kernel): Columns {
    return Object.assign(new Columns(kernel), this, { kernel });
  }

  /** A column's value when its variable has this one. */
  valueFor(column: number, value: number): number {
    return this.values[column] === WHOLE ? value : Number(value === this.values[column]);
  }

  isOpen(column: number): boolean {
    const [x, value] = [this.vars[column], this.values[column]];
    return !this.kernel.isFixed(x) && (value === WHOLE || this.kernel.has(x, value));
  }

  /** False means failure. */
  fix(column: number, value: number): boolean {
    return this.values[column] === WHOLE
      ? this.kernel.fix(this.vars[column], value)
      : this.impose(column, value, value === 0);
  }

  /** No partial sum of the terms lies further from 0. */
  magnitude({ columns, coefficients }: Terms): number {
    let magnitude = 0;
    for (let at = 0; at < columns.length; at++) {
      const extreme = Math.max(1, this.upper[columns[at]], -this.lower[columns[at]]);
      magnitude += Math.abs(coefficients[at]) * extreme;
    }
    return magnitude;
  }

  /** The least and the greatest value of a sum; NaN if they may not be exact. */
  reach(sum: Sum): [least: number, greatest: number] {
    const { columns, coefficients, constant } = sum;
    let least = this.magnitude(sum) + Math.abs(constant) <= MOST_MAGNITUDE ? constant : NaN;
    let greatest = least;
    columns.forEach((column, at) => {
      const atLower = coefficients[at] * this.lower[column];
      const atUpper = coefficients[at] * this.upper[column];
      least += Math.min(atLower, atUpper);
      greatest += Math.max(atLower, atUpper);
    });
    return [least, greatest];
  }

  /**
   * The row lower ≤ sum ≤ upper in lowest terms, for a sum with each column once. It is undefined if the
   * bounds satisfy it anyway, or if its numbers are too large.
   */
  rowOf(sum: Sum, lower: number, upper: number): IntegerRow | undefined {
    const [least, greatest] = this.reach(sum);
    if (!(least < lower || greatest > upper)) return undefined;
    // The search finds out by itself that a row cannot hold.
    if (lower > greatest || upper < least) return undefined;
    const divisor = sum.coefficients.reduce(gcd, 0);
    const from = Math.ceil((lower - sum.constant) / divisor);
    const to = Math.floor((upper - sum.constant) / divisor);
    const hasBoth = lower === upper && from === to;
    return {
      columns: sum.columns,
      coefficients: divisor === 1 ? sum.coefficients : sum.coefficients.map((a) => a / divisor),
      lower: hasBoth || least < lower ? from : -Infinity,
      upper: hasBoth || (greatest > upper && from <= to) ? to : Infinity,
    };
  }
}
