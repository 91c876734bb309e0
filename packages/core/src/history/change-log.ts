import { grown } from '../kernel/grow.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Var } from '../propagator.js';
import {
  ATOM_AT_LEAST,
  ATOM_EQUAL,
  ATOM_NOT_EQUAL,
  ATOM_OUTSIDE,
  BY_BOUNDS,
  BY_HOLES,
  BY_VALUE,
  ENTRY_ASKED,
  ENTRY_CAUSE,
  ENTRY_HINT,
  ENTRY_KIND,
  ENTRY_LEVEL,
  ENTRY_PREVIOUS,
  ENTRY_SIZE,
  ENTRY_VALUE,
  ENTRY_VAR,
} from './entries.js';
import { HoleIndex } from './hole-index.js';

// A variable's record lies at the variable's own address.
/** Per view: the latest entry for its minimum. */
const LAST_BOUND = 0;
/** Per view. */
const ROOT_MIN = 2;
/** Per view: where the last long walk back through its entries ended. */
const FINGER = 4;
const LAST_HOLE = 6;
const EQUAL_ENTRY = 7;
/** Where its part of `holeTables` starts, or 0. */
const TABLE = 8;
/** Its minimum, and its maximum less that, when the log began. */
const FIRST_VALUE = 9;
const SPAN = 10;
/** If it is too wide for a table: how many holes it has in the log. */
const HOLE_COUNT = 11;

/** Up to this span, a table gives the entry that removed each value. */
const WIDEST_TABLE = 256;
/** Up to this many holes, a wide variable's are searched one by one. */
const FEW_HOLES = 32;
const STEPS_PER_INDEXED_HOLE = 8;
/** The entry of a value that is missing at the root. */
export const ROOT_HOLE = -1;

/**
 * Every domain change since the root, in order, as atoms with their causes. A variable with two
 * values has only bounds entries. While it is a kernel's `changeLog`, nothing may be posted above the root.
 */
export class ChangeLog {
  entries: Int32Array = new Int32Array(64 * ENTRY_SIZE);
  /** The address after the last entry. */
  end = ENTRY_SIZE;
  /** The first entry of each level above the root, which is its decision. */
  readonly levelStarts: number[] = [];
  /** The address of a propagator to run after every change, or 0. */
  listener = 0;
  /** The listener, if it can also be run on the log up to a given entry. False means failure. */
  follower: { followThrough(entry: number): boolean } | null = null;
  /** Of the latest failure: its cause, and the variable and hint of the update that was refused. */
  readonly failure = { cause: 0, x: 0, hint: 0 };
  /** The work of those who read it, in the kernel's fuel. They reset it. */
  steps = 0;
  /** It changes whenever the root domains do. */
  rootVersion = 0;
  private readonly kernel: Kernel;
  private readonly rootDepth: number;
  private records: Int32Array;
  private holeTables: Int32Array = new Int32Array(2 * WIDEST_TABLE);
  private holeTablesEnd = 1;
  /** The root domains of the wide variables that have holes there. */
  private readonly rootRanges = new Map<Var, number[]>();

  /** Of wide variables with many holes, made when they are read and dropped when they change. */
  private readonly holeIndexes = new Map<Var, HoleIndex>();

  /** Starts to log, with the present domains as the root. */
  constructor(kernel: Kernel) {
    this.kernel = kernel;
    this.rootDepth = kernel.depth;
    this.records = new Int32Array(kernel.top);
    for (let ordinal = 0; ordinal < kernel.variableCount; ordinal++)
      this.include(kernel.variables[ordinal]);
    kernel.changeLog = this;
  }

