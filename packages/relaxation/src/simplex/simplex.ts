// The dual simplex method with bounds, by dual steepest edge (Koberstein 2005).
//
// The duals always give a bound. Each iteration takes a basic variable that is out of its bounds,
// and moves the duals along its row of the inverse for as long as that raises the bound.
import { Basis, PRIMAL_TOLERANCE } from './basis.js';
import { NEEDS_FACTORS, NOT_BASIC, READY } from './program.js';
import { RatioTest } from './ratio-test.js';
import type { LinearSolver, SimplexStatus } from './solver.js';
import { SparseVector, withRoom } from './sparse.js';

/** A smaller entry of the pivot row is never a pivot. */
const LEAST_PIVOT = 1e-10;
const LEAST_WEIGHT = 1e-4;
/** The values and duals are computed again before an answer, if they have changed by more than this in all. */
const MAX_DRIFT = 1e7;
/** The costs are perturbed anew after an answer, if they have been shifted by more than this in all. */
const MAX_SHIFTS = 1e-5;
/** How often rounding errors may force a factorisation between two answers. */
const MAX_TROUBLES = 50;

export class Simplex extends Basis implements LinearSolver {
  iterations = 0;
  /** The leaving variable's row of the inverse, and that times the matrix. */
  private readonly inverse = new SparseVector();
  private readonly pivotRow = new SparseVector();
  /** The inverse times the entering column. */
  private readonly pivotColumn = new SparseVector();
  private readonly ratioTest = new RatioTest();
  /** 1 if the leaving variable is below its bounds, and −1 if it is above them. */
  private sign = 0;
  /** Where the search among the suspects goes on, and how many of them it looks at. */
  private cursor = 0;
  private searched = 0;
  /** Since the last answer. */
  private troubles = 0;
  private steps = 0;
  private result = new Float64Array(0);

  get work(): number {
    return this.factors.work;
  }

  solve(work: number, cutoff = Infinity): SimplexStatus {
    const limit = this.work + work;
    do {
      const status = this.step(cutoff);
      if (status === undefined) continue;
      this.troubles = this.steps = 0;
      return status;
    } while (this.work < limit);
    return 'paused';
  }

  value(column: number): number {
    return this.x[2 * column] * this.unit[2 * column];
  }

  activity(row: number): number {
    return this.x[2 * row + 1] * this.unit[2 * row + 1];
  }

  isBasic(column: number): boolean {
    return this.position[2 * column] >= 0;
  }

  isLoose(row: number): boolean {
    return this.position[2 * row + 1] >= 0;
  }

  reducedCost(column: number): number {
    const variable = 2 * column;
    if (this.isBasic(column)) return 0;
    const sum = this.columns.dot(variable, this.y);
    return this.givenCost[variable] + (sum * this.costUnit) / this.unit[variable];
  }

  duals(): Float64Array {
    const duals = this.unscaled(this.y, this.costUnit, true);
    for (let row = 0; row < this.rowCount; row++) if (this.isLoose(row)) duals[row] = 0;
    return duals;
  }

  ray(): Float64Array {
    return this.unscaled(this.inverse.values, this.sign, true);
  }

  inverseRow(column: number): Float64Array {
    this.findInverseRow(2 * column);
    return this.unscaled(this.inverse.values, -this.unit[2 * column], false);
  }

  private unscaled(values: Float64Array, factor: number, needsSides: boolean): Float64Array {
    const result = (this.result = withRoom(this.result, this.rowCount));
    for (let row = 0; row < this.rowCount; row++) {
      const slack = 2 * row + 1;
      const y = (values[row] * factor) / this.unit[slack];
      const side = y > 0 ? this.givenLower[slack] : this.givenUpper[slack];
      const isUsable = Math.abs(values[row]) > 1e-14 && (!needsSides || Number.isFinite(side));
      result[row] = isUsable ? y : 0;
    }
    this.factors.work += this.rowCount;
    return result;
  }

  private step(cutoff: number): SimplexStatus | undefined {
    if (this.stage !== READY) return this.renew() ? undefined : 'failed';
    const isLost = this.troubles > MAX_TROUBLES || this.steps > 20 * this.size + 1000;
    if (isLost || !Number.isFinite(this.objective)) {
      this.startAfresh();
      return 'failed';
    }
    if (this.steps++ === 0 && this.shifts > MAX_SHIFTS) {
      this.shifts = 0;
      this.areCostsStale = true;
      return this.factoriseAgain();
    }
    this.applyChanges();
    const isCutOff = this.objective - this.doubt > cutoff;
    const leaving = isCutOff ? -1 : this.chooseLeaving();
    if (leaving >= 0) return this.iterate(leaving);
    if (this.drift > MAX_DRIFT) return this.factoriseAgain();
    return isCutOff ? 'cutoff' : 'optimal';
  }

