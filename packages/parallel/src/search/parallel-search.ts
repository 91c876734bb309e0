// An engine that has workers search, and shows their solutions in its own space.
import { FAILED, GfdError, MAX_INT, STOPPED, type Var } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import { isEnumeration } from '@gfd/portfolio/internal';
import { BaseEngine, type Step, type Task, nextTurn } from '@gfd/search-gecode/internal';
import type { EngineName } from '@gfd/search-learning/internal';
import { type Problem, checkSendable, describeTask } from '../model/problem.js';
import { Dispatcher } from './dispatcher.js';
import { Harvest } from './harvest.js';
import { lineUp } from './lineup.js';
import type { Crew, Proof } from './protocol.js';
import { addStatistics } from './statistics.js';

/** How often the clock and the signal are looked at while no report comes. */
const WAIT_MS = 25;
/** No job is handed out while this many numbers wait for the caller. */
const MOST_LOAD = 1 << 20;
/** Beyond this many solutions, an enumeration is left to tree search, which need not remember them. */
const MANY_SOLUTIONS = 5000;

export interface Staffing {
  readonly engine: EngineName;
  /** What the space must show of a solution besides the outputs and the objective; by default, all. */
  readonly shown?: readonly Var[];
  hire(): Crew;
}

export class ParallelSearch extends BaseEngine {
  private readonly task: Task;
  private readonly staffing: Staffing;
  private crew: Crew | undefined = undefined;
  // These three are made once the root has been propagated.
  private problem: Problem | undefined = undefined;
  private harvest!: Harvest;
  private dispatcher!: Dispatcher;
  /** It makes those three. */
  private description: Work<void> | undefined = undefined;
  /** Whether the workers run portfolios, which can use each other's solutions. */
  private sharesBest = false;
  /** The greatest that a worker has reported. */
  private proof: Proof = { least: -MAX_INT };
  private announced = { bound: Infinity, least: -MAX_INT };
  /** Whether the first solution ends the search. */
  private wantsOne = false;
  private hasShown = false;

  constructor(task: Task, staffing: Staffing) {
    checkSendable(task);
    super(task);
    this.task = task;
    this.staffing = staffing;
    this.kernel.onUndo(() => this.dismiss());
  }

  override get leastCost(): number {
    return Math.max(super.leastCost, this.proof.least);
  }

  /** Propagates the root, and turns the search into data. */
  private prepare(): Step | undefined {
    const { kernel, budget } = this;
    if (this.description === undefined) {
      const outcome = kernel.propagate();
      if (outcome === STOPPED) return budget.stopReason ? 'stopped' : 'paused';
      if (outcome === FAILED) {
        this.stats.nodes++;
        this.stats.failures++;
        return this.finish();
      }
      this.description = this.describe();
    }
    while (!this.description.next().done) {
      if (kernel.shouldStop?.()) return 'stopped';
      if (kernel.shouldPause?.()) return 'paused';
    }
    return undefined;
  }

  private *describe(): Work<void> {
    const { kernel, space, staffing, objective } = this;
    const isOpen = (x: Var): boolean => !kernel.isFixed(x);
    // With no output left open there is one solution at most, so any part of the tree may be shared.
    const task = { ...this.task, outputs: this.outputs.filter(isOpen) };
    const presolves = staffing.engine === 'auto' && !task.symmetries;
    this.sharesBest = presolves && objective !== 0;
    const asked = this.sharesBest ? undefined : staffing.shown;
    const wanted = [...(asked ?? space.variables.map((x) => x.handle)), ...task.outputs];
    const vars = [...wanted.filter(isOpen), ...(objective === 0 ? [] : [objective])];
    const shown = [...new Set(vars.map((x) => x & ~1))];
    const crew = (this.crew ??= staffing.hire());
    this.problem = yield* describeTask(task, shown, { presolves, hasModules: crew.hasModules });
    this.harvest = new Harvest(task, shown);
    this.dispatcher = new Dispatcher(task, lineUp(staffing.engine, task, crew.size));
    this.wantsOne = objective === 0 && !isEnumeration(task);
    crew.send({ type: 'problem', problem: this.problem });
  }

  /** A stop does not lose the best solution that has come in. */
  override advance(shouldPause?: () => boolean): Step {
    const step = super.advance(shouldPause);
    if (step !== 'stopped' || this.objective === 0 || !this.hasUnshown) return step;
    this.kernel.popTo(this.root);
    this.harvest.keepLatest();
    return this.showSolution() ? 'solution' : step;
  }

  private get hasUnshown(): boolean {
    return this.problem !== undefined && !this.harvest.isEmpty;
  }

  /** Unlike the budget's own test, it does not stop the search, which has yet to show what was found. */
  private get isOverLimit(): boolean {
    const { budget, stats } = this;
    return stats.nodes > budget.nodes || stats.failures > budget.failures;
  }