  /** Takes the present domain of a variable that it does not know yet as its domain at the root. */
  include(x: Var): void {
    const { kernel } = this;
    if (kernel.top > this.records.length) this.records = grown(this.records, kernel.top);
    const { records } = this;
    records[x + ROOT_MIN] = records[x + FIRST_VALUE] = kernel.min(x);
    records[x + ROOT_MIN + 1] = kernel.min(x ^ 1);
    records[x + SPAN] = Math.min(kernel.max(x) - kernel.min(x), WIDEST_TABLE + 1);
    if (kernel.hasHoles(x)) this.noteRootHoles(x);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  /** Opens a choice point in the kernel too. The next change is its decision. */
  push(): void {
    this.kernel.push();
    this.levelStarts.push(this.end);
  }

  popTo(level: number): void {
    const { entries, records, levelStarts, kernel } = this;
    if (level >= levelStarts.length) return;
    kernel.popTo(this.rootDepth + level);
    const start = levelStarts[level];
    for (let entry = this.end - ENTRY_SIZE; entry >= start; entry -= ENTRY_SIZE) {
      const x = entries[entry + ENTRY_VAR];
      const kind = entries[entry + ENTRY_KIND];
      if (kind === ATOM_AT_LEAST) records[x + LAST_BOUND] = entries[entry + ENTRY_PREVIOUS];
      else if (kind === ATOM_EQUAL) records[x + EQUAL_ENTRY] = 0;
      else this.forgetHole(entry, 0);
    }
    this.end = start;
    while (levelStarts.length > level) levelStarts.pop();
    this.failure.cause = 0;
  }

  /** At the root: makes all changes so far part of it. */
  settle(): void {
    const { entries, records } = this;
    const holed = new Set<Var>();
    for (let entry = this.end - ENTRY_SIZE; entry > 0; entry -= ENTRY_SIZE) {
      const x = entries[entry + ENTRY_VAR];
      const kind = entries[entry + ENTRY_KIND];
      if (kind === ATOM_AT_LEAST) {
        records[x + LAST_BOUND] = 0;
        records[x + ROOT_MIN] = this.kernel.min(x);
      } else if (kind === ATOM_EQUAL) {
        records[x + EQUAL_ENTRY] = 0;
      } else {
        this.forgetHole(entry, ROOT_HOLE);
        if (records[x + TABLE] === 0) holed.add(x);
      }
    }
    for (const x of holed) this.noteRootHoles(x);
    if (this.end > ENTRY_SIZE) this.rootVersion++;
    this.end = ENTRY_SIZE;
  }

  raised(x: Var, asked: number, hint: number): void {
    this.addBound(x, asked, this.kernel.cause, hint);
    if (this.kernel.isFixed(x) && !this.hasTwoValues(x)) this.addValue(x & ~1, BY_BOUNDS, 0);
  }

  fixed(x: Var, hint: number): void {
    const { kernel } = this;
    const hasTwoValues = this.hasTwoValues(x);
    if (!hasTwoValues) this.addValue(x, kernel.cause, hint);
    for (let view = x; view <= x + 1; view++) {
      if (kernel.min(view) === this.minAfter(view, this.records[view + LAST_BOUND])) continue;
      this.addBound(view, kernel.min(view), hasTwoValues ? kernel.cause : BY_VALUE, hint);
    }
  }

  removed(view: Var, from: number, to: number, hint: number): void {
    const { kernel, records } = this;
    const x = view & ~1;
    if (this.hasTwoValues(x)) return this.fixed(x, hint);
    const first = x === view ? from : 0 - to;
    const last = x === view ? to : 0 - from;
    if (records[x + SPAN] > WIDEST_TABLE) {
      this.addHole(x, first, last, hint);
    } else {
      const table = this.tableOf(x) - records[x + FIRST_VALUE];
      for (let value = first; value <= last; value++) {
        if (this.holeTables[table + value] !== 0) continue;
        this.holeTables[table + value] = this.addHole(x, value, value, hint);
      }
    }
    if (first > kernel.min(x) && last < kernel.max(x)) return;
    if (first < kernel.min(x)) this.addBound(x, first, BY_HOLES, 0);
    else this.addBound(x ^ 1, 0 - last, BY_HOLES, 0);
    if (kernel.isFixed(x)) this.addValue(x, BY_BOUNDS, 0);
  }

  refused(x: Var, hint: number): void {
    const { failure } = this;
    failure.cause = this.kernel.cause;
    failure.x = x & ~1;
    failure.hint = hint;
  }

  failed(): void {
    if (this.failure.cause !== this.kernel.cause) this.refused(0, 0);
  }

  /**
   * Called when the watch lists of x have run: lets the learned clauses react to the same changes.
   * Going breadth first through both gives much shorter derivations than finishing one before the
   * other.
   */
  keepInStep(x: Var): boolean {
    const { records, follower, kernel } = this;
    if (follower === null) return true;
    const bound = Math.max(records[x + LAST_BOUND], records[x + LAST_BOUND + 1]);
    kernel.cause = this.listener;
    kernel.culprit = 0;
    return follower.followThrough(
      Math.max(bound, records[x + LAST_HOLE], records[x + EQUAL_ENTRY]),
    );
  }

  hasTwoValues(x: Var): boolean {
    return this.records[(x & ~1) + SPAN] === 1;
  }

  rootMin(x: Var): number {
    return this.records[x + ROOT_MIN];
  }

  /** The domain at the root of x, which is no view, as ascending (from, to) pairs. */
  rootDomain(x: Var): number[] {
    const min = this.rootMin(x);
    const max = 0 - this.rootMin(x ^ 1);
    const pairs: number[] = [];
    const add = (from: number, to: number): void => {
      if (from > to) return;
      if (pairs.at(-1) === from - 1) pairs[pairs.length - 1] = to;
      else pairs.push(from, to);
    };
    if (this.records[x + TABLE] !== 0) {
      for (let value = min; value <= max; value++) {
        if (this.holeEntry(x, value) !== ROOT_HOLE) add(value, value);
      }
    } else {
      const ranges = this.rootRanges.get(x) ?? [min, max];
      for (let at = 0; at < ranges.length; at += 2) {
        add(Math.max(ranges[at], min), Math.min(ranges[at + 1], max));
      }
    }
    return pairs;
  }

  /** The minimum of x that an entry for it, or the root, gave. */
  minAfter(x: Var, entry: number): number {
    return entry === 0 ? this.records[x + ROOT_MIN] : this.entries[entry + ENTRY_VALUE];
  }

  /** The last entry for the minimum of x that lies before `position`. */
  boundBefore(x: Var, position: number): number {
    const { entries, records } = this;
    let entry = records[x + LAST_BOUND];
    if (entry < position) return entry;
    // Analysis moves backwards, so the last walk is usually a good start.
    const finger = records[x + FINGER];
    if (finger >= position && finger < entry && entries[finger + ENTRY_VAR] === x) {
      if (entries[finger + ENTRY_KIND] === ATOM_AT_LEAST) entry = finger;
    }
    for (; entries[entry + ENTRY_PREVIOUS] >= position; this.steps++)
      entry = entries[entry + ENTRY_PREVIOUS];
    records[x + FINGER] = entry;
    return entries[entry + ENTRY_PREVIOUS];
  }

  /** The entry that first gave x ≥ min, which holds before `position`; or -1 if it does not. */
  firstBound(x: Var, min: number, position: number): number {
    if (min <= this.records[x + ROOT_MIN]) return 0;
    const { entries } = this;
    let first = -1;
    let entry = this.boundBefore(x, position);
    for (
      ;
      entry !== 0 && entries[entry + ENTRY_VALUE] >= min;
      entry = entries[entry + ENTRY_PREVIOUS]
    ) {
      first = entry;
      this.steps++;
    }
    return first;
  }

  /** The entry that fixed x, which is no view; or 0. */
  equalEntry(x: Var): number {
    return this.records[x + EQUAL_ENTRY];
  }

  /** The latest entry for a hole in x, which is no view; or 0. */
  lastHole(x: Var): number {
    return this.records[x + LAST_HOLE];
  }

  /** The entry that made a hole of a value within the root bounds of x; ROOT_HOLE; or 0 if it is none. */
  holeEntry(x: Var, value: number): number {
    const { entries, records } = this;
    const table = records[x + TABLE];
    if (table !== 0) return this.holeTables[table + value - records[x + FIRST_VALUE]];
    if (records[x + SPAN] <= WIDEST_TABLE) return 0;
    if (this.rootHoleAround(x, value) !== undefined) return ROOT_HOLE;
    const index = this.holeIndexOf(x);
    if (index !== undefined) return index.removerOf(value);
    // Ranges may overlap, and the earliest counts.
    let found = 0;
    for (let entry = records[x + LAST_HOLE]; entry !== 0; entry = entries[entry + ENTRY_PREVIOUS]) {
      if (entries[entry + ENTRY_VALUE] <= value && value <= entries[entry + ENTRY_ASKED])
        found = entry;
      this.steps++;
    }
    return found;
  }

  /** Undefined unless x, which is no view, is wide and has many holes. */
  holeIndexOf(x: Var): HoleIndex | undefined {
    const { records, holeIndexes } = this;
    if (records[x + HOLE_COUNT] <= FEW_HOLES) return undefined;
    let index = holeIndexes.get(x);
    if (index === undefined) {
      holeIndexes.set(x, (index = new HoleIndex(this.entries, records[x + LAST_HOLE])));
      this.steps += STEPS_PER_INDEXED_HOLE * records[x + HOLE_COUNT];
    }
    return index;
  }

  /** For a value that x lacks at the root: a greater one, with no member of the root domain between. */
  afterRootHole(x: Var, value: number): number {
    const { records, holeTables } = this;
    const base = x & ~1;
    const sign = x === base ? 1 : -1;
    if (records[base + TABLE] === 0) {
      const hole = this.rootHoleAround(base, sign * value);
      return hole === undefined ? value + 1 : sign > 0 ? hole[1] + 1 : 1 - hole[0];
    }
    const table = records[base + TABLE] - records[base + FIRST_VALUE];
    const max = 0 - this.rootMin(x ^ 1);
    let after = value + 1;
    while (after <= max && holeTables[table + sign * after] === ROOT_HOLE) after++;
    this.steps += (after - value) >> 4;
    return after;
  }

  /** Values that x, which is no view, lacks at the root. The first of each hole is among them. */
  rootHoleStarts(x: Var): number[] {
    const { records } = this;
    const ends = this.rootRanges.get(x)?.filter((_, at) => at & 1) ?? [];
    const starts = ends.map((end) => end + 1);
    for (let i = 0; records[x + TABLE] !== 0 && i <= records[x + SPAN]; i++) {
      if (this.holeTables[records[x + TABLE] + i] === ROOT_HOLE)
        starts.push(records[x + FIRST_VALUE] + i);
    }
    return starts;
  }

  /** The ends of the hole around `value` in the root domain of a wide x, if there is one. */
  private rootHoleAround(x: Var, value: number): [from: number, to: number] | undefined {
    const ranges = this.rootRanges.get(x);
    if (ranges === undefined) return undefined;
    let after = 1;
    for (let end = ranges.length >> 1; after < end;) {
      const middle = (after + end) >> 1;
      if (ranges[2 * middle] <= value) after = middle + 1;
      else end = middle;
    }
    const from = ranges[2 * after - 1] + 1;
    return value >= from && 2 * after < ranges.length ? [from, ranges[2 * after] - 1] : undefined;
  }

  private add(
    x: Var,
    kind: number,
    value: number,
    asked: number,
    cause: number,
    hint: number,
  ): number {
    const entry = this.end;
    if (entry === this.entries.length) this.entries = grown(this.entries, 0);
    const { entries } = this;
    entries[entry + ENTRY_VAR] = x;
    entries[entry + ENTRY_KIND] = kind;
    entries[entry + ENTRY_VALUE] = value;
    entries[entry + ENTRY_ASKED] = asked;
    entries[entry + ENTRY_CAUSE] = cause;
    entries[entry + ENTRY_HINT] = hint;
    entries[entry + ENTRY_LEVEL] = this.levelStarts.length;
    this.end = entry + ENTRY_SIZE;
    if (this.listener !== 0) this.kernel.schedule(this.listener);
    return entry;
  }

  private addBound(x: Var, asked: number, cause: number, hint: number): void {
    const entry = this.add(x, ATOM_AT_LEAST, this.kernel.min(x), asked, cause, hint);
    this.entries[entry + ENTRY_PREVIOUS] = this.records[x + LAST_BOUND];
    this.records[x + LAST_BOUND] = entry;
  }

  private addValue(x: Var, cause: number, hint: number): void {
    const value = this.kernel.min(x);
    this.records[x + EQUAL_ENTRY] = this.add(x, ATOM_EQUAL, value, value, cause, hint);
  }

  private addHole(x: Var, from: number, to: number, hint: number): number {
    const kind = from === to ? ATOM_NOT_EQUAL : ATOM_OUTSIDE;
    const entry = this.add(x, kind, from, to, this.kernel.cause, hint);
    this.entries[entry + ENTRY_PREVIOUS] = this.records[x + LAST_HOLE];
    this.countHole(x, 1);
    return (this.records[x + LAST_HOLE] = entry);
  }

  private countHole(x: Var, change: number): void {
    if (this.records[x + SPAN] <= WIDEST_TABLE) return;
    if (this.records[x + HOLE_COUNT] > FEW_HOLES) this.holeIndexes.delete(x);
    this.records[x + HOLE_COUNT] += change;
  }

  private forgetHole(entry: number, mark: number): void {
    const { entries, records } = this;
    const x = entries[entry + ENTRY_VAR];
    records[x + LAST_HOLE] = entries[entry + ENTRY_PREVIOUS];
    this.countHole(x, -1);
    const table = records[x + TABLE];
    if (table === 0) return;
    this.holeTables[table + entries[entry + ENTRY_VALUE] - records[x + FIRST_VALUE]] = mark;
  }

  private tableOf(x: Var): number {
    const { records } = this;
    if (records[x + TABLE] === 0) {
      records[x + TABLE] = this.holeTablesEnd;
      this.holeTablesEnd += records[x + SPAN] + 1;
      if (this.holeTablesEnd > this.holeTables.length) this.holeTables = grown(this.holeTables, 0);
    }
    return records[x + TABLE];
  }

  private noteRootHoles(x: Var): void {
    const { kernel, records } = this;
    if (records[x + SPAN] > WIDEST_TABLE) {
      this.rootRanges.set(x, kernel.ranges(x));
      return;
    }
    const table = this.tableOf(x);
    for (let i = 0; i <= records[x + SPAN]; i++) {
      if (!kernel.has(x, kernel.min(x) + i)) this.holeTables[table + i] = ROOT_HOLE;
    }
  }
}
