// Lifted knapsack cuts (Gu, Nemhauser and Savelsbergh 1998). A cut begins with profits for some
// fractional items: 1 for each of a cover, which is a set that does not fit, or those of facet.ts. Each
// other item in turn gets the best profit that keeps the cut true, which a table of least weights gives.
import { type Cut, type IntegerRow, NEAR, type Point } from './cut.js';
import { facetProfits } from './facet.js';
import { type Term, cutOfTerms, knapsackOf } from './inequality.js';

const MOST_TABLE = 1000;

/** The 0/1 items of a knapsack, by their values at the point. */
interface Items {
  readonly taken: Term[];
  readonly partial: Term[];
  readonly left: Term[];
  readonly capacity: number;
  /** What the taken items leave of it. */
  readonly room: number;
}

/** The cuts from a side of a row. Columns with more than two values are left out of them. */
export function coverCuts(row: IntegerRow, sign: number, point: Point): Cut[] {
  const knapsack = knapsackOf(row, sign, point);
  if (knapsack === undefined) return [];
  const all = knapsack.terms.filter((term) => term.range === 1).sort((a, b) => b.value - a.value);
  const taken = all.filter((term) => term.value >= 1 - NEAR);
  const partial = all.filter((term) => term.value > NEAR && term.value < 1 - NEAR);
  const left = all.slice(taken.length + partial.length);
  const capacity = knapsack.bound;
  const room = taken.reduce((rest, term) => rest - term.weight, capacity);
  point.work += 12 * all.length;
  if (room < 0 || partial.reduce((sum, term) => sum + term.weight, 0) <= room) return [];
  const items = { taken, partial, left, capacity, room };
  const coverBy = (rank: (term: Term) => number): number[] => {
    const cover = new Set<Term>();
    let weight = 0;
    for (const term of partial.toSorted((a, b) => rank(a) - rank(b))) {
      if (weight <= room) cover.add(term);
      weight += term.weight;
    }
    return partial.map((term) => +cover.has(term));
  };
  const starts = [
    coverBy((term) => -term.value),
    coverBy((term) => (1 - term.value) / term.weight),
    coverBy((term) => -term.weight),
    facetProfits(partial, room, point),
  ];
  return starts.flatMap((profits) => (profits && lifted(items, profits, point)) ?? []);
}

/** The cut that starts with these profits of the partial items. Those with 0 are lifted like the rest. */
function lifted(items: Items, start: number[], point: Point): Cut | undefined {
  const { taken, partial, capacity } = items;
  /** What is left while the taken items that have not been lifted stay in. */
  let { room } = items;
  /** By a sum of profits: the least weight of the lifted items that reaches it, if that fits at all. */
  const least = [0];
  const terms: Term[] = [];
  const profits: number[] = [];
  const mostWithin = (weight: number): number => least.findLastIndex((each) => each <= weight);
  const add = (term: Term, profit: number): void => {
    point.work += 8 + least.length;
    if (profit === 0) return;
    terms.push(term);
    profits.push(profit);
    for (let added = 0; added < profit; added++) least.push(Infinity);
    for (let sum = least.length - 1; sum > 0; sum--)
      least[sum] = Math.min(least[sum], least[Math.max(0, sum - profit)] + term.weight);
    least.length = mostWithin(capacity) + 1;
  };
  partial.forEach((term, k) => add(term, start[k]));
  let limit = mostWithin(room);
  const liftUp = (term: Term): void => add(term, limit - mostWithin(room - term.weight));
  const others = partial.filter((_, k) => start[k] === 0);
  // An item that cannot join the taken ones must wait until they are free to leave.
  const waiting = others.filter((term) => term.weight > room);
  others.filter((term) => term.weight <= room).forEach(liftUp);
  const isViolated = (): boolean =>
    terms.reduce((sum, term, k) => sum + profits[k] * term.value, 0) > limit + NEAR;
  if (waiting.length === 0 && !isViolated()) return undefined;
  for (const term of taken) {
    const raised = mostWithin((room += term.weight));
    add(term, raised - limit);
    limit = raised;
    if (least.length > MOST_TABLE) return undefined;
  }
  waiting.forEach(liftUp);
  if (!isViolated()) return undefined;
  items.left.forEach(liftUp);
  return cutOfTerms(terms, profits, limit, point);
}
