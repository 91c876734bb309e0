// Zero-half cuts (Koster, Zymolka and Kutschka 2009). A sum of rows with even coefficients and an odd
// bound can be halved and rounded down. Gaussian elimination modulo 2 finds such sums.
import { type IntegerRow, NEAR, type Point, activityOf } from './cut.js';
import type { Multiple } from './inequality.js';

/** Of the rows and of the columns, so that the elimination takes some milliseconds at most. */
const MOST_LINES = 600;

/** The sums whose rounding by 2 cuts off the point, the most promising first. */
export function oddSums(rows: readonly IntegerRow[], point: Point): Multiple[][] {
  const { lower, upper, values } = point;
  const nearestBound = (column: number): number =>
    values[column] - lower[column] <= upper[column] - values[column]
      ? lower[column]
      : upper[column];
  const distanceOf = (column: number): number => Math.abs(values[column] - nearestBound(column));
  const parities = [];
  for (const row of rows) {
    const sum = activityOf(row, point);
    const side = sum - row.lower <= row.upper - sum ? row.lower : row.upper;
    const slack = Math.abs(side - sum);
    if (!(slack < 0.9)) continue;
    let isOdd = side & 1;
    const odd: number[] = [];
    for (let k = 0; k < row.columns.length; k++) {
      const column = row.columns[k];
      if ((row.coefficients[k] & 1) === 0) continue;
      isOdd ^= nearestBound(column) & 1;
      if (distanceOf(column) > NEAR) odd.push(column);
    }
    point.work += 8 + 4 * row.columns.length;
    if (odd.length > 0) parities.push({ row, slack, isOdd, odd });
  }
  const used = parities.sort((a, b) => a.slack - b.slack).slice(0, MOST_LINES);
  const columns = [...new Set(used.flatMap(({ odd }) => odd))];
  columns.sort((a, b) => distanceOf(b) - distanceOf(a));
  const places = new Map(columns.map((column, at) => [column, at]));

  // A sum has a bit for each odd column, then one for each row in it, and last one for an odd bound.
  // Each bit but the last costs the cut some of its violation, of which it has 1 to lose.
  const costs = [...columns.map(distanceOf), ...used.map(({ slack }) => slack)];
  const has = (sum: Int32Array, bit: number): boolean => (sum[bit >> 5] & (1 << bit)) !== 0;
  const sums = used.map(({ isOdd, odd }, at) => {
    const sum = new Int32Array((costs.length >> 5) + 1);
    for (const bit of [...odd.map((column) => places.get(column) as number), columns.length + at])
      sum[bit >> 5] |= 1 << bit;
    sum[costs.length >> 5] |= isOdd << costs.length;
    return sum;
  });
  const unused = new Set(sums);
  for (let bit = 0; bit < Math.min(columns.length, MOST_LINES); bit++) {
    const holders = sums.filter((sum) => has(sum, bit));
    const pivot = holders.find((sum) => unused.delete(sum));
    point.work += sums.length;
    if (pivot === undefined) continue;
    for (const sum of holders)
      if (sum !== pivot) for (let word = 0; word < sum.length; word++) sum[word] ^= pivot[word];
    point.work += (holders.length * pivot.length) >> 1;
  }
  point.work += (sums.length * costs.length) >> 1;
  return sums
    .filter((sum) => has(sum, costs.length))
    .map((sum) => ({
      loss: costs.reduce((total, cost, bit) => (has(sum, bit) ? total + cost : total), 0),
      members: used.filter((_, at) => has(sum, columns.length + at)),
    }))
    .filter(({ loss }) => loss < 0.95)
    .sort((a, b) => a.loss - b.loss || a.members.length - b.members.length)
    .map(({ members }) => members.map(({ row }): Multiple => [row, 1]));
}
