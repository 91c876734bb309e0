// How the cost depends on the nodes, as far as it is linear in them.
import type { Work } from '@gfd/model/internal';
import { each } from './each.js';
import { SUM, type Wiring } from './network/wiring.js';

export interface Slopes {
  /** By node: how much the cost grows with it, through sums alone. */
  readonly slopes: Float64Array;
  /** The nodes with a slope that are no sums. */
  readonly parts: readonly number[];
  /** Whether the cost also has terms with keys, which the slopes leave out. */
  readonly hasKeys: boolean;
  /** The constant part of the cost. */
  readonly offset: number;
}

export function* findSlopes(
  { operations, termStarts, sources, keys, factors, constants }: Wiring,
  cost: number,
): Work<Slopes> {
  const slopes = new Float64Array(operations.length);
  const parts: number[] = [];
  let hasKeys = false;
  let offset = 0;
  slopes[cost] = 1;
  const spread = (node: number): void => {
    if (operations[node] !== SUM) return void parts.push(node);
    offset += slopes[node] * constants[node];
    for (let term = termStarts[node]; term < termStarts[node + 1]; term++) {
      if (Number.isNaN(keys[term])) slopes[sources[term]] += slopes[node] * factors[term];
      else hasKeys = true;
    }
  };
  yield* each(
    cost,
    (i) => slopes[cost - i] !== 0 && spread(cost - i),
    (i) => termStarts[cost - i + 1] - termStarts[cost - i],
  );
  return { slopes, parts, hasKeys, offset };
}
