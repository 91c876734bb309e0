// Shares the work between the two walkers. Each run of a walker is longer than its last.
import type { Walker } from './walker.js';

/** The lengths of the first runs, in tanks. */
const FIRST_REPAIR = 15;
const FIRST_ANNEALING = 80;
/** In a network with more terms, they are longer in proportion. */
const USUAL_TERMS = 100_000;
const GROWTH = 1.7;
/** A walker's share is divided by this after a poor run, down to the least. */
const LOSS = 3;
const LEAST_SHARE = 0.08;

interface Account {
  readonly walker: Walker;
  /** The length of its next run. */
  tanks: number;
  /** By how much its last run lowered the best cost, for each tank. */
  gain: number;
  share: number;
  /** Its work, each part divided by the share that it had then. */
  pass: number;
}

export class Turns {
  private current: Account;
  private other: Account;

  constructor(repair: Walker, annealing: Walker, terms: number) {
    const size = Math.max(1, terms / USUAL_TERMS);
    this.current = { walker: repair, tanks: size * FIRST_REPAIR, gain: 1, share: 1, pass: 0 };
    this.other = { walker: annealing, tanks: size * FIRST_ANNEALING, gain: 1, share: 1, pass: 0 };
  }

  /** The one that is further behind its share. */
  next(): Readonly<Account> {
    if (this.other.pass < this.current.pass) this.swap();
    return this.current;
  }

  /** Lets the other walker go first, if neither is behind. */
  swap(): void {
    [this.current, this.other] = [this.other, this.current];
  }

  /** Ends a run that has lowered the best cost by so much. */
  settle(saving: number): void {
    const { current, other } = this;
    current.gain = saving / current.tanks;
    // A first solution saves an infinite amount, which is no measure for the next run.
    const isGood = saving > 0 && (other.gain === Infinity || LOSS * current.gain > other.gain);
    if (isGood) current.share = 1;
    else if (other.share < 1) other.share = Math.min(1, other.share * Math.sqrt(LOSS));
    else current.share = Math.max(LEAST_SHARE, current.share / LOSS);
    current.pass += current.tanks / current.share;
    current.tanks *= GROWTH;
  }
}
