// Simulated annealing on a timetable, in rounds that grow longer.
import type { Random } from '@gfd/core/internal';
import { Changes } from './changes.js';
import { ORIGIN } from './shop.js';
import type { Timetable } from './timetable.js';

/** The temperatures at which a round may begin, as shares of a usual worsening. One is kept while it pays. */
const HEATS = [0.06, 0.3, 0.02, 0.12];
/** A round ends this many times colder. */
const COOLING = 7;
/** Where the cost is a makespan, a change in the tasks' average load counts too, by one of these in each round. */
const LOAD_WEIGHTS = [0, 0.5, 1];
/** The tries of the first round, for each task. Each later round is longer, up to a limit. */
const FIRST_ROUND = 10;
const ROUND_GROWTH = 1.4;
const LONGEST_ROUND = 3000;
/** How many worsenings make up the usual one. */
const MEMORY = 200;
/** The penalty is adjusted after so many tries. */
const PENALTY_PERIOD = 16;
/** In a packing, what the mean start of the rectangles counts for, where the height counts 1. */
const GRAVITY = 4;

export class Annealing {
  /** What a unit of violation costs. It rises while the schedule breaks a rule. */
  private penalty = 1;
  /** Until a schedule has kept every rule, only the violation counts. */
  private hasBeenValid = false;
  private cost = 0;
  private violation = 0;
  /** A running mean of the logarithms of the worsenings that were tried, since a few are far above the rest. */
  private worsening = 0;
  private worsenings = 0;
  private round: number;
  private tries = 0;
  private heat = 0;
  /** What a unit more of all the tasks' lengths adds to the cost, roughly. */
  private loadPrice = 0;
  private readonly changes: Changes;
  private readonly justifies: boolean;

  constructor(
    private readonly timetable: Timetable,
    private readonly random: Random,
  ) {
    const { shop, finals } = timetable;
    this.round = FIRST_ROUND * shop.times.length;
    const hasFixedTasks = shop.uses.some(({ task }) => task === ORIGIN);
    this.justifies =
      finals !== undefined &&
      shop.pairs.length + shop.clashes.length === 0 &&
      shop.areUnary.includes(false) &&
      !hasFixedTasks;
    this.changes = new Changes(timetable, random, finals !== undefined && !this.justifies);
  }

  get isRoundOver(): boolean {
    return this.tries >= this.round;
  }

  /** Goes on from the timetable's list. */
  restart(hasPaid: boolean): void {
    if (!hasPaid) this.heat = (this.heat + 1) % HEATS.length;
    if (this.isRoundOver) {
      this.round = Math.min(this.round * ROUND_GROWTH, LONGEST_ROUND * this.timetable.list.length);
      this.tries = 0;
    }
    const { list, scheduler, finals } = this.timetable;
    this.timetable.evaluate(false);
    this.keep();
    const { starts } = this.timetable;
    const load = list.reduce((sum, task) => sum + scheduler.lengthOf(task), 1);
    this.loadPrice =
      finals && this.hasBeenValid
        ? (this.random.pick(LOAD_WEIGHTS) * (starts[list[list.length - 1]] - starts[list[0]])) /
          load
        : 0;
  }

  /** Tries one change, and tells whether it was kept. */
  step(): boolean {
    const { timetable, random } = this;
    if (++this.tries % PENALTY_PERIOD === 0 && this.hasBeenValid)
      this.penalty = Math.min(
        1e9,
        Math.max(0.01, this.penalty * (this.violation > 0 ? 1.2 : 0.97)),
      );
    const growth = this.changes.make();
    const temperature =
      Math.exp(this.worsening) * HEATS[this.heat] * COOLING ** (-this.tries / this.round);
    const allowed = -temperature * Math.log(1 - random.fraction()) - this.loadPrice * growth;
    timetable.evaluate(this.justifies);
    const breach = timetable.violation - this.violation;
    const change = this.hasBeenValid ? this.smoothCost - this.cost + this.penalty * breach : breach;
    // A temperature that followed the penalty would rise with it, without end.
    const isTypical = !this.hasBeenValid || Math.abs(breach) < 1e-6;
    if (change > 0 && isTypical)
      this.worsening += (Math.log(change) - this.worsening) / Math.min(MEMORY, ++this.worsenings);
    if (change > allowed) timetable.takeBack();
    else this.keep();
    return change <= allowed;
  }

  /** The height of a packing seldom changes, so it counts too how low the rectangles lie. */
  private get smoothCost(): number {
    const { cost, finals, scheduler } = this.timetable;
    return finals && scheduler.floor ? cost + GRAVITY * this.timetable.centre : cost;
  }

  private keep(): void {
    const { timetable } = this;
    this.cost = this.smoothCost;
    timetable.keep();
    this.violation = timetable.violation;
    this.changes.forgetChain();
    if (this.violation > 0 || this.hasBeenValid) return;
    this.hasBeenValid = true;
    this.penalty = 1 + Math.abs(this.cost);
    this.worsening = this.worsenings = 0;
  }
}
