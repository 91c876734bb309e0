// Floating point only suggests. Its multipliers are scaled and rounded to integers, and the rows are added
// up with them exactly. Whatever the multipliers were, that gives an inequality which every solution
// satisfies (after Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer programming").
import { FAILED, FIXPOINT, type Refutation, type Status } from '@gfd/core/internal';
import { type Columns, MOST_MAGNITUDE, OBJECTIVE, WHOLE } from '../rows/columns.js';
import type { Sum } from '../rows/sums.js';
import type { Box } from './box.js';
import type { PooledRow } from './pool.js';

/** Σ coefficients[i] · columns[i] ≤ bound */
interface Inequality {
  columns: number[];
  coefficients: number[];
  bound: number;
  isSorted: boolean;
}

export class Certificate {
  /** The steps that it has taken. */
  work = 0;
  /** How many bounds it has moved, apart from the objective's. */
  fixings = 0;
  /** The latest inequality is Σ weights[column] · column ≤ bound. */
  private readonly weights: Float64Array;
  private bound = 0;
  /** The inequalities behind the deductions on the present branch, and the cell that counts them. */
  private readonly kept: Inequality[] = [];
  private readonly count: number;

  /** `zero` is the cost minus the objective, which is 0 in every solution. */
  constructor(
    private readonly columns: Columns,
    private readonly box: Box,
    private readonly zero: Sum,
  ) {
    this.weights = new Float64Array(columns.count);
    this.count = columns.kernel.allocate(1);
  }

  /** Adds up the rows, and unless the multipliers are a ray, the cost. False if the numbers are too large. */
  derive(rows: readonly PooledRow[], multipliers: ArrayLike<number>, isRay: boolean): boolean {
    const { weights, zero } = this;
    let magnitude = isRay ? 0 : 1 + this.columns.magnitude(zero) + Math.abs(zero.constant);
    for (let at = 0; at < rows.length; at++)
      magnitude += Math.abs(multipliers[at]) * rows[at].magnitude;
    // Rounding at most doubles a multiplier, so no number below passes twice the greatest magnitude.
    const scale = 2 ** Math.floor(Math.log2(MOST_MAGNITUDE / magnitude));
    if (!(scale < Infinity && scale >= (isRay ? Number.MIN_VALUE : 1))) return false;
    weights.fill(0);
    this.bound = 0;
    this.work += rows.length + (weights.length >> 2);
    if (!isRay) this.add(zero, scale, 0 - zero.constant);
    for (let at = 0; at < rows.length; at++) {
      const multiplier = Math.round(multipliers[at] * scale);
      const { row } = rows[at];
      const side = multiplier > 0 ? row.lower : row.upper;
      if (multiplier !== 0 && Number.isFinite(side)) this.add(row, -multiplier, side);
    }
    return true;
  }

  /** Propagates the inequality. The domains must lie within the box. */
  enforce(): Status {
    const { weights, columns } = this;
    const { kernel } = columns;
    const { lower, upper, open } = this.box;
    let slack = this.bound;
    for (let column = 0; column < weights.length; column++) {
      const weight = weights[column];
      slack -= weight * (weight > 0 ? lower[column] : upper[column]);
    }
    // Below the root, a higher minimum of the objective would only wake its long sum.
    const isRoot = !kernel.changeLog?.level;
    const moved: number[] = [];
    for (let at = 0; at < open.length && slack >= 0; at++) {
      const column = open[at];
      const reach = Math.abs(weights[column]) * (upper[column] - lower[column]);
      if (reach > slack && (isRoot || column !== OBJECTIVE)) moved.push(column);
    }
    this.work += weights.length + open.length + 8 * moved.length;
    if (slack >= 0 && moved.length === 0) return FIXPOINT;
    const hint = isRoot ? 0 : this.keep(slack);
    if (slack < 0) {
      kernel.changeLog?.refused(0, hint);
      return FAILED;
    }
    for (const column of moved) {
      const isUpper = weights[column] > 0;
      const room = Math.floor(slack / Math.abs(weights[column]));
      const bound = isUpper ? lower[column] + room : upper[column] - room;
      if (column !== OBJECTIVE) this.fixings++;
      if (!columns.impose(column, bound, isUpper, hint)) return FAILED;
    }
    return FIXPOINT;
  }

