import type { Space } from '@gfd/core';
import { hold } from './hold.js';
import type { SearchOptions } from './options.js';
import type { Result } from './result.js';
import { Run } from './run.js';
import type { Outputs, Values } from './shapes.js';

/** Finds a solution, or with an objective the best one. The space is left as it was. */
export function solve<const O extends Outputs>(
  space: Space,
  outputs: O,
  options: SearchOptions<NoInfer<O>> = {},
): Result<Values<O>> {
  const run = new Run<Values<O>>('solve', space, outputs, options);
  try {
    run.open('one');
    run.advance();
    return run.result;
  } finally {
    run.close();
  }
}

/** Solutions that are found as they are asked for. */
export interface Solutions<V> extends Generator<V, void, undefined> {
  /** What has been found so far, with the latest solution. */
  readonly result: Result<V>;
}

/**
 * Yields each solution once, or with an objective each better one. While it is suspended the space
 * shows the solution and takes no constraints. When it ends or is left, the space is as it was.
 */
export function solutions<const O extends Outputs>(
  space: Space,
  outputs: O,
  options: SearchOptions<NoInfer<O>> = {},
): Solutions<Values<O>> {
  const run = new Run<Values<O>>('solutions', space, outputs, options);
  return withResult(stream(run), run);
}

function* stream<V>(run: Run<V>): Generator<V, void, undefined> {
  try {
    run.open('all');
    while (run.advance() === 'solution') {
      const resume = hold(run);
      yield run.values as V;
      resume();
    }
  } finally {
    run.close();
  }
}

/** Also checks the arguments, which a generator would do only when first asked. */
export function withResult<G, V>(generator: G, run: Run<V>): G & { readonly result: Result<V> } {
  run.check();
  return Object.defineProperty(generator, 'result', { get: () => run.result }) as G & {
    result: Result<V>;
  };
}
