// Steers a learning search by the relaxation. It decides when the relaxation is solved, and in some runs
// makes the decisions too.
import { FAILED, FIXPOINT, type Status, TANK } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Learner, Steering } from '@gfd/search-learning/internal';
import type { Hint, Relaxation } from '../bounds/relaxation.js';
import { OBJECTIVE } from '../rows/columns.js';
import { Cutting } from './cutting.js';
import { type Branch, PseudoCosts } from './pseudo-costs.js';

const PLAN = 'cfcp';
/** In tanks. */
const FIRST_RUN = 100;
const RUN_GROWTH = 1.2;
/** One solve may take this many tanks, and this share of all the relaxation's work so far. */
const SOLVE_TANKS = 20;
const SOLVE_SHARE = 0.2;
/** Propagation and the relaxation may answer each other so often before a decision ends it. */
const MOST_SOLVES = 4;
const MOST_ROOT_SOLVES = 100;
const LEAST_SHARE = 0.05;
const SHARE_PER_YIELD = 3;
const MEMORY = 0.01;

/** A decision on a fractional column, with the column's value and the bound before it. */
interface Fork {
  readonly branch: Branch;
  readonly value: number;
  readonly bound: number;
}

export class Pilot implements Steering {
  /** Whether this run branches on fractional columns. If not, it is left to the search. */
  leads = true;
  /** The work of the whole search, which its owner counts. */
  tanks = 0;
  /** The best bound that the relaxation has reached at the root, and its latest solution there. */
  rootValue = -Infinity;
  hints: Hint[] | undefined = undefined;
  /** The share of the recent solves that have failed or fixed something. */
  usefulness = 1;
  refutations = 0;
  solves = 0;
  conflicts = 0;
  private readonly pseudoCosts: PseudoCosts;
  private readonly cutting: Cutting;
  /** By level. */
  private readonly forks: (Fork | undefined)[] = [];
  private runs = 0;
  private runEnd = Infinity;
  /** This run first asks for a cost of at most this. */
  private target = Infinity;
  private stride = 1;
  private solvesHere = 0;
  /** The branch to take at this node, once it has been chosen. */
  private choice: Branch | undefined = undefined;
  /** While the integral solution is being copied: the position among the open columns. Otherwise -1. */
  private cursor = -1;
  private solveWork = 0;
  /** In a run that it does not lead: the work of the search before which there is no solve. */
  private nextSolve = 0;

  /** Unless it is after a proof, it leads every run, makes no cuts, and asks for no more than a better solution. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly isProof: boolean,
  ) {
    this.pseudoCosts = new PseudoCosts(relaxation);
    this.cutting = new Cutting(relaxation);
  }

  steer(learner: Learner): boolean {
    const { relaxation } = this;
    const { level } = learner.log;
    if (learner.analysis.conflicts !== this.conflicts || level === 0) this.cursor = -1;
    if (learner.analysis.conflicts !== this.conflicts) this.moved();
    this.conflicts = learner.analysis.conflicts;
    if (this.tanks >= this.runEnd && level > 0) {
      learner.backjump(0);
      this.moved();
      return true;
    }
    if (this.cursor >= 0) return this.follow(learner);
    const isWanted = this.leads || this.tanks >= this.nextSolve;
    if (isWanted && this.solveAgain(level)) return true;
    if (level === 0 && this.startRun(learner)) return true;
    if (this.leads && relaxation.status === 'optimal') return this.branch(learner);
    this.moved();
    return false;
  }

  private get allowance(): number {
    return SOLVE_TANKS * TANK + SOLVE_SHARE * this.relaxation.work;
  }

  private moved(): void {
    this.solvesHere = 0;
    this.choice = undefined;
  }

  private solveAgain(level: number): boolean {
    const { relaxation, cutting } = this;
    const isStale = relaxation.read();
    if (level === 0) relaxation.box.settle();
    if (isStale) this.choice = undefined;
    if (this.solvesHere++ >= (level === 0 ? MOST_ROOT_SOLVES : MOST_SOLVES)) return false;
    if (isStale) relaxation.request(this.solve(level));
    else if (!this.isProof) return false;
    else if (level === 0 && cutting.isDue && this.choice === undefined)
      relaxation.request(this.atRoot(cutting.round(this.allowance)));
    else if (level > 0 && this.choice === undefined && this.solvesHere <= 2 && cutting.isDueAtNode)
      relaxation.request(cutting.nodeRound(this.allowance));
    else return false;
    return true;
  }

  private *atRoot(job: Work<Status>): Work<Status> {
    const { relaxation } = this;
    const status = yield* job;
    const isReached = relaxation.status === 'optimal' || relaxation.status === 'paused';
    if (isReached && relaxation.value > this.rootValue) this.rootValue = relaxation.value;
    if (relaxation.status === 'optimal' && this.isProof) this.hints = relaxation.hints();
    return status;
  }

  private *solve(level: number): Work<Status> {
    const { relaxation, forks } = this;
    const { work, certificate } = relaxation;
    const { fixings } = certificate;
    const job = relaxation.tighten(this.allowance);
    const status = yield* level === 0 ? this.atRoot(job) : job;
    this.learnFrom(level - 1, forks[level - 1]?.branch ?? 0);
    this.learnFrom(level, (forks[level]?.branch ?? 0) ^ 1);
    const spent = relaxation.work - work;
    this.solves++;
    if (status === FAILED) this.refutations++;
    if (this.runs === 0) return status;
    const isUseful = status === FAILED || certificate.fixings > fixings;
    this.usefulness += MEMORY * (Number(isUseful) - this.usefulness);
    this.solveWork += Math.max(MEMORY, 1 / this.solves) * (spent - this.solveWork);
    const share = Math.max(LEAST_SHARE, SHARE_PER_YIELD * this.usefulness);
    this.nextSolve =
      share >= 1 ? 0 : Math.max(this.nextSolve, this.tanks - 2) + spent / TANK / share;
    return status;
  }

  /** If the node just solved lies on a branch of the fork at some level, notes what that branch has gained. */
  private learnFrom(level: number, branch: Branch): void {
    const { relaxation } = this;
    const { lower, upper } = relaxation.box;
    const fork = this.forks[level];
    if (fork === undefined || relaxation.status === 'infeasible' || this.solvesHere > 1) return;
    if (branch & 1 ? lower[branch >> 1] > fork.value : upper[branch >> 1] < fork.value)
      this.pseudoCosts.observe(branch, fork.value, relaxation.value - fork.bound);
  }