  private factoriseAgain(): undefined {
    this.stage = NEEDS_FACTORS;
    return undefined;
  }

  /** The variable with the greatest violation for its weight, or −1. Of very many, it sees a part. */
  private chooseLeaving(): number {
    const { suspects, x, lower, upper, weight } = this;
    let best = -1;
    let bestMerit = 0;
    let at = this.cursor;
    let left = Math.min(suspects.count, 200 + this.searched);
    this.factors.work += 10 + 2 * left;
    if (left === suspects.count) at = 0;
    while (suspects.count > 0 && (left-- > 0 || best < 0)) {
      if (--at < 0 || at >= suspects.count) at = suspects.count - 1;
      const variable = suspects.members[at];
      const violation = Math.max(lower[variable] - x[variable], x[variable] - upper[variable]);
      if (!(violation > PRIMAL_TOLERANCE)) suspects.delete(variable);
      else if (best < 0 || violation * violation > bestMerit * weight[variable]) {
        best = variable;
        bestMerit = (violation * violation) / weight[variable];
      }
    }
    this.cursor = at;
    return best;
  }

  private findInverseRow(variable: number): void {
    this.inverse.clear(this.rowCount);
    this.inverse.add(this.position[variable], 1);
    this.factors.solveRow(this.inverse, true);
  }

  private iterate(leaving: number): SimplexStatus | undefined {
    const { factors, inverse, pivotColumn, ratioTest, weight } = this;
    const before = factors.work;
    const row = this.position[leaving];
    this.findInverseRow(leaving);
    let length = 0;
    for (let k = 0; k < inverse.count; k++) length += inverse.values[inverse.indices[k]] ** 2;
    // A variable that only seemed the best, because its weight was too low, must win again.
    const wasMisjudged = weight[leaving] < length / 4;
    weight[leaving] = length;
    if (wasMisjudged) return undefined;

    this.sign = this.x[leaving] < this.lower[leaving] ? 1 : -1;
    const bound = this.sign > 0 ? this.lower[leaving] : this.upper[leaving];
    const entering = this.chooseEntering(Math.abs(bound - this.x[leaving]));
    if (ratioTest.isExhausted) {
      if (this.provesInfeasible()) return 'infeasible';
      if (factors.updates > 0 || this.drift > MAX_DRIFT) return this.distrustFactors();
      if (entering < 0) {
        // The violation is a rounding error.
        this.setValue(leaving, bound);
        return undefined;
      }
    }

    pivotColumn.clear(this.rowCount);
    pivotColumn.addLine(this.columns, entering, 1);
    factors.solveColumn(pivotColumn, true);
    const pivot = pivotColumn.values[row];
    const error = Math.abs(pivot / this.pivotRow.values[entering] - 1);
    if (!(error < (factors.updates > 0 ? 1e-7 : 0.1))) {
      // With fresh factors, only another leaving variable can help.
      if (factors.updates === 0) weight[leaving] *= 1e6;
      return this.distrustFactors();
    }

    this.moveDuals(leaving, entering);
    this.updateWeights(entering, pivot, length);
    this.movePrimals(leaving, entering, pivot, bound);
    this.position[leaving] = NOT_BASIC;
    this.position[entering] = row;
    factors.update(row, entering, pivot);
    this.iterations++;
    factors.work += 60;
    this.searched = (factors.work - before) >> 2;
    return factors.isWorn(this.costOfRenewal) ? this.factoriseAgain() : undefined;
  }

  private distrustFactors(): undefined {
    this.troubles++;
    return this.factoriseAgain();
  }

  private chooseEntering(violation: number): number {
    const { pivotRow, ratioTest, direction, reduced, lower, upper, sign } = this;
    this.findPivotRow();
    const { values, indices, count } = pivotRow;
    ratioTest.begin(violation - PRIMAL_TOLERANCE, count);
    for (let k = 0; k < count; k++) {
      const variable = indices[k];
      const pivot = -sign * direction[variable] * values[variable];
      const room = direction[variable] * reduced[variable];
      if (ratioTest.isInReach(room, pivot) && pivot > LEAST_PIVOT)
        ratioTest.offer(variable, room, pivot, upper[variable] - lower[variable]);
    }
    this.factors.work += 3 * count + 8 * ratioTest.count;
    return ratioTest.choose();
  }

