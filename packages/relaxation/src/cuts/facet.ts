// Exact separation for a small knapsack (Avella, Boccia and Vasilyev 2010). A linear program chooses
// profits that are greatest at the point, and add up to at most 1 on each set of items that fits.
// It gets a row for such a set when its solution exceeds 1 there.
import { Simplex } from '../simplex/simplex.js';
import { NEAR, type Point } from './cut.js';
import type { Term } from './inequality.js';
import { denominatorOf } from './rounding.js';

/** With fewer items, the covers find what there is. */
const LEAST_ITEMS = 4;
const MOST_ITEMS = 14;
const MOST_ROUNDS = 60;
const MOST_SCALE = 30;

/** Small integer profits for the items, if some exclude the point. They only suggest a cut. */
export function facetProfits(
  items: readonly Term[],
  room: number,
  point: Point,
): number[] | undefined {
  if (items.length > MOST_ITEMS || items.length < LEAST_ITEMS) return undefined;
  const solver = new Simplex();
  for (const { value } of items) solver.addColumn(-value, 0, 1);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { work } = solver;
    const status = solver.solve(Infinity, -1.01);
    point.work += solver.work - work + 500;
    if (status !== 'optimal') break;
    const profits = items.map((_, k) => solver.value(k));
    const set = mostProfitable(items, profits, room, point);
    if (set === undefined) {
      const scale = profits.reduce(
        (all, each) => Math.min(all * denominatorOf(all * each), MOST_SCALE),
        1,
      );
      return profits.map((profit) => Math.max(0, Math.round(profit * scale)));
    }
    solver.addRow(
      set,
      set.map(() => 1),
      -Infinity,
      1,
    );
  }
  return undefined;
}

/** The set that fits with the greatest profit, if that is above 1. */
function mostProfitable(
  items: readonly Term[],
  profits: number[],
  room: number,
  point: Point,
): number[] | undefined {
  const order = [...items.keys()].sort(
    (a, b) => profits[b] / items[b].weight - profits[a] / items[a].weight,
  );
  let [best, bestSet] = [1, 0];
  const search = (at: number, left: number, profit: number, set: number): void => {
    const k = order[at];
    point.work += 4;
    if (at < order.length && profit + (left * profits[k]) / items[k].weight > best + NEAR) {
      if (items[k].weight <= left)
        search(at + 1, left - items[k].weight, profit + profits[k], set | (1 << k));
      search(at + 1, left, profit, set);
    } else if (profit > best + NEAR) [best, bestSet] = [profit, set];
  };
  search(0, room, 0, 0);
  return bestSet ? order.filter((k) => bestSet & (1 << k)) : undefined;
}
