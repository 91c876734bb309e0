// Conflict analysis over the change log, to the first unique implication point.
import {
  type ChangeLog,
  ENTRY_LEVEL,
  ENTRY_SHIFT,
  ENTRY_SIZE,
  ENTRY_VAR,
  type Kernel,
  PREMISE_HOLE,
  PREMISE_SIZE,
  grown,
} from '@gfd/core/internal';
import type { Atoms, Lit } from '../clauses/atoms.js';
import { CLAUSE_USED, type Clauses } from '../clauses/clauses.js';
import { Minimiser } from './minimiser.js';
import { ABSENT, AS_HOLE, Nogood, PRESENT } from './nogood.js';
import type { Ranking } from './ranking.js';
import type { Reasons } from './reasons.js';
import { Shrinker } from './shrinker.js';

/** Up to this span, a bound that a conflict only passes through is still worth branching on. */
const WIDEST_RANKED = 64;

export class Analysis {
  /** The learned clause. Its first literal is open after the backjump, and its second is the latest. */
  readonly literals: Lit[] = [];
  backjumpLevel = 0;
  /** The number of levels in the clause. */
  glue = 0;
  conflicts = 0;
  /** The levels up to this one are those of assumptions, and add nothing to the glue. */
  assumedLevels = 0;
  private readonly kernel: Kernel;
  private readonly log: ChangeLog;
  private readonly atoms: Atoms;
  private readonly clauses: Clauses;
  private readonly reasons: Reasons;
  private readonly ranking: Ranking;
  private readonly nogood: Nogood;
  private readonly minimiser: Minimiser;
  private readonly shrinker: Shrinker;
  /** By level: the premises that minimising has left. And the levels that have some. */
  private readonly blocks: number[][] = [];
  private readonly levels: number[] = [];
  /** By atom: the last conflict whose clause had it. */
  private written: Int32Array = new Int32Array(64);
  /** The first entry of the conflict's level, and how many from there on are in the nogood. */
  private levelStart = 0;
  private open = 0;

  constructor(
    kernel: Kernel,
    log: ChangeLog,
    atoms: Atoms,
    clauses: Clauses,
    reasons: Reasons,
    ranking: Ranking,
  ) {
    this.kernel = kernel;
    this.log = log;
    this.atoms = atoms;
    this.clauses = clauses;
    this.reasons = reasons;
    this.ranking = ranking;
    this.nogood = new Nogood(log);
    this.minimiser = new Minimiser(kernel, log, reasons, this.nogood);
    this.shrinker = new Shrinker(log, reasons, this.minimiser);
  }

  /** Learns from the failure that the kernel shows. False if it holds at the root. */
  run(): boolean {
    const { log, nogood, reasons } = this;
    const { explainer } = reasons;
    this.conflicts++;
    this.atoms.sync();
    nogood.reserve(this.kernel.top);
    this.noteUse(reasons.ofFailure());
    // A weakened reason may lie wholly in earlier levels.
    let entry = 0;
    for (let at = 0; at < explainer.top; at += PREMISE_SIZE) {
      entry = Math.max(entry, explainer.premises[at] & ~PREMISE_HOLE);
    }
    if (entry === 0) return false;
    this.levelStart = log.levelStarts[log.entries[entry + ENTRY_LEVEL] - 1];
    this.open = 0;
    const { states, needs } = nogood;
    for (;;) {
      this.takePremises();
      while (states[entry >> ENTRY_SHIFT] === ABSENT) entry -= ENTRY_SIZE;
      if (--this.open === 0) break;
      if (explainer.isSpent()) {
        this.blameDecisions(entry);
        entry = this.levelStart;
        break;
      }
      const need = needs[entry >> ENTRY_SHIFT];
      this.bump(this.premiseAt(entry), need);
      states[entry >> ENTRY_SHIFT] = ABSENT;
      this.noteUse(reasons.ofEntry(entry, need));
    }
    nogood.pivot = entry;
    this.writeClause();
    nogood.clear();
    this.ranking.decay();
    return true;
  }

  /** Drops all that was found up to the entry `last`, for a nogood that is poor but costs nothing. */
  private blameDecisions(last: number): void {
    const { nogood, levelStart } = this;
    nogood.pivot = levelStart;
    nogood.clear();
    nogood.states.fill(ABSENT, levelStart >> ENTRY_SHIFT, (last >> ENTRY_SHIFT) + 1);
    this.reasons.explainer.addDecisions(levelStart + ENTRY_SIZE);
    this.takePremises();
  }

