// A list scheduler (the serial generation scheme): it takes the tasks in a given order, and starts each
// as early as the earlier ones allow. It can also work backwards from the end, in negated time.
import type { Ranges } from '@gfd/model/internal';
import { Floor } from './floor.js';
import { Lists } from './lists.js';
import { Profile } from './profile.js';
import { type Amount, NO_AMOUNT, ORIGIN, type Pair, type Shop, type Use } from './shop.js';

// A record of a task's pairs: the other task, the lags if that or this one goes first, and the record's
// own number, which is twice the pair's plus 0 or 1.
export const PAIR = 4;
// A record of a task's uses: the resource, and the amounts of a `Use` in their order.
export const USE = 5;

export class ListScheduler {
  /** By position in the shop's quantities. */
  readonly amounts: Float64Array;
  /** By task. */
  starts: Float64Array;
  /** By task: the one that kept it from starting earlier, or -1. A predecessor p stands as -2 - p. */
  blockers: Int32Array;
  /** What steers it besides the list. It has two parts, which are both by task. */
  readonly preferences: Float64Array;
  /** A time that the task is to wait for, or -Infinity. */
  readonly waits: Float64Array;
  /** Above 0 for a rectangle that takes the highest side rather than the lowest. */
  readonly leanings: Float64Array;
  /** By how much the latest schedule misses its deadlines and one-way pairs. */
  lateness = 0;
  /** A task that is late in it, or -1. */
  latecomer = -1;
  work = 0;
  /** Records of a task and a lag. */
  readonly predecessors: Lists;
  readonly successors: Lists;
  /** Those that are in force come first, up to the lists' ends. */
  readonly pairs: Lists;
  readonly uses: Lists;
  /** By resource; a unary one has none. */
  readonly profiles: (Profile | undefined)[];
  /** Where there are rectangles. */
  readonly floor: Floor | undefined;
  private readonly allPairs: readonly Pair[];
  /** By the number of a pair's record: where it lies now. */
  private readonly places: Int32Array;
  private readonly releases: Lists;
  private readonly deadlines: Lists;
  private readonly calendars: readonly (Ranges | undefined)[];
  private readonly fixedUses: readonly Use[];
  /** By unary resource: its latest task, and when that ends. */
  private readonly lasts: Int32Array;
  private readonly frees: Float64Array;
  private readonly placed: Uint8Array;
  private readonly hasOneWayPairs: boolean;

  constructor(shop: Shop) {
    const { times, quantities, arcs, pairs, uses, limits, areUnary } = shop;
    const count = times.length;
    const between = arcs.filter(({ earlier, later }) => earlier !== ORIGIN && later !== ORIGIN);
    this.amounts = new Float64Array(quantities.map(({ constant }) => constant));
    this.starts = new Float64Array(count);
    this.blockers = new Int32Array(count);
    this.preferences = new Float64Array(2 * count).fill(-Infinity);
    this.waits = this.preferences.subarray(0, count);
    this.leanings = this.preferences.subarray(count);
    this.placed = new Uint8Array(count);
    this.predecessors = new Lists(
      count,
      2,
      between.flatMap(({ earlier, later, lag }) => [later, earlier, lag]),
    );
    this.successors = new Lists(
      count,
      2,
      between.flatMap(({ earlier, later, lag }) => [earlier, later, lag]),
    );
    this.releases = new Lists(
      count,
      1,
      arcs.filter(({ earlier }) => earlier === ORIGIN).flatMap(({ later, lag }) => [later, lag]),
    );
    this.deadlines = new Lists(
      count,
      1,
      arcs.filter(({ later }) => later === ORIGIN).flatMap(({ earlier, lag }) => [earlier, lag]),
    );
    this.calendars = shop.calendars;
    this.floor = shop.clashes.length > 0 ? new Floor(shop, this.amounts) : undefined;
    const records: number[] = [];
    pairs.forEach(({ first, second, forth, back }, pair) => {
      records.push(second, first, forth, back, 2 * pair);
      records.push(first, second, back, forth, 2 * pair + 1);
    });
    this.pairs = new Lists(count, PAIR, records);
    this.allPairs = pairs;
    this.places = new Int32Array(2 * pairs.length);
    for (let at = 0; at < this.pairs.entries.length; at += PAIR)
      this.places[this.pairs.entries[at + 3]] = at;
    this.uses = new Lists(
      count,
      USE,
      uses
        .filter(({ task }) => task !== ORIGIN)
        .flatMap((use) => [
          use.task,
          use.resource,
          use.offset,
          use.duration,
          use.usage,
          use.presence,
        ]),
    );
    this.hasOneWayPairs = pairs.some(({ back }) => back === NO_AMOUNT);
    this.fixedUses = uses.filter(({ task }) => task === ORIGIN);
    const sizes = new Int32Array(limits.length);
    for (const { resource } of uses) sizes[resource]++;
    this.profiles = limits.map((limit, resource) =>
      areUnary[resource] ? undefined : new Profile(limit, sizes[resource]),
    );
    this.lasts = new Int32Array(limits.length);
    this.frees = new Float64Array(limits.length);
  }