  /** At the root. It tells whether it has made a decision. */
  private startRun({ log }: Learner): boolean {
    const { relaxation } = this;
    const { kernel, objective } = relaxation;
    const [least, most] = [kernel.min(objective), kernel.max(objective)];
    if (this.runEnd === Infinity || this.tanks >= this.runEnd || this.target < least) {
      if (this.target < least) this.stride *= 2;
      else if (this.target < most) this.stride = Math.ceil(this.stride / 2);
      const isRefuted = this.target < least && this.tanks < this.runEnd;
      if (!isRefuted) this.runEnd = this.tanks + FIRST_RUN * RUN_GROWTH ** this.runs++;
      const mode = !this.isProof ? 'f' : PLAN[(this.runs - 1) % PLAN.length];
      this.leads = mode !== 'c';
      this.stride = Math.max(1, Math.min(this.stride, Math.floor((most - least) / 2)));
      this.target = mode === 'p' ? least + this.stride - 1 : Infinity;
    }
    if (this.target >= most) return false;
    this.open(log, undefined);
    return kernel.setMax(objective, this.target);
  }

  private branch(learner: Learner): boolean {
    const { relaxation, choice: branch } = this;
    if (branch === undefined) {
      const candidates = relaxation.fractions();
      if (candidates.length === 0) {
        this.cursor = 0;
        return this.follow(learner);
      }
      this.solvesHere--;
      relaxation.request(this.choose(candidates));
      return true;
    }
    const value = relaxation.box.values[branch >> 1];
    this.open(learner.log, { branch, value, bound: relaxation.value });
    return relaxation.program.columns.impose(
      branch >> 1,
      Math.floor(value) + (branch & 1),
      !(branch & 1),
    );
  }

  private *choose(candidates: readonly number[]): Work<Status> {
    this.choice = yield* this.pseudoCosts.choose(candidates, TANK / 4 + 2 * this.solveWork);
    return FIXPOINT;
  }

  /** Gives the next open column its value in the solution, which is integral. The search sees to the rest. */
  private follow(learner: Learner): boolean {
    const { relaxation } = this;
    const { box, pool, program } = relaxation;
    for (; this.cursor < box.open.length; this.cursor++) {
      const column = box.open[this.cursor];
      relaxation.spend(4);
      if (column === OBJECTIVE || pool.isHeld[column] === 0) continue;
      if (box.update(column)) {
        relaxation.status = 'paused';
        this.cursor = -1;
        return true;
      }
      const [min, max] = [box.lower[column], box.upper[column]];
      if (min === max) continue;
      const value = Math.max(min, Math.min(max, Math.round(box.values[column])));
      this.open(learner.log, undefined);
      return program.columns.impose(column, value, value === min);
    }
    return false;
  }

  private open(log: Learner['log'], fork: Fork | undefined): void {
    this.forks.length = log.level;
    this.forks.push(fork);
    this.moved();
    log.push();
  }
}
