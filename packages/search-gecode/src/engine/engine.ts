// The contract between a search engine and whoever drives it.
import type { Budget, Kernel, Space, Var } from '@gfd/core/internal';
import type { Decision } from '../heuristics/decision.js';
import type { Symmetry } from '../symmetry/ldsb.js';
import type { Brancher, PhasePlan, SymmetryBreaker } from './branching.js';
import type { Restart } from './cutoffs.js';

/** Why `advance` returned. */
export type Step = 'solution' | 'paused' | 'exhausted' | 'stopped';

/** Whoever follows an engine's `leastCost` reads it once in so many tanks, which is a few milliseconds. */
export const TANKS_PER_LOOK = 16;

/** The work that a search has done. */
export interface Statistics {
  /** Nodes of the search tree: branching points, failures and solutions. */
  nodes: number;
  failures: number;
  solutions: number;
  restarts: number;
  /** Runs of propagators. */
  propagations: number;
  /** Under clause learning: the reasons that were asked of constraints. */
  explanations: number;
  /** How many of those the constraint could not give, so that all its variables' domains stood in. */
  fallbacks: number;
  /** The most choice points that were open at once. */
  depth: number;
  /** Milliseconds from the start to the latest solution, pause or end. */
  time: number;
  /** Under the default search: each way of searching that has had a turn. */
  members?: readonly MemberStatistics[];
}

/** What one member of the default search has done. */
export interface MemberStatistics {
  readonly name: string;
  /** Its work, in units of roughly a third of a millisecond. */
  readonly work: number;
  /** Its part of the work of all members, from 0 to 1. */
  readonly share: number;
  /** The solutions that it found first, or when optimising, the improvements. */
  readonly solutions: number;
  /** Whether it was the one to prove that there is no other, or no better, solution. */
  readonly proved: boolean;
}

export function noStatistics(): Statistics {
  return {
    nodes: 0,
    failures: 0,
    solutions: 0,
    restarts: 0,
    propagations: 0,
    explanations: 0,
    fallbacks: 0,
    depth: 0,
    time: 0,
  };
}

export type NodeOutcome = 'branch' | 'failed' | 'solution';

/** Hears of a node while the space shows its domains. A root has the parent -1 and no decision. */
export type Observer = (
  id: number,
  parent: number,
  decision: Decision | undefined,
  outcome: NodeOutcome,
) => void;

/** Branches before all else, and follows the search, so that it can tell which part of the tree is left. */
export interface Tracker extends Brancher {
  /**
   * Hears of each branch taken, and may prune more; false means failure. An open branch has
   * alternatives to come. Those of a private one cannot be searched apart from it.
   */
  entered(x: Var, relation: number, value: number, isOpen: boolean, isPrivate: boolean): boolean;
}

/** What to search for, and how. Nothing here is checked; `readTask` makes one from a user's options. */
export interface Task {
  readonly space: Space;
  /** Solutions differ on these. With none, there is at most one solution. Ignored when optimising. */
  readonly outputs?: ArrayLike<Var>;
  /** It is minimised; the view `x ^ 1` maximises x. */
  readonly objective?: Var;
  /** With none, the default search runs. */
  readonly phases?: readonly PhasePlan[];
  /** If false, a solution is reported as soon as the phases are done, and `outputs` is ignored. */
  readonly complete?: boolean;
  readonly restart?: Restart;
  /** The depth down to which an abandoned run leaves no-goods. */
  readonly nogoods?: number;
  /** What earlier tree searches of the task gave from `abandon`. What they refuted is left out. */
  readonly abandoned?: readonly Int32Array[];
  /** Values to try before anything else. */
  readonly hint?: { readonly vars: ArrayLike<Var>; readonly values: ArrayLike<number> };
  /** Each run starts with about `keep` percent of `vars` as in the best solution. */
  readonly lns?: {
    readonly vars: ArrayLike<Var>;
    /** If absent, each run draws its own. */
    readonly keep?: number;
    /** Their values in a solution that was found elsewhere. */
    readonly values?: ArrayLike<number>;
  };
  /** Only the subtree below these is searched. */
  readonly decisions?: readonly Pick<Decision, 'x' | 'relation' | 'value'>[];
  readonly symmetries?: (kernel: Kernel) => SymmetryBreaker;
  /** What `symmetries` was made from. */
  readonly symmetryList?: readonly Symmetry[];
  readonly tracker?: Tracker;
  readonly seed?: number;
  readonly budget?: Budget;
  /** Totals to add to. */
  readonly stats?: Statistics;
  readonly observer?: Observer;
}

/** A search that runs only when asked. It opens a choice point when it is made. */
export interface Engine {
  readonly stats: Statistics;
  /** Its `stopReason` tells why the search stopped. With a new budget, the search can go on. */
  budget: Budget;
  /** What it has to add to the result of `solve`. */
  readonly findings?: { readonly undeclared: readonly string[] };
  /**
   * When optimising: no solution costs less, be it found already or not. It may be read at any time
   * before `close`, also from inside `shouldPause`, and may take a pass over the trail.
   */
  readonly leastCost: number;
  /**
   * Searches on. After 'solution' the space shows the solution; whatever the caller then does to it,
   * short of backtracking, is undone by the next call. `shouldPause` is asked several times a
   * millisecond, inside propagation too. After a throw, only `close` may be called.
   */
  advance(shouldPause?: () => boolean): Step;
  /** Of an engine whose work is done elsewhere: after 'paused', resolves when to advance again. */
  ready?(): Promise<unknown>;
  /** From now on, only solutions in which the objective is at most `bound` are wanted. */
  tighten(bound: number): void;
  /** Restores the space. It does nothing if the space has already backtracked that far. */
  close(): void;
}

export type EngineFactory = (task: Task) => Engine;
