import type { Relaxation } from '../bounds/relaxation.js';

/** In tanks. */
const FIRST_RUN = 100;
const RUN_GROWTH = 1.2;
/** Of so many runs, the last probes. That one and every odd one are led. */
const CYCLE = 5;

/**
 * Divides a search into ever longer runs. One that is led branches on fractional columns, and the others
 * are left to the learning engine. One that probes first asks for a cost near the bound, to raise the bound.
 */
export class Runs {
  /** The work of the whole search, which its owner counts. */
  tanks = 0;
  count = 0;
  isLed = true;
  /** This run first asks for a cost of at most this. */
  target = Infinity;
  private end = 0;
  private stride = 1;

  /** A search that is not after a proof is one led run. */
  constructor(private readonly isProof: boolean) {}

  get isOver(): boolean {
    return this.isProof && this.count > 0 && this.tanks >= this.end;
  }

  /** At the root: begins the next run if it is time, and aims higher if the target has been refuted. */
  update({ kernel, objective }: Relaxation): void {
    const [least, most] = [kernel.min(objective), kernel.max(objective)];
    const isNext = this.count === 0 || this.isOver;
    if (this.target < least) this.stride *= 2;
    else if (!isNext) return;
    else if (this.target < most) this.stride /= 2;
    if (isNext) this.end = this.tanks + FIRST_RUN * RUN_GROWTH ** this.count++;
    const probes = this.count % CYCLE === 0;
    this.isLed = probes || this.count % 2 === 1;
    this.stride = Math.max(1, Math.floor(Math.min(this.stride, (most - least) / 2)));
    this.target = probes ? least + this.stride - 1 : Infinity;
  }
}
