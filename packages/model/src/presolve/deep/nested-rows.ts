// Finds a row that holds a multiple of another's sum. An equation then takes that sum out of it, and an
// inequality may make it redundant, or bound its one other term. Propagation sees neither.
import { append } from '../../lists.js';
import { type Item, type Model, NEVER, type Row, isPlain, sizeOf } from '../../model.js';
import type { Work } from '../../work.js';
import { isExact, reachOf } from '../tidy.js';
import type { Change, Context } from './rule.js';

export function* reduceNestedRows(model: Model, { effort }: Context): Work<Change> {
  const items: (Item | undefined)[] = model.items.slice();
  const isUsable = (item: Item | undefined): item is Row =>
    item?.form === 'row' && item.vars.length > 1 && !item.prunesHoles && isExact(model, item);
  /** By variable: the positions of its rows. */
  const rows = new Map<number, number[]>();
  for (const [at, item] of model.items.entries()) {
    if (isUsable(item)) for (const x of item.vars) append(rows, x, at);
    if (effort.isDue(sizeOf(item))) yield;
  }
  const weights = new Float64Array(model.domains.length);
  let gain = 0;
  for (let at = 0; at < items.length && !effort.isSpent; at++) {
    const inner = items[at];
    if (effort.isDue(1)) yield;
    if (!isUsable(inner) || !isPlain(inner)) continue;
    const rarest = inner.vars
      .map((x) => rows.get(x) ?? [])
      .reduce((a, b) => (b.length < a.length ? b : a));
    inner.vars.forEach((x, i) => (weights[x] = inner.coefficients[i]));
    for (const place of rarest) {
      const outer = items[place] as Row | undefined;
      if (place === at || outer === undefined || effort.isSpent) continue;
      if (effort.isDue(1 + outer.vars.length / 8)) yield;
      const factor = factorIn(outer, weights, inner.vars.length);
      if (factor === 0) continue;
      const isLeft = (_: number, i: number): boolean => weights[outer.vars[i]] === 0;
      const rest = {
        ...outer,
        coefficients: outer.coefficients.filter(isLeft),
        vars: outer.vars.filter(isLeft),
        total: outer.total - factor * inner.total,
      };
      if (!isExact(model, rest)) continue;
      const isOneWay = outer.relation === '<=' && outer.no === NEVER;
      if (inner.relation === '=') items[place] = rest;
      else if (isOneWay && factor > 0 && reachOf(model, rest)[1] <= rest.total)
        items[place] = undefined;
      else {
        // The two cancel the sum if they bound it from opposite sides.
        const sign = -Math.sign(factor);
        if (isPlain(outer) && rest.vars.length < 2 && (sign > 0 || outer.relation === '=')) {
          const coefficients = rest.coefficients.map((each) => sign * each);
          const bound: Row = { ...rest, coefficients, relation: '<=', total: sign * rest.total };
          if (reachOf(model, bound)[1] > bound.total) gain += Math.sign(items.push(bound));
        }
        continue;
      }
      gain++;
    }
    for (const x of inner.vars) weights[x] = 0;
  }
  return { items: items.filter((item) => item !== undefined), gain };
}

/** The integer by which the row's terms are multiples of all the `count` weights, or 0. */
function factorIn({ coefficients, vars }: Row, weights: Float64Array, count: number): number {
  let factor = 0;
  let missing = count;
  for (let i = 0; i < vars.length; i++) {
    const weight = weights[vars[i]];
    if (weight === 0) continue;
    factor ||= Math.round(coefficients[i] / weight);
    if (coefficients[i] !== factor * weight) return 0;
    missing--;
  }
  return missing === 0 ? factor : 0;
}
