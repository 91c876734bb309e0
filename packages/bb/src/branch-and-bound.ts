// Branch and bound one step at a time. Whoever drives it runs the goal.
import { Arguments, type IntVar, type Space, type StopReason } from '@gfd/core/internal';
import { Limiter, type SearchLimits, settle } from '@gfd/search-generic/internal';
import { type BoundOptions, Bounds } from './bounds.js';

/**
 * From the first `startRun`, every propagation in the space first imposes the bound and looks at the
 * limits. That lasts until the level opened then is popped, by `finish` or by anyone else.
 */
export class BranchAndBound {
  private readonly space: Space;
  private readonly costVariable: () => IntVar | undefined;
  private readonly bounds: Bounds;
  readonly limiter: Limiter;
  private readonly cutOffsBefore: number;
  /** The depth below its own level; -1 unless that level is open. */
  private base = -1;
  /** Whether the bound applies; not while the cost's own bounds are read. */
  private isBounding = false;
  /** No lower cost is possible, or wanted. */
  private least = -Infinity;
  /** The goal, with no part of it left out, has no solution that costs this or less. */
  private refuted = -Infinity;

  /** The cost need not be a variable, or not yet: `costVariable` is asked at each propagation. */
  constructor(
    space: Space,
    costVariable: () => IntVar | undefined,
    options: BoundOptions & SearchLimits,
    callee = 'bbMin',
  ) {
    this.space = space;
    this.costVariable = costVariable;
    this.bounds = new Bounds(new Arguments(space, callee), options);
    this.limiter = new Limiter(callee, space, options);
    this.cutOffsBefore = space.cutOffs;
  }

  get best(): number | undefined {
    return this.bounds.best;
  }

  get stopReason(): StopReason | undefined {
    return this.limiter.stopReason;
  }

  /** For a cost that is a variable: no solution that is yet to be found, and wanted, costs less. */
  get leastCost(): number {
    return Math.max(Math.ceil(this.least) + 0, Math.floor(this.refuted) + 1);
  }

  /** Whether the goal has no solution that is better by `step` or more, or has none at all. */
  isProven(step = this.bounds.delta): boolean {
    const { best, refuted, isDone } = this.bounds;
    if (best !== undefined && best - step < this.least) return true;
    if (this.space.cutOffs !== this.cutOffsBefore) return false;
    return best === undefined ? isDone : refuted >= best - step;
  }

  /** Restores the space for a call of the goal; false if no more calls are needed. */
  startRun(): boolean {
    const { bounds, space } = this;
    if (bounds.isDone || this.stopReason !== undefined) return false;
    if (this.base < 0) this.open();
    space.kernel.popTo(this.base + 1);
    space.push();
    // If this fails, so does the goal, or else `accepts`.
    settle(space);
    return true;
  }

  /** Whether the space, at a solution of the goal with this cost, counts as an improvement. */
  accepts(cost: number): boolean {
    this.poll();
    return this.bounds.accepts(cost) && settle(this.space);
  }

  /** Takes the cost of a solution. True means backtrack into the goal; false, abandon it. */
  improve(cost: number): boolean {
    this.bounds.improve(cost);
    return this.bounds.continues && !this.bounds.isDone;
  }

  /** Hears that the goal is exhausted, and returns the range of costs that has no solution. */
  refute(): [from: number, to: number] {
    // The goal may have ended only because it swallowed an interruption.
    if (this.stopReason !== undefined) this.poll();
    const { from, to } = this.bounds;
    if (this.space.cutOffs === this.cutOffsBefore) this.refuted = to;
    this.bounds.refute();
    return [from, to];
  }

  /** Restores the space. */
  finish(): void {
    if (this.base >= 0) this.space.kernel.popTo(this.base);
  }

  /** Throws an `Interruption` if a limit has been reached. */
  poll(): void {
    this.limiter.poll();
  }

  owns(error: unknown): boolean {
    return this.limiter.owns(error);
  }

  private open(): void {
    const { space, bounds } = this;
    this.base = space.depth;
    space.push();
    const detach = this.limiter.attach(() => this.impose());
    space.kernel.onUndo(() => {
      this.base = -1;
      detach();
    });
    const cost = settle(space) ? this.costVariable() : undefined;
    this.least = bounds.from = Math.max(bounds.from, cost?.min ?? -Infinity);
    bounds.to = Math.min(bounds.to, cost?.max ?? Infinity);
    this.isBounding = true;
  }

  private impose(): boolean {
    if (!this.isBounding) return true;
    this.limiter.countNode();
    const cost = this.costVariable();
    if (cost === undefined) return true;
    const { from, to, refuted, best = Infinity } = this.bounds;
    const min = Math.max(from, Math.floor(refuted) + 1);
    return this.space.kernel.setBounds(cost.handle, min, Math.min(to, best - 1));
  }
}
