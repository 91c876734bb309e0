// The basis as a product of triangles, kept up to date by the method of Forrest and Tomlin.
import { Elimination } from './elimination.js';
import { SparseMatrix, type SparseVector } from './sparse.js';

/** The share of a factorisation's cost that the updates may waste. */
const WEAR = 0.5;
const MAX_UPDATES = 1000;
/** Bounds the memory of a factorisation, and the time of one step of it. */
const MAX_ENTRIES = 8e6;

/** The column of the variable `basis[row]` has the number `row`, so all vectors are indexed by rows. */
export class Factors extends Elimination {
  /** The changes of basis since the factorisation. */
  updates = 0;
  /** Line k holds the multiples of other rows that update k added to the row `updatedRows[k]`. */
  private readonly etas = new SparseMatrix();
  private readonly updatedRows = new Int32Array(MAX_UPDATES);
  /** The two half-finished solves that the next update needs, as lines 0 (row) and 1 (column). */
  private readonly kept = new SparseMatrix();
  /** The entries that updates have added, and that sum over all the updates so far. */
  private growth = 0;
  private waste = 0;

  begin(columns: SparseMatrix, position: Int32Array, size: number, rowCount: number): void {
    this.rowCount = rowCount;
    this.updates = this.growth = this.waste = 0;
    this.lower.clear(rowCount, 0);
    this.upper.clear(rowCount, MAX_UPDATES);
    this.etas.clear(0);
    this.kept.clear(2);
    this.load(columns, position, size);
  }

  /** Takes a step of the factorisation, and returns whether that was the last. */
  advance(): boolean {
    if (this.eliminateNext()) return false;
    for (const { rows, columns } of [this.lower, this.upper]) {
      rows.transpose(columns, this.rowCount, this.rowCount);
      this.work += 2 * (columns.used + this.rowCount);
    }
    return true;
  }

  get isTooLarge(): boolean {
    return this.active.used > MAX_ENTRIES;
  }

  /** Whether the updates have slowed the solves enough for a fresh start to pay. */
  isWorn(costOfRenewal: number): boolean {
    return this.updates === MAX_UPDATES || this.waste > WEAR * costOfRenewal;
  }

  /** Multiplies by the inverse. The column that will enter the basis must be kept. */
  solveColumn(vector: SparseVector, keeps: boolean): void {
    const { lower, upper, etas, updates } = this;
    if (lower.columns.used > 0) this.work += lower.solve(lower.columns, true, vector);
    for (let k = 0; k < updates; k++) {
      const sum = etas.dot(k, vector.values);
      if (sum !== 0) vector.add(this.updatedRows[k], sum);
    }
    if (keeps) this.keep(1, vector);
    this.work += updates + (etas.used >> 1) + upper.solve(upper.columns, false, vector);
  }

  /** Multiplies by the inverse from the left. The unit row of the leaving variable must be kept. */
  solveRow(vector: SparseVector, keeps: boolean): void {
    const { lower, upper, etas, updates } = this;
    let work = updates + upper.solve(upper.rows, true, vector);
    if (keeps) this.keep(0, vector);
    for (let k = updates - 1; k >= 0; k--) {
      const factor = vector.values[this.updatedRows[k]];
      if (Math.abs(factor) > 1e-14) work += vector.addLine(etas, k, factor);
    }
    if (lower.columns.used > 0) work += lower.solve(lower.rows, false, vector);
    this.work += work;
  }

  private keep(line: number, { values, indices, count }: SparseVector): void {
    this.kept.open(line, this.rowCount);
    for (let k = 0; k < count; k++)
      if (Math.abs(values[indices[k]]) > 1e-14)
        this.kept.push(line, indices[k], values[indices[k]]);
    this.work += count;
  }

  /** Puts the kept column in the place of the kept row. `pivot` is its solved entry in that row. */
  update(row: number, variable: number, pivot: number): void {
    const { upper, etas, kept, updates } = this;
    const { rows, columns } = upper;
    const diagonal = upper.diagonal[row];
    const added = kept.length(0) + kept.length(1);
    let work = 3 * added;
    for (let k = columns.start[row]; k < columns.end[row]; k++)
      work += rows.remove(columns.index[k], row);
    for (let k = rows.start[row]; k < rows.end[row]; k++)
      work += columns.remove(rows.index[k], row);
    this.growth += added + kept.length(0) - columns.length(row) / 2;
    this.waste += this.growth;
    rows.open(row, 0);
    columns.open(row, kept.length(1));
    for (let k = kept.start[1]; k < kept.end[1]; k++) {
      if (kept.index[k] === row) continue;
      columns.push(row, kept.index[k], kept.value[k]);
      rows.push(kept.index[k], row, kept.value[k]);
    }
    etas.allowLines(updates + 1);
    etas.open(updates, kept.length(0));
    for (let k = kept.start[0]; k < kept.end[0]; k++)
      if (kept.index[k] !== row) etas.push(updates, kept.index[k], kept.value[k] * diagonal);
    this.updatedRows[this.updates++] = row;
    upper.append(row, diagonal * pivot);
    this.basis[row] = variable;
    this.work += work;
  }
}
