// The default search. No one way of searching wins on all problems, so its members take turns, and
// share what they find on a board. An easy problem ends in the first turn, before there is a model.
import { FAILED, MAX_INT, STOPPED } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import { BaseEngine, type Step, TANKS_PER_LOOK, type Task } from '@gfd/search-gecode/internal';
import { Board } from './board.js';
import { showSolution } from './check.js';
import type { Member, MemberKind } from './member.js';
import { MEMBERS } from './members/list.js';
import { WORK_BEFORE_PRESOLVE } from './members/presolve.js';
import { isEnumeration } from './plan.js';
import { type Entry, Scheduler } from './scheduler.js';
import { type Study, studyTask } from './study.js';
import { Workspace } from './workspace.js';

/** In tanks of the kernel's fuel: some tens of milliseconds. */
const FIRST_TURN = 120;
/** A member that enumerates, and finds this many solutions in one turn, is left to find the rest. */
const MANY_SOLUTIONS = 5000;

/** Between two checks of held solutions, the members search this many times as long as one takes. */
const SEARCH_PER_CHECK = 5;
/** Copying and fixing this many variables takes about a tank. */
const VARIABLES_PER_TANK = 2000;

export interface PortfolioOptions {
  /** At least one of them must be a prover. */
  readonly members?: readonly MemberKind[];
  readonly firstTurn?: number;
  /** For a task whose space was loaded from a model: where the variables lie, and the study of that model. */
  readonly origin?: { readonly handles: Int32Array; study(): Work<Study | undefined> };
}

export class Portfolio extends BaseEngine {
  private readonly board: Board;
  private readonly scheduler: Scheduler;
  private isPropagated = false;
  /** The work between the first turn and the second, until it is done. */
  private preparation: Work<void> | undefined;
  /** The depth below the solution that the space shows, if the portfolio has fixed it there. */
  private shownAbove = -1;
  /** The work at which a held solution may next be checked. */
  private nextCheck = 0;
  /** In whose turn the board's `least` has last risen, unless it came from another thread. */
  private raiser: Entry | undefined = undefined;
  /** The outputs of the solutions so far, for as long as another turn may come. */
  private readonly seen = new Set<string>();

  constructor(
    task: Task,
    { members = MEMBERS, firstTurn = FIRST_TURN, origin }: PortfolioOptions = {},
  ) {
    super(task);
    const { kernel, stats } = this;
    const handles =
      origin?.handles ?? Int32Array.from(kernel.variables.slice(0, kernel.variableCount));
    const home = new Workspace({ ...task, stats, decisions: undefined }, handles);
    this.board = new Board(home, stats, this.budget);
    // With no guidance, tree search seldom does well at optimising.
    const isHurried = task.objective !== undefined && !task.phases?.length;
    this.scheduler = new Scheduler(this.board, members, firstTurn, isHurried);
    this.preparation = this.prepare(origin?.study() ?? studyTask(task));
    // Turns must not depend on what earlier searches left in the tank.
    kernel.fuel = -1;
  }

  override get leastCost(): number {
    const { member } = this.scheduler.current;
    // A member need not count the solution that it holds among those yet to be found.
    const proved = Math.min(member?.leastCost ?? -MAX_INT, member?.heldCost ?? Infinity);
    return Math.min(Math.max(this.board.least, super.leastCost, proved), this.bound + 1);
  }

  /** The name of the member that has proved `leastCost`, unless another thread has. */
  get prover(): string | undefined {
    return (this.leastCost > this.board.least ? this.scheduler.current : this.raiser)?.kind.name;
  }

  /** Takes what another thread has proved that no solution costs less than. */
  adoptLeast(least: number): void {
    if (least <= this.board.least) return;
    this.board.least = least;
    this.raiser = undefined;
  }

  /** Takes a solution that another thread has found, by the model's numbers, for the best so far. */
  adopt(values: Int32Array, cost: number): void {
    const { board } = this;
    if (cost < (board.best?.cost ?? Infinity)) board.best = { values, cost, finder: undefined };
    this.tighten(cost - 1);
  }

  /** A stop does not lose the solution that a member holds. */
  override advance(shouldPause?: () => boolean): Step {
    const step = super.advance(shouldPause);
    if (step !== 'stopped' || !this.holdsSolution) return step;
    this.leaveSolution();
    if (!this.accept(this.scheduler.current.member as Member)) return step;
    this.stats.solutions++;
    this.stats.members = this.scheduler.statistics;
    return 'solution';
  }

  private get holdsSolution(): boolean {
    return (this.scheduler.current.member?.heldCost ?? Infinity) <= this.bound;
  }

  /** Whether the proved bound leaves no room for a better solution. */
  private get isGapClosed(): boolean {
    return this.objective !== 0 && this.board.least > this.bound;
  }

  /** It is called at counted moments only, so that a pause changes nothing. */
  private noteLeast(): void {
    const least = this.objective === 0 ? -MAX_INT : this.leastCost;
    if (least <= this.board.least) return;
    this.board.least = least;
    this.raiser = this.scheduler.current;
  }

  private leaveSolution(): void {
    if (this.shownAbove >= 0) this.kernel.popTo(this.shownAbove);
    this.shownAbove = -1;
  }

  protected explore(): Step {
    const { kernel, stats } = this;
    this.leaveSolution();
    if (!this.isPropagated) {
      const outcome = kernel.propagate();
      if (outcome === STOPPED) return this.budget.stopReason ? 'stopped' : 'paused';
      if (outcome === FAILED) {
        stats.nodes++;
        stats.failures++;
        return 'exhausted';
      }
      this.isPropagated = true;
    }
    const { shouldPause, propagations } = kernel;
    const { solutions } = stats;
    kernel.shouldPause = null;
    try {
      const step = this.takeTurns(shouldPause);
      // Members count all that they find, and some of that is no news.
      stats.solutions = solutions + Number(step === 'solution');
      return step;
    } finally {
      // The members have counted these.
      stats.propagations -= kernel.propagations - propagations;
      stats.members = this.scheduler.statistics;
    }
  }

