import { type Columns, OBJECTIVE, WHOLE } from '../rows/columns.js';
import type { LinearSolver } from '../simplex/solver.js';

export const TOLERANCE = 1e-6;

/** The columns' bounds at the node that was read last, and their values in the last solution. */
export class Box {
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly values: Float64Array;
  /** The columns that are no helpers, and are not fixed at the root. */
  open: number[];
  /** The objective's minimum at the root. */
  leastCost = -Infinity;

  constructor(
    private readonly columns: Columns,
    private readonly solver: LinearSolver,
  ) {
    this.lower = Int32Array.from(columns.lower);
    this.upper = Int32Array.from(columns.upper);
    this.values = Float64Array.from(columns.lower);
    this.open = [...columns.vars.keys()].filter((column) => columns.vars[column] !== 0);
  }

  /** Reads the present domains, and tells whether the last solution may no longer be the best in them. */
  read(): boolean {
    const { open } = this;
    let isStale = false;
    for (let at = 0; at < open.length; at++) isStale = this.update(open[at]) || isStale;
    return isStale;
  }

  /** The same for one column. */
  update(column: number): boolean {
    const { columns } = this;
    const { kernel } = columns;
    const x = columns.vars[column];
    let min = kernel.min(x);
    let max = kernel.max(x);
    if (columns.values[column] !== WHOLE) {
      const has = kernel.has(x, columns.values[column]);
      min = has && min === max ? 1 : 0;
      max = has ? 1 : 0;
    }
    return (min !== this.lower[column] || max !== this.upper[column]) && this.set(column, min, max);
  }

  private set(column: number, min: number, max: number): boolean {
    const { lower, upper } = this;
    const value = this.values[column];
    const isOwn = column === OBJECTIVE;
    const isStale = isOwn
      ? max !== upper[column]
      : min < lower[column] ||
        max > upper[column] ||
        value < min - TOLERANCE ||
        value > max + TOLERANCE;
    lower[column] = min;
    upper[column] = max;
    // Any point that reached the objective's risen minimum would be optimal, and its duals would say nothing.
    this.solver.setBounds(column, isOwn ? this.columns.lower[column] : min, max);
    return isStale;
  }

  /** The bounds that were read last hold at the root. */
  settle(): void {
    const { lower, upper, columns } = this;
    this.leastCost = lower[OBJECTIVE];
    for (const column of this.open) {
      if (column !== OBJECTIVE) columns.lower[column] = lower[column];
      columns.upper[column] = upper[column];
    }
    this.open = this.open.filter((column) => lower[column] < upper[column]);
  }
}
