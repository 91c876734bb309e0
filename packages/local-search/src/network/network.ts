// Computes a model's defined values and violations from its decisions, and keeps them up to date as
// the decisions change. A change costs only the nodes that it reaches, and can be taken back.
import type { Work } from '@gfd/model/internal';
import type { Gauge } from './gauge.js';
import {
  ABSOLUTE,
  AT_MOST,
  GAUGE,
  INPUT,
  LOOKUP,
  POSITIVE,
  SUM,
  type Wiring,
  ZERO,
} from './wiring.js';

/** The work of queueing, computing and restoring a node, where following an edge costs 1. */
const NODE_WORK = 4;
/** The work that takes about as long as a tank of the kernel's fuel. */
export const TANK = 30_000;

export class Network {
  readonly wiring: Wiring;
  readonly values: Float64Array;
  /** By node: the total of its terms, from which its operation makes its value. */
  readonly sums: Float64Array;
  /** What the gauges and the groups remember. Changes go through `write`. */
  readonly cells: Float64Array;
  /** By node: the penalty for each unit by which it misses its required range. */
  weights: Float64Array;
  /** How much the weighted violation has grown since the last commit. */
  penalty = 0;
  work = 0;
  /** The first `violatedCount` are the nodes that missed their ranges at the last commit. */
  readonly violated: Int32Array;
  violatedCount = 0;
  /** The length of the trail, which lists the changes since the last commit. */
  top = 0;
  /** Each entry is a node, or the complement of a cell. */
  private trail = new Int32Array(1024);
  /** Two for each entry: the value and the sum that it had. */
  private saved = new Float64Array(2048);
  /** The entries of the trail below this have been through `settle`. */
  settled = 0;
  /** By node: 1 more than its position in `violated`, or 0. */
  private readonly positions: Int32Array;
  private readonly isTouched: Uint8Array;
  /** The nodes that wait to be computed, as a linked list for each level. Node 0 ends a list. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  private waiting = 0;

  constructor(wiring: Wiring) {
    const count = wiring.operations.length;
    this.wiring = wiring;
    this.values = new Float64Array(count);
    this.sums = new Float64Array(count);
    this.cells = new Float64Array(wiring.cellCount);
    this.weights = wiring.units.slice();
    this.violated = new Int32Array(count);
    this.positions = new Int32Array(count);
    this.isTouched = new Uint8Array(count);
    this.heads = new Int32Array(wiring.levelCount);
    this.links = new Int32Array(count);
  }

  /** Computes everything afresh from the values of the inputs. */
  *evaluate(): Work<void> {
    const { values, cells } = this;
    const { operations, gauges } = this.wiring;
    let end = this.work + TANK;
    for (let node = 0; node < values.length; node++) {
      const gauge = gauges[node];
      if (gauge) cells.fill(0, gauge.base, gauge.base + gauge.size);
      else this.addUp(node);
      for (let slot = 0; slot <= (gauge?.inputs.length ?? 0); slot++) {
        if (gauge && slot < gauge.inputs.length)
          gauge.change(this, slot, NaN, values[gauge.inputs[slot]]);
        else if (operations[node] !== INPUT) values[node] = this.compute(node);
        this.top = 0;
        if ((this.work += NODE_WORK) < end) continue;
        yield;
        end = this.work + TANK;
      }
      this.list(node);
    }
    this.settled = this.penalty = 0;
  }

  /** Changes an input. The other nodes follow at `settle`. */
  set(node: number, value: number): void {
    if (this.values[node] === value) return;
    if (this.isTouched[node] === 0) {
      this.isTouched[node] = 1;
      this.save(node, this.values[node], 0);
    }
    this.publish(node, value);
  }

  write(cell: number, value: number): void {
    this.save(~cell, this.cells[cell], 0);
    this.cells[cell] = value;
  }

  settle(): void {
    const { heads, links, values, isTouched, weights } = this;
    const { operations, levels, lows, highs } = this.wiring;
    let level = 1;
    for (; this.waiting > 0; level++) {
      for (let node = heads[level]; node !== 0; node = links[node]) {
        this.waiting--;
        const value = this.compute(node);
        if (value !== values[node]) this.publish(node, value);
      }
      heads[level] = 0;
    }
    const { trail, saved, sums, top } = this;
    let { penalty } = this;
    for (let at = this.settled; at < top; at++) {
      const node = trail[at];
      if (node < 0) continue;
      isTouched[node] = 0;
      if (levels[node] === 0)
        values[node] = operations[node] === SUM ? sums[node] : this.compute(node);
      const before = saved[2 * at];
      const now = values[node];
      if (now === before) continue;
      const low = lows[node];
      const high = highs[node];
      if (now > high) penalty += weights[node] * (now - high);
      else if (now < low) penalty += weights[node] * (low - now);
      if (before > high) penalty -= weights[node] * (before - high);
      else if (before < low) penalty -= weights[node] * (low - before);
    }
    this.work += (level >> 1) + NODE_WORK * (top - this.settled + 2);
    this.penalty = penalty;
    this.settled = top;
  }

  /** Goes back to an earlier `top` and the `penalty` of that time. Both states must be settled. */
  undo(top: number, penalty: number): void {
    const { trail, saved, values, sums, cells } = this;
    for (let at = this.top - 1; at >= top; at--) {
      const node = trail[at];
      if (node < 0) cells[~node] = saved[2 * at];
      else {
        values[node] = saved[2 * at];
        sums[node] = saved[2 * at + 1];
      }
    }
    this.top = this.settled = top;
    this.penalty = penalty;
  }

