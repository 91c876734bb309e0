// Lifted cover cuts (Gu, Nemhauser and Savelsbergh 1998). A cover is a set of items that do not all fit
// into a knapsack. Its fractional items begin the cut, and each other item in turn gets the best
// coefficient that keeps the cut true, which a table of least weights gives exactly.
import { type Cut, type IntegerRow, NEAR, type Point } from './cut.js';
import { type Inequality, type Term, cutOfTerms, knapsackOf } from './inequality.js';

const MOST_TABLE = 500;

/** The cuts from a side of a row. Columns with more than two values are left out of them. */
export function coverCuts(row: IntegerRow, sign: number, point: Point): (Cut | undefined)[] {
  const knapsack = knapsackOf(row, sign, point);
  if (knapsack === undefined || knapsack.bound < 0) return [];
  const orders: ((term: Term) => number)[] = [
    (term) => -term.value,
    (term) => (1 - term.value) / term.weight,
    (term) => -term.weight,
  ];
  return orders.map((rank) => liftedCover(knapsack, rank, point));
}

function liftedCover(
  { terms, bound }: Inequality,
  rank: (term: Term) => number,
  point: Point,
): Cut | undefined {
  const items = terms.filter((term) => term.range === 1);
  const taken = items.filter((term) => term.value >= 1 - NEAR);
  const partial = items.filter((term) => term.value > NEAR && term.value < 1 - NEAR);
  partial.sort((a, b) => rank(a) - rank(b));
  point.work += 4 * items.length + 16 * partial.length;
  /** The room that is left while the taken items which have not been lifted stay in. */
  let room = taken.reduce((left, term) => left - term.weight, bound);
  /** By the cut's sum: the least weight of the lifted items that reaches it, if that fits at all. */
  const least = [0];
  const lifted: Term[] = [];
  const profits: number[] = [];
  const mostWithin = (weight: number): number => least.findLastIndex((each) => each <= weight);
  const add = (term: Term, profit: number): void => {
    point.work += 4 + least.length;
    if (profit === 0) return;
    lifted.push(term);
    profits.push(profit);
    for (let added = 0; added < profit; added++) least.push(Infinity);
    for (let sum = least.length - 1; sum > 0; sum--)
      least[sum] = Math.min(least[sum], least[Math.max(0, sum - profit)] + term.weight);
    least.length = mostWithin(bound) + 1;
  };
  let count = 0;
  for (let weight = 0; weight <= room; weight += partial[count++].weight) {
    if (count === partial.length) return undefined;
    add(partial[count], 1);
  }
  if (room < 0) return undefined;
  let limit = mostWithin(room);
  const liftUp = (term: Term): void => add(term, limit - mostWithin(room - term.weight));
  const others = partial.slice(count).sort((a, b) => b.value - a.value);
  // An item that cannot join the taken ones must wait until they are free to leave.
  const waiting = others.filter((term) => term.weight > room);
  others.filter((term) => term.weight <= room).forEach(liftUp);
  for (const term of taken) {
    const raised = mostWithin((room += term.weight));
    add(term, raised - limit);
    limit = raised;
    if (least.length > MOST_TABLE) return undefined;
  }
  waiting.forEach(liftUp);
  if (lifted.reduce((sum, term, k) => sum + profits[k] * term.value, 0) <= limit + NEAR)
    return undefined;
  items.filter((term) => term.value <= NEAR).forEach(liftUp);
  return cutOfTerms(lifted, profits, limit, point);
}
