// A schedule as an order of the tasks and a mode for each, with what it costs. A change is tried, and
// then kept or taken back.
import type { Random } from '@gfd/core/internal';
import type { Evaluator, Known } from '@gfd/local-search/internal';
import type { Work } from '@gfd/model/internal';
import { UNKNOWN } from '../workspace.js';
import { Amounts } from './amounts.js';
import { ListScheduler } from './list-scheduler.js';
import type { Shop } from './shop.js';
import { ListEditor } from './task-list.js';

/** Beyond any horizon. */
export const FAR = 2 ** 33;

export interface Modes {
  readonly choices: readonly number[];
  /** The values of the choices in each mode. */
  readonly values: readonly (readonly number[])[];
  /** The variables that they decide and that some amount depends on. */
  readonly effects: number[];
}

export class Timetable {
  readonly scheduler: ListScheduler;
  private readonly editor: ListEditor;
  /** The order that is being tried. Edit it, and then call `evaluate`. */
  list: Int32Array;
  cost = 0;
  violation = 0;
  // Of the schedule that was last kept, by task.
  starts: Float64Array;
  blockers: Int32Array;
  readonly positions: Int32Array;
  latecomer = -1;
  /** Where the cost is the latest of some ends: how far it lies beyond each task's end, or -Infinity. */
  finals: Float64Array | undefined = undefined;
  /** By task that is better started late: the start that suits it best. */
  readonly targets = new Map<number, number>();
  private keptList: Int32Array;
  private readonly keptPreferences: Float64Array;
  private readonly reversed: Int32Array;
  private readonly keys: Float64Array;
  private readonly amounts: Amounts;
  /** The stretch of the list that has changed since a schedule was kept. */
  private first = Infinity;
  private last = -1;
  /** The tasks whose modes have changed since a schedule was kept. */
  private readonly changed: number[] = [];

  constructor(
    readonly shop: Shop,
    readonly modes: readonly (Modes | undefined)[],
    /** It evaluates all that the shop does not hold. */
    private readonly rest: Evaluator,
    /** The tasks whose starts it reads. */
    readonly watched: readonly number[],
  ) {
    const count = shop.times.length;
    this.scheduler = new ListScheduler(shop);
    this.keptPreferences = this.scheduler.preferences.slice();
    this.editor = new ListEditor(this.scheduler);
    [this.list, this.keptList, this.reversed, this.blockers, this.positions] = Array.from(
      { length: 5 },
      () => new Int32Array(count),
    );
    [this.starts, this.keys] = [new Float64Array(count), new Float64Array(count)];
    this.amounts = new Amounts(shop, this.scheduler, rest);
  }

  get work(): number {
    return this.scheduler.work + this.rest.work;
  }

  /** Gives all the choices their known values, and any to the rest. */
  *takeChoices(known: Known, random: Random): Work<void> {
    yield* this.rest.start(known, random);
    this.amounts.updateAll();
  }

  setMode(task: number, mode: number): void {
    const { choices, values } = this.modes[task] as Modes;
    choices.forEach((choice, at) => this.rest.set(choice, values[mode][at]));
    this.rest.settle();
    this.changed.push(task);
    this.update(task);
  }

  /** For a task that is to be placed next: the mode that breaks least, then costs least, and then ends soonest. */
  takeBestMode(task: number): void {
    const { scheduler, rest } = this;
    let [best, leastViolation, leastCost, leastEnd] = [0, Infinity, Infinity, Infinity];
    this.modes[task]?.values.forEach((_, mode) => {
      this.setMode(task, mode);
      const end = scheduler.earliest(task) + scheduler.lengthOf(task);
      this.publish(task);
      rest.settle();
      const lateness = Math.max(0, scheduler.starts[task] - scheduler.deadlineOf(task));
      // Lateness counts first, since the later tasks' modes may yet mend a rule of the rest.
      const violation = FAR * lateness + Math.round(1024 * rest.violation) / 1024;
      if ((violation - leastViolation || rest.cost - leastCost || end - leastEnd) < 0)
        [best, leastViolation, leastCost, leastEnd] = [mode, violation, rest.cost, end];
    });
    if (this.modes[task]) this.setMode(task, best);
  }