  /** After its amounts have changed, brings a task's uses that are in force to the front. */
  refreshUses(task: number): void {
    const { amounts, uses } = this;
    const { starts, ends, entries } = uses;
    ends[task] = starts[task];
    for (let at = starts[task]; at < starts[task + 1]; at += USE) {
      if (
        amounts[entries[at + 4]] !== 1 ||
        amounts[entries[at + 2]] <= 0 ||
        amounts[entries[at + 3]] <= 0
      )
        continue;
      uses.swap(at, ends[task]);
      ends[task] += USE;
    }
    this.work += starts[task + 1] - starts[task];
  }

  /** Likewise for one pair, in the lists of both its tasks. */
  refreshPair(pair: number): void {
    const { pairs, places } = this;
    const { first, second, excuses } = this.allPairs[pair];
    const isInForce = this.amounts[excuses] <= 0;
    this.work += 4;
    if (isInForce === places[2 * pair] < pairs.ends[second]) return;
    for (let side = 0; side < 2; side++) {
      const task = side === 0 ? second : first;
      const from = places[2 * pair + side];
      const to = isInForce ? pairs.ends[task] : pairs.ends[task] - PAIR;
      pairs.swap(from, to);
      places[pairs.entries[from + 3]] = from;
      places[2 * pair + side] = to;
      pairs.ends[task] += isInForce ? PAIR : -PAIR;
    }
    this.work += 16;
  }

  releaseOf(task: number): number {
    const { starts, ends, entries } = this.releases;
    let start = -Infinity;
    for (let at = starts[task]; at < ends[task]; at++)
      start = Math.max(start, this.amounts[entries[at]]);
    return start;
  }

  /** How long after its start a task holds some resource, or a successor back. */
  lengthOf(task: number): number {
    const { amounts, uses, pairs } = this;
    let length = 0;
    for (let at = uses.starts[task]; at < uses.ends[task]; at += USE) {
      length = Math.max(length, amounts[uses.entries[at + 1]] + amounts[uses.entries[at + 2]]);
    }
    const lag =
      pairs.ends[task] > pairs.starts[task] ? pairs.entries[pairs.starts[task] + 2] : NO_AMOUNT;
    return length || (lag === NO_AMOUNT ? (this.floor?.sizeOf(task, 0) ?? 0) : amounts[lag]);
  }

  /** Each task of the list must come after its predecessors. */
  forwards(list: Int32Array): void {
    this.begin();
    for (let position = 0; position < list.length; position++) this.place(list[position]);
  }

  /** Its latest start. */
  deadlineOf(task: number): number {
    const { starts, ends, entries } = this.deadlines;
    let start = Infinity;
    for (let at = starts[task]; at < ends[task]; at++)
      start = Math.min(start, 0 - this.amounts[entries[at]]);
    return start;
  }

  /** Starts an empty schedule. */
  begin(): void {
    const { amounts } = this;
    this.clear();
    for (const { resource, offset, duration, usage, presence } of this.fixedUses) {
      if (amounts[presence] === 1 && amounts[duration] > 0)
        this.profiles[resource]?.add(-1, amounts[offset], amounts[duration], amounts[usage]);
    }
    this.placed.fill(0);
    this.lateness = 0;
    this.latecomer = -1;
  }

  /** When a task would start if it were placed now. */
  earliest(task: number): number {
    this.blockers[task] = -1;
    this.starts[task] = Math.max(this.waits[task], this.releaseOf(task));
    this.follow(task, this.predecessors);
    this.followPairs(task);
    do this.findRoom(task, 1);
    while ((this.calendars[task] || this.floor) && this.findPlace(task));
    this.work += 12;
    return this.starts[task];
  }

  place(task: number): void {
    this.earliest(task);
    this.occupy(task, 1);
    this.noteLateness(task, this.starts[task] - this.deadlineOf(task));
    if (this.hasOneWayPairs) this.checkPairs(task);
    this.placed[task] = 1;
  }

  /** Ends each task as late as it can, by time 0, and leaves its start negated. It heeds no pairs or bounds. */
  backwards(list: Int32Array): void {
    this.clear();
    for (let position = 0; position < list.length; position++) {
      const task = list[position];
      this.starts[task] = this.lengthOf(task);
      this.follow(task, this.successors);
      this.findRoom(task, -1);
      this.occupy(task, -1);
    }
    this.work += 12 * list.length;
  }

