// Successors that form one circuit. A new arc comes by reversing a stretch (2-opt), by moving a
// stretch (or-opt) or by swapping two stretches.
import { isInRanges } from '@gfd/constraints/internal';
import type { Random } from '@gfd/core/internal';
import { Meter, type Ranges, type Work } from '@gfd/model/internal';
import type { Network } from '../network/network.js';
import type { Problem } from '../problem.js';
import { Arcs } from './arcs.js';
import type { Group } from './group.js';

/** The ways to make a new arc. A tail is the rest of a route, and a long stretch ends where the closing arc is short. */
export const TWO_OPT = 0;
export const SWAP_STRETCHES = 1;
export const SWAP_TAILS = 2;
export const MOVE_STRETCH = 3;
export const MOVE_LONG = 4;
const MIXTURE = [
  TWO_OPT,
  SWAP_STRETCHES,
  SWAP_TAILS,
  MOVE_STRETCH,
  MOVE_STRETCH,
  MOVE_STRETCH,
  MOVE_LONG,
];

/** How many places are tried for a partner. */
const NEAR = 12;

export class Tour implements Group {
  readonly arcs: Arcs;
  /** By stop: the one that must be on its route, as a pickup's delivery must; or -1. */
  readonly partners: Int32Array;
  private tolerance = Infinity;

  constructor(
    readonly members: readonly number[],
    readonly first: number,
    /** From here on, a cell for each stop holds the stop before it. */
    private readonly base: number,
    /** Whether a stop may be left out, as its own successor. */
    private readonly maySkip: boolean,
  ) {
    this.arcs = new Arcs(members, first);
    this.partners = new Int32Array(members.length).fill(-1);
  }

  /** Follows the wishes, and else goes to the nearest stop that is left. With a load to carry, depots are spread evenly. */
  *start({ network, domains, relays }: Problem, wishes: Float64Array, random: Random): Work<void> {
    const { members, first, base } = this;
    const { values, cells } = network;
    const left = new Set(members.keys());
    const join = (stop: number, next: number): void => {
      values[members[stop]] = first + next;
      cells[base + next] = stop;
    };
    members.forEach((member, stop) => {
      const wish = wishes[member];
      const isSkipped = Number.isNaN(wish)
        ? isInRanges(first + stop, domains[member] as Ranges)
        : wish === first + stop;
      if (this.maySkip && isSkipped && left.delete(stop)) join(stop, stop);
    });
    if (left.size === 0) return;
    const copies = this.arcs.twins.reduce((most, list) =>
      list.length > most.length ? list : most,
    );
    const isSpread =
      relays.length > 0 &&
      copies.length > 1 &&
      copies.length < left.size / 2 &&
      Number.isNaN(wishes[members[copies[0]]]);
    const depots = isSpread ? copies.filter((depot) => left.delete(depot)) : [];
    const perRoute = left.size / depots.length;
    const origin = depots.pop() ?? random.pick([...left]);
    const meter = new Meter();
    let stop = origin;
    for (left.delete(stop); left.size > 0; left.delete(stop)) {
      const partner = this.partners[stop];
      if (depots.length > 0 && left.size <= perRoute * depots.length && !left.has(partner))
        join(stop, (stop = depots.pop() as number));
      const domain = domains[members[stop]] as Ranges;
      let next = [wishes[members[stop]] - first, partner, ...this.arcs.neighbours[stop]].find(
        (one) => left.has(one),
      );
      const steps = next === undefined && this.arcs.tables[stop] ? left.size / 4 : 4;
      if (next === undefined) {
        let least = Infinity;
        for (const one of left) {
          const price = isInRanges(first + one, domain)
            ? this.arcs.price(stop, one)
            : Number.MAX_VALUE;
          if (price < least) [next, least] = [one, price];
          if (!this.arcs.tables[stop] && price === 0) break;
        }
      }
      if (meter.isDue(steps)) yield;
      join(stop, (stop = next as number));
    }
    for (const depot of depots) join(stop, (stop = depot));
    join(stop, origin);
  }

  assign(
    problem: Problem,
    a: number,
    value: number,
    random: Random,
    way = random.pick(MIXTURE),
  ): boolean {
    const { network, tolerance } = problem;
    this.tolerance = tolerance;
    const b = value - this.first;
    const afterA = this.next(network, a);
    const afterB = this.next(network, b);
    const beforeB = this.previous(network, b);
    if (a === b || afterA === a || afterB === b)
      return this.maySkip && this.enterOrLeave(network, a, b);
    if (way === TWO_OPT) return this.reverse(network, a, b, random.chance(0.5));
    const partner = this.partners[b];
    const mayPair = partner >= 0 && partner !== a;
    if (mayPair && (way === MOVE_LONG || (way === MOVE_STRETCH && random.chance(0.5))))
      return this.movePair(network, a, b, partner);
    const isTail = way === SWAP_TAILS && this.arcs.hasDepots;
    if (way === SWAP_STRETCHES || (isTail && this.arcs.twins[afterA].length === 1)) {
      const most = random.chance(0.6) ? 1 : 3;
      const endA = this.endOf(
        network,
        afterA,
        beforeB,
        isTail ? Infinity : random.between(1, most),
      );
      const endB = this.endOf(network, b, a, isTail ? Infinity : random.between(1, most));
      return this.swap(network, a, endA, b, endB);
    }
    // The stretch from `b` to `last` moves behind `a`.
    let last;
    if (way !== MOVE_LONG) {
      last = this.endOf(
        network,
        b,
        a,
        isTail ? Infinity : random.chance(0.5) ? 1 : random.between(2, 3),
      );
    } else {
      const closing = this.arcs.suggest(beforeB, random) - this.first;
      last =
        closing >= 0 ? this.previous(network, closing) : random.between(0, this.members.length - 1);
    }
    const afterLast = this.next(network, last);
    const gain =
      this.arcs.price(a, afterA) + this.arcs.price(beforeB, b) + this.arcs.price(last, afterLast);
    if (
      this.isTooDear(
        this.arcs.price(a, b) +
          this.arcs.price(last, afterA) +
          this.arcs.price(beforeB, afterLast) -
          gain,
      )
    )
      return false;
    let stop = b;
    for (; stop !== last && stop !== a; network.work++) stop = this.next(network, stop);
    if (stop === a) return false;
    this.link(network, a, b);
    this.link(network, last, afterA);
    this.link(network, beforeB, afterLast);
    return true;
  }

