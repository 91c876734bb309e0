// Simulated annealing on the cost plus the weighted violations. The weights follow the search: a
// constraint gains weight while it is violated, and all lose some while none is.
import type { Random } from '@gfd/core/internal';
import type { Moves } from '../moves/moves.js';
import { KINDS, Proposals } from '../moves/proposals.js';
import type { Trial } from '../moves/trial.js';
import { HUGE } from '../network/builder.js';
import type { Network } from '../network/network.js';
import type { Problem } from '../problem.js';
import { Kinds } from './kinds.js';
import type { Walker } from './walker.js';

/** How a run goes. Problems differ in what suits them, so a run that finds nothing is followed by the next style. */
interface Style {
  /** The first and the last temperature, as shares of the usual change of the cost. */
  readonly hot: number;
  readonly cold: number;
  /** By how many factors of e a weight can change in the run. */
  readonly agility: number;
}

const STYLES: readonly Style[] = [
  { hot: 0.25, cold: 0.025, agility: 15 },
  { hot: 0.5, cold: 0.08, agility: 100 },
  { hot: 0.1, cold: 0.01, agility: 30 },
  { hot: 1, cold: 0.05, agility: 10 },
];

/** A batch of moves is of one kind, and the weights change after each. */
const BATCH_STEPS = 32;
const BATCH_WORK = 4000;
/** No weight changes by a greater share in one batch. */
const MOST_RATE = 0.05;
/** While something is violated, all weights fall until this share of the run is over, and then rise. */
const TURN = 0.2;
const DRIFT = 0.5;
/** A decision counts as lively for this share of a run after it has changed. */
const LIVELY = 0.1;
/** The first weight of a usual step of a violation, in usual changes of the cost. */
const FIRST_WEIGHT = 2;
/** The same in a run in which only violations count. */
const SEEKING_WEIGHT = 0.7;
/** Until there is a solution, the cost counts so many times less. */
const SEEKING_GRAIN = 10;
/** In this last share of a run, the temperature falls to nothing. */
const QUENCH = 0.1;
/** A kind of move is rewarded for each decision that it changes, up to so many. */
const MOST_REWARD = 8;
/** With less work than this for each decision, a run could not make up for what its heat destroys. */
const FULL_HEAT = 20_000;
/** Weights stay within this factor of the usual change of the cost. */
const WIDEST = 1e6;

export class Annealing implements Walker {
  private readonly network: Network;
  private readonly proposals: Proposals;
  private readonly kinds = new Kinds(KINDS);
  /** The true weights are these times `scale`. */
  private readonly weights: Float64Array;
  private scale = 0;
  /** The weighted violation, as of the last batch and the moves since. */
  private violation = Infinity;
  private style = STYLES[0];
  /** Whether only violations count in this run. Its weights then start afresh, and none falls. */
  private isSeeking = true;
  /** The usual change of the cost in one move. */
  private grain = 1;
  private temperature = 1;
  /** A run that is short for the number of decisions is colder by this factor. */
  private heat = 1;
  private begun = 0;
  private length = 1;
  private batchBegun = 0;
  private batchSteps = 0;

  constructor(
    private readonly problem: Problem,
    private readonly moves: Moves,
    trial: Trial,
    private readonly random: Random,
  ) {
    this.network = problem.network;
    this.proposals = new Proposals(problem, moves, trial, random);
    this.weights = this.network.wiring.units.slice();
  }

  begin(length: number, hasPaid: boolean): void {
    const { network } = this;
    network.weights = this.weights;
    if (!hasPaid) this.style = STYLES[(STYLES.indexOf(this.style) + 1) % STYLES.length];
    this.grain = this.proposals.grain = this.measureGrain();
    const wasSeeking = this.isSeeking;
    const { ceiling } = this.problem;
    this.isSeeking = ceiling.isSeeking;
    if (ceiling.value === HUGE) this.grain *= SEEKING_GRAIN;
    if (this.isSeeking || wasSeeking) {
      this.weights.set(network.wiring.units);
      this.scale = (this.isSeeking ? SEEKING_WEIGHT : FIRST_WEIGHT) * this.grain;
    }
    this.heat = this.isSeeking
      ? 1
      : Math.min(1, Math.sqrt(length / FULL_HEAT / this.problem.decisions.length));
    this.temperature = this.heat * this.style.hot * this.grain;
    this.begun = this.batchBegun = network.work;
    this.length = length;
    this.moves.memory.span = LIVELY * length;
  }

