// Tells what a move would do, without keeping it.
import type { Random } from '@gfd/core/internal';
import type { Ranges, Work } from '@gfd/model/internal';
import { each } from '../each.js';
import type { Network } from '../network/network.js';
import { GAUGE, SUM, ZERO } from '../network/wiring.js';
import type { Problem } from '../problem.js';
import type { Moves } from './moves.js';

/** The widest domain whose values are all tried at once. */
const MOST_SCANNED = 256;

export class Trial {
  /** What the last move that was tried adds to the cost, and to the weighted violation. */
  rise = 0;
  penalty = 0;
  private readonly network: Network;
  /** By node: whether its changes reach only nodes that end there, or that go on to the cost alone. */
  private readonly isShallow: Uint8Array;
  /** The decision of the last scan, and by value what it would add, apart from a constant. */
  private scanned = 0;
  private readonly rises = new Float64Array(MOST_SCANNED);
  private readonly penalties = new Float64Array(MOST_SCANNED);

  constructor(
    private readonly problem: Problem,
    private readonly moves: Moves,
    private readonly random: Random,
  ) {
    this.network = problem.network;
    this.isShallow = new Uint8Array(this.network.values.length);
  }

  /** Finds the decisions that can be tried quickly. */
  *study(): Work<void> {
    const { problem } = this;
    const { operations, edgeStarts, keyedStarts, targets } = this.network.wiring;
    const { slopes } = problem.costs;
    const { peak } = problem.ceiling;
    const last = operations.length - 1;
    const isLast = new Uint8Array(operations.length);
    const reachedFrom = new Int32Array(operations.length);
    yield* each(
      last,
      (i) => {
        const node = last - i;
        let isShallow = problem.groupOf[node] === undefined;
        let isOnlyCost =
          (operations[node] !== GAUGE || node === peak) &&
          keyedStarts[node] === edgeStarts[node + 1];
        for (
          let edge = edgeStarts[node];
          edge < edgeStarts[node + 1] && (isShallow || isOnlyCost);
          edge++
        ) {
          const target = targets[edge];
          const isCost = target === peak || (slopes[target] !== 0 && operations[target] === SUM);
          // Two edges to one node can be judged apart only if it is linear.
          isShallow &&= isLast[target] === 1 && (isCost || reachedFrom[target] !== node);
          isOnlyCost &&= isLast[target] === 1 && isCost;
          reachedFrom[target] = node;
        }
        this.isShallow[node] = Number(isShallow);
        isLast[node] = Number(isOnlyCost);
      },
      (i) => edgeStarts[last - i + 1] - edgeStarts[last - i],
    );
  }

  /** Whether `run` can try a new value for x without making the move. */
  isQuick(x: number): boolean {
    return this.isShallow[x] === 1;
  }

  /** Tries a new value for x, or with a partner their swap. False means that nothing would change. */
  run(x: number, value: number, partner: number): boolean {
    const { network, problem } = this;
    if (partner === 0 && this.isShallow[x] === 1) return this.estimate(x, value);
    const { top, penalty, values } = network;
    const cost = values[problem.cost];
    this.moves.make(x, value, partner);
    const hasChanged = network.top > top;
    this.rise = values[problem.cost] - cost;
    this.penalty = network.penalty - penalty;
    network.undo(top, penalty);
    return hasChanged;
  }

