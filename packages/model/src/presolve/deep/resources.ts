// Tasks that are kept apart pair by pair also get a unary resource, which can add up their durations.
import { MAX_INT } from '@gfd/core/internal';
import { disjunctive } from '@gfd/propagators-bc';
import { type Model, NEVER, type Ref, type Row, spanOf } from '../../model.js';
import type { Work } from '../../work.js';
import { isExact, reachOf } from '../tidy.js';
import { LEAST_CLIQUE, growCliques } from './cliques.js';
import { type Change, type Context, clauseIn, itemOf, mapItems, opposite } from './rule.js';

/** `first + gap ≤ second`, with a positive gap. */
type Order = readonly [first: number, second: number, gap: number];

export function* gatherResources(model: Model, { effort, standIn }: Context): Work<Change> {
  /** By a literal that implies it. */
  const orders = new Map<Ref, Order>();
  yield* mapItems(model, (item) => {
    if (item.form !== 'row' || item.relation !== '<=' || item.vars.length > 4) return;
    for (const row of [item, opposite(item)]) {
      const order = row.yes > NEVER && orderIn(model, row);
      if (order) orders.set(row.yes, order);
    }
  });
  /** By two tasks of which one comes first: the gap if it is the first of these. */
  const gaps = new Map<string, number>();
  const pairs: number[][] = [];
  const note = (clause: readonly Ref[] | undefined): void => {
    const [a, b] = clause?.length === 2 ? clause.map((literal) => orders.get(literal)) : [];
    if (!a || !b || a[0] !== b[1] || a[1] !== b[0]) return;
    gaps.set(`${a[0]} ${a[1]}`, a[2]).set(`${b[0]} ${b[1]}`, b[2]);
    pairs.push([a[0], a[1]]);
  };
  for (const literal of orders.keys()) if (literal & 1) note([literal, literal ^ 1]);
  yield* mapItems(model, (item) => note(clauseIn(item)));
  const { cliques, gain } = yield* growCliques(
    pairs,
    effort,
    ({ length }, newEdges) => length >= LEAST_CLIQUE && newEdges >= length,
  );
  const items = model.items.slice();
  for (const tasks of cliques) {
    const durations = tasks.map((x) =>
      tasks.reduce((least, y) => Math.min(least, gaps.get(`${x} ${y}`) ?? least), MAX_INT),
    );
    items.push(itemOf(disjunctive(tasks.map(standIn), durations)));
    if (effort.isDue(tasks.length ** 2)) yield;
  }
  return { items, gain };
}

/** Reads a row as an order of its widest unit terms, with the others at their least. */
function orderIn(model: Model, row: Row): Order | undefined {
  const { coefficients, vars } = row;
  const [first, second] = [1, -1].map((unit) =>
    vars.reduce(
      (a, x, i) => (coefficients[i] === unit && spanOf(model, x) > spanOf(model, a) ? x : a),
      0,
    ),
  );
  if (first === 0 || second === 0 || !isExact(model, row)) return undefined;
  const others = coefficients.map((each, i) =>
    vars[i] === first || vars[i] === second ? 0 : each,
  );
  const gap = reachOf(model, { ...row, coefficients: others })[0] - row.total;
  return gap > 0 ? [first, second, gap] : undefined;
}
