// Local search for schedules. It changes the order of the tasks and their machines or modes, and has a
// list scheduler work out the times, which is far cheaper than propagation.
import { Random } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { hintOf } from '../plan.js';
import { Planner } from '../sequences/planner.js';
import { prepareTimetable } from '../sequences/prepare.js';
import type { Study } from '../study.js';

/** The list scheduler's steps that take about as long as a tank of the kernel's fuel. */
const WORK_PER_TANK = 60_000;

export const SEQUENCES: MemberKind = {
  name: 'sequences',
  weight: 4,
  isReady: ({ study }) =>
    study !== undefined && study.isLoadable && study.roles.schedule.times.length > 1,
  create: (board) => new Sequences(board),
};

class Sequences implements Member {
  private readonly run = this.search();
  private planner: Planner | undefined = undefined;
  private isRefused = false;

  constructor(private readonly board: Board) {}

  /** Its set-up is worth waiting for. */
  get promise(): number {
    return Number(!this.planner?.isImproving);
  }

  get heldCost(): number {
    return this.planner?.bestCost ?? Infinity;
  }

  advance(shouldPause: () => boolean): Step | 'retired' {
    while (!this.isRefused && !this.run.next().done) if (shouldPause()) return 'paused';
    return 'retired';
  }

  solution(): Int32Array {
    return this.planner?.best?.values as Int32Array;
  }

  /** The list scheduler has overlooked some rule, such as one about tasks of no duration. */
  refused(): void {
    this.planner = undefined;
    this.isRefused = true;
  }

  private *search(): Work<void> {
    const { board } = this;
    const study = board.study as Study;
    const timetable = yield* prepareTimetable(study, board.shared);
    if (timetable === undefined) return;
    const random = new Random((study.plan.seed ?? 0) + 3);
    const planner = (this.planner = new Planner(timetable, random, () => board.best));
    const steps = planner.search(hintOf(study.plan, board.variableCount));
    for (let paid = 0; !steps.next().done;)
      for (; paid <= timetable.work; paid += WORK_PER_TANK) yield;
  }
}
