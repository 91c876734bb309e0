// The linear program as the simplex method sees it: scaled, with a slack for each row.
//
// Column j is the variable 2j. Row i has the slack 2i + 1, which equals the row's sum, so the row
// reads slack − Σ a·x = 0. Every variable has finite bounds. A number that is neither a column
// nor a slack is a variable fixed at 0.
import { Factors } from './factors.js';
import { SparseMatrix, withRoom } from './sparse.js';

/** Columns are scaled only if some row's coefficients differ by more than this factor. */
const WELL_SCALED = 2 ** 10;
/** A column's unit stays within this factor of 1, since the tolerances are meant for integers. */
const MAX_COLUMN_UNIT = 2 ** 7;
/** The costs are scaled down only as far as is needed to keep them below this. */
const MAX_COST = 1e6;
const PERTURBATION = 5e-7;

/** What must be done before the next iteration. Each stage is followed by those below it. */
export const READY = 0;
export const NEEDS_VALUES = 1;
export const FACTORISING = 2;
export const NEEDS_FACTORS = 3;

export const NOT_BASIC = -1;

/** The arrays of numbers with an entry for each variable. */
const FIELDS = [
  'givenLower',
  'givenUpper',
  'givenCost',
  'reach',
  'unit',
  'lower',
  'upper',
  'cost',
  'x',
  'reduced',
  'weight',
] as const;

const powerOfTwoNear = (value: number): number => 2 ** Math.round(Math.log2(value));

export class Program {
  columnCount = 0;
  rowCount = 0;
  /** The number of variables. */
  protected size = 0;
  protected stage = NEEDS_FACTORS;
  protected readonly factors = new Factors();
  protected rows = new SparseMatrix();
  protected readonly columns = new SparseMatrix();

  /** In the caller's units. `reach` is the greatest magnitude that a column's bounds ever had. */
  protected givenLower = new Float64Array(0);
  protected givenUpper = new Float64Array(0);
  protected givenCost = new Float64Array(0);
  protected reach = new Float64Array(0);
  /** What 1 of a variable, or of the objective, is in the caller's units. */
  protected unit = new Float64Array(0);
  protected costUnit = 1;
  protected lower = new Float64Array(0);
  protected upper = new Float64Array(0);
  /** Perturbed, and shifted where rounding errors would give a reduced cost the wrong sign. */
  protected cost = new Float64Array(0);
  protected x = new Float64Array(0);
  /** cost + Σ y·a. It is kept up to date only for variables that are neither basic nor fixed. */
  protected reduced = new Float64Array(0);
  /** For a basic variable, about the squared length of its row of the inverse. */
  protected weight = new Float64Array(0);
  /** The row in which a variable is basic, or NOT_BASIC. */
  protected position = new Int32Array(0);
  /** The dual of each row. */
  protected y = new Float64Array(0);

  protected areCostsStale = true;
  protected isReachStale = false;
  private isBadlyScaled = false;
  private entriesWhenScaled = 0;

  addColumn(cost: number, lower: number, upper: number): number {
    const column = 2 * this.columnCount++;
    this.addVariable(column, lower, upper);
    this.reach[column] = Math.max(-lower, upper);
    this.x[column] = lower;
    this.scaleBounds(column);
    this.setCost(column / 2, cost);
    return column / 2;
  }

  setCost(column: number, cost: number): void {
    if (this.givenCost[2 * column] === cost && this.stage !== NEEDS_FACTORS) return;
    this.givenCost[2 * column] = cost;
    this.areCostsStale = true;
    this.stage = NEEDS_FACTORS;
  }

  addRow(
    columns: ArrayLike<number>,
    coefficients: ArrayLike<number>,
    lower: number,
    upper: number,
  ): number {
    const { rows } = this;
    const row = this.rowCount++;
    const slack = 2 * row + 1;
    this.addVariable(slack, lower, upper);
    this.position[slack] = row;
    this.y[row] = 0;
    rows.allowLines(row + 1);
    rows.open(row, columns.length + 1);
    rows.push(row, slack, 1);
    for (let k = 0; k < columns.length; k++) {
      const column = 2 * columns[k];
      if (coefficients[k] !== 0) rows.push(row, column, -coefficients[k] * this.unit[column]);
      this.x[slack] += coefficients[k] * this.unit[column] * this.x[column];
    }
    this.scaleRow(row);
    for (let k = rows.start[row]; k < rows.end[row]; k++)
      this.columns.push(rows.index[k], row, rows.value[k]);
    this.factors.work += 4 * columns.length;
    return row;
  }

  removeRows(drops: (row: number) => boolean): void {
    const { position, rowCount } = this;
    // All are asked first, since `drops` may look at the rows.
    const kept = Array.from({ length: rowCount }, (_, row) => row).filter((row) => !drops(row));
    if (kept.length === rowCount) return;
    const rows = new SparseMatrix();
    rows.allowLines(kept.length);
    kept.forEach((old, row) => {
      rows.copyLine(row, this.rows, old, 0);
      rows.index[rows.start[row]] = 2 * row + 1;
      position[2 * row + 1] = position[2 * old + 1];
      this.y[row] = this.y[old];
    });
    for (const field of FIELDS) {
      const array = this[field];
      for (let row = 0; row < rowCount; row++)
        array[2 * row + 1] = row < kept.length ? array[2 * kept[row] + 1] : 0;
    }
    for (let row = kept.length; row < rowCount; row++) position[2 * row + 1] = NOT_BASIC;
    this.rows = rows;
    this.rowCount = kept.length;
    this.columns.transpose(rows, kept.length, this.size);
    this.size = 2 * Math.max(this.columnCount, kept.length);
    this.factors.work += 3 * rows.used + 10 * rowCount;
    this.stage = NEEDS_FACTORS;
  }

