// Search by constraint weighting, as in Feasibility Jump and the breakout method. Each step takes a
// violated constraint and makes the best of the moves that work on it. Where none helps, the
// constraint gains weight. Once there is a solution, the cost is kept below it at the price of
// violations, as in the row-weighting heuristics for set cover.
import type { Random } from '@gfd/core/internal';
import type { Moves } from '../moves/moves.js';
import type { Trial } from '../moves/trial.js';
import { HUGE } from '../network/builder.js';
import type { Network } from '../network/network.js';
import type { Problem } from '../problem.js';
import type { Walker } from './walker.js';

/** A step looks at all the terms of a sum, and then at more moves, up to this many in all. */
const MOST_TRIES = 120;
/** The same while only violations count, when speed counts for more. */
const FIRST_TRIES = 24;
/** After this many, it takes a saving that is free, and any help while only violations count. */
const HASTY_TRIES = 4;
/** It ends sooner if this share of that many moves were drawn twice, or after this much work. */
const REPEAT_SHARE = 0.15;
const MOST_WORK = 50_000;
/** How many parts of the cost a step looks at. */
const MOST_PARTS = 100;
/** The most constraints that gain weight in one step. */
const MOST_RAISED = 32;
/** What a usual step of the cost counts for, against a usual step of a violation. */
const COST_WEIGHT = 0.1;
/** A move that costs less than this share of a usual step counts as free. */
const LEAST_RISE = 0.001;
/** The chance that a decision which is drawn again tries a swap. */
const SWAPS = 0.4;
/** What leaving the warm start counts for, in the same terms. */
const ANCHOR_WEIGHT = 1.5;

export class Repair implements Walker {
  /** By node: the values of a warm start, or NaN. Until there is a solution, it costs to leave them. */
  anchors: Float64Array | undefined = undefined;
  private readonly network: Network;
  private readonly weights: Float64Array;
  /** The parts of the cost that may be above their least, and by node whether it is among them. */
  private dear: number[] = [];
  private readonly isDear: Uint8Array;
  /** By decision: the step of its last change. */
  private readonly changedAt: Float64Array;
  /** By decision: the choice in which it was last tried, and the value. */
  private readonly triedAt: Float64Array;
  private readonly tried: Float64Array;
  private readonly isScanned: Uint8Array;
  private steps = 100;
  private choices = 0;
  private repeats = 0;
  /** The best move of the present choice, with what it adds to the weighted violation and cost. */
  private node = 0;
  private value = 0;
  private partner = 0;
  private score = 0;
  private rank = 0;

  constructor(
    private readonly problem: Problem,
    private readonly moves: Moves,
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.network = problem.network;
    const count = this.network.values.length;
    this.weights = this.network.wiring.units.slice();
    this.isDear = new Uint8Array(count);
    this.isScanned = new Uint8Array(count);
    this.changedAt = new Float64Array(count);
    this.triedAt = new Float64Array(count);
    this.tried = new Float64Array(count);
  }

  begin(): void {
    this.network.weights = this.weights;
    this.dear = [...this.problem.costs.parts];
    for (const node of this.dear) this.isDear[node] = 1;
  }

  step(): void {
    const { network, random, problem } = this;
    const { values, violated, violatedCount } = network;
    this.steps++;
    network.work += 20;
    const { ceiling } = problem;
    if (values[problem.cost] > ceiling.value && ceiling.peak === 0) {
      this.chooseSaving();
      if (this.node !== 0) return this.make();
    }
    if (violatedCount === 0) return;
    const node = violated[random.between(0, violatedCount - 1)];
    this.chooseMending(node);
    if (ceiling.isSeeking) {
      if (this.score >= 0) this.raise(node);
      if (this.score <= 0) this.make();
      return;
    }
    // Mending raises the cost and saving breaks something, so there is no minimum to wait for.
    this.make();
    const count = Math.min(network.violatedCount, MOST_RAISED);
    const first = random.between(0, network.violatedCount - count);
    for (let i = first; i < first + count; i++) this.raise(violated[i]);
  }

  private open(): void {
    this.choices++;
    this.moves.round++;
    this.node = this.repeats = 0;
    this.score = this.rank = Infinity;
  }

  private chooseMending(goal: number): void {
    const { network } = this;
    const { blame } = this.moves;
    const end = network.work + MOST_WORK;
    const isHasty = this.problem.ceiling.isSeeking;
    const most = isHasty ? FIRST_TRIES : MOST_TRIES;
    const count = blame.listTerms(goal);
    const first = this.random.between(0, count);
    this.open();
    for (let tries = 0; network.work < end; tries++) {
      if (tries >= count && (tries >= most || this.repeats >= REPEAT_SHARE * most)) break;
      if (isHasty && tries >= HASTY_TRIES && this.score < 0) break;
      if (blame.traceViolation(goal, count > 0 ? (first + tries) % count : -1))
        this.consider(false);
      else this.repeats++;
    }
  }

