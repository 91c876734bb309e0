// Local search for schedules. It changes the order of the tasks and their machines or modes, and has a
// list scheduler work out the times, which is far cheaper than propagation.
import { Random } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Board, Solution } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { hintOf } from '../plan.js';
import { Annealing } from '../sequences/annealing.js';
import { chainLengths, dispatch } from '../sequences/dispatch.js';
import { prepareTimetable } from '../sequences/prepare.js';
import { listBy } from '../sequences/task-list.js';
import type { Timetable } from '../sequences/timetable.js';
import type { Study } from '../study.js';
import { UNKNOWN, knownIn } from '../workspace.js';

/** The list scheduler's steps that take about as long as a tank of the kernel's fuel. */
const WORK_PER_TANK = 60_000;
/** It leaves a round for another member's solution only if that is better by this share. */
const CLEAR_LEAD = 0.02;

export const SEQUENCES: MemberKind = {
  name: 'sequences',
  weight: 4,
  isReady: ({ study }) =>
    study !== undefined && study.isLoadable && study.roles.schedule.times.length > 1,
  create: (board) => new Sequences(board, board.study as Study),
};

class Sequences implements Member {
  private readonly run = this.search();
  private readonly random: Random;
  private best: Pick<Solution, 'values' | 'cost'> | undefined = undefined;
  private hasBegun = false;
  private isRefused = false;
  /** The work that has been handed out as tanks. */
  private paid = 0;

  constructor(
    private readonly board: Board,
    private readonly study: Study,
  ) {
    this.random = new Random((study.plan.seed ?? 0) + 3);
  }

  /** Its first schedule is worth waiting for. */
  get promise(): number {
    return Number(!this.hasBegun);
  }

  get heldCost(): number {
    return this.best?.cost ?? Infinity;
  }

  advance(shouldPause: () => boolean): Step | 'retired' {
    while (!this.isRefused && !this.run.next().done) if (shouldPause()) return 'paused';
    return 'retired';
  }

  solution(): Int32Array {
    return (this.best as Solution).values;
  }

  /** The list scheduler has overlooked some rule, such as one about tasks of no duration. */
  refused(): void {
    this.best = undefined;
    this.isRefused = true;
  }

  private *search(): Work<void> {
    const { board, study } = this;
    const timetable = yield* prepareTimetable(study, board.shared);
    if (timetable === undefined || !(yield* this.begin(timetable))) return;
    this.hasBegun = true;
    const annealing = new Annealing(timetable, this.random);
    for (let before = Infinity; ;) {
      annealing.restart(this.heldCost < before || before === Infinity);
      before = this.heldCost;
      for (let isKept = true; !annealing.isRoundOver; isKept = annealing.step()) {
        if (isKept && timetable.violation === 0 && timetable.cost < this.heldCost) {
          this.best = { values: timetable.values(), cost: timetable.cost };
        }
        if (timetable.work < this.paid) continue;
        yield* this.pay(timetable);
        if (board.best && board.best.cost + CLEAR_LEAD * Math.abs(board.best.cost) < this.heldCost)
          break;
      }
      // Each round starts from the best schedule, its own or another member's.
      if (board.best && board.best.cost < this.heldCost) this.best = board.best;
      if (this.best) yield* this.load(timetable, this.best.values);
    }
  }

  /** Starts from the warm start, or else from a dispatching rule. False means that the precedences form a cycle. */
  private *begin(timetable: Timetable): Work<boolean> {
    const { board, study } = this;
    const hint = hintOf(study.plan, board.variableCount);
    const isWarm = timetable.shop.times.some((time) => hint[time] !== UNKNOWN);
    yield* this.load(timetable, isWarm ? hint : (board.best?.values ?? hint));
    const urgencies = chainLengths(timetable.scheduler);
    if (urgencies === undefined) return false;
    timetable.studyCost();
    if (!isWarm) for (const _ of dispatch(timetable, urgencies)) yield* this.pay(timetable);
    return true;
  }

  /** A task whose start is not known goes last, or just before its successors. */
  private *load(timetable: Timetable, values: Int32Array): Work<void> {
    const { scheduler, shop, list } = timetable;
    yield* timetable.takeChoices(knownIn(values), this.random);
    const keys = shop.times.map((time) => (values[time] === UNKNOWN ? 2 ** 31 : values[time]));
    list.set(listBy(scheduler.predecessors, keys) ?? []);
  }

  private *pay(timetable: Timetable): Work<void> {
    for (; this.paid <= timetable.work; this.paid += WORK_PER_TANK) yield;
  }
}
