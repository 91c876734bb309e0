import {
  ChangeLog,
  ENTRY_LEVEL,
  ENTRY_SHIFT,
  ENTRY_SIZE,
  Explainer,
  type Kernel,
  PREMISE_HOLE,
  PREMISE_SIZE,
  TANK,
  addMonitor,
} from '@gfd/core/internal';
import { Atoms, IS_FALSE, IS_TRUE, type Lit } from '../clauses/atoms.js';
import { Clauses } from '../clauses/clauses.js';
import { collectAtoms, reduceClauses } from '../clauses/reduction.js';
import { Analysis } from './analysis.js';
import { Ranking } from './ranking.js';
import { Reasons } from './reasons.js';

const FUEL_PER_CONFLICT = 512;
const FUEL_PER_REASON = 32;
/** The reasons of one conflict may take some tens of milliseconds, and more where the log is long. */
const ALLOWANCE = 256 * TANK;
const ALLOWANCE_PER_ENTRY = 64;
/** After each deletion, the limit on clauses grows by this share of the first. */
const CLAUSE_LIMIT_STEP = 0.05;
const LAST_CLAUSE_LIMIT = 60_000;
/** In words, for models whose clauses are very long. */
const LARGEST_ARENA = 1 << 23;

/** How many clauses, and how many atoms, there may be before the first are deleted. */
export interface Limits {
  readonly clauses: number;
  readonly atoms: number;
}

export const LIMITS: Limits = { clauses: 4000, atoms: 20_000 };

/** A kernel that learns from its failures: its log, atoms and clauses, kept in step. */
export class Learner {
  readonly log: ChangeLog;
  readonly atoms: Atoms;
  readonly ranking: Ranking;
  readonly analysis: Analysis;
  readonly explainer: Explainer;
  private readonly kernel: Kernel;
  private readonly clauses: Clauses;
  private readonly reasons: Reasons;
  /** Over all conflicts: their levels, and the levels in their clauses. */
  private levelSum = 0;
  private glueSum = 0;
  private clauseLimit: number;
  private arenaLimit = LARGEST_ARENA;
  private atomLimit: number;

  /** The present domains become the root. */
  constructor(
    kernel: Kernel,
    private readonly limits: Limits,
  ) {
    const log = new ChangeLog(kernel);
    this.kernel = kernel;
    this.log = log;
    this.clauseLimit = limits.clauses;
    this.atomLimit = limits.atoms;
    this.atoms = new Atoms(kernel, log);
    this.clauses = new Clauses(kernel, this.atoms, log);
    this.ranking = new Ranking(this.atoms);
    this.explainer = new Explainer(kernel, log);
    this.reasons = new Reasons(log, this.explainer, this.atoms, this.clauses);
    this.analysis = new Analysis(kernel, log, this.atoms, this.clauses, this.reasons, this.ranking);
    log.listener = addMonitor(kernel, this.clauses);
    log.follower = this.clauses;
  }

  /** The share of a conflict's levels that its clause names, on average. At 1, clauses teach nothing. */
  get spread(): number | undefined {
    return this.levelSum === 0 ? undefined : this.glueSum / this.levelSum;
  }

  backjump(level: number): void {
    const { log } = this;
    if (level >= log.level) return;
    this.atoms.undoFrom(log.levelStarts[level], this.ranking);
    log.popTo(level);
    this.clauses.rewind();
    this.analysis.assumedLevels = Math.min(this.analysis.assumedLevels, level);
  }

  /** After a failure: learns a clause, backjumps and applies it. False if no solution is left. */
  learn(): boolean {
    const { kernel, log, analysis, explainer } = this;
    const { explanations } = explainer;
    this.allowReasons();
    if (log.level === 0 || !analysis.run()) return false;
    const reasons = explainer.explanations - explanations;
    kernel.fuel -= FUEL_PER_CONFLICT + Math.max(FUEL_PER_REASON * reasons, explainer.work);
    const { literals } = analysis;
    if (analysis.assumedLevels === 0) {
      this.levelSum += log.level;
      this.glueSum += analysis.glue;
    }
    this.backjump(analysis.backjumpLevel);
    const clause =
      literals.length > 1 ? this.clauses.add(literals, analysis.glue, analysis.conflicts) : 0;
    kernel.cause = log.listener;
    this.atoms.impose(literals[0], clause);
    kernel.cause = 0;
    return true;
  }

  /** At the root: adds a clause for good. */
  require(literals: readonly Lit[]): void {
    const { atoms } = this;
    atoms.sync();
    if (literals.some((literal) => atoms.truth[literal] === IS_TRUE)) return;
    const open = [...new Set(literals)].filter((literal) => atoms.truth[literal] !== IS_FALSE);
    if (open.length > 1) this.clauses.add(open, 0, 0);
    else if (open.length === 1) atoms.impose(open[0], 0);
    else this.kernel.fail();
  }

  /** At a fixpoint: drops what is no longer needed. */
  tidy(): void {
    const { log, atoms, clauses } = this;
    if (log.level === 0 && log.end > ENTRY_SIZE) {
      atoms.settle();
      log.settle();
      clauses.rewind();
    }
    if (clauses.learnedCount > this.clauseLimit || clauses.end > this.arenaLimit) {
      reduceClauses(clauses, atoms, log);
      this.clauseLimit = Math.min(
        LAST_CLAUSE_LIMIT,
        this.clauseLimit + CLAUSE_LIMIT_STEP * this.limits.clauses,
      );
      this.arenaLimit = Math.max(LARGEST_ARENA, 1.5 * clauses.end);
    }
    if (log.level === 0 && atoms.liveCount > this.atomLimit) {
      collectAtoms(clauses, atoms);
      this.ranking.forgetFreed();
      this.atomLimit = Math.max(this.limits.atoms, 2 * atoms.liveCount);
    }
  }

  /** The levels of decisions from which a true literal follows: all of them, if reasons take too long. */
  levelsBehind(literal: Lit): number[] {
    const { log, reasons, explainer } = this;
    const needs = new Map<number, number>();
    const levels: number[] = [];
    this.allowReasons();
    reasons.addLiteral(literal);
    for (let entry = log.end - ENTRY_SIZE; entry > 0; entry -= ENTRY_SIZE) {
      for (let at = 0; at < explainer.top; at += PREMISE_SIZE) {
        const premise = explainer.premises[at] & ~PREMISE_HOLE;
        needs.set(premise, Math.max(explainer.premises[at + 1], needs.get(premise) ?? -Infinity));
      }
      explainer.top = 0;
      if (needs.size === 0) break;
      const need = needs.get(entry);
      if (need === undefined) continue;
      needs.delete(entry);
      if (explainer.isSpent()) return log.levelStarts.map((_, at) => at + 1);
      explainer.spend(FUEL_PER_REASON);
      const level = log.entries[entry + ENTRY_LEVEL];
      if (log.levelStarts[level - 1] === entry) levels.push(level);
      else reasons.ofEntry(entry, need);
    }
    return levels;
  }

  private allowReasons(): void {
    this.explainer.allow(ALLOWANCE + ALLOWANCE_PER_ENTRY * (this.log.end >> ENTRY_SHIFT));
  }
}
