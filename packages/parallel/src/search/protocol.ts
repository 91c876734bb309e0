// What a search and its workers say to each other. All of it is plain data.
import type { Statistics } from '@gfd/search-gecode/internal';
import type { EngineName } from '@gfd/search-learning/internal';
import type { Problem } from '../model/problem.js';
import type { Path } from './subproblem.js';

/** A search of the whole problem, which one worker runs while the others do something else. */
export interface Seat {
  readonly engine: EngineName;
  /** Under `auto`: the names of the portfolio's members that take turns here; by default, all. */
  readonly members?: readonly string[];
  /** No worker has run these members for long, so one with another seat must take them on too. */
  readonly isVacant?: boolean;
  /** When it gives up, and leaves the problem to others. */
  readonly retires?: 'at a restart' | 'if unfruitful';
}

/** What the workers hear of each other's solutions and proofs. */
export interface News {
  /** No solution that costs more is wanted. */
  readonly bound: number;
  /** No solution costs less. */
  readonly least?: number;
  /** For a portfolio: the values of the shown variables in the best solution. */
  readonly best?: readonly number[];
}

/** In milliseconds. */
export interface Pace {
  /** How long a job runs before it heeds a request to yield. */
  readonly least: number;
  /** When a job yields unasked. */
  readonly most?: number;
}

export interface Job {
  readonly id: number;
  readonly work: { readonly path: Path } | { readonly seat: Seat };
  /** Whether running it twice would count solutions twice. */
  readonly isCounted: boolean;
  readonly bound: number;
  /** What is left of the search's limits. */
  readonly limits: { readonly nodes?: number; readonly failures?: number };
  readonly pace: Pace;
}

export interface Proof {
  readonly least: number;
  readonly member?: string;
}

/** What a job has done since its last report. */
export interface Report {
  readonly id: number;
  /** The values of the shown variables, for `stats.solutions` solutions. */
  readonly values: Int32Array;
  readonly stats: Statistics;
  /** From a seat that optimises: no solution costs less, and which of the portfolio's members proved that. */
  readonly proof?: Proof;
  /** From a seat: the members that its worker runs, which may not be those of the job. */
  readonly members?: Seat['members'];
  /** Only the last report has one. A job that has yielded a subproblem gives the `rest` of it. */
  readonly end?: 'exhausted' | 'yielded' | 'retired' | 'limit';
  readonly rest?: Path;
}

export type Order =
  | { readonly type: 'problem'; readonly problem: Problem; readonly modules?: readonly string[] }
  | { readonly type: 'job'; readonly job: Job }
  | ({ readonly type: 'bound' } & News)
  | { readonly type: 'yield'; readonly id: number };

/** A worker that has sent an error does nothing more. */
export type Reply = Report | { readonly error: string };

/** The workers of one search. */
export interface Crew {
  /** How many jobs can run at once. */
  readonly size: number;
  /** How many more should wait their turn, where handing out a job is slow. */
  readonly spare: number;
  readonly pace: Pace;
  /** Whether the workers know definitions beyond the built-in ones. */
  readonly hasModules: boolean;
  /** The problem comes first. Each job gets exactly one report with an `end`. */
  send(order: Order): void;
  /** The next report, if there is one. It throws if a job can never end. */
  receive(): Report | undefined;
  /** Resolves when there may be a report, and at the latest after `ms`. */
  wait(ms: number): Promise<void>;
  /** The same without the event loop. A search whose crew has it never pauses unasked. */
  block?(ms: number): void;
  /** Stops all workers. */
  dismiss(): void;
}
