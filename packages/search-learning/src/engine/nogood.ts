import {
  ATOM_AT_LEAST,
  type ChangeLog,
  ENTRY_KIND,
  ENTRY_SHIFT,
  ENTRY_VAR,
  grown,
} from '@gfd/core/internal';

export const ABSENT = 0;
export const PRESENT = 1;
/** Of a bound: all that is needed is that the value just below `need` is gone. */
export const AS_HOLE = 2;

/** A set of log entries that cannot all hold, each bound with the part of it that is needed. */
export class Nogood {
  /** By the entries' numbers. */
  states: Int32Array = new Int32Array(64);
  needs: Int32Array = new Int32Array(64);
  /** The one entry of the conflict's level that analysis leaves. */
  pivot = 0;
  /** The entries of lower levels. Those that become ABSENT stay listed. */
  readonly lower: number[] = [];
  /** Pairs of a lower bound's entry and a need, for premises that are only a missing value. */
  readonly holes: number[] = [];
  /** By view: the entry here with its strongest bound, or 0. */
  private strongest: Int32Array = new Int32Array(0);
  private readonly log: ChangeLog;

  constructor(log: ChangeLog) {
    this.log = log;
  }

  /** Makes room for all entries of the log, and for variables below the given address. */
  reserve(addresses: number): void {
    if (addresses > this.strongest.length) this.strongest = grown(this.strongest, addresses);
    const count = this.log.end >> ENTRY_SHIFT;
    if (count <= this.states.length) return;
    this.states = grown(this.states, count);
    this.needs = grown(this.needs, count);
  }

  /** Keeps one bound for each view, and turns two that meet into an equality. */
  mergeBounds(): void {
    const { states, needs, strongest, lower, pivot, log } = this;
    const { entries } = log;
    if (entries[pivot + ENTRY_KIND] === ATOM_AT_LEAST && states[pivot >> ENTRY_SHIFT] === PRESENT) {
      strongest[entries[pivot + ENTRY_VAR]] = pivot;
    }
    for (const entry of lower) {
      if (entries[entry + ENTRY_KIND] !== ATOM_AT_LEAST) continue;
      const x = entries[entry + ENTRY_VAR];
      const weaker = Math.min(entry, strongest[x]);
      strongest[x] = Math.max(entry, strongest[x]);
      states[weaker >> ENTRY_SHIFT] = ABSENT;
    }
    for (const entry of lower) {
      const x = entries[entry + ENTRY_VAR];
      const opposite = strongest[x ^ 1];
      if (strongest[x] !== entry || opposite === 0 || opposite === pivot) continue;
      const equality = log.equalEntry(x & ~1);
      if (equality === 0 || needs[entry >> ENTRY_SHIFT] + needs[opposite >> ENTRY_SHIFT] !== 0)
        continue;
      states[entry >> ENTRY_SHIFT] = states[opposite >> ENTRY_SHIFT] = ABSENT;
      strongest[x] = strongest[x ^ 1] = 0;
      if (states[equality >> ENTRY_SHIFT] === ABSENT) lower.push(equality);
      states[equality >> ENTRY_SHIFT] = PRESENT;
      needs[equality >> ENTRY_SHIFT] = 0;
    }
  }

  /** Whether a premise follows from one entry here that lies before `limit`, or is the pivot. */
  implies(entry: number, need: number, limit: number): boolean {
    const { states, needs, log, pivot } = this;
    if (
      entry < limit &&
      states[entry >> ENTRY_SHIFT] === PRESENT &&
      needs[entry >> ENTRY_SHIFT] >= need
    ) {
      return true;
    }
    const x = log.entries[entry + ENTRY_VAR];
    const equality = log.equalEntry(x & ~1);
    if (
      equality !== entry &&
      states[equality >> ENTRY_SHIFT] === PRESENT &&
      (equality < limit || equality === pivot)
    ) {
      return true;
    }
    const bound = this.strongest[x];
    if (bound === 0 || (bound >= limit && bound !== pivot)) return false;
    return log.entries[entry + ENTRY_KIND] === ATOM_AT_LEAST && needs[bound >> ENTRY_SHIFT] >= need;
  }

  clear(): void {
    const { states, strongest, lower, holes } = this;
    const { entries } = this.log;
    lower.push(this.pivot);
    for (let entry = lower.pop(); entry !== undefined; entry = lower.pop()) {
      states[entry >> ENTRY_SHIFT] = ABSENT;
      strongest[entries[entry + ENTRY_VAR]] = 0;
    }
    while (holes.length > 0) holes.pop();
  }
}
