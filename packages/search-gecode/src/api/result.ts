import type { StopReason } from '@gfd/core';
import type { Statistics } from '../engine/engine.js';
import type { Bound } from './gap.js';

interface Ending extends Bound {
  readonly stats: Statistics;
  /** Whether the whole tree was searched, so that there are no more, or no better, solutions. */
  readonly exhausted: boolean;
  /** The limit that stopped the search, if any did. */
  readonly stopReason: StopReason | undefined;
  /**
   * The names of variables that were given no domain, if their default interval may have decided an
   * exhausted search: there may be more, or better, solutions beyond it. Absent if there are none.
   * Only the searches of `gfd` and `@gfd/parallel` look for them.
   */
  readonly undeclared?: readonly string[];
}

/**
 * What a search has found. 'optimal' and 'unsatisfiable' are proven; 'satisfied' has a solution
 * with no such proof, and 'unknown' has neither.
 */
export type Result<V> = Ending &
  (
    | { readonly status: 'optimal'; readonly values: V; readonly objective: number }
    | { readonly status: 'satisfied'; readonly values: V; readonly objective: number | undefined }
    | { readonly status: 'unsatisfiable'; readonly values?: never; readonly objective?: never }
    | { readonly status: 'unknown'; readonly values?: never; readonly objective?: never }
  );
