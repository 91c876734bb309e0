import {
  COST_LINEAR,
  type ChangeLog,
  ENTRY_CAUSE,
  ENTRY_LEVEL,
  ENTRY_SHIFT,
  type Kernel,
  PREMISE_HOLE,
  PREMISE_SIZE,
  grown,
} from '@gfd/core/internal';
import type { Nogood } from './nogood.js';
import type { Reasons } from './reasons.js';

const DEEPEST = 40;
/** Reasons of propagators cost more the deeper they are sought, and less often help. */
const DEEPEST_FOR_PROPAGATORS = 2;

/** Finds the premises of a nogood that follow from its others, by following their reasons back. */
export class Minimiser {
  private readonly kernel: Kernel;
  private readonly log: ChangeLog;
  private readonly reasons: Reasons;
  private readonly nogood: Nogood;
  /** By the entries' numbers: ± the round in which it was found implied or not, and for what need. */
  private verdicts: Int32Array = new Int32Array(64);
  private needs: Int32Array = new Int32Array(64);
  /** By level: the last round in which the nogood had a premise there. */
  private levels: Int32Array = new Int32Array(64);
  private round = 0;

  constructor(kernel: Kernel, log: ChangeLog, reasons: Reasons, nogood: Nogood) {
    this.kernel = kernel;
    this.log = log;
    this.reasons = reasons;
    this.nogood = nogood;
  }

  /** Call it once the nogood is complete. */
  start(): void {
    const { log, nogood } = this;
    const count = log.end >> ENTRY_SHIFT;
    if (count > this.verdicts.length) {
      this.verdicts = grown(this.verdicts, count);
      this.needs = grown(this.needs, count);
    }
    if (log.level >= this.levels.length) this.levels = grown(this.levels, log.level + 1);
    const round = ++this.round;
    for (const entry of nogood.lower) this.levels[log.entries[entry + ENTRY_LEVEL]] = round;
  }

  /** Whether a premise follows from what stands before the entry `limit` in the nogood. */
  isImplied(entry: number, need: number, limit: number, depth = 0): boolean {
    return this.nogood.implies(entry, need, limit) || this.isRedundant(entry, need, depth);
  }

  isCheapToExplain(entry: number, depth = 0): boolean {
    const cause = this.log.entries[entry + ENTRY_CAUSE];
    if (cause === 0 || depth > DEEPEST || this.reasons.explainer.isSpent()) return false;
    if (cause < 0 || cause === this.log.listener) return true;
    return depth <= DEEPEST_FOR_PROPAGATORS && this.kernel.propagatorAt(cause).cost <= COST_LINEAR;
  }

  /** Whether an entry's reason is implied by what stands before it in the nogood. */
  private isRedundant(entry: number, need: number, depth: number): boolean {
    const { verdicts, needs, round } = this;
    const at = entry >> ENTRY_SHIFT;
    if (verdicts[at] === round && needs[at] >= need) return true;
    if (verdicts[at] === -round && needs[at] <= need) return false;
    const isRedundant =
      this.levels[this.log.entries[entry + ENTRY_LEVEL]] === round &&
      this.isCheapToExplain(entry, depth) &&
      this.hasImpliedReason(entry, need, depth);
    verdicts[at] = isRedundant ? round : -round;
    needs[at] = need;
    return isRedundant;
  }

  private hasImpliedReason(entry: number, need: number, depth: number): boolean {
    const { reasons } = this;
    const { explainer } = reasons;
    const start = explainer.top;
    reasons.ofEntry(entry, need);
    const end = explainer.top;
    let at = start;
    for (; at < end; at += PREMISE_SIZE) {
      const premise = explainer.premises[at] & ~PREMISE_HOLE;
      if (!this.isImplied(premise, explainer.premises[at + 1], entry, depth + 1)) break;
    }
    explainer.top = start;
    return at === end;
  }
}
