// Estimates what each value of each variable adds to the objective, by passing the objective's
// coefficients back through the definitions. Only heuristics read it, so it may be rough.
import type { Int } from '@gfd/core/internal';
import {
  type Item,
  NEVER,
  type Row,
  isOpen,
  isPlain,
  maxOf,
  minOf,
  sizeOf,
  spanOf,
} from '../model.js';
import { reachOf } from '../presolve/tidy.js';
import { Meter, type Work } from '../work.js';
import { plainForm, variableOf } from './forms.js';
import type { Structure } from './structure.js';

const WIDEST_TABLE = 1 << 14;
/** Over all tables. */
const MOST_ENTRIES = 1 << 23;

export class Prices {
  /** By variable: the cost of raising it by one. */
  readonly slopes: Float64Array;
  /** By variable: a further cost for each value, from its least. */
  readonly tables: (Float32Array | undefined)[] = [];
  /** By variable: the share of the inequalities' room that raising it by one takes up, or gives back. */
  readonly usages: Float64Array;
  private readonly mins: Int32Array;
  private entries = 0;

  constructor(private readonly structure: Structure) {
    const { domains } = structure.model;
    this.slopes = new Float64Array(domains.length);
    this.usages = new Float64Array(domains.length);
    this.mins = new Int32Array(domains.length);
    for (let x = 0; x < domains.length; x++) this.mins[x] = domains[x]?.[0] ?? 0;
  }

  of(x: number, value: number): number {
    return this.slopes[x] * value + (this.tables[x]?.[value - this.mins[x]] ?? 0);
  }

  *estimate(): Work<this> {
    const { model, objective, order, definers } = this.structure;
    const meter = new Meter();
    if (objective !== undefined) this.slopes[objective >> 1] = objective & 1 ? -1 : 1;
    for (let at = order.length - 1; at >= 0; at--) {
      const x = order[at];
      if (this.slopes[x] === 0 && !this.tables[x]) continue;
      const item = model.items[definers[x]];
      const { entries } = this;
      this.passBack(x, item);
      if (meter.isDue(sizeOf(item) + (this.entries - entries) / 8)) yield;
    }
    for (let at = 0; at < model.items.length; at++) {
      const item = model.items[at];
      if (item.form === 'row' && item.relation === '<=' && isPlain(item)) this.noteUsage(item);
      else if (item.form === 'global') this.priceArcs(item);
      if (meter.isDue(sizeOf(item))) yield;
    }
    return this;
  }

  private passBack(x: number, item: Item): void {
    const { slopes } = this;
    const { model } = this.structure;
    if (!isPlain(item)) {
      // What it costs that the constraint holds.
      const rise = this.of(x, 1) - this.of(x, 0);
      return this.passTruth(item, (item.yes > NEVER ? item.yes : item.no ^ 1) & 1 ? -rise : rise);
    }
    if (item.form === 'row') return this.passSum(x, item);
    const form = plainForm(item);
    if (form?.family === 'element') {
      const priceOf = (entry: Int | undefined): number =>
        entry === undefined
          ? 0
          : this.of(x, typeof entry === 'number' ? entry : minOf(model, entry.ordinal));
      this.addTable(variableOf(form.i), (value) => priceOf(form.xs[value - form.first]));
    }
    if (form?.family === 'element' || form?.family === 'extreme') {
      for (const entry of form.xs) slopes[variableOf(entry)] += slopes[x] / form.xs.length;
    } else if (form?.family === 'count' && typeof form.value === 'number') {
      for (const entry of form.xs) this.addPrice(variableOf(entry), form.value, slopes[x]);
    }
  }

  private passSum(x: number, { vars, coefficients, total }: Row): void {
    const own = coefficients[vars.indexOf(x)];
    vars.forEach((y, i) => {
      if (y === x) return;
      if (vars.length > 2 || !this.tables[x])
        this.slopes[y] -= this.slopes[x] * own * coefficients[i];
      else this.addTable(y, (value) => this.of(x, own * (total - coefficients[i] * value)));
    });
  }

  private passTruth(item: Item, price: number): void {
    const { slopes } = this;
    const { model } = this.structure;
    if (item.form === 'or') {
      for (const literal of item.literals)
        slopes[literal >> 1] += (literal & 1 ? -price : price) / item.literals.length;
    } else if (item.form === 'row' && item.relation === '<=') {
      const [least, greatest] = reachOf(model, item);
      item.vars.forEach(
        (y, i) => (slopes[y] -= (price * item.coefficients[i]) / (greatest - least)),
      );
    } else if (item.form === 'row' && item.vars.length === 1) {
      this.addPrice(item.vars[0], item.total / item.coefficients[0], price);
    }
  }

  private priceArcs(item: Item): void {
    const form = plainForm(item);
    if ((form?.family !== 'circuit' && form?.family !== 'path') || !form.costs) return;
    const { matrix, total } = form.costs;
    const slope = this.slopes[variableOf(total)] || 1;
    form.succ.forEach((next, i) =>
      this.addTable(variableOf(next), (value) => slope * (matrix[i][value - form.first] ?? 0)),
    );
  }

  private noteUsage(row: Row): void {
    const room = row.total - reachOf(this.structure.model, row)[0];
    row.vars.forEach((x, i) => (this.usages[x] += row.coefficients[i] / (room + 1)));
  }

  private addPrice(x: number, value: number, price: number): void {
    const table = this.tableOf(x);
    if (table && value - this.mins[x] in table) table[value - this.mins[x]] += price;
  }

  private addTable(x: number, priceOf: (value: number) => number): void {
    const table = this.tableOf(x);
    for (let value = this.mins[x]; table && value <= maxOf(this.structure.model, x); value++) {
      table[value - this.mins[x]] += priceOf(value);
    }
  }

  private tableOf(x: number): Float32Array | undefined {
    const { model } = this.structure;
    if (this.tables[x] || !isOpen(model, x)) return this.tables[x];
    const length = spanOf(model, x) + 1;
    if (length > WIDEST_TABLE || this.entries + length > MOST_ENTRIES) return undefined;
    this.entries += length;
    return (this.tables[x] = new Float32Array(length));
  }
}
