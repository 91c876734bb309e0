// A schedule as the order of the tasks on each machine (the disjunctive graph). A task's head is its
// earliest start, and its tail is how far the cost lies beyond that start.
import type { ListScheduler } from '../list-scheduler.js';
import type { Lists } from '../lists.js';
import { type Machines, type Option, type Seat, lagBetween } from './machines.js';

/** Task t has the slots 2t and 2t + 1, one for each machine that it takes. This stands for no slot. */
export const NONE = -1;

export class Graph {
  /** By task. */
  readonly options: Option[] = [];
  readonly heads: Float64Array;
  readonly tails: Float64Array;
  /** By slot: its seat, its neighbours on that machine, and the lag to the next. */
  readonly seats: Seat[] = [];
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly gaps: Float64Array;
  /** By machine: its first slot. */
  readonly firsts: Int32Array;
  /** The tasks, each after all that it follows. */
  readonly order: Int32Array;
  readonly predecessors: Lists;
  /** The list scheduler's amounts, as far as they are lags of precedences. */
  readonly lags: Float64Array;
  /** The tasks whose ends count for the cost. */
  readonly enders: readonly number[];
  cost = 0;
  private readonly successors: Lists;
  private readonly positions: Int32Array;
  private readonly releases: Float64Array;
  private readonly finals: Float64Array;
  private readonly marks: Uint8Array;
  private readonly carried: Int32Array;

  constructor(
    { options, count }: Machines,
    private readonly scheduler: ListScheduler,
  ) {
    const { length } = options;
    ({ predecessors: this.predecessors, successors: this.successors } = scheduler);
    this.lags = scheduler.amounts.slice();
    [this.heads, this.tails, this.releases, this.finals, this.gaps] = [1, 1, 1, 1, 2].map(
      (each) => new Float64Array(each * length),
    );
    [this.order, this.positions, this.carried, this.before, this.after] = [1, 1, 1, 2, 2].map(
      (each) => new Int32Array(each * length),
    );
    this.marks = new Uint8Array(length);
    this.firsts = new Int32Array(count);
    this.enders = [...options.keys()].filter((task) => options[task][0].final > -Infinity);
  }

  /** Each machine runs its tasks in the order of the list. */
  load(list: Int32Array, options: readonly Option[]): void {
    const lasts = this.firsts.fill(NONE).slice();
    this.before.fill(NONE);
    this.after.fill(NONE);
    this.order.set(list);
    options.forEach((option) => this.choose(option));
    list.forEach((task, position) => {
      this.positions[task] = position;
      options[task].seats.forEach(({ machine }, side) => {
        this.link(machine, lasts[machine], (lasts[machine] = 2 * task + side));
      });
    });
    this.scheduler.work += 40 * list.length;
    this.update(0, list.length - 1);
  }

  /** Gives a task an option, and puts one of its slots just after another, or first. That must close no cycle. */
  move(slot: number, option: Option, previous: number): void {
    const { before, after, positions, seats } = this;
    const task = slot >> 1;
    this.link(seats[slot].machine, before[slot], after[slot]);
    this.choose(option);
    const { machine } = seats[slot];
    const next = previous === NONE ? this.firsts[machine] : after[previous];
    this.link(machine, previous, slot);
    this.link(machine, slot, next);
    const from = positions[task];
    let to = from;
    if (previous !== NONE && positions[previous >> 1] > from) to = positions[previous >> 1];
    if (next !== NONE && positions[next >> 1] < from) to = positions[next >> 1];
    if (to !== from) this.shift(from, to);
    this.update(Math.min(from, to), Math.max(from, to));
  }

  /** A task's head, if it were not on this slot's machine. */
  headWithout(slot: number): number {
    const { heads, lags } = this;
    const { starts, ends, entries } = this.predecessors;
    const task = slot >> 1;
    const other = this.before[slot ^ 1];
    let head = this.releases[task];
    if (other !== NONE && heads[other >> 1] + this.gaps[other] > head)
      head = heads[other >> 1] + this.gaps[other];
    for (let at = starts[task]; at < ends[task]; at += 2) {
      const start = heads[entries[at]] + lags[entries[at + 1]];
      if (start > head) head = start;
    }
    return head;
  }

  /** Likewise for its tail. */
  tailWithout(slot: number): number {
    const { tails, lags } = this;
    const { starts, ends, entries } = this.successors;
    const task = slot >> 1;
    const other = this.after[slot ^ 1];
    let tail = this.finals[task];
    if (other !== NONE && this.gaps[slot ^ 1] + tails[other >> 1] > tail)
      tail = this.gaps[slot ^ 1] + tails[other >> 1];
    for (let at = starts[task]; at < ends[task]; at += 2) {
      const length = lags[entries[at + 1]] + tails[entries[at]];
      if (length > tail) tail = length;
    }
    return tail;
  }

