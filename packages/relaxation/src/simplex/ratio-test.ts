// The bound-flipping ratio test, with Harris's tolerance.
//
// As the duals move along a row of the inverse, reduced costs reach 0 one after the other, at the
// breakpoints. Each variable that is passed flips to its other bound, which uses up some of the
// leaving variable's violation. The one that uses up the rest enters the basis.
import { withRoom } from './sparse.js';

/** A shorter step is taken rather than a pivot below this share of one that was passed. */
const STABLE_SHARE = 0.02;

/** How far a reduced cost may have the wrong sign. A bound loses that times the variable's width. */
export const dualTolerance = (width: number): number => 1e-12 + 1e-7 / (width + 100);

export class RatioTest {
  /** After `choose`, the variables to flip are those at `order[firstFlip]` to `order[count − 1]`. */
  variables = new Int32Array(0);
  order = new Int32Array(0);
  count = 0;
  firstFlip = 0;
  /** Whether flipping all of them would still leave a violation. */
  isExhausted = false;
  private ratios = new Float64Array(0);
  private pivots = new Float64Array(0);
  private gains = new Float64Array(0);
  private violation = 0;
  /** No step goes beyond this ratio. */
  private horizon = 0;

  begin(violation: number, size: number): void {
    this.violation = violation;
    this.horizon = Infinity;
    this.count = 0;
    if (this.order.length >= size) return;
    this.variables = withRoom(this.variables, size);
    this.order = withRoom(this.order, size);
    this.ratios = withRoom(this.ratios, size);
    this.pivots = withRoom(this.pivots, size);
    this.gains = withRoom(this.gains, size);
  }

  /** Whether a reduced cost of `room`, which shrinks at the rate `pivot`, can reach 0. */
  isInReach(room: number, pivot: number): boolean {
    return room <= this.horizon * pivot;
  }

  offer(variable: number, room: number, pivot: number, width: number): void {
    const at = this.count++;
    this.order[at] = at;
    this.variables[at] = variable;
    this.ratios[at] = Math.max(room, 0) / pivot;
    this.pivots[at] = pivot;
    this.gains[at] = pivot * width;
    if (pivot * width >= this.violation) this.limitBy(at);
  }

  private limitBy(at: number): void {
    const pivot = this.pivots[at];
    const tolerance = dualTolerance(this.gains[at] / pivot);
    this.horizon = Math.min(this.horizon, this.ratios[at] + tolerance / pivot);
  }

  /** Returns the entering variable, or −1 if none was offered. */
  choose(): number {
    const { order, ratios, pivots } = this;
    let count = 0;
    for (let k = 0; k < this.count; k++) if (ratios[k] <= this.horizon) order[count++] = k;
    this.count = count;
    // A heap sort, stopped early, which leaves the first breakpoint last.
    for (let k = count >> 1; k-- > 0;) this.sink(k, count);
    let left = this.violation;
    let largest = 0;
    let best = -1;
    let firstFlip = count;
    for (let size = count; size > 0 && ratios[order[0]] <= this.horizon;) {
      const at = order[0];
      order[0] = order[--size];
      this.sink(0, size);
      order[size] = at;
      largest = Math.max(largest, pivots[at]);
      if (left > 0) {
        firstFlip = size + 1;
        best = size;
        left -= this.gains[at];
      } else if (pivots[at] > pivots[order[best]]) best = size;
      if (left <= 0) this.limitBy(at);
    }
    this.isExhausted = left > 0;
    if (best < 0) return -1;
    while (pivots[order[best]] < STABLE_SHARE * Math.min(largest, 1)) best++;
    this.firstFlip = Math.max(firstFlip, best + 1);
    return this.variables[order[best]];
  }

  private sink(from: number, size: number): void {
    const { order, ratios } = this;
    const at = order[from];
    let place = from;
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && ratios[order[child + 1]] < ratios[order[child]]) child++;
      if (ratios[order[child]] >= ratios[at]) break;
      order[place] = order[child];
      place = child;
    }
    order[place] = at;
  }
}
