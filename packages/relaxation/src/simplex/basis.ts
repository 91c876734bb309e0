// The basic solution: the values and duals that belong to a basis, kept dual feasible as bounds change.
import { FACTORISING, NEEDS_FACTORS, NEEDS_VALUES, NOT_BASIC, Program, READY } from './program.js';
import { dualTolerance } from './ratio-test.js';
import { SparseVector, withRoom } from './sparse.js';

export const PRIMAL_TOLERANCE = 1e-8;

/** A set of variables with constant-time changes. */
class VariableSet {
  members = new Int32Array(0);
  count = 0;
  /** One more than a member's place, or 0. */
  private places = new Int32Array(0);

  clear(size: number): void {
    this.members = withRoom(this.members, size);
    this.places = withRoom(this.places, size).fill(0);
    this.count = 0;
  }

  add(variable: number): void {
    if (this.places[variable] > 0) return;
    this.members[this.count] = variable;
    this.places[variable] = ++this.count;
  }

  delete(variable: number): void {
    const place = this.places[variable];
    const last = this.members[--this.count];
    this.members[place - 1] = last;
    this.places[last] = place;
    this.places[variable] = 0;
  }
}

export class Basis extends Program {
  /** Σ cost·x with the caller's costs. It is the duals' bound, but for the perturbation. */
  objective = 0;
  /** The most by which the perturbed and shifted costs can make the bound less than `objective`. */
  protected doubt = 0;
  /** The way in which a variable can leave its bound: 1, −1, or 0 if it is basic or fixed. */
  protected direction = new Int32Array(0);
  /** The variables with a direction, and the number of entries in their columns. */
  protected readonly movable = new VariableSet();
  protected movableEntries = 0;
  /** Holds every basic variable that is out of its bounds. */
  protected readonly suspects = new VariableSet();
  /** The variables whose bounds have changed since the last iteration. */
  protected readonly changed = new VariableSet();
  /** The sum of the columns that have moved, for which the basic variables have yet to make up. */
  private readonly moved = new SparseVector();
  /** The total size of the changes to the values and duals since they were computed. Errors follow it. */
  protected drift = 0;
  /** The total of the costs' shifts since they were perturbed. */
  protected shifts = 0;
  /** The work of the last factorisation, with the values that followed it. */
  protected costOfRenewal = 0;

  setBounds(column: number, lower: number, upper: number): void {
    const variable = 2 * column;
    const reach = Math.max(-lower, upper);
    if (reach > this.reach[variable]) {
      this.reach[variable] = 2 * reach;
      this.isReachStale = this.areCostsStale = true;
      this.stage = NEEDS_FACTORS;
    }
    this.changeBounds(variable, lower, upper);
  }

  setSides(row: number, lower: number, upper: number): void {
    this.changeBounds(2 * row + 1, lower, upper);
  }

  private changeBounds(variable: number, lower: number, upper: number): void {
    if (this.givenLower[variable] === lower && this.givenUpper[variable] === upper) return;
    this.givenLower[variable] = lower;
    this.givenUpper[variable] = upper;
    this.scaleBounds(variable);
    if (this.stage === READY) this.changed.add(variable);
  }

  /** Takes one step towards READY. Returns false if the basis was too large, and has been given up. */
  protected renew(): boolean {
    const { factors, position, rowCount } = this;
    const before = factors.work;
    if (this.stage === NEEDS_FACTORS) {
      this.prepare();
      factors.begin(this.columns, position, this.size, rowCount);
      this.stage = FACTORISING;
      this.costOfRenewal = 500;
    } else if (this.stage === NEEDS_VALUES) {
      this.computeValues();
      this.stage = READY;
    } else if (factors.isTooLarge) {
      this.startAfresh();
      return false;
    } else if (factors.advance()) {
      position.fill(NOT_BASIC);
      for (let row = 0; row < rowCount; row++) position[factors.basis[row]] = row;
      this.stage = NEEDS_VALUES;
    }
    this.costOfRenewal += factors.work - before;
    return true;
  }

  /** Goes back to the basis of slacks. */
  protected startAfresh(): void {
    this.position.fill(NOT_BASIC);
    this.weight.fill(1);
    this.areCostsStale = true;
    this.stage = NEEDS_FACTORS;
  }

