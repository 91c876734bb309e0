import type { Random } from '@gfd/core/internal';
import type { Network } from './network.js';

/** A node, and the value that it should move towards. NaN stands for any other value. */
export interface Aim {
  node: number;
  target: number;
}

/** A node's computation that is no sum. It adds what it costs to the network's `work`. */
export abstract class Gauge {
  node = 0;
  /** The first of its cells in the network. They start at 0. */
  base = 0;

  constructor(
    readonly inputs: readonly number[],
    /** How many cells it needs. */
    readonly size = 0,
  ) {}

  place(node: number, base: number): void {
    this.node = node;
    this.base = base;
  }

  /** An input has changed. `old` is NaN when the gauge first hears of it. */
  change(_network: Network, _slot: number, _old: number, _value: number): void {}

  abstract compute(network: Network): number;

  /** Turns an aim for the gauge into one for an input that may bring it about. */
  blame(_network: Network, random: Random, aim: Aim): void {
    aim.node = random.pick(this.inputs);
    aim.target = NaN;
  }
}
