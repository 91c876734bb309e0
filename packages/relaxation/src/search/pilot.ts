// Steers a learning search by the relaxation. It decides when the relaxation is solved, and in some runs
// makes the decisions too.
import { FAILED, type Status, TANK } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Learner, Steering } from '@gfd/search-learning/internal';
import type { Hint, Relaxation } from '../bounds/relaxation.js';
import { OBJECTIVE, WHOLE } from '../rows/columns.js';
import { Cutting } from './cutting.js';
import { Runs } from './runs.js';

/** One solve may take this many tanks, and this share of all the relaxation's work so far. */
const SOLVE_TANKS = 20;
const SOLVE_SHARE = 0.2;
/** Propagation and the relaxation may answer each other so often before a decision ends it. */
const MOST_SOLVES = 4;
const MOST_ROOT_SOLVES = 100;
/** In a run that is not led, solving gets a share of the work that follows its usefulness. */
const LEAST_SHARE = 0.05;
const SHARE_PER_USEFULNESS = 3;
/** The weight of the latest solve in the usefulness. */
const MEMORY = 0.01;

export class Pilot implements Steering {
  readonly runs: Runs;
  /** The best bound that the relaxation has reached at the root, and its latest solution there. */
  rootValue = -Infinity;
  hints: Hint[] | undefined = undefined;
  /** All the conflicts, and those that the relaxation has found. */
  conflicts = 0;
  refutations = 0;
  private readonly cutting: Cutting | undefined;
  /** The share of the recent solves that have failed or fixed something. */
  private usefulness = 1;
  /** In a run that is not led: the work of the search before which there is no solve. */
  private nextSolve = 0;
  private solvesHere = 0;
  /** While an integral solution is being copied: the position among the open columns. Otherwise -1. */
  private cursor = -1;

  /** Only a search that is after a proof makes cuts. */
  constructor(
    private readonly relaxation: Relaxation,
    isProof: boolean,
  ) {
    this.runs = new Runs(isProof);
    this.cutting = isProof ? new Cutting(relaxation) : undefined;
  }

  get leads(): boolean {
    return this.runs.isLed;
  }

  steer(learner: Learner): boolean {
    const { relaxation, runs } = this;
    const { kernel, objective } = relaxation;
    const { level } = learner.log;
    const hasFailed = learner.analysis.conflicts !== this.conflicts;
    this.conflicts = learner.analysis.conflicts;
    if (hasFailed) this.solvesHere = 0;
    if (hasFailed || level === 0) this.cursor = -1;
    if (runs.isOver && level > 0) {
      learner.backjump(0);
      this.solvesHere = 0;
      return true;
    }
    if (this.cursor >= 0) return this.follow(learner);
    if ((runs.isLed || runs.tanks >= this.nextSolve) && this.solveAgain(level)) return true;
    this.solvesHere = 0;
    if (level === 0) runs.update(relaxation);
    if (level === 0 && runs.target < kernel.max(objective)) {
      learner.log.push();
      return kernel.setMax(objective, runs.target);
    }
    return runs.isLed && !relaxation.read() && this.branch(learner);
  }

  /** Asks for a solve or a round of cuts if one is due, and tells whether it has. */
  private solveAgain(level: number): boolean {
    const { relaxation, cutting } = this;
    const isStale = relaxation.read();
    const isRoot = level === 0;
    if (isRoot) relaxation.box.settle();
    if (this.solvesHere++ >= (isRoot ? MOST_ROOT_SOLVES : MOST_SOLVES)) return false;
    const work = SOLVE_TANKS * TANK + SOLVE_SHARE * relaxation.work;
    const job = isStale ? relaxation.tighten(work) : cutting?.next(isRoot, work);
    if (job) relaxation.request(this.watch(job, isRoot));
    return job !== undefined;
  }

  /** Does a job, and notes what has come of it. */
  private *watch(job: Work<Status>, isRoot: boolean): Work<Status> {
    const { relaxation, runs } = this;
    const { work, certificate } = relaxation;
    const { fixings } = certificate;
    const status = yield* job;
    if (isRoot && (relaxation.status === 'optimal' || relaxation.status === 'paused')) {
      if (relaxation.value > this.rootValue) this.rootValue = relaxation.value;
      if (relaxation.status === 'optimal' && this.cutting) this.hints = relaxation.hints();
    }
    if (status === FAILED) this.refutations++;
    if (runs.count === 0) return status;
    const isUseful = status === FAILED || certificate.fixings > fixings;
    this.usefulness += MEMORY * (Number(isUseful) - this.usefulness);
    const share = Math.max(LEAST_SHARE, SHARE_PER_USEFULNESS * this.usefulness);
    const wait = (relaxation.work - work) / TANK / share;
    this.nextSolve = share >= 1 || runs.isLed ? 0 : Math.max(this.nextSolve, runs.tanks - 2) + wait;
    return status;
  }

  /** Rounds the fractional column that has had most part in recent conflicts. The relaxation must be solved. */
  private branch(learner: Learner): boolean {
    const { relaxation } = this;
    const { atoms, ranking, log } = learner;
    const { columns } = relaxation.program;
    const { values } = relaxation.box;
    let [best, bestScore] = [-1, 0];
    for (const column of relaxation.fractions()) {
      const [x, value] = [columns.vars[column], columns.values[column]];
      const above = Math.ceil(values[column]);
      const literal = value === WHOLE ? atoms.atLeast(x, above, false) : atoms.equal(x, value);
      const distance = Math.abs(values[column] - Math.round(values[column]));
      const score = (ranking.scoreOf(literal >> 1) + 1e-200) * distance;
      if (score > bestScore) [best, bestScore] = [column, score];
      relaxation.spend(32);
    }
    if (best < 0) {
      this.cursor = 0;
      return this.follow(learner);
    }
    const nearest = Math.round(values[best]);
    log.push();
    return columns.impose(best, nearest, nearest < values[best]);
  }

  /** Gives the next open column its value in the solution, which is integral. The search sees to the rest. */
  private follow({ log }: Learner): boolean {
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
      log.push();
      return program.columns.impose(column, value, value === min);
    }
    return false;
  }
}
