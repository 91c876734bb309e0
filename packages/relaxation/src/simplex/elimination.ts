// Gaussian elimination of a sparse basis, one pivot at a time, by Markowitz's rule with a threshold.
// Singletons come first, and cost only a pass over their entries.
import { SparseMatrix, withRoom } from './sparse.js';
import { Triangle } from './triangle.js';

/** A pivot is at least this share of the largest entry that is left in its column. */
const THRESHOLD = 0.1;
/** How many of the shortest rows and columns are searched for a pivot. */
const SEARCHED = 4;
/** The count of a line that has its pivot, or takes no part. */
const DONE = -1;

/** Rows and columns are both called lines, and are numbered like variables: 2·column and 2·row + 1. */
export class Elimination {
  work = 0;
  protected readonly lower = new Triangle();
  protected readonly upper = new Triangle();
  /** The variable whose column has its pivot in each row. */
  basis = new Int32Array(0);
  protected rowCount = 0;

  /** Columns with their values, and rows without. Both keep their entries in lines that are done. */
  protected readonly active = new SparseMatrix();
  /** How many of a column's first entries are known to lie in rows that are done. */
  private settled = new Int32Array(0);
  /** A line's entries in lines that are not done. */
  private count = new Int32Array(0);
  /** For each count, a ring of its lines, through the node `rings + count`. */
  private next = new Int32Array(0);
  private previous = new Int32Array(0);
  private rings = 0;
  private linesInRings = 0;
  /** By row: the pivot's column, divided by the pivot. */
  private multipliers = new Float64Array(0);

  /** Starts on the variables with a position. They may be too many, too few, or dependent. */
  protected load(columns: SparseMatrix, position: Int32Array, size: number): void {
    const { active, rowCount } = this;
    const nodes = 2 * size + 1;
    const count = (this.count = withRoom(this.count, size).fill(DONE));
    this.settled = withRoom(this.settled, size).fill(0);
    this.next = withRoom(this.next, nodes);
    this.previous = withRoom(this.previous, nodes);
    this.basis = withRoom(this.basis, rowCount);
    this.multipliers = withRoom(this.multipliers, rowCount);
    this.rings = size;
    this.linesInRings = 0;
    for (let node = size; node < nodes; node++) this.next[node] = this.previous[node] = node;
    active.clear(size);
    for (let row = 0; row < rowCount; row++)
      if (position[2 * row + 1] < 0) count[2 * row + 1] = 0;
      else this.appendPivot(row, 2 * row + 1, 1);
    for (let column = 0; column < size; column += 2) {
      if (position[column] < 0) continue;
      active.copyLine(column, columns, column, 0);
      for (let k = this.settle(column); k < active.end[column]; k++)
        active.push(2 * active.index[k] + 1, column, 0);
      this.setCount(column, active.length(column) - this.settled[column]);
    }
    for (let line = 1; line < size; line += 2)
      if (count[line] === 0) this.setCount(line, active.length(line));
    this.work += 2 * size + active.used;
  }

  /** Eliminates one column. If none is left, it gives each row without a pivot its slack. */
  protected eliminateNext(): boolean {
    const { active, count, next, rings } = this;
    const { index, value, end } = active;
    let left = Math.min(SEARCHED, this.linesInRings);
    if (left === 0) {
      for (let row = 0; row < this.rowCount; row++)
        if (count[2 * row + 1] === 0) this.appendPivot(row, 2 * row + 1, 1);
      return false;
    }
    let leastFill = Infinity;
    let bestColumn = 0;
    let bestEntry = 0;
    for (let length = 1; left > 0; length++)
      for (let line = next[rings + length]; line < rings && left > 0; line = next[line]) {
        const column = line & 1 ? this.shortestColumn(line) : line;
        const first = this.settle(column);
        let largest = 0;
        for (let k = first; k < end[column]; k++) largest = Math.max(largest, Math.abs(value[k]));
        for (let k = first; k < end[column]; k++) {
          const share = Math.abs(value[k]) / largest;
          const others = count[2 * index[k] + 1] - 1;
          // Of two pivots with the same fill, the larger wins. A row singleton changes no entry.
          const fill = others * (count[column] - 1) - share / 2;
          if (fill >= leastFill || (share < THRESHOLD && others > 0)) continue;
          leastFill = fill;
          bestColumn = column;
          bestEntry = k;
        }
        left = leastFill <= (length - 1) ** 2 ? 0 : left - 1;
      }
    this.pivotOn(bestColumn, index[bestEntry], value[bestEntry]);
    return true;
  }

