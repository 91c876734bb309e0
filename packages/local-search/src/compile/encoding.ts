// Collects the conditions of one global constraint.
import { IntVar, type PlainRelation } from '@gfd/core/internal';
import type { Ranges } from '@gfd/model/internal';
import { Recomputed } from '../gauges/functions.js';
import type { Measure } from '../gauges/measures.js';
import { HUGE, type Sum, minus } from '../network/builder.js';
import type { Gauge } from '../network/gauge.js';
import type { Compilation, Operand } from './compilation.js';
import { type Condition, comparison } from './conditions.js';

export class Encoding {
  /** Those of a constraint that must hold are required at once, and not listed. */
  readonly conditions: Condition[] = [];
  /** The parts of a large constraint, which are left to the caller so that it can pause between them. */
  readonly parts: (() => void)[] = [];

  constructor(
    readonly to: Compilation,
    /** The position of the item, if it must hold. It may then define its results. */
    private readonly at: number | undefined,
  ) {}

  sums(xs: readonly Operand[]): Sum[] {
    return xs.map((x) => this.to.operand(x));
  }

  domainOf(x: Operand): Ranges {
    return x instanceof IntVar ? this.to.domainOf(x.ordinal) : [x, x];
  }

  need(sum: Sum, low: number, high = low): void {
    if (this.at === undefined) this.conditions.push({ sum, low, high });
    else this.to.require(sum, low, high);
  }

  compare(difference: Sum, relation: PlainRelation): void {
    const { sum, low, high } = comparison(this.to, difference, relation);
    this.need(sum, low, high);
  }

  /** That a sum stands in a relation to x. An equation defines x if it may. */
  relate(sum: Sum, relation: PlainRelation, x: Operand): void {
    const { to, at } = this;
    if (relation === '=' && at !== undefined && x instanceof IntVar && to.isToDefine(x.ordinal, at))
      to.define(x.ordinal, sum);
    else this.compare(minus(sum, to.operand(x)), relation);
  }

  /** Whether the constraint must hold, and the cost wants x low. */
  isMinimised(x: Operand): boolean {
    return this.at !== undefined && x instanceof IntVar && this.to.leanings[x.ordinal] > 0;
  }

  /** That a gauge shows 0. */
  forbid(gauge: Gauge): void {
    const sum = this.to.gauge(gauge);
    this.need(sum, -Infinity, 0);
  }

  measured(sums: readonly Sum[], measure: Measure, effort?: number, min = 0, max = HUGE): Sum {
    return this.to.gauge(new Recomputed(this.to.nodesOf(sums), measure, effort), min, max);
  }

  forbidBy(sums: readonly Sum[], measure: Measure, effort?: number): void {
    this.need(this.measured(sums, measure, effort), -Infinity, 0);
  }
}
