import { grown } from './grow.js';
import { Heap } from './heap.js';
import { HOLES, MEMBERS, RESERVED_CELLS, STAMP } from './layout.js';

const DOMAIN_ENTRY = 6;
const LEVEL_SIZE = 6;

/** The cells in which all state that backtracks lies, and the log that restores them. */
export class Trail {
  /** Only posting allocates cells, so a propagator may keep this array for the length of a run. */
  cells: Int32Array = new Int32Array(512);
  /** The number of open levels. */
  depth = 0;
  /** The first free cell. */
  top = RESERVED_CELLS;
  protected readonly heap = new Heap();
  // These three are public only for `maskCells`.
  /** Cells from here up go away at the next backtrack, so changes to them are not logged. */
  floor = 0;
  cellLog: Int32Array = new Int32Array(16);
  cellLogTop = 0;
  /** Whole domains, each saved at most once a level. */
  private domainLog: Int32Array = new Int32Array(2 * DOMAIN_ENTRY);
  private domainLogTop = 0;
  private readonly undoActions: (() => void)[] = [];
  private levels: Int32Array = new Int32Array(2 * LEVEL_SIZE);

  /** Zeroed cells at an even address, which last until the present level is left. */
  allocate(length: number): number {
    const address = this.top;
    const top = address + ((length + 1) & ~1);
    if (top > this.cells.length) this.cells = grown(this.cells, top);
    const { cells } = this;
    for (let at = address; at < top; at++) cells[at] = 0;
    this.top = top;
    return address;
  }

  get(cell: number): number {
    return this.cells[cell];
  }

  set(cell: number, value: number): void {
    const { cells } = this;
    if (cell < this.floor) {
      if (this.cellLogTop === this.cellLog.length) this.makeRoomInCellLog();
      const { cellLog, cellLogTop } = this;
      cellLog[cellLogTop] = cell;
      cellLog[cellLogTop + 1] = cells[cell];
      this.cellLogTop = cellLogTop + 2;
    }
    cells[cell] = value;
  }

  /** Runs `action` when the present level is left, after the cells are restored. For posting only. */
  onUndo(action: () => void): void {
    if (this.depth > 0) this.undoActions.push(action);
  }

  /** The least value that x would have after a return to `depth`. It takes a pass over the log. */
  minAtDepth(x: number, depth: number): number {
    const { domainLog, domainLogTop } = this;
    let at = depth < this.depth ? this.levels[depth * LEVEL_SIZE + 3] : domainLogTop;
    while (at < domainLogTop && domainLog[at] !== (x & ~1)) at += DOMAIN_ENTRY;
    return at < domainLogTop ? domainLog[at + 1 + (x & 1)] : this.cells[x];
  }

  protected saveDomain(x: number): void {
    const at = this.domainLogTop;
    if (at === this.domainLog.length) this.domainLog = grown(this.domainLog, 0);
    const { cells, domainLog } = this;
    domainLog[at] = x;
    domainLog[at + 1] = cells[x];
    domainLog[at + 2] = cells[x + 1];
    domainLog[at + 3] = cells[x + HOLES];
    domainLog[at + 4] = cells[x + MEMBERS];
    domainLog[at + 5] = cells[x + STAMP];
    cells[x + STAMP] = this.depth;
    this.domainLogTop = at + DOMAIN_ENTRY;
  }

  protected openLevel(): void {
    const at = this.depth++ * LEVEL_SIZE;
    if (at === this.levels.length) this.levels = grown(this.levels, 0);
    const { levels, heap } = this;
    levels[at] = this.floor = this.top;
    levels[at + 1] = heap.floor = heap.top;
    levels[at + 2] = this.cellLogTop;
    levels[at + 3] = this.domainLogTop;
    levels[at + 4] = heap.logTop;
    levels[at + 5] = this.undoActions.length;
  }

  /** Leaves the present level and undoes all that happened in it. */
  protected undoLevel(): void {
    const level = this.leaveLevel();
    const { cells, cellLog, domainLog, levels, heap, undoActions } = this;
    this.top = levels[level];
    heap.top = levels[level + 1];

    const cellLogTop = levels[level + 2];
    for (let at = this.cellLogTop - 2; at >= cellLogTop; at -= 2) {
      cells[cellLog[at]] = cellLog[at + 1];
    }
    this.cellLogTop = cellLogTop;

    const domainLogTop = levels[level + 3];
    for (let at = this.domainLogTop - DOMAIN_ENTRY; at >= domainLogTop; at -= DOMAIN_ENTRY) {
      const x = domainLog[at];
      cells[x] = domainLog[at + 1];
      cells[x + 1] = domainLog[at + 2];
      cells[x + HOLES] = domainLog[at + 3];
      cells[x + MEMBERS] = domainLog[at + 4];
      cells[x + STAMP] = domainLog[at + 5];
    }
    this.domainLogTop = domainLogTop;

    if (heap.logTop !== levels[level + 4]) heap.undoTo(levels[level + 4]);
    while (undoActions.length > levels[level + 5]) undoActions.pop()?.();
  }

  /** Leaves the levels above `depth` and hands their changes to it. */
  protected mergeLevels(depth: number): void {
    this.depth = depth + 1;
    const level = this.leaveLevel();
    const { cells, domainLog } = this;
    let kept = this.levels[level + 3];
    for (let at = kept; at < this.domainLogTop; at += DOMAIN_ENTRY) {
      cells[domainLog[at] + STAMP] = depth;
      if (domainLog[at + 5] >= depth) continue;
      for (let field = 0; field < DOMAIN_ENTRY; field++) domainLog[kept++] = domainLog[at + field];
    }
    this.domainLogTop = kept;
    if (depth === 0) {
      this.cellLogTop = this.heap.logTop = 0;
      if (this.undoActions.length > 0) this.undoActions.length = 0;
    }
  }

  /** Returns the address of the record of the level that was left. */
  private leaveLevel(): number {
    const level = --this.depth * LEVEL_SIZE;
    this.floor = level === 0 ? 0 : this.levels[level - LEVEL_SIZE];
    this.heap.floor = level === 0 ? 0 : this.levels[level - LEVEL_SIZE + 1];
    return level;
  }

  /** A long propagation rewrites the same cells; only the first entry of each is needed. */
  private makeRoomInCellLog(): void {
    const { cellLog } = this;
    const start = this.levels[(this.depth - 1) * LEVEL_SIZE + 2];
    if (this.cellLogTop - start < 4 * this.floor) {
      this.cellLog = grown(cellLog, 0);
      return;
    }
    const logged = new Uint8Array(this.floor);
    let kept = start;
    for (let at = start; at < this.cellLogTop; at += 2) {
      const cell = cellLog[at];
      if (cell >= this.floor || logged[cell]) continue;
      logged[cell] = 1;
      cellLog[kept++] = cell;
      cellLog[kept++] = cellLog[at + 1];
    }
    this.cellLogTop = kept;
  }
}
