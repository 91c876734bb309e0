// Violations that take one pass over a list of values. Each is 0 exactly when its constraint holds.
type Values = readonly number[];
export type Measure = (values: Values) => number;

/** The parts of a compiled table that are read here. Its rows are in dictionary order. */
export interface Tuples {
  readonly size: number;
  readonly columns: readonly { readonly values: Int32Array; readonly codes: ArrayLike<number> }[];
}

/** The fewest differences from the rows that a binary search meets. */
export function distanceToRows({ size, columns }: Tuples): Measure {
  return (xs) => {
    let least = xs.length + 1;
    for (let low = 0, high = size; low < high && least > 0;) {
      const row = (low + high) >> 1;
      let order = 0;
      let differences = 0;
      for (let at = 0; at < columns.length; at++) {
        const difference = columns[at].values[columns[at].codes[row]] - xs[at];
        if (difference !== 0 && differences++ === 0) order = difference;
      }
      least = Math.min(least, differences);
      if (order < 0) low = row + 1;
      else high = row;
    }
    return least;
  };
}

/** The nodes that the longest cycle misses. Successors count from 0. */
export function nodesOffCycle(count: number, maySkip: boolean): Measure {
  const walks = new Int32Array(count);
  const steps = new Int32Array(count);
  return (succ) => {
    walks.fill(0);
    let longest = 0;
    let skipped = 0;
    for (let start = 0; start < count; start++) {
      let node = start;
      let step = 0;
      for (; node >= 0 && node < count && walks[node] === 0; node = succ[node]) {
        walks[node] = start + 1;
        steps[node] = step++;
      }
      if (!(node >= 0 && node < count) || walks[node] !== start + 1) continue;
      if (maySkip && succ[node] === node) skipped++;
      else longest = Math.max(longest, step - steps[node]);
    }
    return count - longest - skipped;
  };
}

/**
 * The area by which tasks overload a resource. Each task has a start, a duration and a usage, and
 * the limit comes last. The order of the moments is kept between calls, so sorting them is cheap.
 */
export function overload(count: number, isStrict: boolean): Measure {
  const order = Int32Array.from({ length: 2 * count }, (_, moment) => moment);
  /** Four times a moment's time, plus 0 for an end, 1 for a task of no duration and 2 for a start. */
  const keys = new Float64Array(2 * count);
  const byKey = (a: number, b: number): number => keys[a] - keys[b];
  return (fields) => {
    for (let task = 0; task < count; task++) {
      const start = fields[3 * task];
      const duration = Math.max(0, fields[3 * task + 1]);
      keys[2 * task] = 4 * start + (duration > 0 ? 2 : 1);
      keys[2 * task + 1] = 4 * (start + duration) + (duration > 0 ? 0 : 1);
    }
    let shifts = 16 * order.length;
    for (let i = 1; i < order.length && shifts > 0; i++) {
      const moment = order[i];
      let at = i;
      for (; at > 0 && keys[order[at - 1]] > keys[moment]; at--) order[at] = order[at - 1];
      order[at] = moment;
      shifts -= i - at;
    }
    if (shifts <= 0) order.sort(byKey);
    let excess = -fields[3 * count];
    let area = 0;
    let last = NaN;
    for (const moment of order) {
      const time = Math.floor(keys[moment] / 4);
      const usage = fields[3 * (moment >> 1) + 2];
      if (excess > 0 && time > last) area += excess * (time - last);
      last = time;
      if (keys[moment] !== 4 * time + 1) excess += moment & 1 ? -usage : usage;
      else if (isStrict && (moment & 1) === 0) area += Math.max(0, excess + usage);
    }
    return area;
  };
}
