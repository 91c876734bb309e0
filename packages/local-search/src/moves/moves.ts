// The ways to change the decisions. A move leaves the network unsettled, and may have done nothing.
import { isInRanges } from '@gfd/constraints/internal';
import { Random } from '@gfd/core/internal';
import type { Network } from '../network/network.js';
import { INPUT } from '../network/wiring.js';
import type { Problem } from '../problem.js';
import { Blame } from './blame.js';
import { Memory } from './memory.js';
import { Tour } from './tour.js';

/** The most decisions that a swap of blocks takes from each row. */
const LONGEST_BLOCK = 8;
const LONGEST_STRETCH = 64;
/** How far on each side of a decision it looks for others that have its value. */
const KIN = 200;

export class Moves {
  /** A tour can make an arc in many ways. While this stays, it picks the same, so a move that was tried can be made. */
  round = 0;
  readonly blame: Blame;
  readonly memory: Memory;
  private readonly network: Network;

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.network = problem.network;
    this.memory = new Memory(problem, random);
    this.blame = new Blame(problem, random, this.memory);
  }

  /** Gives x a value, or with a partner swaps their values, and settles the network. */
  make(x: number, value: number, partner: number): void {
    if (partner === 0) this.assign(x, value);
    else this.exchange(x, partner);
    this.problem.settle();
  }

  /** It tells how many decisions have changed. */
  commit(): number {
    const changed = this.memory.note();
    this.network.commit();
    return changed;
  }

  /** Gives a decision a value of its domain, and keeps its group whole. */
  assign(node: number, value: number): void {
    const { problem, network } = this;
    const group = problem.groupOf[node];
    if (network.values[node] === value) return;
    if (group === undefined) return network.set(node, value);
    network.work += 12;
    const random =
      group instanceof Tour
        ? new Random(Math.imul(this.round, 0x10001) + 1021 * node + value)
        : this.random;
    group.assign(problem, problem.slots[node], value, random);
  }

  /** Two decisions swap their values, if both can. */
  exchange(x: number, y: number): void {
    const { values } = this.network;
    const a = values[x];
    const b = values[y];
    this.network.work += 3;
    if (a === b || !this.mayTake(x, b) || !this.mayTake(y, a)) return;
    this.assign(x, b);
    this.assign(y, a);
  }

  /** A decision with another value that shares a sum with x, or 0. If it can, one with the value `wanted`. */
  partnerOf(x: number, wanted = NaN): number {
    const { network, random } = this;
    const { values } = network;
    const { termStarts, sources, operations } = network.wiring;
    const shared = this.readerOf(x);
    let found = 0;
    for (let tries = 0; tries < 12 && shared !== 0; tries++) {
      let y = shared;
      while (operations[y] !== INPUT && termStarts[y] < termStarts[y + 1]) {
        y = sources[random.between(termStarts[y], termStarts[y + 1] - 1)];
        network.work += 4;
      }
      if (values[y] === values[x] || this.problem.domains[y] === undefined) continue;
      if (values[y] === wanted || Number.isNaN(wanted)) return y;
      found = y;
    }
    return found;
  }

  /** Swaps x and y, and the decisions that follow each in a row or a column of a matrix. */
  exchangeBlocks(x: number, y: number): void {
    const { places } = this.problem;
    const { random } = this;
    if (y === 0) return;
    const stride =
      Math.abs(places[x] - places[y]) > LONGEST_BLOCK && random.chance(0.8) ? 1 : this.strideAt(x);
    const length = random.between(2, LONGEST_BLOCK);
    const first = -random.between(0, length - 1);
    for (let i = first; i < first + length; i++)
      this.exchange(this.at(places[x] + i * stride), this.at(places[y] + i * stride));
  }

  /** Reverses the values of a stretch of decisions that ends at x, or moves its first few to its other end. */
  reorder(x: number, isReversal: boolean): void {
    const { random } = this;
    const step = random.chance(0.5) ? 1 : -1;
    const from = this.problem.places[x];
    let length = Math.floor(2 * (LONGEST_STRETCH / 2) ** random.fraction());
    while (length > 0 && this.at(from + step * length) === 0) length--;
    // Three reversals make a rotation.
    const moved =
      isReversal || length < 2 ? 0 : random.chance(0.6) ? 1 : random.between(1, length >> 1);
    if (moved === 1) {
      for (let i = 0; i < length; i++)
        this.exchange(this.at(from + step * i), this.at(from + step * (i + 1)));
      return;
    }
    if (moved > 0) {
      this.reverse(from + step * moved, from + step * length);
      if (random.chance(0.5)) this.reverse(from, from + step * (moved - 1));
    }
    this.reverse(from, from + step * length);
  }

  private reverse(one: number, other: number): void {
    for (let low = Math.min(one, other), high = Math.max(one, other); low < high;)
      this.exchange(this.at(low++), this.at(high--));
  }

  /**
   * All that have x's value take another: those in a sum that counts values, or else those that were
   * declared near it. With `isMutual`, those that have the other value take x's.
   */
  relabel(x: number, value: number, isMutual: boolean): void {
    const { network, problem } = this;
    const { edgeStarts, keyedStarts, targets, termStarts, sources, mins, maxes } = network.wiring;
    if (maxes[x] - mins[x] < 2 || problem.groupOf[x] !== undefined) return;
    const old = network.values[x];
    const isCounted = keyedStarts[x] < edgeStarts[x + 1];
    const node = isCounted
      ? targets[this.random.between(keyedStarts[x], edgeStarts[x + 1] - 1)]
      : 0;
    const start = isCounted ? termStarts[node] : Math.max(0, problem.places[x] - KIN);
    const end = isCounted ? termStarts[node + 1] : Math.min(problem.placed.length, start + 2 * KIN);
    network.work += end - start;
    for (let at = start, last = 0; at < end; at++) {
      const y = isCounted ? sources[at] : problem.placed[at];
      const next =
        network.values[y] === old ? value : isMutual && network.values[y] === value ? old : NaN;
      if (y === last || Number.isNaN(next) || (!isCounted && maxes[y] - mins[y] < 2)) continue;
      if (problem.groupOf[y] === undefined && this.mayTake(y, next)) network.set(y, next);
      last = y;
    }
  }

  private at(place: number): number {
    const { placed } = this.problem;
    return place >= 0 && place < placed.length ? placed[place] : 0;
  }

  private mayTake(node: number, value: number): boolean {
    const domain = this.problem.domains[node];
    return (
      domain !== undefined &&
      isInRanges(value, domain) &&
      !(this.problem.groupOf[node] instanceof Tour)
    );
  }

  /** A random node that depends on x and on something else, or 0. */
  private readerOf(x: number): number {
    const { edgeStarts, targets, termStarts } = this.network.wiring;
    let node = x;
    do {
      if (edgeStarts[node] === edgeStarts[node + 1]) return 0;
      node = targets[this.random.between(edgeStarts[node], edgeStarts[node + 1] - 1)];
      this.network.work += 4;
    } while (termStarts[node + 1] - termStarts[node] < 2);
    return node;
  }

  /** The distance between neighbouring terms of a sum that x is in. */
  private strideAt(x: number): number {
    const { termStarts, sources } = this.network.wiring;
    const { places } = this.problem;
    const node = this.readerOf(x);
    if (node === 0) return 1;
    const term = this.random.between(termStarts[node], termStarts[node + 1] - 2);
    return Math.abs(places[sources[term + 1]] - places[sources[term]]) || 1;
  }
}