  commit(): void {
    const { trail, top } = this;
    for (let at = 0; at < top; at++) if (trail[at] >= 0) this.list(trail[at]);
    this.work += top;
    this.top = this.settled = this.penalty = 0;
  }

  /** The node of an entry of the trail. It is negative for a cell. */
  changed(at: number): number {
    return this.trail[at];
  }

  /** The value that the node of an entry had before it. */
  former(at: number): number {
    return this.saved[2 * at];
  }

  violation(node: number, value = this.values[node]): number {
    const { lows, highs } = this.wiring;
    return value > highs[node] ? value - highs[node] : value < lows[node] ? lows[node] - value : 0;
  }

  /** The weighted violation at the last commit. */
  totalViolation(): number {
    const { violated, weights } = this;
    let total = 0;
    for (let at = 0; at < this.violatedCount; at++)
      total += weights[violated[at]] * this.violation(violated[at]);
    return total;
  }

  /** The first of a node's keyed edges whose key is at least `value`, or the end of them. */
  firstKeyed(node: number, value: number): number {
    const { keyedStarts, edgeStarts, edgeKeys, indexStarts, index } = this.wiring;
    let low = keyedStarts[node];
    let high = edgeStarts[node + 1];
    const offset = value - edgeKeys[low];
    if (offset <= 0) return low;
    if (offset < indexStarts[node + 1] - indexStarts[node])
      return index[indexStarts[node] + offset];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (edgeKeys[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The value that a node has with this sum. */
  compute(node: number, sum = this.sums[node]): number {
    switch (this.wiring.operations[node]) {
      case SUM:
        return sum;
      case AT_MOST:
        return sum <= 0 ? 1 : 0;
      case ZERO:
        return sum === 0 ? 1 : 0;
      case POSITIVE:
        return sum > 0 ? sum : 0;
      case ABSOLUTE:
        return Math.abs(sum);
      case LOOKUP: {
        this.work += NODE_WORK >> 1;
        const table = this.wiring.tables[node] as Int32Array;
        return table[sum <= 0 ? 0 : sum < table.length ? sum | 0 : table.length - 1];
      }
      case GAUGE:
        this.work += NODE_WORK;
        return (this.wiring.gauges[node] as Gauge).compute(this);
      case INPUT:
        return this.values[node];
      default:
        return sum & 1;
    }
  }

  private addUp(node: number): void {
    const { values } = this;
    const { constants, termStarts, sources, keys, factors } = this.wiring;
    let sum = constants[node];
    for (let term = termStarts[node]; term < termStarts[node + 1]; term++) {
      const key = keys[term];
      if (Number.isNaN(key)) sum += factors[term] * values[sources[term]];
      else if (values[sources[term]] === key) sum += factors[term];
    }
    this.sums[node] = sum;
    this.work += termStarts[node + 1] - termStarts[node];
  }

  private publish(node: number, value: number): void {
    const { gaugedStarts, edgeStarts, keyedStarts, targets, edgeFactors, edgeKeys } = this.wiring;
    const old = this.values[node];
    const change = value - old;
    this.values[node] = value;
    const gauged = gaugedStarts[node];
    const keyed = keyedStarts[node];
    const end = edgeStarts[node + 1];
    let edge = edgeStarts[node];
    this.work += NODE_WORK + keyed - edge;
    for (; edge < gauged; edge++) this.add(targets[edge], edgeFactors[edge] * change);
    for (; edge < keyed; edge++) {
      (this.wiring.gauges[targets[edge]] as Gauge).change(this, edgeFactors[edge], old, value);
      this.add(targets[edge], 0);
    }
    if (keyed === end) return;
    this.work += 3 * NODE_WORK;
    for (edge = this.firstKeyed(node, old); edge < end && edgeKeys[edge] === old; edge++)
      this.add(targets[edge], -edgeFactors[edge]);
    for (edge = this.firstKeyed(node, value); edge < end && edgeKeys[edge] === value; edge++)
      this.add(targets[edge], edgeFactors[edge]);
  }

  /** Changes a node's sum, and has it computed again. */
  add(node: number, change: number): void {
    if (this.isTouched[node] === 0) {
      this.isTouched[node] = 1;
      this.save(node, this.values[node], this.sums[node]);
      const level = this.wiring.levels[node];
      if (level !== 0) {
        this.links[node] = this.heads[level];
        this.heads[level] = node;
        this.waiting++;
      }
    }
    this.sums[node] += change;
  }

  private save(entry: number, value: number, sum: number): void {
    const at = this.top++;
    if (at === this.trail.length) this.grow();
    this.trail[at] = entry;
    this.saved[2 * at] = value;
    this.saved[2 * at + 1] = sum;
  }

  private grow(): void {
    const { trail, saved } = this;
    (this.trail = new Int32Array(2 * trail.length)).set(trail);
    (this.saved = new Float64Array(2 * saved.length)).set(saved);
  }

  /** Brings a node's entry among the violated up to date. */
  list(node: number): void {
    const { positions, violated } = this;
    const position = positions[node];
    if (this.violation(node) > 0) {
      if (position !== 0) return;
      violated[this.violatedCount++] = node;
      positions[node] = this.violatedCount;
    } else if (position !== 0) {
      const last = violated[--this.violatedCount];
      violated[position - 1] = last;
      positions[last] = position;
      positions[node] = 0;
    }
  }
}