  private takeTurns(shouldPause: (() => boolean) | null): Step {
    const { board, scheduler, budget } = this;
    const { shouldStop } = this.kernel;
    let isPaused = false;
    const isDue = (): boolean => (isPaused = shouldStop?.() === true || shouldPause?.() === true);
    const isCheckDue = (): boolean =>
      this.holdsSolution && (board.work >= this.nextCheck || scheduler.isTurnOver);
    const afterTank = (): boolean => {
      scheduler.charge();
      if (board.work % TANKS_PER_LOOK === 0) this.noteLeast();
      return isDue() || scheduler.isTurnOver || isCheckDue() || this.isGapClosed;
    };
    board.budget = budget;
    while (!isPaused) {
      board.bound = this.bound;
      if (isCheckDue() && this.accept(scheduler.current.member as Member)) return 'solution';
      if (scheduler.isTurnOver) this.noteLeast();
      if (this.isGapClosed) {
        if (this.raiser) this.raiser.hasProved = true;
        return 'exhausted';
      }
      if (scheduler.isTurnOver && !this.changeTurns(isDue)) break;
      const entry = scheduler.current;
      const member = (entry.member ??= entry.kind.create(board));
      const { shared } = board;
      const step = member.advance(afterTank);
      if (board.shared !== shared) scheduler.dismissProvers();
      if (step === 'solution' && this.accept(member)) return step;
      if (step === 'retired') scheduler.retire();
      if (step === 'exhausted') entry.hasProved = true;
      if (step === 'exhausted' || step === 'stopped') return step;
    }
    return budget.stopReason ? 'stopped' : 'paused';
  }

  /** False means that it has paused on the way. */
  private changeTurns(isDue: () => boolean): boolean {
    const { scheduler } = this;
    const { member } = scheduler.current;
    if (this.preparation && this.isStudyDue) {
      member?.rest?.();
      while (!this.preparation.next().done) if (isDue()) return false;
      this.preparation = undefined;
    }
    scheduler.nextTurn();
    if (scheduler.current.member !== member) member?.rest?.();
    return true;
  }

  /** An enumeration needs a study only for the deep presolve, which may show that it has no solution. */
  private get isStudyDue(): boolean {
    const { home, listed, work } = this.board;
    return (
      !isEnumeration(home.task) ||
      (listed.length === 0 && work >= WORK_BEFORE_PRESOLVE + home.handles.length / 10)
    );
  }

  private *prepare(studying: Work<Study | undefined>): Work<void> {
    const { board } = this;
    const study = yield* studying;
    // A search that need not complete its solutions takes some that break the model.
    if (study?.isLoadable && study.plan.complete !== false) board.studyToDeepen = study;
    if (isEnumeration(board.home.task)) return;
    board.study = study;
    if (board.study?.isImproved) board.shared = yield* board.loadWorkspace();
  }

  /** Tells whether a member's solution is right and is news. If so, the task's space shows it. */
  private accept(member: Member): boolean {
    const { board, scheduler, kernel, objective } = this;
    const found = member.solution();
    const valuesOf = (workspace: Workspace): Int32Array => workspace.values(board.variableCount);
    let values: Int32Array | undefined;
    if (found !== board.home) {
      values = found instanceof Workspace ? valuesOf(found) : found.slice();
      if (!this.show(values)) return false;
    }
    if (objective !== 0) {
      const shown = valuesOf(board.home);
      // The finder may know the values of more variables than the task's space has.
      values?.forEach(
        (value, variable) => board.home.handles[variable] || (shown[variable] = value),
      );
      board.best = { values: shown, cost: kernel.min(objective), finder: member };
      this.bound = board.best.cost - 1;
    } else {
      // With no objective, every solution costs 0, and no member need hold another.
      this.bound = -1;
      if (!this.isNew(member)) return false;
    }
    scheduler.credit();
    return true;
  }

  private show(values: Int32Array): boolean {
    const { board, scheduler, kernel } = this;
    const { depth, propagations } = kernel;
    const { work } = board;
    const isRight = showSolution(board, values, () => scheduler.charge());
    this.nextCheck =
      board.work + SEARCH_PER_CHECK * (board.work - work + values.length / VARIABLES_PER_TANK);
    this.stats.propagations += kernel.propagations - propagations;
    if (isRight) {
      this.shownAbove = depth;
      return true;
    }
    kernel.popTo(depth);
    scheduler.current.member?.refused?.();
    // A prover's mistake means that the space holds something that its model does not.
    if (scheduler.current.isProver) {
      board.shared = board.home;
      board.study = board.studyToDeepen = board.deepStudy = undefined;
      board.least = -MAX_INT;
      scheduler.dismissAll();
    }
    return false;
  }

  /** Whether no earlier turn has given the outputs that the space shows. */
  private isNew(finder: Member): boolean {
    const { kernel, seen, scheduler } = this;
    if (scheduler.isLastTurn && seen.size === 0) return true;
    const outputs = this.outputs.map((x) => kernel.min(x));
    const key = outputs.join();
    if (seen.has(key)) return false;
    if (scheduler.isLastTurn) return true;
    seen.add(key);
    this.board.listed.push({ outputs, finder });
    if (scheduler.current.kind.enumerates && scheduler.solutions >= MANY_SOLUTIONS) {
      // If it has found them all itself, none can come again.
      if (seen.size === scheduler.solutions + 1) seen.clear();
      scheduler.makeTurnLast();
    }
    return true;
  }
}
