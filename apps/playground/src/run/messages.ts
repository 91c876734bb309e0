// What the worker tells the page. It gets one `Program`, and sends reports until one has an ending.
import type { Bound, TraceNode } from '@gfd/search-gecode';

/** The most of each thing that the page is sent. The search itself goes on beyond them. */
export const MOST = {
  nodes: 50_000,
  /** Over all nodes. */
  domains: 1_000_000,
  variables: 1000,
  solutions: 1000,
  /** Characters of one solution, and of all together. */
  solutionText: 50_000,
  solutionsText: 10_000_000,
  /** Characters. */
  output: 50_000,
  problems: 50,
};

export type Cap = 'nodes' | 'variables' | 'solutions' | 'values' | 'output' | 'problems';

export interface NodeRecord {
  /** An index among the nodes, or -1 for a root. */
  readonly parent: number;
  readonly label: string;
  outcome: TraceNode['outcome'];
  /** The variables that differ from the parent's, by position, each as `name{domain}`. */
  readonly changes: Record<number, string>;
}

/** Variables' names with their values as text. */
export type Values = readonly (readonly [name: string, value: string])[];

export interface Solution {
  /** From 1. A later solution with the same number takes its place. */
  readonly number: number;
  readonly values: Values;
  readonly cost: number | undefined;
  readonly time: number;
  readonly node: number | undefined;
  /** False beyond the cap, where it is held only until the next one comes. */
  readonly isKept: boolean;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** `complete` means that the search has proved that there is no other, or no better, solution. */
export type Ending = 'finished' | 'complete' | 'unsatisfiable' | 'error' | 'stopped';

export interface Totals {
  nodes: number;
  failures: number;
  /** In milliseconds. */
  time: number;
  /** What a FlatZinc optimisation has proved so far. */
  proved?: Bound;
}

/** What has happened since the last report. */
export interface Report {
  readonly nodes: NodeRecord[];
  readonly solutions: Solution[];
  readonly problems: Problem[];
  readonly caps: Cap[];
  output: string;
  readonly totals: Totals;
  ending?: Ending;
}
