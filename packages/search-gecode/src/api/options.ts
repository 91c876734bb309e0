import type { Constraint, Int, Limits } from '@gfd/core';
import type { Restart } from '../engine/cutoffs.js';
import type { EngineFactory } from '../engine/engine.js';
import type { Choice } from '../heuristics/choice.js';
import type { Selection } from '../heuristics/selection.js';
import type { Symmetry } from '../symmetry/ldsb.js';
import type { GapLimits } from './gap.js';
import type { Outputs, SomeValues } from './shapes.js';
import type { TraceNode } from './trace.js';

/** How to branch. A variable is selected afresh at every node. */
export interface Strategy {
  /** 'input_order' by default. */
  readonly select?: Selection;
  /** Decides between variables that are equal under `select`. Further ties go to the earliest. */
  readonly tiebreak?: Selection;
  /** 'min' by default. */
  readonly choice?: Choice;
  /** For the `from_` choices: an integer for each variable. */
  readonly hints?: readonly number[];
}

/** A part of a search: it lasts until all its variables are fixed. */
export interface Phase extends Strategy {
  readonly vars: Outputs;
}

/** A variable to make as small, or as large, as possible. */
export type Objective = { readonly minimize: Int } | { readonly maximize: Int };

/**
 * What to search for, and how. A strategy given here applies to the outputs, after any `phases`.
 * With neither, the default search runs.
 */
export interface SearchOptions<O = unknown> extends Strategy, Limits, GapLimits {
  readonly minimize?: Int;
  readonly maximize?: Int;
  /** Several objectives, the most important first. */
  readonly lexicographic?: readonly Objective[];
  readonly phases?: readonly Phase[];
  /** Constraints that hold for this search only. */
  readonly assume?: readonly Constraint[];
  /** Values of outputs to try first, such as an earlier result's. They need not be a solution. */
  readonly warmStart?: SomeValues<O> | undefined;
  /** By default, a search with a given strategy never restarts. */
  readonly restart?: Restart;
  /** The depth down to which a restart keeps the refuted branches as no-goods; 128 by default. */
  readonly nogoods?: number;
  /** Large-neighbourhood search: each run keeps `keep` percent of `vars` (or the outputs) as they were. */
  readonly lns?: { readonly keep: number; readonly vars?: Outputs };
  /** Symmetries of the model. At least one solution of each class is found. */
  readonly symmetries?: readonly Symmetry[];
  /** The same seed gives the same run; 0 by default. */
  readonly seed?: number;
  /** Hears of each node, while the space shows that node's domains. */
  readonly trace?: (node: TraceNode) => void;
  /** @internal */
  readonly engine?: EngineFactory;
}
