// The values that decisions have had of late. When the search is cold, most other values are hopeless,
// and most decisions never change, so moves that draw on this memory waste less.
import type { Random } from '@gfd/core/internal';
import type { Problem } from '../problem.js';

/** How many values are kept for each decision. */
const KEPT = 3;

export class Memory {
  /** A decision is lively until it has not changed for this much work. */
  span = Infinity;
  private readonly values: Float64Array;
  /** By node: the work at its last change, or 0 if it is not among the lively. */
  private readonly changedAt: Float64Array;
  private readonly lively: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.changedAt = new Float64Array(problem.domains.length);
    this.values = new Float64Array(KEPT * problem.domains.length).fill(NaN);
  }

  /** Takes note of the changes that are about to be committed, and counts them. */
  note(): number {
    const { network, domains } = this.problem;
    const { values, changedAt } = this;
    let count = 0;
    for (let at = 0; at < network.top; at++) {
      const node = network.changed(at);
      if (node < 0 || domains[node] === undefined) continue;
      count++;
      if (changedAt[node] === 0) this.lively.push(node);
      changedAt[node] = network.work;
      // The old value goes to the front, and pushes out the new one, or else the oldest.
      for (let slot = KEPT * node, value = network.former(at); slot < KEPT * (node + 1); slot++) {
        const next = values[slot];
        values[slot] = value;
        value = next;
        if (value === network.values[node]) break;
      }
    }
    network.work += network.top;
    return count;
  }

  /** One of a decision's earlier values, or NaN. */
  recall(node: number): number {
    const value = this.values[KEPT * node + this.random.between(0, KEPT - 1)];
    return Number.isNaN(value) ? this.values[KEPT * node] : value;
  }

  /** A decision that has changed of late, or else any. */
  pick(): number {
    const { lively, changedAt, random, problem } = this;
    while (lively.length > 0) {
      const at = random.between(0, lively.length - 1);
      const node = lively[at];
      if (problem.network.work - changedAt[node] < this.span) return node;
      changedAt[node] = 0;
      lively[at] = lively[lively.length - 1];
      lively.pop();
    }
    return random.pick(problem.decisions);
  }

  /** A decision that has `value`, and has had the value of x; or 0. */
  partnerOf(x: number, value: number): number {
    const { lively, values } = this;
    const { network } = this.problem;
    const own = network.values[x];
    let at = this.random.between(0, lively.length - 1);
    for (let tries = Math.min(lively.length, 64); tries > 0; tries--) {
      const y = lively[at++ % lively.length];
      network.work++;
      if (network.values[y] !== value) continue;
      for (let slot = KEPT * y; slot < KEPT * (y + 1); slot++) if (values[slot] === own) return y;
    }
    return 0;
  }
}