  private clear(): void {
    this.frees.fill(-Infinity);
    for (const profile of this.profiles) {
      if (profile === undefined) continue;
      this.work += profile.work;
      profile.work = 0;
      profile.clear();
    }
  }

  private follow(task: number, { starts: firsts, ends, entries }: Lists): void {
    const { starts, amounts } = this;
    for (let at = firsts[task]; at < ends[task]; at += 2) {
      const start = starts[entries[at]] + amounts[entries[at + 1]];
      if (start <= starts[task]) continue;
      starts[task] = start;
      this.blockers[task] = -2 - entries[at];
    }
    this.work += (ends[task] - firsts[task]) >> 1;
  }

  private followPairs(task: number): void {
    const { starts, amounts, placed } = this;
    const { starts: firsts, ends, entries } = this.pairs;
    for (let at = firsts[task]; at < ends[task]; at += PAIR) {
      const other = entries[at];
      const lag: Amount = entries[at + 1];
      if (placed[other] === 0 || lag === NO_AMOUNT || starts[other] + amounts[lag] <= starts[task])
        continue;
      starts[task] = starts[other] + amounts[lag];
      this.blockers[task] = other;
    }
    this.work += (ends[task] - firsts[task]) >> 2;
  }

  /** A pair that has only one order is broken if the list has the other. */
  private checkPairs(task: number): void {
    const { starts, amounts, placed } = this;
    const { starts: firsts, ends, entries } = this.pairs;
    for (let at = firsts[task]; at < ends[task]; at += PAIR) {
      if (placed[entries[at]] === 0 || entries[at + 1] !== NO_AMOUNT) continue;
      this.noteLateness(task, starts[task] + amounts[entries[at + 2]] - starts[entries[at]]);
    }
  }

  private noteLateness(task: number, excess: number): void {
    if (excess <= 0) return;
    // Each late task is as likely to be named, more or less, as the schedules change.
    if (this.latecomer < 0 || (this.work + task) % 3 === 0) this.latecomer = task;
    this.lateness += excess;
  }

  /** Delays the task until all its resources have room. */
  private findRoom(task: number, direction: number): void {
    const { starts, amounts, profiles, frees } = this;
    const { starts: firsts, ends, entries } = this.uses;
    const first = firsts[task];
    const end = ends[task];
    let start = starts[task];
    for (
      let at = first, fitting = 0;
      fitting < end - first;
      at = at + USE < end ? at + USE : first
    ) {
      const resource = entries[at];
      const duration = amounts[entries[at + 2]];
      const offset =
        direction > 0 ? amounts[entries[at + 1]] : -amounts[entries[at + 1]] - duration;
      const profile = profiles[resource];
      const free = profile
        ? profile.earliest(start + offset, duration, amounts[entries[at + 3]])
        : frees[resource];
      fitting += USE;
      if (free <= start + offset) continue;
      start = free - offset;
      fitting = USE;
      this.blockers[task] = profile ? profile.blocker : this.lasts[resource];
    }
    starts[task] = start;
  }

  /** Delays the task until its calendar and the floor allow it, and tells whether it must be looked at again. */
  private findPlace(task: number): boolean {
    const { starts, floor, uses } = this;
    const before = starts[task];
    const calendar = this.calendars[task];
    if (calendar) {
      let at = 0;
      while (at < calendar.length && calendar[at + 1] < before) at += 2;
      if (at < calendar.length) starts[task] = Math.max(before, calendar[at]);
      this.work += at >> 1;
    }
    if (floor) {
      starts[task] = floor.earliest(task, starts, this.placed, this.leanings[task] > 0);
      if (floor.blocker >= 0) this.blockers[task] = floor.blocker;
      this.work += floor.work;
      floor.work = 0;
    }
    return starts[task] > before && (calendar !== undefined || uses.ends[task] > uses.starts[task]);
  }

  private occupy(task: number, direction: number): void {
    const { amounts, profiles, frees } = this;
    const { starts: firsts, ends, entries } = this.uses;
    const start = this.starts[task];
    for (let at = firsts[task]; at < ends[task]; at += USE) {
      const resource = entries[at];
      const duration = amounts[entries[at + 2]];
      const from =
        start + (direction > 0 ? amounts[entries[at + 1]] : -amounts[entries[at + 1]] - duration);
      profiles[resource]?.add(task, from, duration, amounts[entries[at + 3]]);
      frees[resource] = from + duration;
      this.lasts[resource] = task;
    }
    this.work += ends[task] - firsts[task];
  }
}