  /** How much more a task costs at worst than at best, by its mode and its start, for each unit of its length. */
  stakeOf(task: number): number {
    const { scheduler, starts, list } = this;
    let [least, most, length] = [Infinity, -Infinity, 1];
    for (let mode = 0; mode < (this.modes[task]?.values.length ?? 1); mode++) {
      if (this.modes[task]) this.setMode(task, mode);
      length += scheduler.lengthOf(task);
      for (const start of [
        this.targets.get(task) ?? scheduler.releaseOf(task),
        starts[list[list.length - 1]],
      ]) {
        const cost = this.costAt(task, start);
        [least, most] = [Math.min(least, cost), Math.max(most, cost)];
      }
    }
    this.takeBack();
    return (most - least) / length;
  }

  /** The mode of a task that is most like the present one of another; -1 if that is its own present one. */
  modeLike(task: number, other: number): number {
    const [own, model] = [this.modes[task], this.modes[other]];
    if (own === undefined || model === undefined) return -1;
    const wanted = model.choices.map((choice) => this.rest.valueOf(choice));
    const present = this.modeOf(task);
    let [best, most] = [-1, 0];
    own.values.forEach((values, mode) => {
      // The present mode wins a tie.
      let likeness = mode === present ? 0.5 : 0;
      for (let at = 0; at < values.length; at++) if (values[at] === wanted[at]) likeness++;
      if (likeness > most) [best, most] = [mode === present ? -1 : mode, likeness];
    });
    this.scheduler.work += 4 * own.values.length * wanted.length;
    return best;
  }

  /** Tells the rest where the list scheduler has put a task. */
  publish(task: number): void {
    const { rest, shop, scheduler } = this;
    const { variable } = shop.sides[task];
    rest.set(shop.times[task], scheduler.starts[task]);
    if (variable !== 0) rest.set(variable, scheduler.floor?.sides[task] ?? 0);
  }

  /** The present one. It is 0 if the task's choices have values that fit none. */
  modeOf(task: number): number {
    const { choices = [], values = [] } = this.modes[task] ?? {};
    const present = choices.map((choice) => this.rest.valueOf(choice));
    return Math.max(
      0,
      values.findIndex((own) => own.every((value, at) => value === present[at])),
    );
  }

  /** To another one, at random. */
  changeMode(task: number, random: Random): void {
    const { length } = (this.modes[task] as Modes).values;
    this.setMode(task, (this.modeOf(task) + random.between(1, Math.max(1, length - 1))) % length);
  }

  /** See `ListEditor.shift`. */
  shift(from: number, to: number, keepsMachines: boolean): void {
    const { list, positions } = this;
    this.editor.shift(list, from, to, keepsMachines);
    for (let at = Math.min(from, to); at <= Math.max(from, to); at++) positions[list[at]] = at;
    this.touch(from, to);
  }

  /** The cost if one task of the kept schedule started at another time, whatever rules that breaks. */
  costAt(task: number, start: number): number {
    const { rest, shop, starts } = this;
    rest.set(shop.times[task], start);
    rest.settle();
    const { cost } = rest;
    rest.set(shop.times[task], starts[task]);
    rest.settle();
    return cost;
  }

  /** Finds out whether the cost is the latest of some ends, by delaying each task of the kept schedule for very long. */
  *studyCost(): Work<void> {
    const { rest, shop, scheduler, watched, cost } = this;
    const finals = new Float64Array(shop.times.length).fill(-Infinity);
    for (const [at, task] of watched.entries()) {
      const far = this.costAt(task, FAR);
      if (far === cost) continue;
      // In a sum, another task's delay would add to it.
      rest.set(shop.times[watched[(at + 1) % watched.length]], FAR / 2);
      const isLatest = this.costAt(task, FAR + 1) === far + 1;
      rest.undo();
      if (!isLatest) return;
      finals[task] = far - FAR - scheduler.lengthOf(task);
      yield;
    }
    if (finals.some((final) => final > -Infinity)) this.finals = finals;
  }

