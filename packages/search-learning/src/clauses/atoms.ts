import {
  ATOM_AT_LEAST,
  ATOM_EQUAL,
  type ChangeLog,
  ENTRY_ASKED,
  ENTRY_KIND,
  ENTRY_PREVIOUS,
  ENTRY_SHIFT,
  ENTRY_SIZE,
  ENTRY_VALUE,
  ENTRY_VAR,
  type Kernel,
  type Var,
  grown,
} from '@gfd/core/internal';

/** Twice the number of an atom, `x ≥ v` or `x = v`; plus 1 for its negation. */
export type Lit = number;

// Atom 0 is true at the root.
export const ALWAYS: Lit = 0;
export const NEVER: Lit = 1;

export const UNKNOWN = 0;
export const IS_TRUE = 1;
export const IS_FALSE = 2;

/** The first position in a list of ascending (value, literal) pairs with at least `value`. */
function findValue(list: readonly number[], value: number): number {
  let low = 0;
  for (let high = list.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (list[2 * middle] < value) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/**
 * Numbers the atoms that learning has met, and keeps their truth in step with the change log. An atom
 * is made when it is first needed, so a wide domain costs nothing by the value.
 */
export class Atoms {
  /** The atoms in use are below this, apart from those that were freed. */
  count = 1;
  /** By literal. */
  truth: Uint8Array = Uint8Array.of(IS_TRUE, IS_FALSE);
  /** By atom: its variable, or 0 if it is free; its value; and whether it is an equality. */
  vars: Int32Array = new Int32Array(1);
  values: Int32Array = new Int32Array(1);
  isEquality: Int32Array = new Int32Array(1);
  /** By atom: the entry that decided it, and the next literal that the same entry made true. */
  since: Int32Array = new Int32Array(1);
  next: Int32Array = new Int32Array(1);
  /** By the entry's number: the first literal that it made true. */
  firstAt: Int32Array = new Int32Array(64);
  private readonly kernel: Kernel;
  private readonly log: ChangeLog;
  /** By `x >> 1`: the one literal of a variable with two values, or the place of its lists; or 0. */
  private slots: Int32Array;
  /** For each variable: its bounds, and then its equalities. */
  private readonly lists: number[][] = [[], []];
  private readonly freed: number[] = [];
  private synced = ENTRY_SIZE;

  constructor(kernel: Kernel, log: ChangeLog) {
    this.kernel = kernel;
    this.log = log;
    this.slots = new Int32Array(kernel.top >> 1);
  }

  get liveCount(): number {
    return this.count - this.freed.length;
  }

  /** Makes room for the kernel's new variables. */
  reserve(): void {
    const count = this.kernel.top >> 1;
    if (count > this.slots.length) this.slots = grown(this.slots, count);
  }

  /** The literal x ≥ min. Unless `create` is set, one that does not exist yet gives ALWAYS. */
  atLeast(x: Var, min: number, create = true): Lit {
    if (x & 1) return this.atLeast(x ^ 1, 1 - min, create) ^ 1;
    const { log, slots, kernel } = this;
    if (min <= log.rootMin(x)) return ALWAYS;
    if (0 - min < log.rootMin(x ^ 1)) return NEVER;
    const hasTwoValues = log.hasTwoValues(x);
    if (hasTwoValues && slots[x >> 1] !== 0) return slots[x >> 1];
    let literal: Lit;
    if (hasTwoValues) {
      literal = slots[x >> 1] = this.create(x, min, 0);
    } else {
      const list = this.lists[this.listsOf(x)];
      const at = findValue(list, min);
      if (at < list.length && list[at] === min) return list[at + 1];
      if (!create) return ALWAYS;
      list.splice(at, 0, min, (literal = this.create(x, min, 0)));
    }
    if (kernel.min(x) >= min) this.assign(literal, log.firstBound(x, min, log.end));
    else if (kernel.max(x) < min) this.assign(literal ^ 1, log.firstBound(x ^ 1, 1 - min, log.end));
    return literal;
  }

  equal(x: Var, value: number): Lit {
    if (x & 1) return this.equal(x ^ 1, 0 - value);
    const { log, kernel } = this;
    if (value < log.rootMin(x) || 0 - value < log.rootMin(x ^ 1)) return NEVER;
    if (log.hasTwoValues(x))
      return value === log.rootMin(x) ? this.atLeast(x ^ 1, 0 - value) : this.atLeast(x, value);
    const list = this.lists[this.listsOf(x) + 1];
    const at = findValue(list, value);
    if (at < list.length && list[at] === value) return list[at + 1];
    const literal = this.create(x, value, 1);
    list.splice(at, 0, value, literal);
    if (kernel.has(x, value)) {
      if (kernel.isFixed(x)) this.assign(literal, log.equalEntry(x));
    } else {
      const view = value < kernel.min(x) ? x : x ^ 1;
      const entry =
        log.holeEntry(x, value) ||
        log.firstBound(view, view === x ? value + 1 : 1 - value, log.end);
      this.assign(literal ^ 1, Math.max(0, entry));
    }
    return literal;
  }

  /** Makes an open literal true. */
  impose(literal: Lit, hint: number): void {
    const { kernel } = this;
    const x = this.vars[literal >> 1];
    const value = this.values[literal >> 1];
    const isNegated = literal & 1;
    if (this.isEquality[literal >> 1] === 0)
      kernel.setMin(x ^ isNegated, isNegated ? 1 - value : value, hint);
    else if (isNegated) kernel.remove(x, value, hint);
    else kernel.fix(x, value, hint);
    this.sync();
  }

  /** Decides the atoms that the new entries of the log decide. */
  sync(): void {
    const { log, slots, lists } = this;
    const { entries, end } = log;
    if (end >> ENTRY_SHIFT > this.firstAt.length)
      this.firstAt = grown(this.firstAt, end >> ENTRY_SHIFT);
    for (let entry = this.synced; entry < end; entry += ENTRY_SIZE) {
      this.firstAt[entry >> ENTRY_SHIFT] = 0;
      const x = entries[entry + ENTRY_VAR];
      const slot = slots[x >> 1];
      if (slot === 0) continue;
      const kind = entries[entry + ENTRY_KIND];
      const value = entries[entry + ENTRY_VALUE];
      if (log.hasTwoValues(x)) {
        this.assign(slot ^ (x & 1), entry);
      } else if (kind !== ATOM_AT_LEAST) {
        const sign = kind === ATOM_EQUAL ? 0 : 1;
        this.assignEach(lists[slot + 1], value, entries[entry + ENTRY_ASKED], sign, entry);
      } else {
        const before = log.minAfter(x, entries[entry + ENTRY_PREVIOUS]);
        const view = x & 1;
        const from = view ? 1 - value : before;
        const to = view ? 0 - before : value - 1;
        this.assignEach(lists[slot], from + 1 - view, to + 1 - view, view, entry);
        this.assignEach(lists[slot + 1], from, to, 1, entry);
      }
    }
    this.synced = end;
  }

  /** Opens the atoms that entries from `start` on decided, and tells `opened` what each was. */
  undoFrom(start: number, listener: { opened(literal: Lit): void }): void {
    const { truth, firstAt, next } = this;
    for (let entry = this.synced - ENTRY_SIZE; entry >= start; entry -= ENTRY_SIZE) {
      for (
        let literal = firstAt[entry >> ENTRY_SHIFT];
        literal !== 0;
        literal = next[literal >> 1]
      ) {
        truth[literal] = truth[literal ^ 1] = UNKNOWN;
        listener.opened(literal);
      }
    }
    this.synced = Math.min(this.synced, start);
  }

  /** Before the log settles: what is decided now has been so from the root. */
  settle(): void {
    const { firstAt, next, since } = this;
    this.sync();
    for (let at = 1; at < this.synced >> ENTRY_SHIFT; at++) {
      for (let literal = firstAt[at]; literal !== 0; literal = next[literal >> 1])
        since[literal >> 1] = 0;
    }
    this.synced = ENTRY_SIZE;
  }

  /** At a settled root: frees the atoms in lists for which `isWanted` is false. */
  collect(isWanted: (atom: number) => boolean): void {
    for (const list of this.lists) {
      let kept = 0;
      for (let at = 0; at < list.length; at += 2) {
        const atom = list[at + 1] >> 1;
        if (isWanted(atom)) {
          list[kept++] = list[at];
          list[kept++] = list[at + 1];
        } else {
          this.freed.push(atom);
          this.vars[atom] = 0;
          // Whoever still holds it must not branch on it.
          this.assign(2 * atom, 0);
        }
      }
      list.length = kept;
    }
  }

  private assign(literal: Lit, entry: number): void {
    this.truth[literal] = IS_TRUE;
    this.truth[literal ^ 1] = IS_FALSE;
    this.since[literal >> 1] = entry;
    if (entry === 0) return;
    this.next[literal >> 1] = this.firstAt[entry >> ENTRY_SHIFT];
    this.firstAt[entry >> ENTRY_SHIFT] = literal;
  }

  private assignEach(
    list: readonly number[],
    from: number,
    to: number,
    sign: number,
    entry: number,
  ): void {
    for (let at = findValue(list, from); at < list.length && list[at] <= to; at += 2) {
      if (this.truth[list[at + 1]] === UNKNOWN) this.assign(list[at + 1] ^ sign, entry);
    }
  }

  private listsOf(x: Var): number {
    return (this.slots[x >> 1] ||= this.lists.push([], []) - 2);
  }

  private create(x: Var, value: number, isEquality: number): Lit {
    const atom = this.freed.pop() ?? this.count++;
    if (atom === this.vars.length) {
      this.vars = grown(this.vars, 0);
      this.values = grown(this.values, 0);
      this.isEquality = grown(this.isEquality, 0);
      this.since = grown(this.since, 0);
      this.next = grown(this.next, 0);
      const truth = new Uint8Array(2 * this.vars.length);
      truth.set(this.truth);
      this.truth = truth;
    }
    this.vars[atom] = x;
    this.values[atom] = value;
    this.isEquality[atom] = isEquality;
    this.truth[2 * atom] = this.truth[2 * atom + 1] = UNKNOWN;
    return 2 * atom;
  }
}
