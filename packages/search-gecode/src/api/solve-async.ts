// Searches in short slices, with a turn of the event loop between them.
import { ArgumentError, type Space, describe } from '@gfd/core/internal';
import { hold } from './hold.js';
import type { SearchOptions } from './options.js';
import type { Result } from './result.js';
import { Run } from './run.js';
import type { Outputs, Values } from './shapes.js';
import { withResult } from './solve.js';

/** The options of `solve`, and a report of progress. */
export interface AsyncSearchOptions<O = unknown> extends SearchOptions<O> {
  /** Gets the result so far, about ten times a second and soon after each solution. */
  readonly onProgress?: (result: Result<Values<O>>) => void;
}

/** Solutions that are found as they are awaited. */
export interface AsyncSolutions<V> extends AsyncGenerator<V, void, undefined> {
  /** What has been found so far, with the latest solution. */
  readonly result: Result<V>;
}

const SLICE_MS = 5;
const PROGRESS_MS = 100;

/**
 * Like `solve`, but lets the event loop run every few milliseconds. An abort is no error: it gives
 * the best solution so far. Until the promise settles, the space belongs to the search.
 */
export async function solveAsync<const O extends Outputs>(
  space: Space,
  outputs: O,
  options: AsyncSearchOptions<NoInfer<O>> = {},
): Promise<Result<Values<O>>> {
  const [run, generator] = prepare('solveAsync', space, outputs, options, 'one');
  await generator.next();
  return run.result;
}

/** Like `solutions`, but lets the event loop run every few milliseconds. */
export function solutionsAsync<const O extends Outputs>(
  space: Space,
  outputs: O,
  options: AsyncSearchOptions<NoInfer<O>> = {},
): AsyncSolutions<Values<O>> {
  const [run, generator] = prepare('solutionsAsync', space, outputs, options, 'all');
  return withResult(generator, run);
}

function prepare<O>(
  callee: string,
  space: Space,
  outputs: O,
  options: AsyncSearchOptions<O>,
  wanted: 'one' | 'all',
): [Run<Values<O>>, AsyncGenerator<Values<O>, void, undefined>] {
  const { onProgress, ...others } = options ?? {};
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new ArgumentError(callee, 'onProgress', 'must be a function', 'type');
  }
  const isRecord = describe(options) === 'an object';
  const run = new Run<Values<O>>(callee, space, outputs, isRecord ? others : options);
  return [run, stream(run, wanted, onProgress)];
}

async function* stream<V>(
  run: Run<V>,
  wanted: 'one' | 'all',
  onProgress?: (result: Result<V>) => void,
): AsyncGenerator<V, void, undefined> {
  let sliceEnd = performance.now() + SLICE_MS;
  let reportTime = sliceEnd + PROGRESS_MS;
  let reported: V | undefined;
  const isDue = (): boolean => performance.now() >= sliceEnd;
  try {
    run.open(wanted);
    for (;;) {
      const step = run.advance(isDue);
      if (step !== 'paused' && (step !== 'solution' || wanted === 'one')) return;
      const resume = hold(run);
      if (step === 'solution') yield run.values as V;
      if (step === 'paused' || isDue()) {
        if (onProgress && (sliceEnd >= reportTime || reported !== run.values)) {
          reportTime = sliceEnd + PROGRESS_MS;
          reported = run.values;
          onProgress(run.result);
        }
        await (run.ready() ?? nextTurn());
        sliceEnd = performance.now() + SLICE_MS;
      }
      resume();
    }
  } finally {
    run.close();
  }
}

/** A timer would wait for a millisecond or more, and for a second in a hidden tab. */
export function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(0);
  });
}
