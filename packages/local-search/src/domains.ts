// Questions about a domain, whose cost follows its ranges and never its width.
import type { Ranges } from '@gfd/model/internal';

export function countWithin(ranges: Ranges, min = -Infinity, max = Infinity): number {
  let count = 0;
  for (let i = 0; i < ranges.length; i += 2)
    count += Math.max(0, Math.min(max, ranges[i + 1]) - Math.max(min, ranges[i]) + 1);
  return count;
}

/** The position of the first range that ends at `value` or later, or the length. */
export function rangeFrom(ranges: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ranges.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1] < value) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** The first member from `value` on in a direction, 1 or -1. If there is none, the last before it. */
export function memberFrom(ranges: Ranges, value: number, direction: number): number {
  const at = rangeFrom(ranges, value);
  if (at === ranges.length) return ranges[at - 1];
  if (ranges[at] <= value) return value;
  return direction > 0 || at === 0 ? ranges[at] : ranges[at - 1];
}

/** The part of a domain that is at most `max`. */
export function upTo(ranges: Ranges, max: number): Ranges {
  if (ranges.length === 2) return [ranges[0], Math.min(ranges[1], max)];
  return ranges.filter((_, i) => ranges[i & ~1] <= max).map((bound) => Math.min(bound, max));
}
