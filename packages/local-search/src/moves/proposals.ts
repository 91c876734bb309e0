// The kinds of random move that annealing chooses among.
import type { Random } from '@gfd/core/internal';
import type { Network } from '../network/network.js';
import type { Problem } from '../problem.js';
import type { Moves } from './moves.js';
import { MOVE_LONG, MOVE_STRETCH, SWAP_STRETCHES, SWAP_TAILS, TWO_OPT, Tour } from './tour.js';
import type { Trial } from './trial.js';

/** Any decision takes another value. */
const CHANGE = 0;
/** Two that share a sum swap their values, alone or with those that follow them. */
const SWAP = 1;
const BLOCKS = 2;
/** A stretch of decisions is reversed, or its first value goes to its end. */
const REVERSE = 3;
const ROTATE = 4;
/** All that share a value take another, as when a depot moves, and a chain follows. */
const RELABEL = 5;
/** One takes a value that works against a violation, or against the cost. */
const MEND = 6;
const CHEAPEN = 7;
/** One changes, and others mend what that breaks (an ejection chain). */
const CHAIN = 8;
/** A lively one changes, or two go back to each other's values. */
const RETURN = 9;
const TRADE = 10;
/** One takes the best of all its values, give or take some noise (a heat bath). */
const BATHE = 11;
export const KINDS = 12;
/** What the kinds from SWAP to RELABEL stand for in a tour. */
const WAYS = [SWAP_STRETCHES, SWAP_TAILS, TWO_OPT, MOVE_STRETCH, MOVE_LONG];

/** The chances that a compound move starts from a violation, and else from a part of the cost. */
const FOCUS = 0.3;
const THRIFT = 0.3;
/** A chain has up to this many further links, each the best of so many. */
const CHAIN_DEPTH = 4;
const CHAIN_WIDTH = 16;
/** Where moves are dear, the search for one link ends after this much work. */
const CHAIN_WORK = 10_000;

