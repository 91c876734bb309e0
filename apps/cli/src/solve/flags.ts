import type { ModelFlags } from '../flags.js';

/** What the command line of `gfd solve` says. */
export interface SolveFlags extends ModelFlags {
  readonly allSolutions?: true;
  readonly numSolutions?: number;
  readonly intermediate?: true;
  readonly relativeGap?: number;
  readonly absoluteGap?: number;
  readonly freeSearch?: true;
  readonly randomSeed?: number;
  readonly statistics?: true;
  readonly parallel?: number;
  readonly redis?: string;
  readonly outputMode?: 'item' | 'dzn' | 'json';
  readonly outputObjective?: true;
  readonly outputOutputItem?: true;
}
