// Raises a variable's minimum by refuting its lowest values. The steps grow while that is easy, so a
// wide domain is not crept through.
import type { Var } from '@gfd/core/internal';
import type { LearningSearch, Query } from '@gfd/search-learning/internal';

/** Work that asks queries. It gets back the core of each, which is empty if the query was not refuted. */
export type Proving<Result = void> = Generator<Query, Result, Var[]>;

const FIRST_NODES = 400;
const NODES_GROWTH = 1.5;

/** A query that only propagates the root. */
export function settling(): Query {
  return { assumptions: [], minima: [], nodes: 0 };
}

/** Tries to rule out the values up to `step` above the minimum. If it can, the root has lost them. */
function* probe(search: LearningSearch, x: Var, step: number, nodes: number): Proving<boolean> {
  const max = search.rootMin(x) + step;
  return (yield { assumptions: [x ^ 1], minima: [0 - max], nodes }).length > 0;
}

function spanOf(search: LearningSearch, x: Var): number {
  return 0 - search.rootMin(x ^ 1) - search.rootMin(x);
}

/** Raises the minimum of x for as long as each step takes at most so many nodes. */
export function* exhaust(search: LearningSearch, x: Var, nodes: number): Proving {
  yield settling();
  for (let step = 0, isRising = true; step >= 0 && spanOf(search, x) > 0;) {
    step = Math.min(step, Math.floor(spanOf(search, x) / 2));
    const isRefuted = yield* probe(search, x, step, nodes);
    isRising &&= isRefuted;
    step = isRising ? 2 * step + 1 : Math.floor((step - 1) / 2);
  }
}

/** Goes on until the search has ended. */
export function* probeObjective(search: LearningSearch, objective: Var): Proving<never> {
  yield settling();
  for (let step = 0, nodes = FIRST_NODES; ;) {
    const min = search.rootMin(objective);
    step = Math.min(step, Math.floor(spanOf(search, objective) / 2));
    if (yield* probe(search, objective, step, nodes)) {
      step = 2 * (search.rootMin(objective) - min) - 1;
    } else {
      step = Math.floor(step / 2);
      nodes *= NODES_GROWTH;
    }
  }
}