  step(): void {
    const { network, problem, scale } = this;
    const cost = network.values[problem.cost];
    const allowance = -this.temperature * Math.log(1 - this.random.fraction());
    network.work += 20;
    // No move can make up for more than all of the violation.
    problem.tolerance = allowance + scale * this.violation;
    this.proposals.allowance = allowance;
    this.proposals.scale = scale;
    if (this.proposals.make(this.kinds.current)) this.kinds.tries++;
    problem.tolerance = Infinity;
    if (network.top > 0) {
      const rise = network.values[problem.cost] - cost + scale * network.penalty;
      if (rise <= allowance) {
        this.violation += network.penalty;
        const changed = this.moves.commit();
        this.kinds.reward(Math.abs(rise) > 1e-9 ? Math.min(changed, MOST_REWARD) : 0);
      } else network.undo(0, 0);
    }
    if (++this.batchSteps >= BATCH_STEPS || network.work - this.batchBegun > BATCH_WORK)
      this.endBatch();
  }

  private endBatch(): void {
    const { network } = this;
    const { hot, cold, agility } = this.style;
    const work = network.work - this.batchBegun;
    const progress = Math.min(1, (network.work - this.begun) / this.length);
    this.temperature =
      this.heat *
      this.grain *
      hot *
      (cold / hot) ** progress *
      Math.min(1, (1.001 - progress) / QUENCH);
    this.kinds.next(work, this.batchSteps);
    this.reweigh(Math.min(MOST_RATE, (agility * work) / this.length), progress);
    this.proposals.temperature = this.temperature;
    this.violation = network.violatedCount > BATCH_STEPS ? Infinity : network.totalViolation();
    network.work += 80;
    this.batchSteps = 0;
    this.batchBegun = network.work;
  }

  private reweigh(rate: number, progress: number): void {
    const { network, weights, grain } = this;
    const { violated, violatedCount } = network;
    const { units } = network.wiring;
    const drift = this.isSeeking ? 0 : violatedCount === 0 ? -1 : DRIFT * (progress - TURN);
    const scale = this.scale * (1 + rate * drift);
    this.scale = Math.min(scale, WIDEST * grain);
    const count = Math.min(violatedCount, 2 * BATCH_STEPS);
    const first = this.random.between(0, violatedCount - count);
    for (let i = first; i < first + count; i++) {
      const node = violated[i];
      const step = rate * Math.max(weights[node], (this.temperature * units[node]) / scale);
      weights[node] = Math.min((WIDEST * grain) / scale, weights[node] + step);
    }
    network.work += 3 * count;
    if (scale > grain / WIDEST) return;
    for (let node = 0; node < weights.length; node++)
      weights[node] = Math.max((weights[node] * scale) / grain, units[node] / Math.sqrt(WIDEST));
    this.scale = grain;
    network.work += weights.length;
  }

  /** The geometric mean of the changes that moves against the cost make to it. */
  private measureGrain(): number {
    const { network, problem, moves } = this;
    const { blame } = moves;
    const cost = network.values[problem.cost];
    const end = network.work + 100_000;
    let total = 0;
    let count = 0;
    for (let tries = 0; tries < 400 && network.work < end; tries++) {
      const x = this.random.pick(problem.decisions);
      if (blame.trace(problem.cost, cost - 1)) moves.make(blame.node, blame.target, 0);
      else moves.make(x, blame.another(x), 0);
      const change = Math.abs(network.values[problem.cost] - cost);
      network.undo(0, 0);
      if (change === 0) continue;
      total += Math.log(change);
      count++;
    }
    return count === 0 ? 1 : Math.exp(total / count);
  }
}
