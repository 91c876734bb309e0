// How far the best solution may be from the optimum, and stopping once that is little enough.
import type { Arguments } from '@gfd/core/internal';
import { readNumber } from '../checks.js';
import { type Engine, type Step, TANKS_PER_LOOK } from '../engine/engine.js';

/** What an optimisation has proved. Each field is absent while it is not known. */
export interface Bound {
  /** No solution has a better objective. */
  readonly bound?: number;
  /** |objective − bound| / max(1, |objective|), so 0.01 is one percent. */
  readonly gap?: number;
}

/** When a solution is good enough to end an optimisation. Either limit will do. */
export interface GapLimits {
  /** Stops once `gap` is at most this, from 0 to 1. */
  readonly relativeGap?: number;
  /** Stops once the objective and `bound` differ by at most this. */
  readonly absoluteGap?: number;
}

/** `least` and `best` are costs, which are minimised; `best` is that of the best solution, if any. */
export function boundOf(least: number, best = Infinity, isMaximised = false): Bound {
  const cost = Math.min(least, best);
  if (!Number.isFinite(cost)) return {};
  const bound = isMaximised ? 0 - cost : cost;
  return best < Infinity ? { bound, gap: (best - cost) / Math.max(1, Math.abs(best)) } : { bound };
}

/** Advances an engine. `best` is the cost of the best solution so far. */
export type Advance = (
  engine: Engine,
  best: number | undefined,
  shouldPause?: () => boolean,
) => Step;

/** Gives an `Advance` that stops the engine within the limits, or undefined if there are none. */
export function readGapLimits(
  check: Arguments,
  { relativeGap = 0, absoluteGap = 0 }: GapLimits,
): Advance | undefined {
  readNumber(check, relativeGap, 'relativeGap', 0, 1);
  readNumber(check, absoluteGap, 'absoluteGap', 0);
  if (relativeGap + absoluteGap === 0) return undefined;
  // It looks after each solution and at counted moments, so that a pause does not change the result.
  let tanks = 0;
  return (engine, best, shouldPause) => {
    const look = (): void => {
      if (best === undefined) return;
      const { bound = 0, gap } = boundOf(engine.leastCost, best);
      // With no gap at all, the engine is about to end with a proof.
      if (gap && (gap <= relativeGap || best - bound <= absoluteGap))
        engine.budget.stopReason ??= 'gap';
    };
    // An engine whose work is done elsewhere burns no fuel here.
    if (tanks === 0 || engine.ready) look();
    const step = engine.advance(() => {
      if (++tanks % TANKS_PER_LOOK === 0) look();
      return shouldPause?.() === true;
    });
    if (step !== 'paused') tanks = 0;
    return step;
  };
}
