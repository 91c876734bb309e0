// The one writer of the trail's log of cells besides `Trail.set`. It is no method, so that a bundle with no
// table constraint can drop it.
import type { AdvisorStore } from '../built-in.js';
import { isNonZero } from './bits.js';
import { grown } from './grow.js';
import type { Trail } from './trail.js';

/**
 * The step of a reversible sparse bitset. For each w among the first `count` of `order`, cell
 * `first + w` keeps the bits of `masks[offset + w] ^ flip`. Those left non-zero move to the front of
 * `order`, and their number is returned. Which words change is hard to predict, so nothing branches on it.
 */
export function maskCells(
  store: AdvisorStore,
  first: number,
  order: Int32Array,
  count: number,
  masks: Int32Array,
  offset: number,
  flip: number,
): number {
  // Every store is a kernel.
  const trail = store as unknown as Trail;
  let top = trail.cellLogTop;
  if (top + 2 * count > trail.cellLog.length) trail.cellLog = grown(trail.cellLog, top + 2 * count);
  const { cells, cellLog } = trail;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const word = order[i];
    const cell = (first + word) | 0;
    const old = cells[cell];
    const bits = (cells[cell] = old & (masks[(offset + word) | 0] ^ flip));
    cellLog[top] = cell;
    cellLog[(top + 1) | 0] = old;
    top = (top + (isNonZero(old ^ bits) << 1)) | 0;
    order[i] = order[kept];
    order[kept] = word;
    kept = (kept + isNonZero(bits)) | 0;
  }
  if (first < trail.floor) trail.cellLogTop = top;
  return kept;
}