  protected explore(): Step {
    const { kernel, stats, budget } = this;
    if (this.problem !== undefined) kernel.popTo(this.root);
    this.state = 'searching';
    const step = this.problem === undefined ? this.prepare() : undefined;
    if (step !== undefined) return step;
    for (;;) {
      if (this.wantsOne && this.hasShown) return this.finish();
      this.collect();
      if (this.showSolution()) return 'solution';
      if (this.dispatcher.isExhausted) return this.finish();
      if (this.objective !== 0 && this.leastCost > this.harvest.bound) return this.closeGap();
      if (budget.isExceededBy(stats.nodes, stats.failures)) return 'stopped';
      if (kernel.shouldStop?.()) return 'stopped';
      if (this.crew?.block === undefined || kernel.shouldPause?.()) return 'paused';
      this.crew.block(WAIT_MS);
    }
  }

  ready(): Promise<unknown> {
    const isWaiting = this.problem !== undefined && this.harvest.isEmpty;
    return (isWaiting ? this.crew?.wait(WAIT_MS) : undefined) ?? nextTurn();
  }

  /**
   * Takes back all jobs and ends the workers; others are hired if the search goes on. It is for a
   * crew that blocks, under a search that its caller may never come back to.
   */
  park(): void {
    const { crew, dispatcher, budget } = this;
    if (crew?.block === undefined) return;
    dispatcher?.recall(crew, () => true);
    while (dispatcher?.isBusy && !this.isOverLimit && !budget.isInterrupted()) {
      crew.block(WAIT_MS);
      this.takeReports(crew);
    }
    this.dismiss();
  }

  /** Ends the workers, and with them whatever they were doing. */
  dismiss(): void {
    this.crew?.dismiss();
    this.crew = undefined;
  }

  private finish(): Step {
    this.dismiss();
    return 'exhausted';
  }

  /** One worker's bound has met the best solution, which may be another's. */
  private closeGap(): Step {
    const { stats, proof } = this;
    stats.members &&= stats.members.map((each) => ({
      ...each,
      proved: each.name === proof.member,
    }));
    return this.finish();
  }

  /** Takes in the reports, and sends out the bounds and more jobs. */
  private collect(): void {
    const { harvest, dispatcher, budget, stats } = this;
    harvest.bound = Math.min(harvest.bound, this.bound);
    if (this.crew !== undefined && !this.takeReports(this.crew) && !harvest.isEmpty) return;
    if (dispatcher.isExhausted || (this.wantsOne && !harvest.isEmpty)) return this.dismiss();
    if (harvest.load >= MOST_LOAD || this.isOverLimit) return;
    const crew = (this.crew ??= this.rehire());
    const { bound } = harvest;
    const { least } = this.proof;
    if (bound < this.announced.bound || (this.sharesBest && least > this.announced.least)) {
      this.announced = { bound, least };
      const best = this.sharesBest && harvest.best ? Array.from(harvest.best) : undefined;
      crew.send({ type: 'bound', bound, least, best });
    }
    if (harvest.remembered >= MANY_SOLUTIONS) dispatcher.closeSeats(crew);
    const left = (name: 'nodes' | 'failures'): number | undefined =>
      budget[name] === Infinity ? undefined : budget[name] - stats[name];
    dispatcher.dispatch(crew, {
      bound,
      limits: { nodes: left('nodes'), failures: left('failures') },
    });
  }

  /** Tells whether there were any. */
  private takeReports(crew: Crew): boolean {
    const { harvest, dispatcher } = this;
    let report = crew.receive();
    if (report === undefined) return false;
    for (; report !== undefined; report = crew.receive()) {
      harvest.hasRivals = dispatcher.hasSeats;
      if (!dispatcher.accept(report)) continue;
      harvest.add(report);
      if (report.proof && report.proof.least > this.proof.least) this.proof = report.proof;
      addStatistics(this.stats, { ...report.stats, solutions: 0 });
    }
    return true;
  }

  private rehire(): Crew {
    const crew = this.staffing.hire();
    crew.send({ type: 'problem', problem: this.problem as Problem });
    return crew;
  }

  private showSolution(): boolean {
    const { kernel, harvest, objective } = this;
    while (!harvest.isEmpty) {
      kernel.push();
      // The space may hold something that its constraints do not tell. Of a long list, only the first is tried.
      const isTrusted = this.hasShown && objective === 0;
      const fits = harvest.showNext(kernel) && (isTrusted || kernel.propagate() !== FAILED);
      if (!fits) throw new GfdError("a worker's solution does not fit the model");
      if (objective === 0 || kernel.min(objective) <= this.bound) {
        this.stats.solutions++;
        return (this.hasShown = true);
      }
      kernel.pop();
    }
    return false;
  }
}