  private chooseSaving(): void {
    const { network, problem, dear } = this;
    const { blame } = this.moves;
    const { slopes, hasKeys } = problem.costs;
    const { mins, maxes } = network.wiring;
    const end = network.work + MOST_WORK;
    this.open();
    let at = this.random.between(0, dear.length);
    for (let left = Math.min(dear.length, MOST_PARTS); left > 0 && network.work < end; left--) {
      if (this.isSavingFree(MOST_PARTS - left)) return;
      const part = dear[(at = (at + 1) % dear.length)];
      const least = slopes[part] > 0 ? mins[part] : maxes[part];
      // A part of any size is asked for no more than the cost must lose.
      const excess = network.values[problem.cost] - problem.ceiling.value;
      const wanted =
        network.values[part] - Math.sign(slopes[part]) * Math.ceil(excess / Math.abs(slopes[part]));
      if (network.values[part] === least) {
        this.isDear[part] = 0;
        dear[at--] = dear[dear.length - 1];
        dear.pop();
      } else if (blame.trace(part, wanted)) this.consider(true);
    }
    for (
      let tries = 0;
      hasKeys && tries < MOST_TRIES && network.work < end && !this.isSavingFree(tries);
      tries++
    )
      if (blame.trace(problem.cost, problem.ceiling.value)) this.consider(true);
  }

  private isSavingFree(tries: number): boolean {
    return this.rank <= 0 && tries >= HASTY_TRIES;
  }

  /** Tries the move that was just traced, or a swap that has the same effect on its decision. */
  private consider(isSaving: boolean): void {
    const { moves, random, changedAt, trial, problem } = this;
    const { units } = this.network.wiring;
    const { node, isAnyValue } = moves.blame;
    let { target } = moves.blame;
    this.network.work += 8;
    const isRepeat = this.triedAt[node] === this.choices;
    if (isAnyValue && !isSaving) {
      if (isRepeat && this.isScanned[node] === 1) target = this.tried[node];
      else if ((this.isScanned[node] = Number(trial.scan(node))))
        target = trial.best(COST_WEIGHT * units[problem.cost], 1, LEAST_RISE);
    }
    const partner = isRepeat && random.chance(SWAPS) ? moves.partnerOf(node, target) : 0;
    if (isRepeat && this.tried[node] === target) {
      this.repeats++;
      if (partner === 0) return;
    }
    this.triedAt[node] = this.choices;
    this.tried[node] = target;
    // A decision rests for one to three steps after a change, so that the search does not go straight back.
    const rest = this.steps - changedAt[node];
    if ((rest <= 3 && rest <= random.between(1, 3)) || !trial.run(node, target, partner)) return;
    const rise = trial.rise * units[problem.cost];
    let penalty = trial.penalty + this.strayOf(node, target);
    if (partner !== 0) penalty += this.strayOf(partner, this.network.values[node]);
    const score = penalty + COST_WEIGHT * rise;
    const rank = isSaving ? rankOfSaving(penalty, rise) : rankOfMending(penalty, rise, score);
    if (rank > this.rank || (rank === this.rank && changedAt[node] >= changedAt[this.node])) return;
    this.rank = rank;
    this.score = score;
    this.node = node;
    this.value = target;
    this.partner = partner;
  }

  private strayOf(node: number, value: number): number {
    const { anchors, network } = this;
    if (anchors === undefined || this.problem.ceiling.value !== HUGE) return 0;
    return (
      ANCHOR_WEIGHT *
      (Number(network.values[node] === anchors[node]) - Number(value === anchors[node]))
    );
  }

  private make(): void {
    const { network, isDear } = this;
    if (this.node === 0) return;
    this.moves.make(this.node, this.value, this.partner);
    for (let at = 0; at < network.top; at++) {
      const node = network.changed(at);
      if (node < 0 || isDear[node] === 1 || !this.problem.isPartOfCost(node)) continue;
      isDear[node] = 1;
      this.dear.push(node);
    }
    this.moves.commit();
    this.changedAt[this.node] = this.steps;
    if (this.partner !== 0) this.changedAt[this.partner] = this.steps;
  }

  private raise(node: number): void {
    this.weights[node] += this.network.wiring.units[node];
    this.network.work += 2;
  }
}

/** The least harm for what it saves comes first. */
function rankOfSaving(penalty: number, rise: number): number {
  return rise < 0 ? penalty / -rise : Infinity;
}

/** Of the moves that help, the most help for what it costs comes first. */
function rankOfMending(penalty: number, rise: number, score: number): number {
  if (penalty >= 0) return score;
  return rise > LEAST_RISE ? penalty / rise : score / LEAST_RISE;
}
