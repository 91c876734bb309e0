import type { Random } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import type { Problem } from '../problem.js';

/** Decisions that only ever change together, so that a constraint on them always holds. */
export interface Group {
  readonly members: readonly number[];
  /** Writes values into the network that keep the constraint, and are the wishes where that can be. */
  start(problem: Problem, wishes: Float64Array, random: Random): Work<void>;
  /** Gives a member a value of its domain, and changes others to suit. False means that it did nothing. */
  assign(problem: Problem, slot: number, value: number, random: Random): boolean;
}
