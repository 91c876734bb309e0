// The rounds of cuts at the root. Cuts slow every later solve, so they are judged by how much of the gap
// between the bound and the best solution they close.
import { FIXPOINT, type Status } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Relaxation } from '../bounds/relaxation.js';
import { Separation } from '../cuts/separation.js';

/** A round is weak if it closes less than this share of the gap. A series ends after some such rounds. */
const WEAK_GAIN = 0.02;
const MOST_WEAK_ROUNDS = 2;
/** The cuts of a series are dropped if together they close less than this share. */
const LEAST_GAIN = 0.08;
/** A new series begins when the gap has shrunk to this share. */
const NARROWED = 0.5;

/** The share of the relaxation's work that separating below the root may take. */
const NODE_SHARE = 0.1;

export class Cutting {
  private pays = false;
  private nodeWork = 0;
  private weakRounds = 0;
  /** The gap at the end of the last series, and the bound before any cut that is still there. */
  private lastGap = Infinity;
  private uncutValue: number | undefined = undefined;
  private readonly separation: Separation;

  constructor(private readonly relaxation: Relaxation) {
    this.separation = new Separation(relaxation);
  }

  /** The relaxation must be solved at the root. */
  get isDue(): boolean {
    return this.gap < NARROWED * this.lastGap;
  }

  get isDueAtNode(): boolean {
    return this.pays && this.nodeWork < NODE_SHARE * this.relaxation.work;
  }

  /** Cuts that are found below the root hold everywhere too, since they use only the root's bounds. */
  *nodeRound(work: number): Work<Status> {
    const { relaxation } = this;
    const before = relaxation.work;
    const cuts = yield* this.separation.separate(work / 50);
    this.nodeWork += relaxation.work - before;
    for (const cut of cuts) relaxation.pool.add(cut, true);
    return cuts.length > 0 ? yield* relaxation.tighten(work) : FIXPOINT;
  }

  private get gap(): number {
    return this.relaxation.ceiling + 1 - this.relaxation.value;
  }

  /** Solving the relaxation again may take `work`. */
  *round(work: number): Work<Status> {
    const { relaxation, gap } = this;
    const { value, pool } = relaxation;
    this.uncutValue ??= value;
    const isOver = this.weakRounds >= MOST_WEAK_ROUNDS;
    if (isOver) {
      const isInVain = value - this.uncutValue < LEAST_GAIN * gap;
      if (isInVain) pool.dropCuts();
      this.pays = !isInVain;
      [this.lastGap, this.weakRounds] = [gap, 0];
    } else {
      const cuts = yield* this.separation.separate(work);
      for (const cut of cuts) pool.add(cut, true);
      if (cuts.length === 0) this.weakRounds = MOST_WEAK_ROUNDS;
    }
    const status = yield* relaxation.tighten(work);
    if (!isOver && relaxation.value - value < WEAK_GAIN * gap) this.weakRounds++;
    return status;
  }
}
