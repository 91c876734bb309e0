// Replaces all of a nogood's premises from one level by a single entry that implies them, where that needs
// nothing new from earlier levels (Fleury and Biere 2021). Propagators' reasons often name hundreds of
// consequences of one change.
import {
  type ChangeLog,
  ENTRY_SHIFT,
  ENTRY_SIZE,
  PREMISE_HOLE,
  PREMISE_SIZE,
  grown,
} from '@gfd/core/internal';
import type { Minimiser } from './minimiser.js';
import type { Reasons } from './reasons.js';

export class Shrinker {
  /** By the entries' numbers: the last round in which it was needed, and for what. */
  private marks: Int32Array = new Int32Array(64);
  private needs: Int32Array = new Int32Array(64);
  private round = 0;
  /** How many entries are needed and not yet explained. */
  private open = 0;

  constructor(
    private readonly log: ChangeLog,
    private readonly reasons: Reasons,
    private readonly minimiser: Minimiser,
  ) {}

  /** `premises` are those of one level. It gives the entry that can take their place, or 0. */
  sourceOf(premises: readonly number[], level: number): number {
    const { log, reasons, minimiser } = this;
    const { explainer } = reasons;
    const count = log.end >> ENTRY_SHIFT;
    if (count > this.marks.length) {
      this.marks = grown(this.marks, count);
      this.needs = grown(this.needs, count);
    }
    const { marks, needs } = this;
    const round = ++this.round;
    const start = log.levelStarts[level - 1];
    let entry = (this.open = 0);
    for (let at = 0; at < premises.length; at += PREMISE_SIZE) {
      entry = Math.max(entry, premises[at] & ~PREMISE_HOLE);
      this.mark(premises[at], premises[at + 1]);
    }
    for (; ; entry -= ENTRY_SIZE) {
      if (marks[entry >> ENTRY_SHIFT] !== round) continue;
      if (--this.open === 0) return entry;
      if (!minimiser.isCheapToExplain(entry)) return 0;
      reasons.ofEntry(entry, needs[entry >> ENTRY_SHIFT]);
      const { top } = explainer;
      let at = 0;
      for (; at < top; at += PREMISE_SIZE) {
        const premise = explainer.premises[at] & ~PREMISE_HOLE;
        const need = explainer.premises[at + 1];
        if (premise >= start) this.mark(premise, need);
        else if (!minimiser.isImplied(premise, need, entry, 1)) break;
      }
      explainer.top = 0;
      if (at < top) return 0;
    }
  }

  /** Of the entry that `sourceOf` gave last. */
  needOf(entry: number): number {
    return this.needs[entry >> ENTRY_SHIFT];
  }

  private mark(premise: number, need: number): void {
    const { marks, needs, round } = this;
    const at = premise >> ENTRY_SHIFT;
    if (marks[at] !== round) this.open++;
    if (marks[at] !== round || need > needs[at]) needs[at] = need;
    marks[at] = round;
  }
}
