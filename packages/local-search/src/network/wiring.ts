// The fixed part of a network, as flat arrays. A node applies an operation to a sum of terms. A term
// is a factor times an earlier node's value or, if it has a key, times "that value equals the key".
import type { Work } from '@gfd/model/internal';
import { each } from '../each.js';
import type { Gauge } from './gauge.js';

/** Set from outside. */
export const INPUT = 0;
export const SUM = 1;
/** 1 if the sum is at most 0, and otherwise 0. */
export const AT_MOST = 2;
/** 1 if the sum is 0. */
export const ZERO = 3;
/** 1 if the sum is odd. */
export const ODD = 4;
/** The sum, but at least 0. */
export const POSITIVE = 5;
export const ABSOLUTE = 6;
/** The entry of a table at the sum, or at the nearer end. */
export const LOOKUP = 7;
/** What a `Gauge` computes. Its terms only name its inputs. */
export const GAUGE = 8;

/** The nodes as they are made. The terms of node n lie from `termStarts[n]` up to `termStarts[n + 1]`. */
export class Draft {
  readonly operations: number[] = [];
  readonly constants: number[] = [];
  /** The values that a node can take. */
  readonly mins: number[] = [];
  readonly maxes: number[] = [];
  /** The values that it must take in a solution. */
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  /** 1 over the size of its usual step, which makes violations comparable. */
  readonly units: number[] = [];
  readonly termStarts: number[] = [0];
  readonly sources: number[] = [];
  /** NaN for a term without a key. */
  readonly keys: number[] = [];
  readonly factors: number[] = [];
  readonly tables = new Map<number, Int32Array>();
  readonly gauges = new Map<number, Gauge>();
  cellCount = 0;
}

function byNode<T>(entries: ReadonlyMap<number, T>, count: number): (T | undefined)[] {
  const list = new Array<T | undefined>(count).fill(undefined);
  entries.forEach((entry, node) => (list[node] = entry));
  return list;
}

export class Wiring {
  readonly operations: Uint8Array;
  readonly constants: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly units: Float64Array;
  readonly termStarts: Int32Array;
  readonly sources: Int32Array;
  readonly keys: Float64Array;
  readonly factors: Float64Array;
  readonly tables: (Int32Array | undefined)[];
  readonly gauges: (Gauge | undefined)[];
  readonly cellCount: number;
  /** Above those of its sources. It is 0 for an input, and for a node that no other reads. */
  readonly levels: Int32Array;
  levelCount = 1;
  /** The terms by their sources: first the plain ones, then those of gauges, then by ascending key. */
  readonly edgeStarts: Int32Array;
  readonly gaugedStarts: Int32Array;
  readonly keyedStarts: Int32Array;
  readonly targets: Int32Array;
  /** For a gauge, the position among its inputs. */
  readonly edgeFactors: Float64Array;
  readonly edgeKeys: Float64Array;
  /** For a node with dense keys: the first edge for each value from its least key up. */
  readonly indexStarts: Int32Array;
  index = new Int32Array(0);

  /** It is ready after `connect`. */
  constructor(draft: Draft) {
    const count = draft.operations.length;
    this.operations = new Uint8Array(draft.operations);
    this.constants = new Float64Array(draft.constants);
    this.mins = new Float64Array(draft.mins);
    this.maxes = new Float64Array(draft.maxes);
    this.lows = new Float64Array(draft.lows);
    this.highs = new Float64Array(draft.highs);
    this.units = new Float64Array(draft.units);
    this.termStarts = new Int32Array(draft.termStarts);
    this.sources = new Int32Array(draft.sources);
    this.keys = new Float64Array(draft.keys);
    this.factors = new Float64Array(draft.factors);
    this.tables = byNode(draft.tables, count);
    this.gauges = byNode(draft.gauges, count);
    this.cellCount = draft.cellCount;
    this.levels = new Int32Array(count);
    this.edgeStarts = new Int32Array(count + 1);
    this.gaugedStarts = new Int32Array(count);
    this.keyedStarts = new Int32Array(count);
    this.indexStarts = new Int32Array(count + 1);
    this.targets = new Int32Array(this.sources.length);
    this.edgeFactors = new Float64Array(this.sources.length);
    this.edgeKeys = new Float64Array(this.sources.length);
  }