export class Proposals {
  /** The usual change of the cost in one move. */
  grain = 1;
  temperature = 1;
  /** A move is wanted if it adds no more than this to the cost plus `scale` times the penalty. */
  allowance = Infinity;
  scale = 0;
  private readonly network: Network;
  /** By node: the last chain that has changed it. */
  private readonly chainOf: Float64Array;
  private chains = 0;
  /** By node: the one 0/1 decision among its terms that has a cost, or 0. It is -1 until it is needed. */
  private readonly flags: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly moves: Moves,
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.network = problem.network;
    this.chainOf = new Float64Array(this.network.values.length);
    this.flags = new Int32Array(this.chainOf.length).fill(-1);
  }

  /**
   * Makes a move and settles the network, unless it sees that the move is not wanted. False means that
   * it has found none to try.
   */
  make(kind: number): boolean {
    const { network, problem, moves, trial, random } = this;
    const { blame } = moves;
    moves.round++;
    this.aim(kind);
    const { node: x, target } = blame;
    const group = problem.groupOf[x];
    const isTour = group instanceof Tour;
    let isTried = false;
    if (kind === BATHE) {
      if ((isTried = trial.scan(x))) moves.assign(x, trial.best(1, this.scale, this.temperature));
    } else if (!isTour && kind >= SWAP && kind <= ROTATE) {
      if (kind === SWAP) moves.exchange(x, moves.partnerOf(x, target));
      else if (kind === BLOCKS) moves.exchangeBlocks(x, moves.partnerOf(x, target));
      else moves.reorder(x, kind === REVERSE);
    } else {
      const value = Number.isNaN(target) ? blame.another(x) : target;
      if (value === network.values[x]) return false;
      if (isTour && kind >= SWAP && kind <= RELABEL) {
        group.assign(problem, problem.slots[x], value, random, WAYS[kind - SWAP]);
        isTried = true;
      } else if (kind === CHAIN || kind === RELABEL) {
        const cost = network.values[problem.cost];
        if (kind === CHAIN) moves.assign(x, value);
        else moves.relabel(x, value, random.chance(0.5));
        if (network.top > 0) this.chain(cost);
      } else if (kind === TRADE) moves.exchange(x, moves.memory.partnerOf(x, value));
      else {
        isTried = true;
        if (trial.isQuick(x) && trial.run(x, value, 0)) {
          if (trial.rise + this.scale * trial.penalty > this.allowance) return true;
        }
        moves.assign(x, value);
      }
    }
    if (network.top > network.settled) problem.settle();
    return isTried || network.top > 0;
  }

  /** Leaves in the blame the decision to start from, and a value for it or NaN. */
  private aim(kind: number): void {
    const { network, problem, random } = this;
    const { blame, memory } = this.moves;
    const { violated, violatedCount } = network;
    const isLively = kind === RETURN || kind === TRADE || (kind === CHAIN && random.chance(0.5));
    if (!isLively && kind !== CHANGE) {
      if (violatedCount > 0 && kind !== CHEAPEN && (kind === MEND || random.chance(FOCUS))) {
        if (blame.traceViolation(violated[random.between(0, violatedCount - 1)])) return;
      } else if (kind === CHEAPEN || random.chance(THRIFT)) {
        if (blame.trace(problem.cost, network.values[problem.cost] - this.grain)) return;
      }
    }
    blame.node = isLively ? memory.pick() : random.pick(problem.decisions);
    blame.target = NaN;
  }

  /** Goes on from a move that is not settled yet. */
  private chain(cost: number): void {
    const { network, problem, allowance, scale } = this;
    this.chains++;
    this.problem.settle();
    this.release();
    for (let depth = 0; depth < CHAIN_DEPTH; depth++) {
      const rise = network.values[problem.cost] - cost;
      if (
        rise + scale * network.penalty <= allowance ||
        (depth > 0 && rise > allowance + this.grain)
      )
        return;
      const broken = this.pickBroken();
      if (broken === 0 || !this.mend(broken)) return;
    }
  }

  /** Clears the costly flags that the move has left without a use. */
  private release(): void {
    const { network, trial, scale } = this;
    const { slopes } = this.problem.costs;
    const { mins, maxes } = network.wiring;
    for (let at = 0, { top } = network; at < top; at++) {
      const flag = network.changed(at) < 0 ? 0 : this.flagOf(network.changed(at));
      const cheap = slopes[flag] > 0 ? mins[flag] : maxes[flag];
      if (flag === 0 || network.values[flag] === cheap || !trial.run(flag, cheap, 0)) continue;
      if (trial.rise + scale * trial.penalty < 0 && trial.penalty <= 0)
        this.moves.make(flag, cheap, 0);
    }
  }

  private flagOf(node: number): number {
    const { problem, flags } = this;
    if (flags[node] >= 0) return flags[node];
    const { termStarts, sources, mins, maxes } = this.network.wiring;
    flags[node] = 0;
    for (let term = termStarts[node], count = 0; term < termStarts[node + 1] && count < 2; term++) {
      const x = sources[term];
      if (problem.isPartOfCost(x) && problem.domains[x] && maxes[x] - mins[x] === 1)
        flags[node] = ++count === 1 ? x : 0;
    }
    return flags[node];
  }

  /** A random node that the chain has made worse, or 0. It marks all that the chain has changed. */
  private pickBroken(): number {
    const { network } = this;
    let broken = 0;
    for (let at = 0, seen = 0; at < network.top; at++) {
      const node = network.changed(at);
      if (node < 0) continue;
      this.chainOf[node] = this.chains;
      const isWorse = network.violation(node) > network.violation(node, network.former(at));
      if (isWorse && this.random.fraction() * ++seen < 1) broken = node;
    }
    network.work += 2 * network.top;
    return broken;
  }

  private mend(broken: number): boolean {
    const { moves, trial, scale } = this;
    const { blame } = moves;
    const count = blame.listTerms(broken);
    const first = this.random.between(0, count);
    let best = Infinity;
    let node = 0;
    let value = 0;
    const end = this.network.work + CHAIN_WORK;
    for (let tries = 0; tries < CHAIN_WIDTH && this.network.work < end; tries++) {
      if (!blame.traceViolation(broken, count > 0 ? (first + tries) % count : -1)) continue;
      if (this.chainOf[blame.node] === this.chains || !trial.run(blame.node, blame.target, 0))
        continue;
      const energy = trial.rise + scale * trial.penalty;
      if (energy >= best) continue;
      best = energy;
      node = blame.node;
      value = blame.target;
    }
    if (node !== 0) moves.make(node, value, 0);
    return node !== 0;
  }
}
