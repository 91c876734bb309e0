import type { Limits } from '@gfd/core';
import type { Bound, GapLimits, TraceNode } from '@gfd/search-gecode';

/** FlatZinc's standard flags, and where the output goes. */
export interface FlatZincOptions extends Limits, GapLimits {
  /**
   * Takes the output a solution at a time, in the format that MiniZinc reads. If it returns a
   * promise, the search waits for that.
   */
  print(text: string): unknown;
  /** Takes each warning, as `line:column: warning: cause`. */
  warn?(message: string): void;
  /** Hears of each node of the search tree, with the variables under the model's names. */
  trace?(node: TraceNode): void;
  /** When optimising, hears of each better solution, after any `print` of it. */
  onImprovement?(solution: { readonly cost: number }): void;
  /** When optimising, hears of the proved bound and the gap soon after either has changed. */
  onBound?(proved: Bound): void;
  /** `-a`: all solutions, or when optimising, each improvement. */
  readonly all?: boolean;
  /** `-n`: print solutions as they come, and stop after this many. */
  readonly count?: number;
  /** `-i`: when optimising, print each improvement. */
  readonly intermediate?: boolean;
  /** `-f`: use gfd's own search instead of the model's. */
  readonly freeSearch?: boolean;
  /** `-r`: the seed of all random choices. */
  readonly seed?: number;
  /** `-s`: print statistics at the end. */
  readonly statistics?: boolean;
}