  private addVariable(variable: number, lower: number, upper: number): void {
    const size = (this.size = Math.max(this.size, (variable | 1) + 1));
    const room = this.position.length;
    if (size > room) {
      for (const field of FIELDS) this[field] = withRoom(this[field], size);
      this.y = withRoom(this.y, size);
      this.position = withRoom(this.position, size).fill(NOT_BASIC, room);
      this.columns.allowLines(this.position.length);
    }
    this.givenLower[variable] = lower;
    this.givenUpper[variable] = upper;
    this.unit[variable] = this.weight[variable] = 1;
    this.stage = NEEDS_FACTORS;
  }

  /** An infinite side becomes one that the row's sum cannot reach, so no solution is lost. */
  protected scaleBounds(variable: number): void {
    const unit = this.unit[variable];
    const lower = this.givenLower[variable];
    const upper = this.givenUpper[variable];
    const beyond = 2 * this.reach[variable] + unit;
    this.lower[variable] = (lower > -Infinity ? lower : Math.min(upper, 0) - beyond) / unit;
    this.upper[variable] = (upper < Infinity ? upper : Math.max(lower, 0) + beyond) / unit;
  }

  /** Brings a row's greatest coefficient near 1, and finds how far its sum can reach. */
  private scaleRow(row: number): void {
    const { start, end, index, value } = this.rows;
    const slack = 2 * row + 1;
    let least = Infinity;
    let greatest = 0;
    let reach = 0;
    for (let k = start[row] + 1; k < end[row]; k++) {
      const magnitude = Math.abs(value[k]);
      least = Math.min(least, magnitude);
      greatest = Math.max(greatest, magnitude);
      reach += (magnitude * this.reach[index[k]]) / this.unit[index[k]];
    }
    this.isBadlyScaled ||= greatest > WELL_SCALED * least;
    this.reach[slack] = reach * this.unit[slack];
    const factor = powerOfTwoNear(Math.min(greatest, least * WELL_SCALED) || 1);
    for (let k = start[row] + 1; k < end[row]; k++) value[k] /= factor;
    this.unit[slack] *= factor;
    this.x[slack] /= factor;
    this.y[row] *= factor;
    this.scaleBounds(slack);
  }

  /** Centres each column's coefficients on 1, as far as its unit may go. */
  private scaleColumns(): void {
    const { rows, columns, unit } = this;
    const factors = new Float64Array(this.size).fill(1);
    for (let column = 0; column < 2 * this.columnCount; column += 2) {
      let least = Infinity;
      let greatest = 0;
      for (let k = columns.start[column]; k < columns.end[column]; k++) {
        least = Math.min(least, Math.abs(columns.value[k]));
        greatest = Math.max(greatest, Math.abs(columns.value[k]));
      }
      const wanted = unit[column] / powerOfTwoNear(Math.sqrt(least * greatest) || 1);
      const allowed = Math.min(Math.max(wanted, 1 / MAX_COLUMN_UNIT), MAX_COLUMN_UNIT);
      factors[column] = allowed / unit[column];
      unit[column] = allowed;
      this.x[column] /= factors[column];
      this.scaleBounds(column);
    }
    for (let k = 0; k < rows.used; k++) rows.value[k] *= factors[rows.index[k]];
  }

  /** Scales and perturbs whatever has changed enough to need it. */
  protected prepare(): void {
    const { rows, rowCount } = this;
    const rescales = this.isBadlyScaled && rows.used > 1.5 * this.entriesWhenScaled;
    for (let passes = rescales ? 3 : +this.isReachStale; passes > 0; passes--) {
      if (rescales) this.scaleColumns();
      for (let row = 0; row < rowCount; row++) this.scaleRow(row);
      this.columns.transpose(rows, rowCount, this.size);
      this.factors.work += 6 * rows.used + this.size;
    }
    if (rescales) {
      this.entriesWhenScaled = rows.used;
      this.weight.fill(1);
    }
    if (rescales || this.areCostsStale) this.perturbCosts();
    this.areCostsStale = this.isReachStale = false;
  }

  /**
   * Ties between reduced costs make the method stall, so each cost moves a little, for good.
   * A wide column's moves less, because a bound loses that change times the column's width.
   */
  private perturbCosts(): void {
    const { givenCost, unit, cost } = this;
    let least = 1;
    let greatest = 0;
    for (let column = 0; column < this.size; column += 2) {
      const magnitude = Math.abs(givenCost[column] * unit[column]);
      least = Math.min(least, magnitude || least);
      greatest = Math.max(greatest, magnitude);
    }
    const costUnit = Math.max(least, greatest / MAX_COST);
    for (let row = 0; row < this.rowCount; row++) this.y[row] *= this.costUnit / costUnit;
    this.costUnit = costUnit;
    cost.fill(0);
    for (let column = 0; column < 2 * this.columnCount; column += 2) {
      const scattered =
        1 + (Math.imul(column + 1, Math.imul(column + 7, 0x9e3779b1)) >>> 0) / 2 ** 32;
      const change =
        (PERTURBATION * scattered) / Math.max(1, this.reach[column] / unit[column] / 16);
      const scaled = (givenCost[column] * unit[column]) / costUnit;
      cost[column] = scaled + (scaled < 0 ? -change : change);
    }
  }
}
