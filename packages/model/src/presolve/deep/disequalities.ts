// Variables that differ pair by pair become an alldifferent, which can count their values.
import { mergeRanges, rangesOfPairs } from '@gfd/core/internal';
import { alldifferent } from '@gfd/propagators-bc';
import { alldifferent as alldifferentOnDomains } from '@gfd/propagators-gac';
import { ALWAYS, type Item, type Model, NEVER, type Ranges } from '../../model.js';
import { plainForm } from '../../structure/forms.js';
import type { Work } from '../../work.js';
import { LEAST_CLIQUE, growCliques } from './cliques.js';
import { type Change, type Context, itemOf, mapItems } from './rule.js';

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
  const groups = yield* mapItems(model, differingIn);
  const valuesOf = (xs: readonly number[]): number[] =>
    mergeRanges(xs.flatMap((x) => rangesOfPairs(model.domains[x] as Ranges)));
  let largest = 0;
  const { cliques, covers, gain } = yield* growCliques(groups, effort, (clique, newEdges) => {
    const values = valuesOf(clique);
    const count = values.reduce((sum, end, at) => (at & 1 ? sum + end + 1 : sum - end), 0);
    const isTight = count <= MOST_VALUES * clique.length && newEdges >= clique.length;
    // The objective's bound may leave the largest with few values later.
    const isLargest = clique.length > largest;
    largest = Math.max(largest, clique.length);
    return clique.length >= LEAST_CLIQUE && (isTight || isLargest);
  });
  const items = model.items.filter((item, at) => item.form === 'global' || !covers(groups[at]));
  for (const clique of cliques) {
    const hasHoles = clique.some((x) => model.domains[x]?.length !== 2);
    items.push(itemOf((hasHoles ? alldifferentOnDomains : alldifferent)(clique.map(standIn))));
  }
  return { items, gain };
}
