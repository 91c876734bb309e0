// The linear relaxation as a propagator. It bounds the objective, fails, and fixes by reduced costs, at the
// price of some iterations of the dual simplex method. No change wakes it: a search asks for it when all
// else has been propagated, and so it runs last, and only where that search thinks it worth its price.
import {
  AGAIN,
  type BuiltInPropagator,
  COST_HIGHEST,
  FIXPOINT,
  type Kernel,
  ON_DOMAIN,
  type Refutation,
  type Status,
  type Subscriber,
  type Var,
  addMonitor,
} from '@gfd/core/internal';
import { Meter, type Work } from '@gfd/model/internal';
import type { IntegerRow } from '../cuts/cut.js';
import { OBJECTIVE } from '../rows/columns.js';
import type { Linearised } from '../rows/linearise.js';
import { OWN_COST } from '../rows/open-cost.js';
import { merged, minus } from '../rows/sums.js';
import { Simplex } from '../simplex/simplex.js';
import type { LinearSolver, SimplexStatus } from '../simplex/solver.js';
import { Box, TOLERANCE } from './box.js';
import { Certificate } from './certificate.js';
import { Pool } from './pool.js';

/** The solver stops once its bound is this far above the greatest cost that is wanted. */
const CUTOFF_MARGIN = 0.01;
const FUEL_PER_SOLVE = 256;

/** A column's value in a solution of the relaxation, and its reduced cost without the sign. */
export interface Hint {
  readonly column: number;
  readonly value: number;
  readonly price: number;
}

export class Relaxation implements BuiltInPropagator {
  readonly cost = COST_HIGHEST;
  readonly kernel: Kernel;
  readonly solver: LinearSolver = new Simplex();
  readonly box: Box;
  readonly pool: Pool;
  readonly certificate: Certificate;
  readonly objective: Var;
  /** About the least cost that the last `tighten` has left possible. */
  value = -Infinity;
  /** How the last solve ended. It is 'paused' if its work ran out, or the box has changed too much since. */
  status: SimplexStatus = 'paused';
  /** All its work so far, in the kernel's fuel. */
  work = 0;
  private readonly address: number;
  private job: Work<Status> | undefined = undefined;
  private jobDepth = 0;
  /** How much of its parts' work it has counted, and how much of that the kernel has yet to hear of. */
  private counted = 0;
  private debt = 0;

  /** It stays attached until the kernel backtracks. `load` must follow. */
  constructor(readonly program: Linearised) {
    const { columns, cost } = program;
    const { solver } = this;
    this.kernel = columns.kernel;
    this.objective = columns.vars[OBJECTIVE];
    this.box = new Box(columns, solver);
    this.pool = new Pool(columns, solver, this.box);
    const zero = merged(minus(cost, OWN_COST), new Array<number>(columns.count).fill(0));
    this.certificate = new Certificate(columns, this.box, zero);
    this.address = addMonitor(this.kernel, this);
  }

  *load(): Work<void> {
    const { solver, pool } = this;
    const { columns, cost, rows } = this.program;
    const meter = new Meter();
    const costs = new Float64Array(columns.count);
    cost.columns.forEach((column, at) => {
      costs[column] = cost.coefficients[at];
      pool.isHeld[column] = 1;
    });
    for (let column = 0; column < costs.length; column++) {
      solver.addColumn(costs[column], columns.lower[column], columns.upper[column]);
      if (meter.isDue(2)) yield;
    }
    for (const row of rows) {
      pool.add(row, false);
      if (meter.isDue(1 + (row.columns.length >> 1))) yield;
    }
  }

  /** The greatest cost that the box allows. */
  get ceiling(): number {
    return this.box.upper[OBJECTIVE];
  }

  /**
   * The cost is at least its minimum at the root. The row asks for no more than the last solution has:
   * a cut that held the cost on a plateau would hide what other cuts and branches gain.
   */
  get costRow(): IntegerRow {
    const { cost } = this.program;
    const least = Math.min(this.box.leastCost, Math.floor(this.value + TOLERANCE));
    return { ...cost, lower: least - cost.constant, upper: Infinity };
  }

