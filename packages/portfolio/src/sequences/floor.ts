// Places a rectangle at the earliest time at which it fits between those that are placed, and there at
// the lowest side (the bottom-left rule) or the highest. It sweeps over the times at which some obstacle ends.
import { Lists } from './lists.js';
import type { Shop } from './shop.js';

// A record of a task's clashes: the other task; the lags if that or this one goes first; the same for
// their sides; and the amount that excuses the two.
const CLASH = 6;
// A region that the corner of the task at hand may not lie in: where it begins and ends in each axis.
const [FROM_SIDE, TO_SIDE, FROM_TIME, TO_TIME, OWNER, REGION] = [0, 1, 2, 3, 4, 5];

export class Floor {
  /** By task. */
  sides: Float64Array;
  /** After `earliest`: the task at whose end that time lies, or -1. */
  blocker = -1;
  work = 0;
  private readonly clashes: Lists;
  private readonly regions: Float64Array;
  /** The addresses of the regions, by the side at which they begin. */
  private readonly order: Int32Array;

  constructor(
    private readonly shop: Shop,
    private readonly amounts: Float64Array,
  ) {
    const records: number[] = [];
    for (const { first, second, forth, back, left, right, excuses } of shop.clashes) {
      if (second >= 0) records.push(second, first, forth, back, left, right, excuses);
      if (first >= 0) records.push(first, second, back, forth, right, left, excuses);
    }
    const { starts, ends } = (this.clashes = new Lists(shop.times.length, CLASH, records));
    const most = ends.reduce((a, end, task) => Math.max(a, end - starts[task]), 0) / CLASH;
    this.sides = new Float64Array(shop.times.length);
    this.regions = new Float64Array(REGION * most);
    this.order = new Int32Array(most);
  }

  /** A task's size along the time, or with `axis` 1 across it, as one of its clashes shows it. */
  sizeOf(task: number, axis: number): number {
    const { starts, ends, entries } = this.clashes;
    const size = starts[task] < ends[task] ? this.amounts[entries[ends[task] - 4 + 2 * axis]] : 0;
    return size > 0 && size < 2 ** 31 ? size : 0;
  }

  /** The first time from `starts[task]` on at which it fits. It sets the task's side. */
  earliest(task: number, starts: Float64Array, placed: Uint8Array, goesHigh: boolean): number {
    const { regions, order, amounts } = this;
    const { lows, highs } = this.shop.sides[task];
    let [low, high] = [-Infinity, Infinity];
    for (let at = 0; at < lows.length; at++) low = Math.max(low, amounts[lows[at]]);
    for (let at = 0; at < highs.length; at++) high = Math.min(high, 0 - amounts[highs[at]]);
    high = Math.max(low, high);
    // To go high, it looks at the floor in a mirror.
    if (goesHigh) [low, high] = [0 - high, 0 - low];
    let count = this.findRegions(task, starts, placed, goesHigh);
    this.blocker = -1;
    for (let time = starts[task]; ;) {
      let side = low;
      let next = Infinity;
      let ender = -1;
      let kept = 0;
      for (let at = 0; at < count; at++) {
        const region = order[at];
        if (regions[region + TO_TIME] <= time) continue;
        order[kept++] = region;
        if (side > high || regions[region + FROM_TIME] > time) continue;
        if (regions[region + FROM_SIDE] > side || regions[region + TO_SIDE] <= side) continue;
        side = regions[region + TO_SIDE];
        if (regions[region + TO_TIME] >= next) continue;
        next = regions[region + TO_TIME];
        ender = regions[region + OWNER];
      }
      this.work += count;
      count = kept;
      if (side <= high) {
        this.sides[task] = goesHigh ? 0 - side : side;
        return time;
      }
      time = next;
      this.blocker = ender;
    }
  }

  /** It gives their number. */
  private findRegions(
    task: number,
    starts: Float64Array,
    placed: Uint8Array,
    isMirrored: boolean,
  ): number {
    const { regions, order, amounts, sides } = this;
    const { starts: firsts, ends, entries } = this.clashes;
    let count = 0;
    for (let at = firsts[task]; at < ends[task]; at += CLASH) {
      const other = entries[at];
      if ((other >= 0 && placed[other] === 0) || amounts[entries[at + 5]] > 0) continue;
      const start = other < 0 ? 0 : starts[other];
      if (start + amounts[entries[at + 1]] <= starts[task]) continue;
      const side = other < 0 ? 0 : isMirrored ? 0 - sides[other] : sides[other];
      const region = REGION * count;
      const from = (regions[region + FROM_SIDE] =
        side - amounts[entries[at + (isMirrored ? 3 : 4)]] + 1);
      regions[region + TO_SIDE] = side + amounts[entries[at + (isMirrored ? 4 : 3)]];
      regions[region + FROM_TIME] = start - amounts[entries[at + 2]] + 1;
      regions[region + TO_TIME] = start + amounts[entries[at + 1]];
      regions[region + OWNER] = other;
      let position = count++;
      for (; position > 0 && regions[order[position - 1] + FROM_SIDE] > from; position--)
        order[position] = order[position - 1];
      order[position] = region;
    }
    this.work += (ends[task] - firsts[task]) / CLASH + 2 * count + ((count * count) >> 3);
    return count;
  }
}
