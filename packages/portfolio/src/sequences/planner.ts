// The course of a search on a timetable: a first schedule, then tabu search where that applies or
// else further dispatching rules, and annealing. It yields after each small step.
import type { Random } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Solution } from '../board.js';
import { UNKNOWN, knownIn } from '../workspace.js';
import { Annealing } from './annealing.js';
import { chainLengths, dispatch, findTargets, stakes } from './dispatch.js';
import { readMachines } from './tabu/machines.js';
import { TabuSearch } from './tabu/tabu-search.js';
import { listBy } from './task-list.js';
import type { Timetable } from './timetable.js';

/** Annealing leaves a round for another member's solution only if that is better by this share. */
const CLEAR_LEAD = 0.02;
/** For the further dispatching rules: how far an urgent task may jump the queue, in lengths of a task. */
const LEADS = [1, 4, 100];
/** Between two looks at its best schedule, tabu search goes on for this many times as long as one takes. */
const SEARCH_PER_LOOK = 8;
/** It is given up if that schedule truly costs more by this share. */
const MOST_ERROR = 0.01;
/** It gives way to a round of annealing after so many steps without a better schedule, or without a move. */
const MOST_IDLE = 40_000;
const MOST_STUCK = 20;
/** It yields after so many steps. */
const TABU_STEPS = 4;

interface Schedule extends Pick<Solution, 'values' | 'cost'> {
  /** What the list scheduler built it from, unless another member found it. */
  readonly recipe?: { readonly list: Int32Array; readonly preferences: Float64Array };
}

export class Planner {
  best: Schedule | undefined = undefined;
  /** Whether its set-up is done. */
  isImproving = false;

  constructor(
    private readonly timetable: Timetable,
    private readonly random: Random,
    /** The best solution of all the members. */
    private readonly bestOfAll: () => Schedule | undefined,
  ) {}

  get bestCost(): number {
    return this.best?.cost ?? Infinity;
  }

  /** It starts from `hint` if that has some start times. It ends only if the precedences form a cycle. */
  *search(hint: Int32Array): Work<void> {
    const { timetable } = this;
    const isWarm = timetable.shop.times.some((time) => hint[time] !== UNKNOWN);
    yield* this.load(isWarm ? hint : (this.bestOfAll()?.values ?? hint));
    const urgencies = chainLengths(timetable.scheduler);
    if (urgencies === undefined) return;
    if (!isWarm) yield* dispatch(timetable, urgencies);
    this.build();
    yield* timetable.studyCost();
    const machines = yield* readMachines(timetable);
    let tabu = machines && new TabuSearch(machines, timetable.scheduler, this.random);
    if (!timetable.finals) yield* findTargets(timetable);
    if (!isWarm && !tabu) yield* this.tryRules();
    if (isWarm) yield* this.load(hint);
    this.isImproving = true;
    const annealing = new Annealing(timetable, this.random);
    for (let hasPaid = true; ; yield* this.loadBest()) {
      if (tabu && !(yield* this.searchByTabu(tabu))) tabu = undefined;
      const before = this.bestCost;
      yield* this.anneal(annealing, hasPaid);
      hasPaid = this.bestCost < before || before === Infinity;
    }
  }

  /** It goes on until it stalls. False means that it does not suit the model. */
  private *searchByTabu(tabu: TabuSearch): Work<boolean> {
    const { timetable } = this;
    const start = (): void => tabu.start(timetable.list, (task) => timetable.modeOf(task));
    this.build();
    start();
    for (
      let stuck = 0, seen = Infinity, nextLook = 0;
      stuck < MOST_STUCK && tabu.idle < MOST_IDLE;
      yield
    ) {
      for (let left = TABU_STEPS; left > 0; left--) stuck = tabu.step() ? 0 : stuck + 1;
      const { work } = timetable;
      if (tabu.cost < seen && work >= nextLook) {
        seen = tabu.cost;
        for (const { task, mode } of tabu.options)
          if (timetable.modes[task] && timetable.modeOf(task) !== mode)
            timetable.setMode(task, mode);
        timetable.list.set(tabu.list);
        this.build();
        nextLook = timetable.work + SEARCH_PER_LOOK * (timetable.work - work);
        if (timetable.violation > 0 || timetable.cost > seen + MOST_ERROR * Math.abs(seen))
          return false;
      } else if ((this.bestOfAll()?.cost ?? Infinity) < Math.min(tabu.cost, this.bestCost)) {
        yield* this.loadBest();
        start();
      }
    }
    yield* this.loadBest();
    return true;
  }

  private *tryRules(): Work<void> {
    const { timetable } = this;
    const { list, scheduler, finals } = timetable;
    const urgencies = finals ? (chainLengths(scheduler) as Float64Array) : yield* stakes(timetable);
    const length = list.reduce((sum, task) => sum + scheduler.lengthOf(task), 0) / list.length;
    timetable.targets.forEach((target, task) => (scheduler.waits[task] = target));
    for (const lead of timetable.targets.size > 0 ? [0, ...LEADS] : LEADS) {
      yield* dispatch(timetable, urgencies, lead * Math.max(1, length));
      this.build();
    }
    yield* this.loadBest();
  }

  /** One round. */
  private *anneal(annealing: Annealing, hasPaid: boolean): Work<void> {
    annealing.restart(hasPaid);
    for (let isKept = true; !annealing.isRoundOver; isKept = annealing.step()) {
      if (isKept) this.noteIfBest();
      yield;
      const cost = this.bestOfAll()?.cost ?? Infinity;
      if (cost + CLEAR_LEAD * Math.abs(cost) < this.bestCost) return;
    }
  }

  /** Builds the schedule of the timetable's list, and keeps it. */
  private build(): void {
    this.timetable.evaluate(false);
    this.timetable.keep();
    this.noteIfBest();
  }

  private noteIfBest(): void {
    const { violation, cost, list, scheduler } = this.timetable;
    if (violation > 0 || cost >= this.bestCost) return;
    const recipe = { list: list.slice(), preferences: scheduler.preferences.slice() };
    this.best = { values: this.timetable.values(), cost, recipe };
  }

  /** Goes back to the best schedule, its own or another member's. */
  private *loadBest(): Work<void> {
    const other = this.bestOfAll();
    if (other && other.cost < this.bestCost) this.best = other;
    if (this.best) yield* this.load(this.best.values);
    if (this.best?.recipe === undefined) return;
    this.timetable.list.set(this.best.recipe.list);
    this.timetable.scheduler.preferences.set(this.best.recipe.preferences);
  }

  /** A task whose start is not known goes last, or just before its successors. */
  private *load(values: Int32Array): Work<void> {
    const { scheduler, shop, list, targets } = this.timetable;
    yield* this.timetable.takeChoices(knownIn(values), this.random);
    const keys = shop.times.map((time) => (values[time] === UNKNOWN ? 2 ** 31 : values[time]));
    list.set(listBy(scheduler.predecessors, keys) ?? []);
    for (const task of targets.keys()) scheduler.waits[task] = values[shop.times[task]];
  }
}
