// A decision that can move one way without breaking a constraint or raising the cost goes all that way
// (dual fixing). This drops solutions.
import { type Model, maxOf, minOf } from '../../model.js';
import type { Work } from '../../work.js';
import { findFreedom } from './freedom.js';
import type { Change, Context } from './rule.js';

/** A bound this far out may be the limit of an undeclared domain, which nobody wants to see in an answer. */
const FAR = 1_000_000;

export function* fixFreeVariables(model: Model, { structureOf }: Context): Work<Change> {
  const structure = yield* structureOf(model);
  const { starts } = structure.occurrences;
  const { isLocked } = yield* findFreedom(structure);
  const domains = model.domains.slice();
  let gain = 0;
  for (const x of structure.decisions) {
    const end = !isLocked[2 * x + 1] ? minOf(model, x) : !isLocked[2 * x] ? maxOf(model, x) : FAR;
    if (Math.abs(end) >= FAR || starts[x] === starts[x + 1]) continue;
    domains[x] = [end, end];
    gain++;
  }
  return { domains, gain };
}
