// Traces a wish for a node's value back through the network, to a change of one decision that works
// towards it. The change is as large as the wish needs, so a wide domain is never crept through.
import type { Random } from '@gfd/core/internal';
import type { Ranges } from '@gfd/model/internal';
import { memberFrom } from '../domains.js';
import type { Aim, Gauge } from '../network/gauge.js';
import type { Network } from '../network/network.js';
import { ABSOLUTE, AT_MOST, GAUGE, INPUT, LOOKUP, ODD, SUM, ZERO } from '../network/wiring.js';
import type { Problem } from '../problem.js';
import type { Memory } from './memory.js';
import { Tour } from './tour.js';

/** Up to this span, another value is drawn evenly. Beyond it, short steps are as likely as long ones. */
const NARROW = 64;
/** The chance that another value is one that the decision has had before. */
const RECALL = 0.5;
/** The terms of a longer sum are drawn, and not listed. */
const MOST_LISTED = 2000;

export class Blame implements Aim {
  node = 0;
  target = NaN;
  /** Whether the last trace only wanted another value, and drew `target` at random. */
  isAnyValue = false;
  private readonly network: Network;
  private readonly listed = new Int32Array(MOST_LISTED);

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    private readonly memory: Memory,
  ) {
    this.network = problem.network;
  }

  /** Lists the terms of a violated sum that can work towards its range, and tells how many there are. */
  listTerms(node: number): number {
    const { network, listed } = this;
    const { termStarts, operations } = network.wiring;
    if (operations[node] !== SUM || termStarts[node + 1] - termStarts[node] > MOST_LISTED) return 0;
    const change = this.nearestBound(node) - network.values[node];
    let count = 0;
    for (let term = termStarts[node]; term < termStarts[node + 1]; term++)
      if (this.aimAt(term, change)) listed[count++] = term;
    return count;
  }

  /** Aims at the range that a violated node misses, through one of the listed terms or else any. */
  traceViolation(node: number, position = -1): boolean {
    const bound = this.nearestBound(node);
    if (position < 0) return this.trace(node, bound);
    this.aimAt(this.listed[position], bound - this.network.values[node]);
    return this.trace(this.node, this.target);
  }

  /** If true, `node` is a decision, and `target` is another value of its domain. */
  trace(node: number, target: number): boolean {
    const { network, random } = this;
    const { operations, gauges } = network.wiring;
    this.node = node;
    this.target = target;
    while (operations[this.node] !== INPUT) {
      network.work += 12;
      if (network.wiring.termStarts[this.node] === network.wiring.termStarts[this.node + 1])
        return false;
      if (operations[this.node] === GAUGE)
        (gauges[this.node] as Gauge).blame(network, random, this);
      else if (!this.pickTerm(this.changeOfSum())) return false;
    }
    const { domains, relays } = this.problem;
    for (let i = 0; i < relays.length && domains[this.node] === undefined; i++)
      relays[i].blame(random, this);
    const domain = domains[this.node];
    if (domain === undefined) return false;
    this.isAnyValue = Number.isNaN(this.target);
    const value = network.values[this.node];
    this.target = this.isAnyValue
      ? this.another(this.node)
      : memberFrom(domain, this.target, this.target - value);
    return this.target !== value;
  }

  /** A random value of a decision's domain. It is seldom the present one. */
  another(node: number): number {
    const { random, problem } = this;
    const domain = problem.domains[node] as Ranges;
    const group = problem.groupOf[node];
    const value = this.network.values[node];
    if (group instanceof Tour && random.chance(0.9)) {
      const near = group.arcs.suggest(problem.slots[node], random);
      if (!Number.isNaN(near)) return near;
    }
    const min = domain[0];
    const earlier =
      domain[domain.length - 1] > min + 1 && random.chance(RECALL) ? this.memory.recall(node) : NaN;
    if (earlier !== value && !Number.isNaN(earlier)) return memberFrom(domain, earlier, 1);
    const span = domain[domain.length - 1] - min;
    if (span > NARROW && random.chance(0.5)) {
      const step = Math.floor(span ** random.fraction()) * (random.chance(0.5) ? 1 : -1);
      return memberFrom(domain, value + step, step);
    }
    const drawn = span === 1 ? min : min + Math.floor(random.fraction() * span);
    return drawn < value ? memberFrom(domain, drawn, -1) : memberFrom(domain, drawn + 1, 1);
  }

  /** How the sum of the aim's node should change; NaN for any change. */
  private changeOfSum(): number {
    const { node, target, network, random } = this;
    const sum = network.sums[node];
    const value = network.values[node];
    switch (network.wiring.operations[node]) {
      case AT_MOST:
        return value === 0 ? -sum : 1 - sum;
      case ZERO:
        return value === 0 ? -sum : NaN;
      case ODD:
        return NaN;
      case ABSOLUTE:
        return (sum < 0 ? -target : target) - sum;
      case LOOKUP: {
        const table = network.wiring.tables[node] as Int32Array;
        for (let tries = 0; tries < 8 && !Number.isNaN(target); tries++) {
          const at = random.between(0, table.length - 1);
          network.work += 2;
          if ((table[at] - value) * (target - value) > 0) return at - sum;
        }
        return NaN;
      }
      default:
        return target - sum;
    }
  }

  private nearestBound(node: number): number {
    const { lows, highs } = this.network.wiring;
    return this.network.values[node] > highs[node] ? highs[node] : lows[node];
  }

  /** Aims at a random term that can change the sum in the right direction. */
  private pickTerm(change: number): boolean {
    const { termStarts } = this.network.wiring;
    const start = termStarts[this.node];
    const count = termStarts[this.node + 1] - start;
    let at = 0;
    // Draws are fair, and the scan after them is sure to find what there is.
    for (let tries = 0, draws = count > 2 ? count >> 1 : 1; tries < draws + count; tries++) {
      at = tries < draws ? Math.floor(this.random.fraction() * count) : at + 1 < count ? at + 1 : 0;
      this.network.work++;
      if (this.aimAt(start + at, change)) return true;
    }
    return false;
  }

  /** Aims at a term's source, if that can change the sum in the right direction. */
  private aimAt(term: number, change: number): boolean {
    const { network } = this;
    const { sources, keys, factors, mins, maxes } = network.wiring;
    const source = sources[term];
    const key = keys[term];
    const step = change / factors[term];
    const value = network.values[source];
    network.work++;
    if (Number.isNaN(key)) {
      if (step > 0 ? value >= maxes[source] : step < 0 && value <= mins[source]) return false;
      const whole = step > 0 ? Math.ceil(step) : Math.floor(step);
      this.target =
        step === 0 ? NaN : Math.max(mins[source], Math.min(maxes[source], value + whole));
    } else {
      if (value === key ? step > 0 : step < 0) return false;
      this.target = value === key ? NaN : key;
    }
    this.node = source;
    return true;
  }
}
