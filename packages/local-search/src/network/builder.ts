// Makes the nodes of a network from sums. What is known from the bounds gets no node. This code mostly
// runs before it is optimised, where iterators and callbacks are dear, so its busy loops use indices.
import { isInRanges } from '@gfd/constraints/internal';
import type { Ranges } from '@gfd/model/internal';
import { countWithin } from '../domains.js';
import type { Gauge } from './gauge.js';
import { ABSOLUTE, AT_MOST, Draft, GAUGE, INPUT, LOOKUP, POSITIVE, SUM, ZERO } from './wiring.js';
import { Formula } from '../gauges/functions.js';

export interface Term {
  readonly node: number;
  /** If it has one, the term counts only whether the node has this value. */
  readonly key: number | undefined;
  readonly factor: number;
}

export interface Sum {
  readonly constant: number;
  readonly terms: readonly Term[];
}

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** Beyond every violation, and still exact in a sum. */
export const HUGE = 2 ** 44;
/** A set of up to this many values is tested value by value. */
const FEW_VALUES = 8;
const NO_TERMS: readonly Term[] = [];

export function constant(value: number): Sum {
  return { constant: value, terms: NO_TERMS };
}

export function valueOf(node: number, key?: number): Sum {
  return { constant: 0, terms: [{ node, key, factor: 1 }] };
}

/** Appends a multiple of a sum's terms, and gives that of its constant. */
export function append(to: Term[], { constant, terms }: Sum, factor: number): number {
  for (let i = 0; i < terms.length && factor !== 0; i++) {
    const term = terms[i];
    to.push(factor === 1 ? term : { node: term.node, key: term.key, factor: factor * term.factor });
  }
  return constant === 0 ? 0 : factor * constant;
}

/** `offset` + Σ factors[i] · sums[i], where a factor is 1 by default. */
export function combine(sums: readonly Sum[], factors?: readonly number[], offset = 0): Sum {
  const terms: Term[] = [];
  for (let i = 0; i < sums.length; i++) offset += append(terms, sums[i], factors ? factors[i] : 1);
  return { constant: offset, terms };
}

export function scaled(sum: Sum, factor: number, offset = 0): Sum {
  const terms: Term[] = [];
  return { constant: offset + append(terms, sum, factor), terms };
}

export const shifted = (sum: Sum, by: number): Sum => ({
  constant: sum.constant + by,
  terms: sum.terms,
});
export const minus = (a: Sum, b: Sum): Sum => combine([a, b], [1, -1]);
export const not = (truth: Sum): Sum => scaled(truth, -1, 1);

export class Builder extends Draft {
  /** The terms that have been read, as a measure of work. */
  steps = 0;
  private readonly made = new Map<Sum | number, number>();

  constructor() {
    super();
    // Node 0 stands for none.
    this.input(0, 0);
  }

  input(min: number, max: number): number {
    return this.add(INPUT, constant(0), min, max);
  }

  add(operation: number, sum: Sum, min: number, max: number): number {
    const { terms } = sum;
    let steps = 0;
    let total = 0;
    for (let i = 0; i < terms.length; i++) {
      const { node, key, factor } = terms[i];
      const size = factor < 0 ? -factor : factor;
      this.sources.push(node);
      this.keys.push(key ?? NaN);
      this.factors.push(factor);
      // The term that switches a constraint off says nothing of its steps.
      if (size >= HUGE) continue;
      total += key === undefined ? size / this.units[node] : size;
      steps++;
    }
    this.steps += 4 + terms.length / 2;
    this.termStarts.push(this.sources.length);
    this.constants.push(sum.constant);
    this.mins.push(min);
    this.maxes.push(max);
    this.lows.push(-Infinity);
    this.highs.push(Infinity);
    const step = total > steps ? Math.min(total / steps, max - min) : 1;
    this.units.push(step > 1 ? 1 / step : 1);
    return this.operations.push(operation) - 1;
  }

