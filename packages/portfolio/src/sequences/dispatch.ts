// The first orders of the tasks, by dispatching rules: of those whose predecessors have started, take
// one that can start soon and is urgent.
import type { Work } from '@gfd/model/internal';
import type { ListScheduler } from './list-scheduler.js';
import { listBy } from './task-list.js';
import type { Timetable } from './timetable.js';

/** Of the tasks that could be next, only so many of those that seemed soonest are looked at again. */
const MOST_CANDIDATES = 64;
/** A lead that only breaks ties. */
const TIE = 0.5;

/** By task: the length of the longest chain of tasks from it on. It is undefined if they form a cycle. */
export function chainLengths(scheduler: ListScheduler): Float64Array | undefined {
  const { successors, amounts } = scheduler;
  const lengths = new Float64Array(scheduler.starts.length);
  const order = listBy(successors, lengths);
  for (const task of order ?? []) {
    lengths[task] = scheduler.lengthOf(task);
    for (let at = successors.starts[task]; at < successors.ends[task]; at += 2) {
      lengths[task] = Math.max(
        lengths[task],
        amounts[successors.entries[at + 1]] + lengths[successors.entries[at]],
      );
    }
  }
  return order && lengths;
}

/** By task: what it costs to put it or a later task off, for each unit of that one's length (Smith's rule). */
export function* stakes(timetable: Timetable): Work<Float64Array> {
  const { scheduler, list } = timetable;
  const { successors } = scheduler;
  const rates = new Float64Array(list.length);
  for (const task of listBy(successors, rates) ?? []) {
    rates[task] = timetable.stakeOf(task);
    for (let at = successors.starts[task]; at < successors.ends[task]; at += 2)
      rates[task] = Math.max(rates[task], rates[successors.entries[at]]);
    yield;
  }
  return rates;
}

/** Finds the tasks of the kept schedule that would cost less if they waited, and by halving, for how long. */
export function* findTargets(timetable: Timetable): Work<void> {
  const { scheduler, watched, targets } = timetable;
  for (const task of watched) {
    const gains = (start: number): boolean =>
      timetable.costAt(task, start + 1) < timetable.costAt(task, start);
    let early = scheduler.releaseOf(task);
    let step = 1;
    yield;
    if (!gains(early)) continue;
    for (; step < 2 ** 24 && gains(early + step); step *= 2) early += step;
    for (step /= 2; step >= 1; step /= 2) if (gains(early + step)) early += step;
    targets.set(task, Math.min(early + 1, scheduler.deadlineOf(task)));
  }
}

/**
 * Fills the timetable's list, and gives each task its best mode. The most urgent task goes before the
 * least urgent even if it starts later by `lead`. It yields after each task.
 */
export function* dispatch(timetable: Timetable, urgencies: Float64Array, lead = 0): Work<void> {
  const { scheduler, list } = timetable;
  const { predecessors, successors } = scheduler;
  const waiting = list.map((_, task) => (predecessors.ends[task] - predecessors.starts[task]) / 2);
  const bonuses = new Float64Array(list.length);
  [...list.keys()]
    .sort((a, b) => urgencies[a] - urgencies[b] || b - a)
    .forEach((task, rank) => (bonuses[task] = ((lead + TIE) * rank) / list.length));
  /** By task: its earliest start less its bonus, as far as is known. It only rises. */
  const keys = new Float64Array(list.length).fill(-Infinity);
  const ready = [...list.keys()].filter((task) => waiting[task] === 0);
  scheduler.begin();
  for (let position = 0; position < list.length; position++) {
    let first = 0;
    for (let looks = 0, looked = -1; looks < MOST_CANDIDATES; looks++) {
      first = 0;
      for (let at = 1; at < ready.length; at++)
        if (keys[ready[at]] < keys[ready[first]]) first = at;
      scheduler.work += 2 * ready.length;
      if (first === looked) break;
      timetable.takeBestMode(ready[(looked = first)]);
      keys[ready[first]] = scheduler.earliest(ready[first]) - bonuses[ready[first]];
    }
    const task = (list[position] = ready[first]);
    ready[first] = ready[ready.length - 1];
    ready.pop();
    scheduler.place(task);
    timetable.publish(task);
    for (let at = successors.starts[task]; at < successors.ends[task]; at += 2) {
      if (--waiting[successors.entries[at]] === 0) ready.push(successors.entries[at]);
    }
    yield;
  }
}