  /** The tail of a task on no machine, if it had this option. */
  tailAs({ task, lags, final }: Option): number {
    const { starts, entries } = this.successors;
    let tail = final;
    for (let at = 0; at < lags.length; at++)
      tail = Math.max(tail, lags[at] + this.tails[entries[starts[task] + 2 * at]]);
    return tail;
  }

  /** Whether a slot's task surely closes no cycle by going after another task, or else before it. */
  canPass(slot: number, other: number, goesAfter: boolean): boolean {
    const { starts, ends, entries } = goesAfter ? this.successors : this.predecessors;
    const task = slot >> 1;
    // The last one that is looked at is its neighbour on its other machine.
    for (let at = starts[task]; at <= ends[task]; at += 2) {
      const tied =
        at < ends[task] ? entries[at] : (goesAfter ? this.after : this.before)[slot ^ 1] >> 1;
      if (tied !== NONE && (goesAfter ? this.mayLead(tied, other) : this.mayLead(other, tied)))
        return false;
    }
    return true;
  }

  /** Whether one task comes before another in the order. */
  precedes(task: number, other: number): boolean {
    return this.positions[task] < this.positions[other];
  }

  /** False means that no path leads from one task to the other. */
  private mayLead(from: number, to: number): boolean {
    const { heads, tails, positions } = this;
    if (positions[from] >= positions[to]) return from === to;
    const { leastLag } = this.options[from];
    return heads[from] + leastLag <= heads[to] && tails[from] >= leastLag + tails[to];
  }

  private choose(option: Option): void {
    const { task, lags, seats } = option;
    const { starts, entries } = this.successors;
    this.options[task] = option;
    this.releases[task] = option.release;
    this.finals[task] = option.final;
    this.seats[2 * task] = seats[0];
    this.seats[2 * task + 1] = seats[seats.length - 1];
    for (let at = 0; at < lags.length; at++)
      this.lags[entries[starts[task] + 2 * at + 1]] = lags[at];
  }

  private link(machine: number, earlier: number, later: number): void {
    if (earlier === NONE) this.firsts[machine] = later;
    else this.after[earlier] = later;
    if (later === NONE) return;
    this.before[later] = earlier;
    if (earlier !== NONE) this.gaps[earlier] = lagBetween(this.seats[earlier], this.seats[later]);
  }

  /** Moves the task at one position past another, and with it those between that must stay on its side. */
  private shift(from: number, to: number): void {
    const { order, positions, marks, carried } = this;
    const step = to < from ? -1 : 1;
    const { starts, ends, entries } = to < from ? this.successors : this.predecessors;
    const neighbours = to < from ? this.after : this.before;
    let count = 0;
    let free = from;
    for (let position = from; position !== to + step; position += step) {
      const task = order[position];
      let isTied = position === from;
      for (let slot = 2 * task; slot < 2 * task + 2; slot++)
        isTied ||= neighbours[slot] !== NONE && marks[neighbours[slot] >> 1] === 1;
      for (let at = starts[task]; at < ends[task]; at += 2) isTied ||= marks[entries[at]] === 1;
      if (isTied) {
        marks[(carried[count++] = task)] = 1;
      } else {
        positions[(order[free] = task)] = free;
        free += step;
      }
    }
    for (let at = 0; at < count; at++, free += step) {
      marks[carried[at]] = 0;
      positions[(order[free] = carried[at])] = free;
    }
    this.scheduler.work += 4 * Math.abs(to - from);
  }

  /** The heads before the first position and the tails after the last are as they were. */
  private update(first: number, last: number): void {
    const { order, heads, tails, before, after, gaps, enders } = this;
    for (let position = first; position < order.length; position++) {
      const task = order[position];
      const head = this.headWithout(2 * task);
      const slot = before[2 * task];
      heads[task] = slot === NONE ? head : Math.max(head, heads[slot >> 1] + gaps[slot]);
    }
    for (let position = last; position >= 0; position--) {
      const task = order[position];
      const tail = this.tailWithout(2 * task);
      const slot = after[2 * task];
      tails[task] = slot === NONE ? tail : Math.max(tail, gaps[2 * task] + tails[slot >> 1]);
    }
    let cost = -Infinity;
    for (let at = 0; at < enders.length; at++)
      cost = Math.max(cost, heads[enders[at]] + this.finals[enders[at]]);
    this.cost = cost;
    this.scheduler.work += 4 * (order.length - first + last) + this.predecessors.entries.length / 2;
  }
}