  private premiseAt(entry: number): number {
    return this.nogood.states[entry >> ENTRY_SHIFT] === AS_HOLE ? entry + PREMISE_HOLE : entry;
  }

  private noteUse(clause: number): void {
    if (clause >= 0) this.clauses.arena[clause + CLAUSE_USED] = this.conflicts;
  }

  private bump(premise: number, need: number): void {
    const { log } = this;
    const x = log.entries[(premise & ~PREMISE_HOLE) + ENTRY_VAR];
    const isNarrow = 0 - log.rootMin(x) - log.rootMin(x ^ 1) <= WIDEST_RANKED;
    this.ranking.bump(this.reasons.literalOf(premise, need, isNarrow) >> 1);
  }

  private takePremises(): void {
    const { explainer } = this.reasons;
    const { premises, top } = explainer;
    const { states, needs, lower, holes } = this.nogood;
    for (let at = 0; at < top; at += PREMISE_SIZE) {
      const entry = premises[at] & ~PREMISE_HOLE;
      const need = premises[at + 1];
      const isHole = entry !== premises[at];
      const isLower = entry < this.levelStart;
      const i = entry >> ENTRY_SHIFT;
      if (isHole && isLower) {
        holes.push(entry, need);
      } else if (states[i] === ABSENT) {
        states[i] = isHole ? AS_HOLE : PRESENT;
        needs[i] = need;
        if (isLower) lower.push(entry);
        else this.open++;
      } else if (!isHole || need !== needs[i]) {
        states[i] = PRESENT;
        if (need > needs[i]) needs[i] = need;
      }
    }
    explainer.top = 0;
  }

  private writeClause(): void {
    const { nogood, minimiser, shrinker, literals, levels, blocks } = this;
    const { states, needs, lower, holes, pivot } = nogood;
    while (literals.length > 0) literals.pop();
    this.backjumpLevel = 0;
    this.glue = 1;
    this.addLiteral(this.premiseAt(pivot), needs[pivot >> ENTRY_SHIFT], 0);
    nogood.mergeBounds();
    minimiser.start();
    for (const entry of lower) {
      if (states[entry >> ENTRY_SHIFT] === ABSENT) continue;
      const need = needs[entry >> ENTRY_SHIFT];
      if (minimiser.isImplied(entry, need, entry)) this.bump(entry, need);
      else this.keep(entry, need);
    }
    for (let at = 0; at < holes.length; at += PREMISE_SIZE) {
      // No other premise was dropped for a hole's sake, so any of them may stand in for it.
      if (!minimiser.isImplied(holes[at], holes[at + 1], this.log.end))
        this.keep(holes[at] + PREMISE_HOLE, holes[at + 1]);
    }
    for (let level = levels.pop(); level !== undefined; level = levels.pop()) {
      const block = blocks[level];
      if (level > this.assumedLevels) this.glue++;
      const source = block.length > PREMISE_SIZE ? shrinker.sourceOf(block, level) : 0;
      if (source !== 0) this.addLiteral(source, shrinker.needOf(source), level);
      while (block.length > 0) {
        const need = block.pop() as number;
        const premise = block.pop() as number;
        if (source === 0) this.addLiteral(premise, need, level);
        else if (premise !== source) this.bump(premise, need);
      }
    }
  }

  private keep(premise: number, need: number): void {
    const { blocks } = this;
    const level = this.log.entries[(premise & ~PREMISE_HOLE) + ENTRY_LEVEL];
    while (blocks.length <= level) blocks.push([]);
    if (blocks[level].length === 0) this.levels.push(level);
    blocks[level].push(premise, need);
  }

  /** The pivot comes first, with level 0. */
  private addLiteral(premise: number, need: number, level: number): void {
    const { literals, conflicts } = this;
    const literal = this.reasons.literalOf(premise, need) ^ 1;
    const atom = literal >> 1;
    if (atom >= this.written.length) this.written = grown(this.written, atom + 1);
    if (this.written[atom] === conflicts) return;
    this.written[atom] = conflicts;
    this.ranking.bump(atom);
    literals.push(literal);
    if (level <= this.backjumpLevel) return;
    this.backjumpLevel = level;
    literals[literals.length - 1] = literals[1];
    literals[1] = literal;
  }
}
