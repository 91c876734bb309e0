// Gauges for the constraints that break symmetries. They are long, and most changes do not concern them.
import type { Random } from '@gfd/core/internal';
import { type Aim, Gauge } from '../network/gauge.js';
import type { Network } from '../network/network.js';

/** Of two lists in one: -1 if the first comes first in a dictionary, 0 if they are equal, and else 1. */
export class DictionaryOrder extends Gauge {
  private readonly shorter: number;

  constructor(
    inputs: readonly number[],
    /** That of the first list. */
    private readonly length: number,
  ) {
    // The lists agree before the position in this cell.
    super(inputs, 1);
    this.shorter = Math.min(length, inputs.length - length);
  }

  override change(network: Network, slot: number): void {
    const position = slot < this.length ? slot : slot - this.length;
    if (position < network.cells[this.base]) network.write(this.base, position);
  }

  compute(network: Network): number {
    const { inputs, length, shorter, base } = this;
    const { values, cells } = network;
    let at = cells[base] | 0;
    for (; at < shorter && values[inputs[at]] === values[inputs[length + at]]; at++) network.work++;
    if (at !== cells[base]) network.write(base, at);
    if (at === shorter) return Math.sign(2 * length - inputs.length);
    return Math.sign(values[inputs[at]] - values[inputs[length + at]]);
  }

  override blame(network: Network, random: Random, aim: Aim): void {
    const { inputs, length, shorter } = this;
    if (shorter === 0) return super.blame(network, random, aim);
    const last = Math.min(shorter - 1, network.cells[this.base]);
    const at = random.chance(0.7) ? last : random.between(0, last);
    const step = Math.sign(aim.target - network.values[aim.node]);
    const isFirst = random.chance(0.5);
    aim.node = inputs[isFirst ? at : length + at];
    aim.target = network.values[inputs[isFirst ? length + at : at]] + (isFirst ? step : -step);
  }
}

/** How many of some different values come first before the one that must precede them. */
export class EarlyValues extends Gauge {
  private readonly ranks: ReadonlyMap<number, number>;

  constructor(
    inputs: readonly number[],
    private readonly chain: readonly number[],
  ) {
    // For each value: how far its first entry is from the end, or 0 if it has none.
    super(inputs, chain.length);
    this.ranks = new Map(chain.map((value, rank) => [value, rank]));
  }

  override change(network: Network, slot: number, old: number, value: number): void {
    const { inputs, base, ranks } = this;
    const { values, cells } = network;
    const gone = ranks.get(old);
    const come = ranks.get(value);
    network.work += 10;
    if (gone !== undefined && cells[base + gone] === inputs.length - slot) {
      let next = slot + 1;
      while (next < inputs.length && values[inputs[next]] !== old) next++;
      network.work += next - slot;
      network.write(base + gone, inputs.length - next);
    }
    if (come !== undefined && cells[base + come] < inputs.length - slot)
      network.write(base + come, inputs.length - slot);
  }

  compute(network: Network): number {
    const { cells } = network;
    let early = 0;
    for (let cell = this.base + 1; cell < this.base + this.size; cell++)
      if (cells[cell] > cells[cell - 1]) early++;
    network.work += this.size >> 1;
    return early;
  }

  override blame(network: Network, random: Random, aim: Aim): void {
    const { base, inputs, chain } = this;
    const { cells } = network;
    super.blame(network, random, aim);
    for (let rank = 1, seen = 0; rank < chain.length; rank++) {
      if (cells[base + rank] <= cells[base + rank - 1] || random.fraction() * ++seen >= 1) continue;
      aim.node = inputs[inputs.length - cells[base + rank]];
      aim.target = chain[random.chance(0.5) ? rank - 1 : random.between(0, rank - 1)];
    }
    network.work += chain.length;
  }
}