  /** Once it is attached, this names its scope, for a reason of last resort. */
  subscribe(subscriber: Subscriber): void {
    if (this.address) subscriber.onEach(this.program.columns.vars.filter(Boolean), ON_DOMAIN);
  }

  /** Has the next propagation do some work, which yields whenever the kernel's fuel runs out. */
  request(job: Work<Status>): void {
    this.job?.return(FIXPOINT);
    this.job = job;
    this.jobDepth = this.kernel.depth;
    this.kernel.schedule(this.address);
  }

  propagate(): Status {
    const { kernel, job } = this;
    if (job === undefined || kernel.depth !== this.jobDepth) return FIXPOINT;
    this.spend(0);
    const step = kernel.fuel < 0 ? undefined : job.next();
    this.spend(0);
    if (step?.done) {
      this.job = undefined;
      return step.value;
    }
    kernel.runAgain();
    return AGAIN;
  }

  explain(why: Refutation): boolean {
    return this.certificate.explain(why);
  }

  /** Burns fuel for some work, and for that of its parts. True if the tank is empty. */
  spend(work: number): boolean {
    const { kernel } = this;
    const parts = this.solver.work + this.pool.work + this.certificate.work;
    const due = work + parts - this.counted;
    this.counted = parts;
    this.work += due;
    // The kernel would forgive what goes beyond a tank.
    const paid = Math.min((this.debt += due), Math.max(0, kernel.fuel + 1));
    this.debt -= paid;
    return (kernel.fuel -= paid) < 0;
  }

  /** Reads the present domains, and tells whether a solve could say more than the last has. */
  read(): boolean {
    this.spend(2 * this.box.open.length);
    if (this.box.read()) this.status = 'paused';
    return this.status !== 'optimal';
  }

  /** The columns whose values are no integers; of those only the 0/1 ones, if there are any. */
  fractions(): number[] {
    const { open, values, lower, upper } = this.box;
    this.spend(open.length);
    const all = open.filter(
      (column) =>
        Math.abs(values[column] - Math.round(values[column])) > 100 * TOLERANCE &&
        column !== OBJECTIVE &&
        values[column] > lower[column] &&
        values[column] < upper[column],
    );
    const binary = all.filter((column) => upper[column] - lower[column] === 1);
    return binary.length > 0 ? binary : all;
  }

  /** After a solution: the open columns whose values mean something. */
  hints(): Hint[] {
    const { box, pool, solver } = this;
    this.spend(16 * box.open.length);
    return box.open
      .filter((column) => column !== OBJECTIVE && pool.isHeld[column])
      .map((column) => ({
        column,
        value: box.values[column],
        price: Math.abs(solver.reducedCost(column)),
      }));
  }

  /** Solves within the box, with the solver's present rows and at most about this much work. */
  private *iterate(work: number): Work<SimplexStatus> {
    const { solver, kernel } = this;
    const end = solver.work + work;
    const cutoff = this.ceiling - this.program.cost.constant + CUTOFF_MARGIN;
    this.spend(FUEL_PER_SOLVE);
    for (;;) {
      if (kernel.fuel < 0) yield;
      const status = solver.solve(Math.min(kernel.fuel + 1, end - solver.work), cutoff);
      this.spend(0);
      if (status !== 'paused' || solver.work >= end) return status;
    }
  }

  /** Solves within the box, adds violated rows until there are none, and deduces all that follows. */
  *tighten(work: number): Work<Status> {
    const { solver, pool, certificate } = this;
    const { values } = this.box;
    const end = this.work + work;
    this.status = 'paused';
    let status: SimplexStatus;
    for (;;) {
      status = yield* this.iterate(end - this.work);
      if (status !== 'optimal') break;
      for (let column = 0; column < values.length; column++) values[column] = solver.value(column);
      const isViolated = pool.addViolated();
      this.spend(values.length);
      if (!isViolated) break;
    }
    this.status = status;
    this.value = solver.objective + this.program.cost.constant;
    const isRay = status === 'infeasible';
    const isDerived = certificate.derive(pool.active, isRay ? solver.ray() : solver.duals(), isRay);
    if (status === 'optimal') pool.age();
    return isDerived ? certificate.enforce() : FIXPOINT;
  }
}