  /** With `justifies`, the schedule is first pushed to its end and back, which closes gaps (Valls and others). */
  evaluate(justifies: boolean): void {
    const { scheduler, editor, list, reversed, keys, rest, watched } = this;
    const { starts } = scheduler;
    scheduler.forwards(list);
    if (justifies) {
      this.touch(0, list.length - 1);
      for (let at = 0; at < list.length; at++) {
        const task = (reversed[at] = list[list.length - 1 - at]);
        keys[task] = -starts[task] - scheduler.lengthOf(task);
      }
      editor.sort(reversed, keys, scheduler.successors);
      scheduler.backwards(reversed);
      for (let task = 0; task < keys.length; task++) keys[task] = -starts[task];
      editor.sort(list, keys, scheduler.predecessors);
      scheduler.forwards(list);
    }
    const told = scheduler.floor ? list : watched;
    for (let at = 0; at < told.length; at++) this.publish(told[at]);
    rest.settle();
    this.cost = rest.cost;
    this.violation = scheduler.lateness + rest.violation;
  }

  keep(): void {
    const { scheduler, list, positions } = this;
    this.rest.commit();
    this.violation = scheduler.lateness + this.rest.violation;
    this.changed.length = 0;
    // Rectangles that were placed in the order of their starts would come to lie elsewhere.
    if (!scheduler.floor) this.editor.sort(list, scheduler.starts, scheduler.predecessors);
    this.keptList.set(list);
    this.keptPreferences.set(scheduler.preferences);
    for (let at = 0; at < list.length; at++) positions[list[at]] = at;
    [this.starts, scheduler.starts] = [scheduler.starts, this.starts];
    [this.blockers, scheduler.blockers] = [scheduler.blockers, this.blockers];
    this.latecomer = scheduler.latecomer;
    this.checkFinals();
    this.first = Infinity;
    this.last = -1;
  }

  takeBack(): void {
    this.rest.undo();
    this.scheduler.preferences.set(this.keptPreferences);
    const { list, keptList, positions } = this;
    for (let at = this.first; at <= this.last; at++) positions[(list[at] = keptList[at])] = at;
    this.first = Infinity;
    this.last = -1;
    for (let task = this.changed.pop(); task !== undefined; task = this.changed.pop())
      this.update(task);
  }

  /** The schedule that was last kept, by the model's numbers. */
  values(): Int32Array {
    const values = this.rest.values(UNKNOWN);
    this.shop.times.forEach((time, task) => (values[time] = this.starts[task]));
    this.scheduler.work += 4 * values.length;
    return values;
  }

  /** Of the schedule that was last evaluated: the mean start of its rectangles, each weighed by its area. */
  get centre(): number {
    const { floor, starts } = this.scheduler;
    let [moment, total] = [0, 1];
    for (let task = 0; floor && task < starts.length; task++) {
      const area = floor.sizeOf(task, 0) * floor.sizeOf(task, 1);
      moment += area * starts[task];
      total += area;
    }
    return moment / total;
  }

  /** A cost may follow a far end and still hold other terms, such as a fee for being late at all. */
  private checkFinals(): void {
    const { finals, watched, starts, scheduler } = this;
    for (let at = 0; finals && at < watched.length; at++) {
      const task = watched[at];
      if (starts[task] + scheduler.lengthOf(task) + finals[task] > this.cost)
        this.finals = undefined;
    }
    scheduler.work += 4 * watched.length;
  }

  private update(task: number): void {
    this.amounts.update((this.modes[task] as Modes).effects);
    this.scheduler.refreshUses(task);
  }

  /** Widens the stretch of the list that differs from the kept one. */
  private touch(from: number, to: number): void {
    this.first = Math.min(this.first, from, to);
    this.last = Math.max(this.last, from, to);
  }
}
