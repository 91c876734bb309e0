import { Arguments, Constraint, GfdError, type Space } from '@gfd/core/internal';
import { readSpace } from '../checks.js';
import { type Engine, type Step, noStatistics } from '../engine/engine.js';
import { TreeSearch } from '../engine/tree-search.js';
import { boundOf } from './gap.js';
import type { SearchOptions } from './options.js';
import { type Request, readTask } from './read-options.js';
import type { Result } from './result.js';
import { mapShape } from './shapes.js';

/** One call of `solve` or a relative: its assumptions, its objectives in turn, and what it has found. */
export class Run<V> {
  /** The latest solution. */
  values: V | undefined = undefined;
  readonly callee: string;
  readonly space: Space;
  private readonly outputs: unknown;
  private readonly options: SearchOptions;
  private readonly stats = noStatistics();
  // These three are set by `open`.
  private request!: Request;
  private engine!: Engine;
  private wanted!: 'one' | 'all';
  /** The depth to go back to, or -1 if there is nothing to undo. */
  private base = -1;
  /** Which objective is being optimised. */
  private rank = 0;
  private costs: number[] = [];
  /** No solution has a smaller first cost. */
  private least = -Infinity;
  /** Whether an objective was settled at a gap, so that nothing after it is a proof. */
  private isLoose = false;
  private exhausted = false;

  constructor(callee: string, space: Space, outputs: unknown, options: object) {
    this.callee = callee;
    this.space = readSpace(callee, space);
    this.outputs = outputs;
    this.options = options;
  }

  get result(): Result<V> {
    const { values, exhausted, costs, request } = this;
    const stopReason = exhausted ? undefined : request?.budget.stopReason;
    const isMaximised = request?.objectives[0] % 2 === 1;
    this.noteLeast();
    const ending = {
      ...(exhausted && values === undefined ? {} : boundOf(this.least, costs[0], isMaximised)),
      stats: { ...this.stats },
      exhausted,
      stopReason,
      ...this.engine?.findings,
    };
    if (values === undefined) return { status: exhausted ? 'unsatisfiable' : 'unknown', ...ending };
    if (costs.length === 0) return { status: 'satisfied', values, objective: undefined, ...ending };
    const objective = isMaximised ? 0 - costs[0] : costs[0];
    return { status: exhausted ? 'optimal' : 'satisfied', values, objective, ...ending };
  }

  /** Throws now what a later `open` would throw for a bad argument. */
  check(): void {
    this.space.temporarily(() => this.read());
  }

  /** `close` must follow, also if this throws. */
  open(wanted: 'one' | 'all'): void {
    const { space } = this;
    space.checkFree(this.callee);
    if (space.kernel.cause !== 0) throw new GfdError(`${this.callee}: a propagator cannot search`);
    this.wanted = wanted;
    this.base = space.depth;
    space.push();
    space.kernel.onUndo(() => (this.base = -1));
    this.request = this.read();
    space.postDeferred(this.options.assume ?? []);
    this.startEngine();
  }

  /** Where only one solution is wanted, it passes those that are not the last. */
  advance(shouldPause?: () => boolean): Step {
    const { kernel } = this.space;
    const { objectives, shape, budget, advanceToGap } = this.request;
    for (;;) {
      const { engine, rank, costs } = this;
      const step = advanceToGap?.(engine, costs[rank], shouldPause) ?? engine.advance(shouldPause);
      const isAtGap = budget.stopReason === 'gap';
      // The best solution is the bound, unless an undeclared domain may have hidden a better one.
      if (step === 'exhausted' && rank === 0 && !engine.findings) this.least = Infinity;
      if (step === 'solution') {
        this.values = mapShape(shape, (x) => kernel.min(x)) as V;
        this.costs = objectives.map((x) => kernel.min(x));
        if (this.wanted === 'all' || objectives.length === 0) return step;
      } else if ((step === 'exhausted' || isAtGap) && rank + 1 < costs.length) {
        if (isAtGap) budget.stopReason = undefined;
        this.isLoose ||= step !== 'exhausted';
        this.noteLeast();
        engine.close();
        kernel.fix(objectives[rank], costs[this.rank++]);
        this.startEngine();
        this.engine.tighten(costs[this.rank] - 1);
      } else {
        if (step === 'exhausted' && this.isLoose) budget.stopReason = 'gap';
        else this.exhausted = step === 'exhausted';
        return step;
      }
    }
  }

  /** What to wait for after a pause, if the engine's work is done elsewhere. */
  ready(): Promise<unknown> | undefined {
    return this.engine.ready?.();
  }

  close(): void {
    this.noteLeast();
    if (this.base >= 0) this.space.kernel.popTo(this.base);
  }

  /** Only an open engine can tell its bound. */
  private noteLeast(): void {
    const { engine, request, space } = this;
    if (this.base < 0 || !engine || !request.objective || this.rank > 0) return;
    const least = engine.leastCost;
    // The end of a default interval says nothing about the problem.
    const { from, to = NaN } = space.wrap(request.objective & ~1).givenInterval ?? {};
    if (least !== (request.objective & 1 ? -to : from)) this.least = Math.max(this.least, least);
  }

  private read(): Request {
    const check = new Arguments(this.space, this.callee);
    const request = readTask(check, this.outputs, this.options);
    for (const [at, item] of check.array(this.options.assume ?? [], 'assume').entries()) {
      if (!(item instanceof Constraint))
        check.reject(`assume[${at}]`, 'must be a constraint', 'type');
    }
    return request;
  }

  private startEngine(): void {
    const { request, stats } = this;
    const outputs = this.wanted === 'all' ? request.outputs : [];
    const task = { ...request, outputs, stats, objective: request.objectives[this.rank] };
    this.engine = this.options.engine?.(task) ?? new TreeSearch(task);
  }
}