  private shortestColumn(line: number): number {
    const { active, count } = this;
    let best = -1;
    for (let k = active.start[line]; k < active.end[line]; k++) {
      const column = active.index[k];
      if (count[column] > 0 && (best < 0 || count[column] < count[best])) best = column;
    }
    this.work += active.length(line);
    return best;
  }

  /** Moves a column's entries in rows that are done to its front, and returns where the rest begin. */
  private settle(column: number): number {
    const { index, value, start, end } = this.active;
    let first = start[column] + this.settled[column];
    this.work += 4 + 2 * (end[column] - first);
    for (let k = first; k < end[column]; k++) {
      const row = index[k];
      if (this.count[2 * row + 1] !== DONE) continue;
      const entry = value[k];
      index[k] = index[first];
      value[k] = value[first];
      index[first] = row;
      value[first++] = entry;
    }
    this.settled[column] = first - start[column];
    return first;
  }

  private pivotOn(column: number, row: number, pivot: number): void {
    const { active, count } = this;
    const below = this.lower.columns;
    const above = this.upper.columns;
    const line = 2 * row + 1;
    above.open(row, this.settled[column]);
    below.open(row, count[column] - 1);
    for (let k = active.start[column]; k < active.end[column]; k++) {
      const other = active.index[k];
      if (count[2 * other + 1] === DONE) above.push(row, other, active.value[k]);
      else if (other !== row) {
        below.push(row, other, active.value[k] / pivot);
        this.setCount(2 * other + 1, count[2 * other + 1] - 1);
      }
    }
    this.setCount(column, DONE);
    for (let k = active.start[line]; k < active.end[line]; k++) {
      const other = active.index[k];
      if (count[other] === DONE) continue;
      const change = below.length(row) > 0 ? this.subtractPivotColumn(other, row) : 0;
      this.setCount(other, count[other] + change - 1);
    }
    this.setCount(line, DONE);
    this.appendPivot(row, column, pivot);
    this.work += 20 + 2 * active.length(column) + 3 * active.length(line);
  }

  /** Eliminates a column's entries with the pivot of `row`. Returns how many entries it gains. */
  private subtractPivotColumn(column: number, row: number): number {
    const { active, count, multipliers } = this;
    const below = this.lower.columns;
    const { index, value, end } = active;
    const before = active.length(column);
    const first = this.settle(column);
    let k = first;
    while (index[k] !== row) k++;
    const factor = value[k];
    for (k = below.start[row]; k < below.end[row]; k++)
      multipliers[below.index[k]] = factor * below.value[k];
    for (k = end[column] - 1; k >= first; k--) {
      const other = index[k];
      const amount = multipliers[other];
      if (amount === 0) continue;
      multipliers[other] = 0;
      if (Math.abs((value[k] -= amount)) > 1e-11 * Math.abs(amount) + 1e-14) continue;
      this.work += active.remove(column, other) + active.remove(2 * other + 1, column);
      this.setCount(2 * other + 1, count[2 * other + 1] - 1);
    }
    for (k = below.start[row]; k < below.end[row]; k++) {
      const other = below.index[k];
      if (Math.abs(multipliers[other]) > 1e-14) {
        active.push(column, other, -multipliers[other]);
        active.push(2 * other + 1, column, 0);
        this.setCount(2 * other + 1, count[2 * other + 1] + 1);
        this.work += 6;
      }
      multipliers[other] = 0;
    }
    this.work += 2 * below.length(row);
    return active.length(column) - before;
  }

  private appendPivot(row: number, variable: number, pivot: number): void {
    this.basis[row] = variable;
    this.lower.append(row, 1);
    this.upper.append(row, pivot);
  }

  private setCount(line: number, count: number): void {
    const { next, previous } = this;
    if (this.count[line] > 0) {
      next[previous[line]] = next[line];
      previous[next[line]] = previous[line];
      this.linesInRings--;
    }
    this.count[line] = count;
    if (count <= 0) return;
    const ring = this.rings + count;
    next[line] = next[ring];
    previous[line] = ring;
    previous[next[ring]] = line;
    next[ring] = line;
    this.linesInRings++;
  }
}