  /** Finds the entries of the movable variables, by rows or by columns, whichever are shorter. */
  private findPivotRow(): void {
    const { inverse, pivotRow, rows, direction, movable } = this;
    const { start, end, index, value } = rows;
    pivotRow.clear(this.size);
    let byRows = 0;
    for (let k = 0; k < inverse.count; k++) byRows += rows.length(inverse.indices[k]);
    const byColumns = (this.movableEntries >> 1) + 2 * movable.count;
    this.factors.work += Math.min(byRows, byColumns) + 2 * inverse.count;
    if (byColumns < byRows) {
      for (let k = 0; k < movable.count; k++) {
        const entry = this.columns.dot(movable.members[k], inverse.values);
        if (entry !== 0) pivotRow.add(movable.members[k], entry);
      }
      return;
    }
    for (let i = 0; i < inverse.count; i++) {
      const row = inverse.indices[i];
      const factor = inverse.values[row];
      for (let k = start[row], last = end[row]; k < last; k++)
        if (direction[index[k]] !== 0) pivotRow.add(index[k], factor * value[k]);
    }
  }

  /** Whether the rows, summed by the row of the inverse, cannot give 0. This trusts no old result. */
  private provesInfeasible(): boolean {
    const { inverse, pivotRow } = this;
    pivotRow.clear(0);
    for (let k = 0; k < inverse.count; k++) {
      const row = inverse.indices[k];
      this.factors.work += 2 * pivotRow.addLine(this.rows, row, inverse.values[row]);
    }
    let least = 0;
    let magnitude = 0;
    for (let k = 0; k < pivotRow.count; k++) {
      const variable = pivotRow.indices[k];
      const entry = this.sign * pivotRow.values[variable];
      const term = entry * (entry > 0 ? this.lower[variable] : this.upper[variable]);
      least += term;
      magnitude += Math.abs(term);
    }
    if (least > PRIMAL_TOLERANCE / 2 + 1e-14 * magnitude) return true;
    this.findPivotRow();
    return false;
  }

  private moveDuals(leaving: number, entering: number): void {
    const { inverse, reduced, y } = this;
    const { values, indices, count } = this.pivotRow;
    if (reduced[entering] * this.direction[entering] < 0) this.shiftCost(entering);
    const step = -reduced[entering] / values[entering];
    for (let k = 0; k < count; k++) reduced[indices[k]] += step * values[indices[k]];
    for (let k = 0; k < inverse.count; k++)
      y[inverse.indices[k]] += step * inverse.values[inverse.indices[k]];
    reduced[leaving] = step;
    this.drift += Math.abs(step) / 100;
  }

  /** The update of Forrest and Goldfarb. It uses up the row of the inverse. */
  private updateWeights(entering: number, pivot: number, length: number): void {
    const { inverse, weight, factors } = this;
    const { values, indices, count } = this.pivotColumn;
    factors.solveColumn(inverse, false);
    for (let k = 0; k < count; k++) {
      const row = indices[k];
      const variable = factors.basis[row];
      const share = values[row] / pivot;
      const updated = weight[variable] + share * (share * length - 2 * inverse.values[row]);
      weight[variable] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
    }
    weight[entering] = Math.max(length / (pivot * pivot), LEAST_WEIGHT);
    factors.work += 2 * count;
  }

  private movePrimals(leaving: number, entering: number, pivot: number, bound: number): void {
    const { ratioTest, direction, lower, upper, x } = this;
    for (let k = ratioTest.firstFlip; k < ratioTest.count; k++) {
      const variable = ratioTest.variables[ratioTest.order[k]];
      direction[variable] = -direction[variable];
      this.moveTo(variable, direction[variable] > 0 ? lower[variable] : upper[variable]);
    }
    this.followMoves();
    const step = (x[leaving] - bound) / pivot;
    this.subtractFromBasics(this.pivotColumn, step);
    this.setValue(entering, x[entering] + step);
    this.setValue(leaving, bound);
    this.suspects.add(entering);
    this.setDirection(entering, 0);
    this.setDirection(leaving, lower[leaving] < upper[leaving] ? this.sign : 0);
  }
}
