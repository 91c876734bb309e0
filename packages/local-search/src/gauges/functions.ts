// Gauges that compute a value from their inputs.
import type { Random } from '@gfd/core/internal';
import { type Aim, Gauge } from '../network/gauge.js';
import type { Network } from '../network/network.js';

/** Any function of one or two inputs. */
export class Formula extends Gauge {
  constructor(
    inputs: readonly number[],
    private readonly formula: (a: number, b: number) => number,
  ) {
    super(inputs);
  }

  compute({ values }: Network): number {
    const { inputs } = this;
    return this.formula(values[inputs[0]], values[inputs[inputs.length - 1]]);
  }
}

/** Any function of all the inputs, computed afresh. It costs `effort` for each of them. */
export class Recomputed extends Gauge {
  private readonly operands: number[];

  constructor(
    inputs: readonly number[],
    private readonly measure: (operands: readonly number[]) => number,
    private readonly effort = 2,
  ) {
    super(inputs);
    this.operands = inputs.map(() => 0);
  }

  compute(network: Network): number {
    const { inputs, operands } = this;
    for (let i = 0; i < inputs.length; i++) operands[i] = network.values[inputs[i]];
    network.work += this.effort * inputs.length;
    return this.measure(operands);
  }
}

/** A list that selections read. A change of an entry reaches only those that have chosen it. */
export class Shelf extends Gauge {
  /** For each selection: the node of its index, and then its own. */
  readonly readers: number[] = [];

  constructor(
    entries: readonly number[],
    /** The index of the first entry. */
    readonly first: number,
  ) {
    super(entries);
  }

  override change(network: Network, slot: number, old: number): void {
    const { readers } = this;
    const { values } = network;
    const index = this.first + slot;
    if (Number.isNaN(old)) return;
    for (let at = 0; at < readers.length; at += 2)
      if (values[readers[at]] === index) network.add(readers[at + 1], 0);
    network.work += readers.length >> 2;
  }

  compute(): number {
    return 0;
  }
}

/** The entry of a shelf at an index. */
export class Selection extends Gauge {
  constructor(
    readonly index: number,
    readonly shelf: Shelf,
    /** Its value where the shelf has no entry. */
    private readonly fallback: number,
  ) {
    super([index, shelf.node]);
  }

  override place(node: number, base: number): void {
    super.place(node, base);
    this.shelf.readers.push(this.index, node);
  }

  compute({ values }: Network): number {
    const entry = this.chosen(values);
    return entry === 0 ? this.fallback : values[entry];
  }

  override blame({ values }: Network, random: Random, aim: Aim): void {
    const { inputs, first } = this.shelf;
    aim.node = this.chosen(values);
    if (aim.node !== 0 && random.chance(0.5)) return;
    let best = random.between(0, inputs.length - 1);
    for (let tries = 0; tries < 4; tries++) {
      const slot = random.between(0, inputs.length - 1);
      const miss = Math.abs(values[inputs[slot]] - aim.target);
      if (miss < Math.abs(values[inputs[best]] - aim.target)) best = slot;
    }
    aim.node = this.index;
    aim.target = first + best;
  }

  /** The node of the entry, or 0. */
  private chosen(values: Float64Array): number {
    const { inputs, first } = this.shelf;
    const slot = values[this.index] - first;
    return slot >= 0 && slot < inputs.length ? inputs[slot | 0] : 0;
  }
}

/** The greatest input, or with `sign` -1 the least. It looks at them all only when the last one at the extreme leaves. */
export class Extreme extends Gauge {
  constructor(
    inputs: readonly number[],
    readonly sign: number,
  ) {
    // The extreme, and how many inputs are known to be at it.
    super(inputs, 2);
  }

  override change(network: Network, _slot: number, old: number, value: number): void {
    const { base } = this;
    const extreme = network.cells[base];
    const holders = network.cells[base + 1];
    if (holders === 0) return;
    if (this.sign * (value - extreme) > 0) {
      network.write(base, value);
      network.write(base + 1, 1);
    } else if (value === extreme) network.write(base + 1, holders + 1);
    else if (old === extreme) network.write(base + 1, holders - 1);
  }

  compute(network: Network): number {
    const { base, inputs, sign } = this;
    const { cells, values } = network;
    if (cells[base + 1] > 0) return cells[base];
    let extreme = -sign * Infinity;
    let holders = 0;
    for (const input of inputs) {
      const value = values[input];
      if (value === extreme) holders++;
      else if (sign * (value - extreme) > 0) {
        extreme = value;
        holders = 1;
      }
    }
    network.work += inputs.length;
    network.write(base, extreme);
    network.write(base + 1, holders);
    return extreme;
  }

  override blame(network: Network, random: Random, aim: Aim): void {
    const { inputs } = this;
    const extreme = network.values[aim.node];
    let slot = random.between(0, inputs.length - 1);
    // Any input can push the extreme out, but only those at it can draw it in.
    if (!(this.sign * (aim.target - extreme) > 0)) {
      for (; network.values[inputs[slot]] !== extreme; network.work++)
        slot = (slot + 1) % inputs.length;
    }
    aim.node = inputs[slot];
  }
}
