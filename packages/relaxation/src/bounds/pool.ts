import type { IntegerRow } from '../cuts/cut.js';
import type { Columns } from '../rows/columns.js';
import type { LinearSolver } from '../simplex/solver.js';
import type { Box } from './box.js';

const LEAST_VIOLATION = 1e-5;
/** One round adds at most so many rows, and half as many as the solver has. */
const FIRST_ROWS = 100;
/** A row leaves the solver when it has been loose at so many solutions on end. */
const MOST_IDLE = 40;

export class PooledRow {
  isActive = false;
  /** Whether it is on the list of those to look at. */
  isSuspect = false;
  /** While it is active: the number of the latest solution in which it was tight. */
  tightAt = 0;
  violation = 0;
  /** No partial sum of its terms and its side lies further from 0. */
  magnitude = 0;

  constructor(
    readonly row: IntegerRow,
    readonly isCut: boolean,
  ) {}
}

/** All the rows. The solver gets one only once it is violated, and loses it when it has long been loose. */
export class Pool {
  rows: PooledRow[] = [];
  /** By the solver's numbers. */
  active: PooledRow[] = [];
  /** By column: whether it has a cost, or has been in an active row. The others' values mean nothing. */
  readonly isHeld: Uint8Array;
  /** The steps that it has taken. */
  work = 0;
  /** By column. */
  private readonly users: PooledRow[][];
  /** By column: its value when the rows were last looked at. */
  private readonly seen: Float64Array;
  private suspects: PooledRow[] = [];
  private solutions = 0;

  constructor(
    private readonly columns: Columns,
    private readonly solver: LinearSolver,
    private readonly box: Box,
  ) {
    this.users = columns.vars.map(() => []);
    this.seen = new Float64Array(columns.count);
    this.isHeld = new Uint8Array(columns.count);
  }

  /** The row must hold in every solution that is still wanted. */
  add(row: IntegerRow, isCut: boolean): void {
    const pooled = new PooledRow(row, isCut);
    this.rows.push(pooled);
    for (let at = 0; at < row.columns.length; at++) this.users[row.columns[at]].push(pooled);
    this.suspect(pooled);
  }

  /** Gives the solver the rows that the box's values violate most, and tells whether there are any. */
  addViolated(): boolean {
    const { seen, users } = this;
    const { values } = this.box;
    for (let column = 0; column < values.length; column++) {
      if (values[column] === seen[column]) continue;
      seen[column] = values[column];
      for (const pooled of users[column]) this.suspect(pooled);
      this.work += users[column].length;
    }
    const violated = this.suspects.filter(
      (pooled) => (pooled.isSuspect = (pooled.violation = this.violationOf(pooled.row)) > 0),
    );
    const most = FIRST_ROWS + (this.active.length >> 1);
    if (violated.length > most) violated.sort((a, b) => b.violation - a.violation);
    this.work += values.length + 16 * violated.length;
    this.suspects = violated.slice(most);
    for (const pooled of violated.slice(0, most)) this.activate(pooled);
    return violated.length > 0;
  }

  /** After a solution: takes out the rows that have long been loose, if there are enough for it to pay. */
  age(): void {
    const { active, solver } = this;
    const now = ++this.solutions;
    let idle = 0;
    for (let at = 0; at < active.length; at++) {
      if (!solver.isLoose(at)) active[at].tightAt = now;
      else if (now - active[at].tightAt > MOST_IDLE) idle++;
    }
    this.work += 2 * active.length;
    if (8 * idle <= active.length) return;
    this.deactivate((at) => now - active[at].tightAt > MOST_IDLE);
  }

  /** Forgets the cuts that the solver does not have, or all of them. */
  dropCuts(isAll: boolean): void {
    const { active, users } = this;
    if (isAll) this.deactivate((at) => active[at].isCut);
    const isKept = ({ isCut, isActive }: PooledRow): boolean => !isCut || isActive;
    const dropped = this.rows.filter((pooled) => !isKept(pooled));
    for (const column of new Set(dropped.flatMap(({ row }) => Array.from(row.columns)))) {
      users[column] = users[column].filter(isKept);
      this.work += 16 + users[column].length;
    }
    this.rows = this.rows.filter(isKept);
    this.suspects = this.suspects.filter(isKept);
    this.work += 2 * this.rows.length;
  }

  private deactivate(drops: (at: number) => boolean): void {
    this.solver.removeRows(drops);
    this.active = this.active.filter((pooled, at) => (pooled.isActive = !drops(at)));
  }

  private suspect(pooled: PooledRow): void {
    if (pooled.isActive || pooled.isSuspect) return;
    pooled.isSuspect = true;
    this.suspects.push(pooled);
  }

  private activate(pooled: PooledRow): void {
    const { columns, coefficients, lower, upper } = pooled.row;
    const sides = [lower, upper].filter(Number.isFinite).map(Math.abs);
    pooled.magnitude = this.columns.magnitude(pooled.row) + Math.max(...sides);
    pooled.isActive = true;
    pooled.isSuspect = false;
    pooled.tightAt = this.solutions;
    this.active.push(pooled);
    this.solver.addRow(columns, coefficients, lower, upper);
    for (let at = 0; at < columns.length; at++) this.isHeld[columns[at]] = 1;
    this.work += 64 + 8 * columns.length;
  }

  /** The distance from the values to the row. A column that is in no other row may take any value. */
  private violationOf({ columns, coefficients, lower, upper }: IntegerRow): number {
    const { box, users, isHeld } = this;
    let [least, greatest, squares] = [0, 0, 0];
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const a = coefficients[at];
      if (isHeld[column] === 0 && users[column].length === 1) {
        least += a * (a > 0 ? box.lower : box.upper)[column];
        greatest += a * (a > 0 ? box.upper : box.lower)[column];
      } else {
        least += a * box.values[column];
        greatest += a * box.values[column];
      }
      squares += a * a;
    }
    this.work += 8 + 2 * columns.length;
    const excess = Math.max(lower - greatest, least - upper);
    return excess > LEAST_VIOLATION ? excess / Math.sqrt(squares) : 0;
  }
}
