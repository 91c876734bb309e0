// Gauges that count incrementally how far their inputs clash. Cell 0 of each holds the total.
import type { Random } from '@gfd/core/internal';
import { type Aim, Gauge } from '../network/gauge.js';
import type { Network } from '../network/network.js';

abstract class Clashes extends Gauge {
  compute({ cells }: Network): number {
    return cells[this.base];
  }

  override blame(network: Network, random: Random, aim: Aim): void {
    const { inputs } = this;
    let slot = random.between(0, inputs.length - 1);
    for (let left = inputs.length; left > 0 && !this.isGuilty(network, slot); left--) {
      slot = (slot + 1) % inputs.length;
      network.work++;
    }
    aim.node = inputs[slot];
    aim.target = NaN;
  }

  protected add(network: Network, cell: number, change: number): void {
    if (change !== 0) network.write(this.base + cell, network.cells[this.base + cell] + change);
  }

  protected abstract isGuilty(network: Network, slot: number): boolean;
}

/** How many inputs repeat the value of another. Each value has a cell, from `min` up. */
export class Repeats extends Clashes {
  constructor(
    inputs: readonly number[],
    private readonly min: number,
    max: number,
  ) {
    super(inputs, max - min + 2);
  }

  override change(network: Network, _slot: number, old: number, value: number): void {
    const { cells } = network;
    const zero = 1 - this.min;
    let change = Number(cells[this.base + zero + value] > 0);
    this.add(network, zero + value, 1);
    if (!Number.isNaN(old)) {
      this.add(network, zero + old, -1);
      change -= Number(cells[this.base + zero + old] > 0);
    }
    this.add(network, 0, change);
  }

  protected isGuilty({ cells, values }: Network, slot: number): boolean {
    return cells[this.base + 1 + values[this.inputs[slot]] - this.min] > 1;
  }
}

/** How far two records clash, whose fields begin at `a` and at `b`. It is symmetric. */
export type Clash = (fields: Float64Array, a: number, b: number) => number;

/** The total clash of all pairs of records, each of `width` inputs. A change costs one pass. */
export class Pairs extends Clashes {
  /** The first cell of the record that `isGuilty` has looked at last. */
  private rival = 0;

  constructor(
    inputs: readonly number[],
    private readonly width: number,
    private readonly clash: Clash,
    /** The fields that are positions. Each is followed by a length. */
    private readonly axes: readonly number[] = [],
  ) {
    super(inputs, 1 + inputs.length);
  }

  override change(network: Network, slot: number, old: number, value: number): void {
    const isNew = Number.isNaN(old);
    const before = isNew ? 0 : this.clashesOf(network, slot, this.inputs.length);
    network.write(this.base + 1 + slot, value);
    // At first the inputs come in order, and a record meets the earlier ones once it is whole.
    if (isNew && (slot + 1) % this.width !== 0) return;
    this.add(network, 0, this.clashesOf(network, slot, isNew ? slot : this.inputs.length) - before);
  }

  /** Mostly it aims at the nearest place on one side of the record that is in the way. */
  override blame(network: Network, random: Random, aim: Aim): void {
    const { base, width, inputs, axes } = this;
    const { cells } = network;
    let slot = width * random.between(0, inputs.length / width - 1);
    for (let left = inputs.length; left > 0 && !this.isGuilty(network, slot); left -= width)
      slot = (slot + width) % inputs.length;
    const isAside = axes.length > 0 && random.chance(0.8);
    const field = isAside ? random.pick(axes) : random.between(0, width - 1);
    const other = this.rival + field;
    aim.node = inputs[slot + field];
    if (!isAside || random.chance(0.3)) aim.target = NaN;
    else if (random.chance(0.5)) aim.target = cells[other] + cells[other + 1];
    else aim.target = cells[other] - cells[base + 2 + slot + field];
  }

  protected isGuilty(network: Network, slot: number): boolean {
    const { base, width, inputs } = this;
    const own = base + 1 + slot - (slot % width);
    // To test every record in full would take quadratic time, so long lists test a part of the others.
    const step = width * Math.ceil(inputs.length / width / 32);
    for (
      let other = (network.work % (step / width)) * width;
      other < inputs.length;
      other += step
    ) {
      network.work += 6;
      this.rival = base + 1 + other;
      if (this.rival !== own && this.clash(network.cells, own, this.rival) > 0) return true;
    }
    return false;
  }

  private clashesOf(network: Network, slot: number, end: number): number {
    const { width, clash } = this;
    const first = this.base + 1;
    const own = first + slot - (slot % width);
    let total = 0;
    for (let other = first; other < first + end; other += width) {
      if (other !== own) total += clash(network.cells, own, other);
    }
    network.work += (5 * end) / width;
    return total;
  }
}

/** For two lists of equal length, counted from 0: how many entries are not pointed back at. */
export class Mismatches extends Clashes {
  constructor(inputs: readonly number[]) {
    // Each input's cell holds 1 more than the slot that it points at, or 0.
    super(inputs, 1 + inputs.length);
  }

  override change(network: Network, slot: number, old: number, value: number): void {
    const half = this.inputs.length / 2;
    const before = Number.isNaN(old) ? -1 : this.isGuilty(network, slot) ? 0 : -2;
    const pointed = value >= 0 && value < half ? 1 + value + (slot < half ? half : 0) : 0;
    network.write(this.base + 1 + slot, pointed);
    this.add(network, 0, (this.isGuilty(network, slot) ? 0 : -2) - before);
  }

  protected isGuilty({ cells }: Network, slot: number): boolean {
    const pointed = cells[this.base + 1 + slot];
    return pointed === 0 || cells[this.base + pointed] !== slot + 1;
  }
}
