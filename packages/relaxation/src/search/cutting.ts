// The rounds of cuts at the root.
import type { Status } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Relaxation } from '../bounds/relaxation.js';
import { Separation } from '../cuts/separation.js';

/** A round is weak if it closes less than this share of what the rounds before it have closed. */
const WEAK_GAIN = 0.02;
const MOST_WEAK_ROUNDS = 3;

export class Cutting {
  private weakRounds = 0;
  private gain = 0;
  private readonly separation: Separation;

  constructor(private readonly relaxation: Relaxation) {
    this.separation = new Separation(relaxation);
  }

  get isDue(): boolean {
    return this.weakRounds < MOST_WEAK_ROUNDS;
  }

  /** Allows more rounds, since the root has changed. */
  renew(): void {
    this.weakRounds = Math.min(this.weakRounds, MOST_WEAK_ROUNDS - 1);
  }

  /** The relaxation must be solved. Solving it again may take `work`. */
  *round(work: number): Work<Status> {
    const { relaxation } = this;
    const { value } = relaxation;
    const cuts = yield* this.separation.separate(work);
    for (const cut of cuts) relaxation.pool.add(cut, true);
    const status = yield* relaxation.tighten(work);
    const gain = relaxation.value - value;
    if (cuts.length === 0) this.weakRounds = MOST_WEAK_ROUNDS;
    else if (gain <= WEAK_GAIN * this.gain + 1e-6) this.weakRounds++;
    this.gain += gain;
    return status;
  }
}