  private computeValues(): void {
    const { factors, moved, rowCount, size, x, position, cost } = this;
    const { basis } = factors;
    moved.clear(rowCount);
    for (let row = 0; row < rowCount; row++) moved.add(row, -cost[basis[row]]);
    factors.solveRow(moved, false);
    for (let row = 0; row < rowCount; row++) this.y[row] = moved.values[row];
    moved.clear(rowCount);
    this.direction = withRoom(this.direction, size).fill(0);
    this.movable.clear(size);
    this.suspects.clear(size);
    this.changed.clear(size);
    this.objective = this.movableEntries = this.doubt = 0;
    for (let variable = 0; variable < size; variable++) {
      const unit = this.unit[variable];
      if (unit === 0) continue;
      const change = cost[variable] * this.costUnit - this.givenCost[variable] * unit;
      this.doubt += (2 * Math.abs(change) * this.reach[variable]) / unit;
      const isBasic = position[variable] >= 0;
      if (isBasic) this.suspects.add(variable);
      const bound = isBasic ? 0 : this.chooseBound(variable);
      x[variable] = 0;
      this.moveTo(variable, bound);
    }
    this.followMoves();
    this.drift = 0;
    factors.work += 4 * size;
  }

  protected applyChanges(): void {
    const { changed } = this;
    this.factors.work += 4 * changed.count;
    while (changed.count > 0) {
      const variable = changed.members[changed.count - 1];
      changed.delete(variable);
      if (this.position[variable] >= 0) this.suspects.add(variable);
      else this.moveTo(variable, this.chooseBound(variable));
    }
    this.followMoves();
  }

  /** Gives a variable outside the basis the direction that its reduced cost asks for, and returns its bound. */
  private chooseBound(variable: number): number {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    let direction = 0;
    if (lower < upper) {
      const reduced = this.cost[variable] + this.columns.dot(variable, this.y);
      this.factors.work += this.columns.length(variable);
      this.reduced[variable] = reduced;
      const x = this.x[variable];
      // If the reduced cost is nearly 0, the variable stays where it is.
      const isClear = Math.abs(reduced) > 10 * dualTolerance(upper - lower);
      direction = (isClear ? reduced > 0 : x - lower <= upper - x) ? 1 : -1;
      if (reduced * direction < 0) this.shiftCost(variable);
    }
    this.setDirection(variable, direction);
    return direction < 0 ? upper : lower;
  }

  /** Changes a cost so that its reduced cost is 0. */
  protected shiftCost(variable: number): void {
    const amount = this.reduced[variable];
    this.cost[variable] -= amount;
    this.reduced[variable] = 0;
    this.shifts += Math.abs(amount);
  }

  protected setDirection(variable: number, direction: number): void {
    const change = Math.abs(direction) - Math.abs(this.direction[variable]);
    this.direction[variable] = direction;
    if (change > 0) this.movable.add(variable);
    if (change < 0) this.movable.delete(variable);
    this.movableEntries += change * this.columns.length(variable);
  }

  /** Moves a variable outside the basis. `followMoves` must come after the last such move. */
  protected moveTo(variable: number, value: number): void {
    const step = value - this.x[variable];
    if (step === 0) return;
    this.setValue(variable, value);
    this.factors.work += this.moved.addLine(this.columns, variable, step);
  }

  protected setValue(variable: number, value: number): void {
    const step = value - this.x[variable];
    this.x[variable] = value;
    this.objective += step * this.givenCost[variable] * this.unit[variable];
    this.drift += Math.abs(step);
  }

  protected followMoves(): void {
    const { moved } = this;
    if (moved.count === 0) return;
    this.factors.solveColumn(moved, false);
    this.subtractFromBasics(moved, 1);
    moved.clear(0);
  }

  protected subtractFromBasics({ values, indices, count }: SparseVector, factor: number): void {
    const { x, lower, upper, givenCost, unit } = this;
    const { basis } = this.factors;
    let cost = 0;
    let size = 0;
    for (let k = 0; k < count; k++) {
      const variable = basis[indices[k]];
      const step = factor * values[indices[k]];
      const value = (x[variable] -= step);
      cost += step * givenCost[variable] * unit[variable];
      size += Math.abs(step);
      if (value < lower[variable] - PRIMAL_TOLERANCE || value > upper[variable] + PRIMAL_TOLERANCE)
        this.suspects.add(variable);
    }
    this.objective -= cost;
    this.drift += size;
    this.factors.work += 3 * count;
  }
}
