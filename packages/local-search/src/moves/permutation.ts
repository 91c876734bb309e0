// Decisions that take different values from a pool. One that takes another's value hands over its own.
import { isInRanges } from '@gfd/constraints/internal';
import type { Random } from '@gfd/core/internal';
import type { Ranges, Work } from '@gfd/model/internal';
import { each } from '../each.js';
import type { Network } from '../network/network.js';
import type { Problem } from '../problem.js';
import type { Group } from './group.js';

/** For `inverse`: a decision for each value, which tells who has it, counting from `first`. */
interface Mirror {
  readonly nodes: readonly number[];
  readonly first: number;
}

/** How many free values are tried for one that fits a domain, at the start. */
const TRIES = 50;

export class Permutation implements Group {
  readonly members: readonly number[];

  constructor(
    private readonly nodes: readonly number[],
    /** In ascending order. */
    private readonly pool: readonly number[],
    /** From here on, a cell for each value holds 1 more than the slot that has it, or 0. */
    private readonly base: number,
    private readonly mirror?: Mirror,
  ) {
    this.members = [...nodes, ...(mirror?.nodes ?? [])];
  }

  *start({ network, domains }: Problem, wishes: Float64Array, random: Random): Work<void> {
    const { nodes, pool, base, mirror } = this;
    const { values, cells } = network;
    const free = new Set(pool);
    const rest = nodes.filter((node) => !free.delete((values[node] = wishes[node])));
    const left = [...free];
    yield* each(
      rest.length,
      (i) => {
        const node = rest[i];
        let at = random.between(0, left.length - 1);
        for (
          let tries = 0;
          tries < TRIES && !isInRanges(left[at], domains[node] as Ranges);
          tries++
        )
          at = (at + 1) % left.length;
        values[node] = left[at];
        left[at] = left[left.length - 1];
        left.pop();
      },
      () => TRIES,
    );
    for (const value of pool) cells[base + value - pool[0]] = 0;
    nodes.forEach((node, slot) => {
      cells[base + values[node] - pool[0]] = slot + 1;
      if (mirror) values[mirror.nodes[values[node] - pool[0]]] = mirror.first + slot;
    });
  }

  assign(problem: Problem, slot: number, value: number): boolean {
    const { nodes, pool, base, mirror } = this;
    if (mirror && slot >= nodes.length)
      return this.assign(problem, value - mirror.first, pool[slot - nodes.length]);
    const { network } = problem;
    const old = network.values[nodes[slot]];
    const holder = network.cells[base + value - pool[0]] - 1;
    this.put(network, slot, value);
    if (holder >= 0) this.put(network, holder, old);
    else network.write(base + old - pool[0], 0);
    return true;
  }

  private put(network: Network, slot: number, value: number): void {
    const { mirror } = this;
    const offset = value - this.pool[0];
    network.set(this.nodes[slot], value);
    network.write(this.base + offset, slot + 1);
    if (mirror) network.set(mirror.nodes[offset], mirror.first + slot);
  }
}