  /** `b` moves behind `a`, and its partner to the cheapest place of that route on the side where it was. */
  private movePair(network: Network, a: number, b: number, partner: number): boolean {
    if (this.next(network, partner) === partner) return false;
    const isLater = this.next(network, this.endOf(network, b, partner, Infinity)) === partner;
    this.link(network, this.previous(network, partner), this.next(network, partner));
    this.link(network, this.previous(network, b), this.next(network, b));
    this.join(network, a, b, this.next(network, a));
    let best = a;
    let least = Infinity;
    for (let at = isLater ? b : a, left = NEAR; left > 0; left--) {
      const next = this.next(network, at);
      const detour =
        this.arcs.price(at, partner) + this.arcs.price(partner, next) - this.arcs.price(at, next);
      if (detour < least) [best, least] = [at, detour];
      if (this.arcs.twins[isLater ? next : at].length > 1) break;
      at = isLater ? next : this.previous(network, at);
    }
    this.join(network, best, partner, this.next(network, best));
    return true;
  }

  /** The last of up to `length` stops from `start` on. They end before a depot, and before `limit`. */
  private endOf(network: Network, start: number, limit: number, length: number): number {
    let last = start;
    for (let next = this.next(network, last); --length > 0; next = this.next(network, last)) {
      if (next === limit || next === start || this.arcs.twins[next].length > 1) break;
      last = next;
      network.work += 2;
    }
    return last;
  }

  /** The stretch after `a` up to `endA` changes places with that from `b` up to `endB`. */
  private swap(network: Network, a: number, endA: number, b: number, endB: number): boolean {
    const afterA = this.next(network, a);
    const beforeB = this.previous(network, b);
    const nextA = this.next(network, endA);
    const nextB = this.next(network, endB);
    const gain =
      this.arcs.price(a, afterA) +
      this.arcs.price(endA, nextA) +
      this.arcs.price(beforeB, b) +
      this.arcs.price(endB, nextB);
    const loss =
      this.arcs.price(a, b) +
      this.arcs.price(endB, nextA) +
      this.arcs.price(beforeB, afterA) +
      this.arcs.price(endA, nextB);
    if (beforeB === afterA || this.isTooDear(loss - gain)) return false;
    this.link(network, a, b);
    this.link(network, endB, nextA);
    this.link(network, beforeB, afterA);
    this.link(network, endA, nextB);
    return true;
  }

  /** Makes `a` and `b` neighbours, and also the stops after them, or else those before them. */
  private reverse(network: Network, a: number, b: number, isBefore: boolean): boolean {
    if (isBefore) {
      a = this.previous(network, a);
      b = this.previous(network, b);
    }
    const afterA = this.next(network, a);
    const afterB = this.next(network, b);
    if (afterB === a) return false;
    if (
      this.isTooDear(
        this.arcs.price(a, b) +
          this.arcs.price(afterA, afterB) -
          this.arcs.price(a, afterA) -
          this.arcs.price(b, afterB),
      )
    )
      return false;
    // Either side may be reversed, and the shorter costs less.
    let one = afterA;
    let other = afterB;
    for (; one !== b && other !== a; network.work += 2) {
      one = this.next(network, one);
      other = this.next(network, other);
    }
    const from = one === b ? a : b;
    const to = one === b ? b : a;
    let previous = this.next(network, to);
    for (let stop = this.next(network, from); previous !== to;) {
      const next = this.next(network, stop);
      this.link(network, stop, previous);
      previous = stop;
      stop = next;
    }
    this.link(network, from, to);
    return true;
  }

  private enterOrLeave(network: Network, a: number, b: number): boolean {
    const afterA = this.next(network, a);
    const isOut = this.next(network, b) === b;
    if (a === b) {
      this.link(network, this.previous(network, a), afterA);
      this.link(network, a, a);
    } else if (!isOut) this.join(network, this.previous(network, b), a, b);
    else if (afterA !== a || this.members.every((_, stop) => this.next(network, stop) === stop))
      this.join(network, a, b, afterA);
    else return false;
    return true;
  }

  private isTooDear(rise: number): boolean {
    return this.arcs.isPriced && rise > this.tolerance;
  }

  previous(network: Network, stop: number): number {
    return network.cells[this.base + stop] | 0;
  }

  next(network: Network, stop: number): number {
    return (network.values[this.members[stop]] - this.first) | 0;
  }

  private link(network: Network, stop: number, next: number): void {
    network.set(this.members[stop], this.first + next);
    network.write(this.base + next, stop);
  }

  private join(network: Network, before: number, stop: number, after: number): void {
    this.link(network, before, stop);
    this.link(network, stop, after);
  }
}
