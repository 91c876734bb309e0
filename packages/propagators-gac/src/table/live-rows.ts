import {
  type AdvisorStore,
  type DomainReader,
  type PostingStore,
  bitsUpTo,
  maskCells,
  popCount,
} from '@gfd/core/internal';

/**
 * A reversible sparse bitset of rows. The words lie in cells, and the first `limit` entries of `order`
 * list those that are not zero. `order` is only permuted below the limit, so it needs no trailing.
 */
export class LiveRows {
  /** The cell of word 0. */
  readonly words: number;
  readonly order: Int32Array;
  /** Room for a mask, by word. */
  readonly masks: Int32Array;
  private readonly limitCell: number;

  /** All of `size` rows, which is at least one. */
  constructor(store: PostingStore, size: number) {
    const count = (size + 31) >> 5;
    this.order = new Int32Array(count).map((_, word) => word);
    this.masks = new Int32Array(count);
    this.limitCell = store.allocate(count + 1);
    this.words = this.limitCell + 1;
    store.cells.fill(-1, this.words, this.words + count);
    store.cells[this.words + count - 1] = bitsUpTo(size - 1);
    store.cells[this.limitCell] = count;
  }

  limit(store: DomainReader): number {
    return store.cells[this.limitCell];
  }

  count(store: DomainReader): number {
    const { order, words } = this;
    const { cells } = store;
    let count = 0;
    for (let i = cells[this.limitCell] - 1; i >= 0; i--) count += popCount(cells[words + order[i]]);
    return count;
  }

  /** Keeps the rows of the bitset at `offset` in `source`, or with a `flip` of -1 the others. */
  intersect(store: AdvisorStore, source: Int32Array, offset: number, flip: number): void {
    const before = store.cells[this.limitCell];
    const limit = maskCells(store, this.words, this.order, before, source, offset, flip);
    if (limit !== before) store.set(this.limitCell, limit);
  }

  /** Nothing reads the words of an empty set, so they stay as they are. */
  clear(store: AdvisorStore): void {
    store.set(this.limitCell, 0);
  }

  /** Takes words that were cleared directly off the list. */
  dropEmptyWords(store: AdvisorStore): void {
    const { order } = this;
    let limit = this.limit(store);
    for (let i = limit - 1; i >= 0; i--) {
      const word = order[i];
      if (store.cells[this.words + word] !== 0) continue;
      order[i] = order[--limit];
      order[limit] = word;
    }
    store.set(this.limitCell, limit);
  }
}
