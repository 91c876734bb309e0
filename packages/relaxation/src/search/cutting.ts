// The rounds of cuts. Cuts slow every later solve, so they are judged by how much of the gap between the
// bound and the best solution they close at the root.
import { FIXPOINT, type Status } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Relaxation } from '../bounds/relaxation.js';
import { Separation } from '../cuts/separation.js';

/** A round is weak if it closes less than this share of the gap. A series ends after some such rounds on end. */
const WEAK_GAIN = 0.02;
const MOST_WEAK_ROUNDS = 3;
/** A new series begins when the gap has shrunk to this share. */
const NARROWED = 0.5;
/** Cuts that close less than this share of the gap are dropped. With this much, more are sought below the root. */
const LEAST_GAIN = 0.1;
const GOOD_GAIN = 0.35;
/** Until cuts have closed enough to be kept, a separator gets this share of a solve's allowance. */
const TRIAL_ALLOWANCE = 0.25;
/** The share of the relaxation's work that separating below the root may take, and of a solve's allowance. */
const NODE_SHARE = 0.1;
const NODE_ALLOWANCE = 0.02;
/** The cuts outside the solver are dropped after so many have been found below the root. */
const CUTS_PER_PURGE = 500;

export class Cutting {
  private weakRounds = 0;
  /** The gap at the end of the last series, and the bound before the first. */
  private lastGap = Infinity;
  private uncutValue: number | undefined = undefined;
  private goesBelowRoot = false;
  private nodeWork = 0;
  private nodeCuts = 0;
  private readonly separation: Separation;

  constructor(private readonly relaxation: Relaxation) {
    this.separation = new Separation(relaxation);
  }

  /** The round that is due, if any. The relaxation must be solved, and solving it again may take `work`. */
  next(isRoot: boolean, work: number): Work<Status> | undefined {
    if (isRoot) return this.gap < NARROWED * this.lastGap ? this.rootRound(work) : undefined;
    const isDue = this.goesBelowRoot && this.nodeWork < NODE_SHARE * this.relaxation.work;
    return isDue ? this.nodeRound(work) : undefined;
  }

  private get gap(): number {
    return this.relaxation.ceiling + 1 - this.relaxation.value;
  }

  private *rootRound(work: number): Work<Status> {
    const { relaxation, gap } = this;
    const { value, pool } = relaxation;
    const gain = value - (this.uncutValue ??= value);
    const pays = gain >= LEAST_GAIN * (gain + gap);
    if (this.weakRounds >= MOST_WEAK_ROUNDS) {
      [this.lastGap, this.weakRounds] = [gap, 0];
      this.goesBelowRoot = gain >= GOOD_GAIN * (gain + gap);
      if (pays) return FIXPOINT;
      pool.dropCuts(true);
      return yield* relaxation.tighten(work);
    }
    const cuts = yield* this.separation.separate(pays ? work : TRIAL_ALLOWANCE * work);
    for (const cut of cuts) pool.add(cut, true);
    const status = yield* relaxation.tighten(work);
    if (cuts.length === 0) this.weakRounds = MOST_WEAK_ROUNDS;
    else this.weakRounds = relaxation.value - value < WEAK_GAIN * gap ? this.weakRounds + 1 : 0;
    return status;
  }

  /** These cuts hold everywhere too, since the separators use only the bounds of the root. */
  private *nodeRound(work: number): Work<Status> {
    const { relaxation } = this;
    const { pool, work: before } = relaxation;
    const cuts = yield* this.separation.separate(NODE_ALLOWANCE * work);
    this.nodeWork += relaxation.work - before;
    if (cuts.length === 0) return FIXPOINT;
    if ((this.nodeCuts += cuts.length) > CUTS_PER_PURGE) {
      pool.dropCuts(false);
      this.nodeCuts = 0;
    }
    for (const cut of cuts) pool.add(cut, true);
    return yield* relaxation.tighten(work);
  }
}