  /** Tries all values of x in one pass over its edges, for `best`. False means that it cannot. */
  scan(x: number): boolean {
    const { network, rises, penalties } = this;
    const { edgeStarts, gaugedStarts, keyedStarts, targets, edgeFactors, edgeKeys, operations } =
      network.wiring;
    const domain = this.problem.domains[x] as Ranges;
    const min = domain[0];
    const span = domain[domain.length - 1] - min + 1;
    if (this.isShallow[x] === 0 || span < 3 || span > MOST_SCANNED) return false;
    const old = network.values[x];
    this.scanned = x;
    for (let at = 0; at < span; at++) {
      this.open(x, min + at);
      rises[at] = this.rise;
      penalties[at] = this.penalty;
    }
    // What is the same for all values but one is not added to them, but taken from that one.
    for (let edge = edgeStarts[x]; edge < gaugedStarts[x]; edge++) {
      const sum = network.sums[targets[edge]];
      const factor = edgeFactors[edge];
      if (operations[targets[edge]] !== ZERO)
        for (let at = 0; at < span; at++) this.score(edge, factor * (min + at - old), at, 1, span);
      else if (sum === 0) this.score(edge, 1, old - min, -1, span);
      else if (sum % factor === 0) this.score(edge, -sum, old - sum / factor - min, 1, span);
    }
    for (let edge = keyedStarts[x]; edge < edgeStarts[x + 1]; edge++) {
      const sign = edgeKeys[edge] === old ? -1 : 1;
      this.score(edge, sign * edgeFactors[edge], edgeKeys[edge] - min, sign, span);
    }
    network.work += 20 + 6 * span;
    return true;
  }

  /** After `scan`: the other value with the least weighted total, to which up to about `noise` is added. */
  best(costWeight: number, penaltyWeight: number, noise: number): number {
    const { rises, penalties, scanned, random } = this;
    const domain = this.problem.domains[scanned] as Ranges;
    const old = this.network.values[scanned];
    let best = old;
    let least = Infinity;
    for (let range = 0; range < domain.length; range += 2) {
      for (let value = domain[range]; value <= domain[range + 1]; value++) {
        const at = value - domain[0];
        let total = costWeight * rises[at] + penaltyWeight * penalties[at];
        if (total >= least || value === old) continue;
        total += 2 * noise * random.fraction();
        if (total >= least) continue;
        least = total;
        best = value;
      }
    }
    return best;
  }

  private score(edge: number, change: number, at: number, sign: number, span: number): void {
    if (at < 0 || at >= span) return;
    this.rise = this.penalty = 0;
    this.count(edge, change);
    this.rises[at | 0] += sign * this.rise;
    this.penalties[at | 0] += sign * this.penalty;
    this.network.work++;
  }

  /** Starts with what a new value does to the decision's own node. */
  private open(x: number, value: number): void {
    const { network } = this;
    this.rise = this.problem.cost === x ? value - network.values[x] : 0;
    this.penalty = network.weights[x] * (network.violation(x, value) - network.violation(x));
  }

  /**
   * Reads the edges and writes nothing. It may miss that a sum within the cost leaves its range, and it
   * leaves a cost that is a greatest value to the ceiling.
   */
  private estimate(x: number, value: number): boolean {
    const { network } = this;
    const { edgeStarts, gaugedStarts, keyedStarts, edgeFactors, edgeKeys } = network.wiring;
    const old = network.values[x];
    const end = edgeStarts[x + 1];
    this.open(x, value);
    network.work += 12;
    for (let edge = edgeStarts[x]; edge < gaugedStarts[x]; edge++)
      this.count(edge, edgeFactors[edge] * (value - old));
    if (keyedStarts[x] === end) return value !== old;
    for (let edge = network.firstKeyed(x, old); edge < end && edgeKeys[edge] === old; edge++)
      this.count(edge, -edgeFactors[edge]);
    for (let edge = network.firstKeyed(x, value); edge < end && edgeKeys[edge] === value; edge++)
      this.count(edge, edgeFactors[edge]);
    return value !== old;
  }

  private count(edge: number, change: number): void {
    const { network } = this;
    const node = network.wiring.targets[edge];
    const value = network.values[node];
    const next = network.compute(node, network.sums[node] + change);
    if (next !== value) {
      this.rise += this.problem.costs.slopes[node] * (next - value);
      this.penalty +=
        network.weights[node] * (network.violation(node, next) - network.violation(node, value));
    }
    network.work += 3;
  }
}
