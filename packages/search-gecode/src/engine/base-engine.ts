import { Budget, GfdError, type Kernel, MAX_INT, type Space, type Var } from '@gfd/core/internal';
import { impose } from '../heuristics/decision.js';
import { type Engine, type Statistics, type Step, type Task, noStatistics } from './engine.js';

/** What every engine does around its own search: its choice point, limits, statistics and bound. */
export abstract class BaseEngine implements Engine {
  readonly stats: Statistics;
  budget: Budget;
  protected readonly space: Space;
  protected readonly kernel: Kernel;
  protected readonly outputs: Var[];
  /** Zero if there is none. */
  protected readonly objective: Var;
  protected readonly root: number;
  protected bound = MAX_INT;
  protected state: 'searching' | 'solution' | 'unwinding' | 'exhausted' | 'closed' = 'searching';
  private readonly startTime: number;

  constructor(task: Task) {
    const { kernel } = task.space;
    this.stats = task.stats ?? noStatistics();
    this.startTime = performance.now() - this.stats.time;
    this.budget = task.budget ?? new Budget({}, 'search');
    this.space = task.space;
    this.kernel = kernel;
    this.outputs = Array.from(task.outputs ?? []);
    this.objective = task.objective ?? 0;
    kernel.push();
    kernel.onUndo(() => (this.state = 'closed'));
    this.root = kernel.depth;
    for (const { x, relation, value } of task.decisions ?? []) {
      if (!impose(kernel, x, relation, value)) kernel.fail();
    }
  }

  get leastCost(): number {
    return Math.min(this.kernel.minAtDepth(this.objective, this.root), this.bound + 1);
  }

  protected abstract explore(): Step;

  advance(shouldPause?: () => boolean): Step {
    const { kernel, stats, budget } = this;
    if (this.state === 'closed') throw new GfdError('the space has backtracked above this search');
    if (this.state === 'exhausted') return 'exhausted';
    const { shouldStop: outerStop, shouldPause: outerPause, propagations } = kernel;
    kernel.shouldPause = shouldPause ?? null;
    kernel.shouldStop = () => {
      if (outerStop?.()) budget.stopReason ??= 'aborted';
      return budget.isInterrupted();
    };
    try {
      const step = budget.isInterrupted() ? 'stopped' : this.explore();
      if (step === 'stopped') this.space.cutOffs++;
      if (step === 'solution' || step === 'exhausted') this.state = step;
      return step;
    } finally {
      kernel.shouldStop = outerStop;
      kernel.shouldPause = outerPause;
      stats.propagations += kernel.propagations - propagations;
      stats.time = performance.now() - this.startTime;
    }
  }

  tighten(bound: number): void {
    this.bound = Math.max(Math.min(this.bound, Math.floor(bound)), -MAX_INT - 1) | 0;
  }

  close(): void {
    if (this.state !== 'closed') this.kernel.popTo(this.root - 1);
  }
}