  /** Sorts the terms by their sources, by counting. */
  *connect(): Work<void> {
    const { termStarts, edgeStarts, gaugedStarts, keyedStarts, levels } = this;
    const count = levels.length;
    const termsOf = (node: number): number => termStarts[node + 1] - termStarts[node];
    // For each node: how many edges it has of each of the three sorts, and then where the next goes.
    const cursors = new Int32Array(3 * count);
    yield* each(count, (node) => this.countEdges(node, cursors), termsOf);
    yield* each(count, (node) => {
      gaugedStarts[node] = edgeStarts[node] + cursors[3 * node];
      keyedStarts[node] = gaugedStarts[node] + cursors[3 * node + 1];
      edgeStarts[node + 1] = keyedStarts[node] + cursors[3 * node + 2];
      cursors[3 * node] = edgeStarts[node];
      cursors[3 * node + 1] = gaugedStarts[node];
      cursors[3 * node + 2] = keyedStarts[node];
      if (edgeStarts[node] === edgeStarts[node + 1]) levels[node] = 0;
    });
    yield* each(count, (node) => this.placeEdges(node, cursors), termsOf);
    const index: number[] = [];
    yield* each(
      count,
      (node) => {
        if (keyedStarts[node] < edgeStarts[node + 1]) this.sortKeys(node, index);
        this.indexStarts[node + 1] = index.length;
      },
      (node) => 3 * (edgeStarts[node + 1] - keyedStarts[node]),
    );
    this.index = new Int32Array(index);
  }

  private countEdges(node: number, counts: Int32Array): void {
    const { termStarts, sources, keys, levels } = this;
    const operation = this.operations[node];
    let level = 0;
    for (let term = termStarts[node]; term < termStarts[node + 1]; term++) {
      const source = sources[term];
      if (levels[source] > level) level = levels[source];
      counts[3 * source + (operation === GAUGE ? 1 : Number.isNaN(keys[term]) ? 0 : 2)]++;
    }
    if (operation !== INPUT) levels[node] = ++level;
    if (level >= this.levelCount) this.levelCount = level + 1;
  }

  private placeEdges(node: number, cursors: Int32Array): void {
    const { termStarts, sources, keys, factors, targets, edgeFactors, edgeKeys } = this;
    const isGauge = this.operations[node] === GAUGE;
    for (let term = termStarts[node]; term < termStarts[node + 1]; term++) {
      const key = keys[term];
      const edge = cursors[3 * sources[term] + (isGauge ? 1 : Number.isNaN(key) ? 0 : 2)]++;
      targets[edge] = node;
      edgeKeys[edge] = key;
      edgeFactors[edge] = isGauge ? term - termStarts[node] : factors[term];
    }
  }

  /** Sorts a node's keyed edges. Dense keys are counted, which also gives their index. */
  private sortKeys(node: number, index: number[]): void {
    const { targets, edgeFactors, edgeKeys } = this;
    const start = this.keyedStarts[node];
    const count = this.edgeStarts[node + 1] - start;
    const keys: number[] = [];
    const rest: number[] = [];
    let least = edgeKeys[start];
    let most = least;
    for (let edge = start; edge < start + count; edge++) {
      const key = edgeKeys[edge];
      if (key < least) least = key;
      if (key > most) most = key;
      keys.push(key);
      rest.push(targets[edge], edgeFactors[edge]);
    }
    const isDense = most - least <= 4 * count;
    const order = isDense ? undefined : [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    const zero = index.length - least;
    if (isDense) {
      for (let key = least; key <= most + 1; key++) index.push(0);
      for (let i = 0; i < count; i++) index[zero + keys[i]]++;
      for (let key = least, end = start; key <= most + 1; key++)
        index[zero + key] = end += index[zero + key];
    }
    for (let i = count - 1; i >= 0; i--) {
      const from = order ? order[i] : i;
      const edge = order ? start + i : --index[zero + keys[i]];
      edgeKeys[edge] = keys[from];
      targets[edge] = rest[2 * from];
      edgeFactors[edge] = rest[2 * from + 1];
    }
  }
}