  /** The least and the greatest value. Neighbouring keys of one node exclude each other. */
  reach({ constant, terms }: Sum): Bounds {
    let min = constant;
    let max = constant;
    let least = 0;
    let most = 0;
    for (let i = 0; i < terms.length; i++) {
      const { node, key, factor } = terms[i];
      if (key === undefined) {
        min += factor * (factor > 0 ? this.mins : this.maxes)[node];
        max += factor * (factor > 0 ? this.maxes : this.mins)[node];
        continue;
      }
      if (i === 0 || terms[i - 1].node !== node || (terms[i - 1].key ?? key) >= key)
        least = most = 0;
      if (factor < least) {
        min += factor - least;
        least = factor;
      } else if (factor > most) {
        max += factor - most;
        most = factor;
      }
    }
    this.steps += 1 + terms.length / 8;
    return { min, max };
  }

  /** The least and the greatest value of any of the sums, of which there must be one. */
  hull(sums: readonly Sum[]): Bounds {
    return sums
      .map((sum) => this.reach(sum))
      .reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  }

  /** A node whose value is the sum. */
  nodeOf(sum: Sum): number {
    if (isNode(sum)) return sum.terms[0].node;
    const name = sum.terms.length === 0 ? sum.constant : sum;
    let node = this.made.get(name);
    if (node === undefined) {
      const { min, max } = this.reach(sum);
      this.made.set(name, (node = this.add(SUM, sum, min, max)));
    }
    return node;
  }

  /** Makes it a violation for the sum to lie outside a range. */
  require(sum: Sum, low: number, high: number): void {
    const { min, max } = this.reach(sum);
    if (min >= low && max <= high) return;
    const isDirect = isScaledNode(sum) && Math.abs(sum.terms[0].factor) === 1;
    let node = isDirect ? sum.terms[0].node : this.add(SUM, sum, min, max);
    if (isDirect) {
      const { constant } = sum;
      const from = sum.terms[0].factor > 0 ? low - constant : constant - high;
      high = sum.terms[0].factor > 0 ? high - constant : constant - low;
      low = from;
      // A node has one range, so two that do not meet need a node each.
      if (low > this.highs[node] || high < this.lows[node])
        node = this.add(SUM, valueOf(node), this.mins[node], this.maxes[node]);
    }
    if (low > this.lows[node]) this.lows[node] = low;
    if (high < this.highs[node]) this.highs[node] = high;
  }

  /** 1 if the sum is at most `bound`, and otherwise 0. */
  atMost(sum: Sum, bound: number): Sum {
    const { min, max } = this.reach(sum);
    if (max <= bound || min > bound) return constant(Number(max <= bound));
    if (isScaledNode(sum) || max - min === 1) {
      if (bound === min) return this.equals(sum, min);
      if (bound === max - 1) return not(this.equals(sum, max));
    }
    return valueOf(this.add(AT_MOST, shifted(sum, 0 - bound), 0, 1));
  }

  equals(sum: Sum, value: number): Sum {
    const { min, max } = this.reach(sum);
    if (value < min || value > max || min === max) return constant(Number(value === min));
    if (max - min === 1) return value === max ? shifted(sum, 0 - min) : scaled(sum, -1, max);
    if (!isScaledNode(sum)) return valueOf(this.add(ZERO, shifted(sum, 0 - value), 0, 1));
    const key = (value - sum.constant) / sum.terms[0].factor;
    return Number.isInteger(key) ? valueOf(sum.terms[0].node, key) : constant(0);
  }

  /** Σ factors[i] · "sums[i] equals the value", where a factor is 1 by default. */
  count(sums: readonly Sum[], value: number, factors?: readonly number[]): Sum {
    const terms: Term[] = [];
    let total = 0;
    for (let i = 0; i < sums.length; i++) {
      const sum = sums[i];
      const factor = factors ? factors[i] : 1;
      const node = isNode(sum) ? sum.terms[0].node : 0;
      if (this.maxes[node] - this.mins[node] < 2 || factor === 0)
        total += append(terms, this.equals(sum, value), factor);
      else if (value >= this.mins[node] && value <= this.maxes[node])
        terms.push({ node, key: value, factor });
    }
    this.steps += sums.length / 2;
    return { constant: total, terms };
  }

