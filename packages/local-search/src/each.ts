import type { Work } from '@gfd/model/internal';

/** About a tank, where a step reads one term of a node. */
const STEPS_PER_YIELD = 16_000;
const STEPS_PER_VISIT = 4;

/** Visits the numbers from 0 up to `count`. A visit takes a few steps, and as many more as `stepsOf` tells. */
export function* each(
  count: number,
  visit: (i: number) => void,
  stepsOf?: (i: number) => number,
): Work<void> {
  for (let i = 0; (i = visitSome(i, count, visit, stepsOf)) < count;) yield;
}

function visitSome(
  i: number,
  count: number,
  visit: (i: number) => void,
  stepsOf?: (i: number) => number,
): number {
  for (let steps = 0; i < count && steps < STEPS_PER_YIELD; i++) {
    visit(i);
    steps += stepsOf ? STEPS_PER_VISIT + stepsOf(i) : STEPS_PER_VISIT;
  }
  return i;
}
