import type { Columns, Hint } from '@gfd/relaxation/internal';
import type { Study } from '../study.js';

/** The relaxation's solution at the root. Its variables are the same in every space that is loaded from the study. */
export interface Guide {
  /** Its model lacks values that have been ruled out. */
  readonly study: Study;
  readonly columns: Columns;
  readonly hints: readonly Hint[];
  /** From 0 to 1: how near the relaxation's bound is to the best solution. */
  readonly tightness: () => number;
}
