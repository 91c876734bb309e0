// Runs one job on a worker. The job is either a subproblem, which is a part of the search tree, or a
// seat, which is a search of the whole problem. It runs in slices of a few milliseconds, between
// which the worker reads its orders, and it reports what it has found as it goes.
import { Budget, grown } from '@gfd/core/internal';
import { Portfolio, isEnumeration } from '@gfd/portfolio/internal';
import { type Engine, type Statistics, TreeSearch } from '@gfd/search-gecode/internal';
import { LearningSearch } from '@gfd/search-learning/internal';
import type { Replica } from '../model/problem.js';
import type { Job, Proof, Report, Seat } from '../search/protocol.js';
import { statisticsSince } from '../search/statistics.js';
import type { Desk } from './desk.js';
import { PathTracker } from './path-tracker.js';

/** A job yields once it has found this many values, which bounds what waits for a slow reader. */
const MOST_VALUES = 1 << 20;
/** The most slices between reports; about a tenth of a second. */
const SLICES_PER_REPORT = 32;
/** Learning is judged by this many clauses at least. */
const FAILURES_ON_TRIAL = 2000;

export class JobRun {
  isAskedToYield = false;
  readonly replica: Replica;
  private readonly engine: Engine;
  // A job has one of these two.
  private readonly tracker: PathTracker | undefined = undefined;
  private readonly seat: Seat | undefined = undefined;
  private readonly started = performance.now();
  private readonly isEnumeration: boolean;
  private values: Int32Array = new Int32Array(256);
  private length = 0;
  private reported: Statistics;
  private silentSlices = 0;
  /**
   * The slices spent on walking down to the subproblem, less those spent in it. Whoever gets the rest
   * must walk down again, so the job does not yield before this has fallen to zero.
   */
  private debt = 0;
  private isOnNewGround = false;

  constructor(
    private readonly desk: Desk,
    readonly job: Job,
  ) {
    const { work, limits } = job;
    if ('seat' in work) {
      const sitting = (this.replica = desk.sit(work.seat, job.id));
      ({ seat: this.seat, engine: this.engine } = sitting);
    } else {
      const { task, loaded } = (this.replica = desk.forSubproblems);
      const { kernel } = task.space;
      kernel.push();
      const breaker = task.symmetries?.(kernel);
      this.tracker = new PathTracker(kernel, loaded, work.path, breaker);
      // A restart would forget which part of the subproblem is done.
      const plain = { restart: 'never', hint: undefined, lns: undefined } as const;
      const symmetries = breaker && (() => breaker);
      this.engine = new TreeSearch({ ...task, ...plain, symmetries, tracker: this.tracker });
    }
    this.isEnumeration = isEnumeration(this.replica.task);
    const { nodes, failures } = (this.reported = { ...this.engine.stats });
    const { nodes: moreNodes = Infinity, failures: moreFailures = Infinity } = limits;
    this.engine.budget = new Budget(
      { nodes: nodes + moreNodes, failures: failures + moreFailures },
      'solve',
    );
  }

  /** Searches until `shouldPause`, and gives a report if one is due. After the last, the space is free. */
  slice(shouldPause: () => boolean): Report | undefined {
    const { engine, tracker } = this;
    const { task } = this.replica;
    engine.tighten(Math.min(this.job.bound, this.desk.bound));
    if (tracker) tracker.hasMoved = false;
    let step = engine.advance(shouldPause);
    for (; step === 'solution'; step = engine.advance(shouldPause)) {
      this.keepSolution();
      if (!this.isEnumeration && task.objective === undefined) return this.finish('exhausted');
    }
    if (step !== 'paused') return this.finish(step === 'stopped' ? 'limit' : step);
    this.isOnNewGround ||= tracker?.hasMoved === true;
    this.debt += this.isOnNewGround ? -1 : 1;
    if (this.shouldRetire()) return this.finish('retired');
    if (this.shouldYield()) return this.finish('yielded');
    const { solutions } = this.reported;
    const isUrgent = engine.stats.solutions > solutions && (!this.isEnumeration || solutions === 0);
    return isUrgent || ++this.silentSlices >= SLICES_PER_REPORT ? this.report() : undefined;
  }

  private keepSolution(): void {
    const { task, shown } = this.replica;
    const { kernel } = task.space;
    const start = this.length;
    this.length += shown.length;
    if (this.length > this.values.length) this.values = grown(this.values, this.length);
    const { values } = this;
    for (let at = 0; at < shown.length; at++) values[start + at] = kernel.min(shown[at]);
  }

  private shouldRetire(): boolean {
    const { engine, seat } = this;
    if (seat?.retires === 'at a restart') return engine.stats.restarts > 0;
    const isJudged = seat?.retires !== undefined && engine.stats.failures >= FAILURES_ON_TRIAL;
    return isJudged && engine instanceof LearningSearch && !engine.isFruitful;
  }

  private shouldYield(): boolean {
    const { engine, job } = this;
    const { least, most = Infinity } = job.pace;
    const age = performance.now() - this.started;
    if (this.seat) return this.isAskedToYield || age >= most;
    // Work below the end of the path is done again by the next job, so it must be of this slice only.
    if (!this.tracker?.hasMoved) return false;
    if (engine.stats.solutions * (this.replica.shown.length + 1) >= MOST_VALUES) return true;
    return this.debt <= 0 && age >= (this.isAskedToYield ? least : most);
  }

  private finish(end: Report['end']): Report {
    const rest = end === 'yielded' ? this.tracker?.rest : undefined;
    if (this.tracker) this.replica.task.space.kernel.popTo(0);
    else if (end !== 'yielded') this.desk.leaveSeat();
    return { ...this.report(), end, rest };
  }

  private report(): Report {
    const stats = statisticsSince(this.engine.stats, this.reported);
    const values = this.values.slice(0, this.length);
    this.length = 0;
    this.reported = { ...this.engine.stats };
    this.silentSlices = 0;
    return { id: this.job.id, values, stats, proof: this.proof, members: this.seat?.members };
  }

  /** What holds in a subproblem says nothing about the rest of the tree. */
  private get proof(): Proof | undefined {
    const { engine, seat, replica } = this;
    if (seat === undefined || replica.task.objective === undefined) return undefined;
    const member = engine instanceof Portfolio ? engine.prover : undefined;
    return { least: engine.leastCost, member };
  }
}
