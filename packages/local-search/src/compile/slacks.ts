// An equation that defines nothing is hard to keep by single moves. Often it has one wide variable that
// is only there to take up the difference, such as a load or a remainder.
import { Meter, type Row, UNDEFINED, type Work, sizeOf, spanOf } from '@gfd/model/internal';
import type { Compilation } from './compilation.js';

/** The search for cycles gives up after this many steps for each term of the model. */
const MOST_STEPS = 8;

/** Has the equations at some positions define their slacks. */
export function* findSlacks(to: Compilation, equations: readonly number[]): Work<void> {
  const { model, scopes, occurrences } = to.structure;
  const { definers } = to;
  const meter = new Meter();
  /** By variable: 1 more than the last equation that was found to depend on it. */
  const seen = new Int32Array(definers.length);
  let budget = MOST_STEPS * occurrences.items.length;
  for (const at of equations) {
    const row = model.items[at] as Row;
    if (meter.isDue(sizeOf(row) / 4)) yield;
    if (to.kept.has(at) || scopes[at].some((x) => definers[x] === at)) continue;
    const free = scopes[at].filter((x) => definers[x] === UNDEFINED);
    const widest = free.reduce((most, x) => Math.max(most, spanOf(model, x)), 2);
    const wide = free.filter((x) => 2 * spanOf(model, x) > widest);
    const slack = wide[0];
    if (wide.length !== 1 || to.sums[slack] !== undefined) continue;
    if (Math.abs(row.coefficients[row.vars.indexOf(slack)]) !== 1) continue;
    // No other term may be computed from it.
    const open = scopes[at].filter((x) => x !== slack);
    while (open.length > 0 && open[open.length - 1] !== slack && budget-- > 0) {
      const x = open.pop() as number;
      if (seen[x] === at + 1 || definers[x] === UNDEFINED) continue;
      seen[x] = at + 1;
      scopes[definers[x]].forEach((y) => open.push(y));
      if (meter.isDue(scopes[definers[x]].length / 2)) yield;
    }
    if (open.length === 0) definers[slack] = at;
  }
}
