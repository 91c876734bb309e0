/**
 * Why `solve` returned.
 *
 * - `optimal`: the values satisfy every row, within a tolerance, at the least cost.
 * - `infeasible`: no values do, and `ray` says why.
 * - `cutoff`: the duals prove that the cost exceeds the cut-off.
 * - `paused`: the work is spent. Another call goes on as if there had been no pause.
 * - `failed`: rounding errors won, or the basis is too large to factorise. The duals still give a
 *   bound, and the next call tries again.
 */
export type SimplexStatus = 'optimal' | 'infeasible' | 'cutoff' | 'paused' | 'failed';

/**
 * Minimises Σ cost·x over columns x with finite bounds, subject to rows lower ≤ Σ a·x ≤ upper.
 * Columns and rows are numbered from 0 in the order of their adding. Anything may be changed
 * between two calls of `solve`, also after a pause, and the next call starts from the last basis.
 *
 * All numbers are in the caller's units, and all results are approximate. Multipliers y of the
 * rows have one convention: y > 0 takes a row's lower side, y < 0 its upper side, and no multiplier
 * takes an infinite side. With d = cost − Σ y·a, any such y proves
 *
 *     Σ cost·x ≥ Σ y·side + Σ min(d·lower, d·upper).
 *
 * An array that a method returns belongs to the solver. It may be longer than the number of rows,
 * and holds until the next call of `solve`, `duals`, `ray` or `inverseRow`, or a change of the rows.
 */
export interface LinearSolver {
  readonly columnCount: number;
  readonly rowCount: number;
  /** All the work so far, in steps of an inner loop, like the kernel's fuel. */
  readonly work: number;
  /** All the changes of basis so far. */
  readonly iterations: number;
  /** The bound that the duals gave when `solve` last returned. At the optimum, the least cost. */
  readonly objective: number;

  /** Adds a column, which is in no row yet, and returns its number. */
  addColumn(cost: number, lower: number, upper: number): number;
  /** Takes constant time, and almost none if nothing changes. Needs lower ≤ upper. */
  setBounds(column: number, lower: number, upper: number): void;
  setCost(column: number, cost: number): void;

  /** Adds a row over distinct columns, and returns its number. One side may be infinite. */
  addRow(
    columns: ArrayLike<number>,
    coefficients: ArrayLike<number>,
    lower: number,
    upper: number,
  ): number;
  /** Changes a row's sides, in constant time. Both may be infinite, which turns the row off. */
  setSides(row: number, lower: number, upper: number): void;
  /** Whether the row's slack is basic, so that its dual is 0 and the basis can do without it. */
  isLoose(row: number): boolean;
  /**
   * Removes the rows for which `drops` is true. The others keep their order and are numbered
   * anew. Removing only loose rows keeps the basis; removing others costs some iterations.
   */
  removeRows(drops: (row: number) => boolean): void;

  /**
   * Iterates until there is an answer, until the bound exceeds `cutoff`, or until about `work`
   * more is spent.
   */
  solve(work: number, cutoff?: number): SimplexStatus;

  /** A column's value. Before the optimum it may lie outside its bounds. */
  value(column: number): number;
  /** The value of a row's sum. */
  activity(row: number): number;
  isBasic(column: number): boolean;
  /** About d of the formula above. The costs are slightly perturbed, so use it only as a hint. */
  reducedCost(column: number): number;
  /** The multiplier of each row. They give a bound whatever `solve` returned. */
  duals(): Float64Array;
  /** After `infeasible`: multipliers for which the formula, with all costs 0, gives 0 ≥ a positive. */
  ray(): Float64Array;
  /**
   * After `optimal`, for a basic column: the multipliers whose sum of rows has 1 on that column and
   * 0 on the other basic ones. They are 0 on loose rows, and may have either sign on the others.
   */
  inverseRow(column: number): Float64Array;
}
