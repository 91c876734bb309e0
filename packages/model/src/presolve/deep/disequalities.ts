// Variables that differ pair by pair become an alldifferent, which can count their values.
import { alldifferent } from '@gfd/propagators-bc';
import { ALWAYS, type Item, type Model, NEVER, maxOf, minOf } from '../../model.js';
import { plainForm } from '../../structure/forms.js';
import type { Work } from '../../work.js';
import { growCliques } from './cliques.js';
import { type Change, type Context, itemOf } from './rule.js';

const LEAST_CLIQUE = 4;
/** Counting seldom prunes a clique with more values than this for each variable. */
const MOST_VALUES = 1.3;

/** The variables of an item that says no more than that they differ. */
export function differingIn(item: Item): readonly number[] | undefined {
  if (item.form !== 'row') {
    const form = plainForm(item);
    const isDistinct = form?.family === 'alldifferent' && !form.offsets;
    return isDistinct && 'vars' in item && item.vars.length > 1 ? item.vars : undefined;
  }
  const { coefficients, vars, relation, total, yes, no } = item;
  const isDifference = vars.length === 2 && coefficients[0] === -coefficients[1];
  const isDenied = yes === NEVER && no === ALWAYS && relation === '=' && total === 0;
  return isDifference && isDenied && vars[0] !== vars[1] ? vars : undefined;
}

export function* gatherDisequalities(model: Model, { effort, standIn }: Context): Work<Change> {
  const groups = model.items.map(differingIn);
  let largest = 0;
  const { cliques, covers } = yield* growCliques(
    groups.filter((group) => group !== undefined),
    effort,
    (clique, newEdges) => {
      const least = clique.reduce((bound, x) => Math.min(bound, minOf(model, x)), Infinity);
      const greatest = clique.reduce((bound, x) => Math.max(bound, maxOf(model, x)), -Infinity);
      const isTight = greatest - least < MOST_VALUES * clique.length && newEdges >= clique.length;
      // The objective's bound may leave the largest with few values later.
      const isLargest = clique.length > largest;
      largest = Math.max(largest, clique.length);
      return clique.length >= LEAST_CLIQUE && (isTight || isLargest);
    },
  );
  const items = model.items.filter((item, at) => !(groups[at]?.length === 2 && covers(groups[at])));
  for (const clique of cliques) items.push(itemOf(alldifferent(clique.map(standIn))));
  return { items, gain: cliques.flat().length };
}
