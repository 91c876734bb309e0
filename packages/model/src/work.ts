// Most of this work runs once, before the JIT has compiled it. So the loops over all items count with an
// index and make no closures, iterators or sets, which are several times slower in cold code.

/** A computation that yields after each fraction of a millisecond, so that its caller can pause or stop it. */
export type Work<Result> = Generator<void, Result, void>;

/** About as long as a tank of the kernel's fuel, where a step handles one variable of one constraint. */
const STEPS_PER_YIELD = 2048;

/** Counts the steps of some work, and tells when to yield. */
export class Meter {
  private left = STEPS_PER_YIELD;

  isDue(steps: number): boolean {
    if ((this.left -= steps) > 0) return false;
    this.left = STEPS_PER_YIELD;
    return true;
  }
}

/** Does all of the work at once. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
