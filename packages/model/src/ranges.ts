import type { Ranges } from './model.js';

export function intersection(a: Ranges, b: Ranges): Ranges {
  if (a === b) return a;
  const common: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const from = Math.max(a[i], b[j]);
    const to = Math.min(a[i + 1], b[j + 1]);
    if (from <= to) common.push(from, to);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return common;
}

/** Only for a domain that is known to be small. */
export function membersOf(ranges: Ranges): number[] {
  const members: number[] = [];
  for (let i = 0; i < ranges.length; i += 2)
    for (let value = ranges[i]; value <= ranges[i + 1]; value++) members.push(value);
  return members;
}