  /** What the inequality is exceeded by is spent on leaving out the lightest terms, and then on weaker bounds. */
  explain(why: Refutation): boolean {
    const inequality = this.kept[why.hint];
    if (!inequality.isSorted) this.sort(inequality);
    const { vars, values, lower, upper } = this.columns;
    const { columns, coefficients } = inequality;
    /** By term: the least value of its column, negated if the coefficient is negative. */
    const minima = columns.map((column, at) => {
      const [x, value] = [vars[column], values[column]];
      if (value === WHOLE) return why.min(coefficients[at] > 0 ? x : x ^ 1);
      if (!why.has(x, value)) return 0;
      return coefficients[at] > 0 ? Number(why.isFixed(x)) : -1;
    });
    let surplus = -1 - inequality.bound;
    for (let at = 0; at < columns.length; at++) surplus += Math.abs(coefficients[at]) * minima[at];
    if (surplus < 0) return false;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const [x, value] = [vars[column], values[column]];
      const isPositive = coefficients[at] > 0;
      const factor = Math.abs(coefficients[at]);
      const view = isPositive ? x : x ^ 1;
      const free =
        value === WHOLE ? why.freeMin(view) : isPositive ? lower[column] : 0 - upper[column];
      const rise = minima[at] - free;
      if (rise <= 0) continue;
      if (factor * rise <= surplus && (value === WHOLE || x !== why.subject)) {
        surplus -= factor * rise;
      } else if (value === WHOLE) {
        const weakening = Math.floor(surplus / factor);
        surplus -= weakening * factor;
        why.atLeast(view, minima[at] - weakening);
      } else if (isPositive) why.equal(x, value);
      else why.notEqual(x, value);
    }
    why.spend(8 * columns.length);
    return true;
  }

  private add(
    { columns, coefficients }: Omit<PooledRow['row'], 'lower' | 'upper'>,
    factor: number,
    side: number,
  ): void {
    const { weights } = this;
    for (let at = 0; at < columns.length; at++) weights[columns[at]] += factor * coefficients[at];
    this.bound += factor * side;
    this.work += 2 * columns.length;
  }

  /** Stores the terms that a reason may need, and returns the hint. The others are at their root bounds. */
  private keep(slack: number): number {
    const { weights } = this;
    const { kernel, lower: rootLower, upper: rootUpper } = this.columns;
    const { lower, upper, open } = this.box;
    const inequality: Inequality = { columns: [], coefficients: [], bound: slack, isSorted: false };
    for (const column of open) {
      const weight = weights[column];
      const least = weight > 0 ? lower[column] : upper[column];
      const isRaised = weight !== 0 && least !== (weight > 0 ? rootLower : rootUpper)[column];
      const isMoved = slack >= 0 && Math.abs(weight) * (upper[column] - lower[column]) > slack;
      if (!isRaised && !isMoved) continue;
      inequality.columns.push(column);
      inequality.coefficients.push(weight);
      inequality.bound += weight * least;
    }
    this.work += 2 * open.length;
    const hint = kernel.get(this.count);
    kernel.set(this.count, hint + 1);
    this.kept[hint] = inequality;
    return hint;
  }

  private sort(inequality: Inequality): void {
    const { columns, coefficients } = inequality;
    const { lower, upper } = this.columns;
    const weights = columns.map(
      (column, at) => Math.abs(coefficients[at]) * (upper[column] - lower[column]),
    );
    const order = [...columns.keys()].sort((a, b) => weights[a] - weights[b]);
    inequality.columns = order.map((at) => columns[at]);
    inequality.coefficients = order.map((at) => coefficients[at]);
    inequality.isSorted = true;
    this.work += 32 * columns.length;
  }
}
