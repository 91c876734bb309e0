// The highest cost that is still wanted. Most moves leave a greatest value as it is, so where the cost
// is one, the ceiling also bounds the range of each operand, which shows which moves help.
import type { Ranges } from '@gfd/model/internal';
import { upTo } from './domains.js';
import { Extreme } from './gauges/functions.js';
import { HUGE } from './network/builder.js';
import type { Problem } from './problem.js';

export class Ceiling {
  value = HUGE;
  /** The node of that greatest value, or 0. The cost is `offset` + `slope` times it. */
  readonly peak: number = 0;
  private readonly slope: number;
  private readonly offset: number;
  private readonly operands: readonly number[] = [];
  /** The operands' own bounds and domains. */
  private readonly bounds: readonly number[];
  private readonly domains: readonly (Ranges | undefined)[];

  constructor(private readonly problem: Problem) {
    const { parts, slopes, hasKeys, offset } = problem.costs;
    const { gauges, lows, highs } = problem.network.wiring;
    const gauge = parts.length === 1 && !hasKeys ? gauges[parts[0]] : undefined;
    this.slope = gauge ? slopes[gauge.node] : 0;
    this.offset = offset;
    if (gauge instanceof Extreme && gauge.sign * this.slope > 0) {
      this.peak = gauge.node;
      this.operands = gauge.inputs;
    }
    this.bounds = this.operands.map((node) => (this.slope > 0 ? highs : lows)[node]);
    this.domains = this.operands.map((node) => problem.domains[node]);
  }

  /** Whether only violations count: there is no solution yet, or the operands' bounds stand for the cost. */
  get isSeeking(): boolean {
    return this.value === HUGE || this.peak !== 0;
  }

  /** The network must be committed. */
  set(value: number): void {
    const { problem, operands, bounds, slope } = this;
    const { network } = problem;
    const { lows, highs } = network.wiring;
    const limit = Math.floor((value - this.offset) / Math.abs(slope));
    this.value = value;
    for (let i = 0; i < operands.length; i++) {
      const node = operands[i];
      const domain = this.domains[i];
      if (slope > 0) highs[node] = Math.min(bounds[i], limit);
      else lows[node] = Math.max(bounds[i], -limit);
      network.list(node);
      if (domain && slope > 0 && problem.groupOf[node] === undefined)
        problem.domains[node] = upTo(domain, Math.max(domain[0], limit));
    }
    network.work += 10 * operands.length;
  }
}