  /** The same value, in a form that is cheap to use many times. */
  shared(sum: Sum): Sum {
    return sum.terms.length > 1 ? valueOf(this.nodeOf(sum)) : sum;
  }

  /** 1 if the sum is in the ranges, and otherwise 0. */
  within(given: Sum, ranges: Ranges): Sum {
    const { min, max } = this.reach(given);
    const inside = countWithin(ranges, min, max);
    const outside = max - min + 1 - inside;
    if (inside === 0 || outside === 0) return constant(Number(inside > 0));
    if (Math.min(inside, outside) > FEW_VALUES)
      return this.apply((x) => Number(isInRanges(x, ranges)), [given], 0, 1);
    const sum = this.shared(given);
    const terms: Term[] = [];
    const sign = inside <= outside ? 1 : -1;
    let total = Number(sign < 0);
    // It goes through the ranges, or else through the gaps around them.
    for (let i = 0 - total; i < ranges.length; i += 2) {
      const from = i < 0 ? min : Math.max(min, ranges[i] + (i & 1));
      const to = i + 1 === ranges.length ? max : Math.min(max, ranges[i + 1] - (i & 1));
      for (let x = from; x <= to; x++) total += append(terms, this.equals(sum, x), sign);
    }
    return { constant: total, terms };
  }

  /** The sum, but at least 0. */
  positive(sum: Sum): Sum {
    const { min, max } = this.reach(sum);
    return min >= 0 ? sum : max <= 0 ? constant(0) : valueOf(this.add(POSITIVE, sum, 0, max));
  }

  absolute(sum: Sum): Sum {
    const { min, max } = this.reach(sum);
    return valueOf(this.add(ABSOLUTE, sum, Math.max(0, min, -max), Math.max(max, -min)));
  }

  /** The entry at `index`, or at the nearer end of the table, which must not be empty. */
  lookUp(index: Sum, { entries, min, max }: Table): Sum {
    const node = this.add(LOOKUP, index, min, max);
    this.tables.set(node, entries);
    this.units[node] = 1 / Math.max(1, (max - min) / 4);
    return valueOf(node);
  }

  /** A function of one or two sums. */
  apply(
    compute: (a: number, b: number) => number,
    sums: readonly Sum[],
    min: number,
    max: number,
  ): Sum {
    return this.gauge(new Formula(this.nodesOf(sums), compute), min, max);
  }

  nodesOf(sums: readonly Sum[]): number[] {
    return sums.map((sum) => this.nodeOf(sum));
  }

  gauge(gauge: Gauge, min = 0, max = HUGE): Sum {
    const terms = gauge.inputs.map((node) => ({ node, key: undefined, factor: 1 }));
    const node = this.add(GAUGE, { constant: 0, terms }, min, max);
    this.gauges.set(node, gauge);
    gauge.place(node, this.reserve(gauge.size));
    return valueOf(node);
  }

  /** The first of `size` new cells. */
  reserve(size: number): number {
    return (this.cellCount += size) - size;
  }
}

export interface Table extends Bounds {
  readonly entries: Int32Array;
}

export function tableOf(numbers: ArrayLike<number>): Table {
  const entries = new Int32Array(numbers);
  let min = entries[0];
  let max = min;
  for (let i = 1; i < entries.length; i++) {
    if (entries[i] < min) min = entries[i];
    if (entries[i] > max) max = entries[i];
  }
  return { entries, min, max };
}

function isNode(sum: Sum): boolean {
  return sum.constant === 0 && isScaledNode(sum) && sum.terms[0].factor === 1;
}

/** Whether it is a multiple of one node's value, plus a constant. */
function isScaledNode({ terms }: Sum): boolean {
  return terms.length === 1 && terms[0].key === undefined;
}
