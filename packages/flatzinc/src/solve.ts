import type { Bound } from '@gfd/search-gecode';
import type { FlatZincOptions } from './options.js';
import { UNKNOWN, statisticsText, statusText } from './output.js';
import { loadRun } from './run.js';
import type { FlatZincSource } from './syntax/scanner.js';

export interface FlatZincResult extends Bound {
  /**
   * `complete` means that all solutions were found, or that the last is optimal; `unbounded`, that
   * solutions get better without end.
   */
  readonly status: 'complete' | 'satisfied' | 'unsatisfiable' | 'unbounded' | 'unknown';
  readonly solutions: number;
  /** When optimising: that of the best solution. */
  readonly objective?: number;
}

/**
 * Solves a FlatZinc model. It reads the whole source before it returns, and then searches without
 * blocking the event loop. A bad model rejects the promise with a `FlatZincError`.
 */
export async function solveFlatZinc(
  source: FlatZincSource,
  options: FlatZincOptions,
): Promise<FlatZincResult> {
  const run = loadRun(source, options);
  if (run === undefined) {
    await options.print(UNKNOWN);
    return { status: 'unknown', solutions: 0 };
  }
  const summary = await run.toEnd((text) => options.print(text));
  const { status, exhausted, objective, bound, gap } = summary;
  if (statusText(summary) !== '') await options.print(statusText(summary));
  if (options.statistics) await options.print(statisticsText(summary));
  return {
    status: status === 'optimal' || (status === 'satisfied' && exhausted) ? 'complete' : status,
    solutions: summary.statistics.solutions,
    ...(objective !== undefined && { objective }),
    ...(bound !== undefined && { bound }),
    ...(gap !== undefined && { gap }),
  };
}
