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

/** Tries to rule out the values up to `step` above the minimum, but never more than half of the domain. */
export function* probe(
  search: LearningSearch,
  x: Var,
  step: number,
  nodes: number,
): Proving<boolean> {
  const min = search.rootMin(x);
  const max = min + Math.min(step, Math.floor((0 - search.rootMin(x ^ 1) - min) / 2));
  // The search has made the refutation a fact of the root.
  return (yield { assumptions: [x ^ 1], minima: [0 - max], nodes }).length > 0;
}

/** Goes on until the search has ended. */
export function* probeObjective(search: LearningSearch, objective: Var): Proving<never> {
  yield settling();
  for (let step = 0, nodes = FIRST_NODES; ;) {
    const min = search.rootMin(objective);
    if (yield* probe(search, objective, step, nodes)) {
      step = 2 * (search.rootMin(objective) - min) - 1;
    } else {
      step = Math.floor(Math.min(step, 0 - search.rootMin(objective ^ 1) - min) / 2);
      nodes *= NODES_GROWTH;
    }
  }
}
