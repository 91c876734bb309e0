// Keeps the list scheduler's amounts in step with the choices, at a cost that follows what has changed.
import type { Evaluator } from '@gfd/local-search/internal';
import type { ListScheduler } from './list-scheduler.js';
import { Lists } from './lists.js';
import type { Shop } from './shop.js';

/** The variables that the amounts of a shop depend on. */
export function variablesIn({ quantities }: Shop): number[] {
  const variables = new Set<number>();
  quantities.forEach(({ terms }) => terms.forEach((term) => variables.add(term[1])));
  return [...variables];
}

export class Amounts {
  /** By amount: its quantity's sum, its key or NaN, and the pair that it excuses or -1. */
  private readonly sums: Float64Array;
  private readonly keys: Float64Array;
  private readonly pairs: Int32Array;
  /** By variable: the value that the sums hold, and records of an amount and a position in `factors`. */
  private readonly values: Float64Array;
  private readonly terms: Lists;
  private readonly factors: number[] = [];
  private readonly variables: readonly number[];

  constructor(
    private readonly shop: Shop,
    private readonly scheduler: ListScheduler,
    private readonly evaluator: Evaluator,
  ) {
    const { quantities, pairs } = shop;
    this.variables = variablesIn(shop);
    const count = 1 + this.variables.reduce((a, b) => Math.max(a, b), 0);
    this.sums = scheduler.amounts.slice();
    this.keys = new Float64Array(quantities.map(({ key }) => key ?? NaN));
    this.pairs = new Int32Array(quantities.length).fill(-1);
    pairs.forEach(({ excuses }, pair) => (this.pairs[excuses] = pair));
    this.values = new Float64Array(count);
    const records: number[] = [];
    quantities.forEach(({ terms }, amount) =>
      terms.forEach((term) => records.push(term[1], amount, this.factors.push(term[0]) - 1)),
    );
    this.terms = new Lists(count, 2, records);
  }

  updateAll(): void {
    const { shop, scheduler } = this;
    this.update(this.variables);
    shop.quantities.forEach((_, amount) => this.publish(amount));
    shop.pairs.forEach((_, pair) => scheduler.refreshPair(pair));
    for (const task of shop.times.keys()) scheduler.refreshUses(task);
  }

  /** The uses of the tasks concerned are left for the caller to refresh. */
  update(variables: readonly number[]): void {
    const { values, sums, factors } = this;
    const { starts, ends, entries } = this.terms;
    for (let i = 0; i < variables.length; i++) {
      const variable = variables[i];
      const change = this.evaluator.valueOf(variable) - values[variable];
      this.scheduler.work += 6;
      if (change === 0) continue;
      values[variable] += change;
      for (let at = starts[variable]; at < ends[variable]; at += 2) {
        sums[entries[at]] += factors[entries[at + 1]] * change;
        this.publish(entries[at]);
      }
    }
  }

  private publish(amount: number): void {
    const { scheduler, sums, keys, pairs } = this;
    scheduler.amounts[amount] = Number.isNaN(keys[amount])
      ? sums[amount]
      : Number(sums[amount] === keys[amount]);
    if (pairs[amount] >= 0) scheduler.refreshPair(pairs[amount]);
    scheduler.work += 4;
  }
}
