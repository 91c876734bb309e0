// Interchangeable values and rows. Of the solutions that a symmetry maps to each other, only the first in
// one lexicographic order is kept (lex-leader constraints). The order is the same for all the symmetries,
// so the first of the best solutions survives them all.
import { isInRanges } from '@gfd/constraints/internal';
import { lexGe, lexLe, precede } from '@gfd/propagators-gac';
import { append } from '../../../lists.js';
import { type Item, type Model, NEVER, type Ranges } from '../../../model.js';
import { UNDEFINED } from '../../../structure/definitions.js';
import { plainForm, variableOf } from '../../../structure/forms.js';
import { isBoolean } from '../../../structure/roles.js';
import type { Work } from '../../../work.js';
import { growCliques } from '../cliques.js';
import { differingIn } from '../disequalities.js';
import { type Change, type Context, Effort, itemOf, mapItems, rowOf } from '../rule.js';
import { type Drawing, type NameClass, draw } from './drawing.js';
import type { Swap } from './graph.js';

/** The later positions of a lexicographic constraint hardly ever prune. */
const LONGEST_ORDER = 200;

// The order has its variables in these groups. Booleans go from 1 to 0, as a greedy search sets them.
const CLIQUE = 0;
const NAMES = 1;
const BOOLEANS = 2;
const INTEGERS = 3;
const DEFINED = 4;

export function* breakSymmetries(model: Model, context: Context): Work<Change> {
  const { effort, standIn } = context;
  const structure = yield* context.structureOf(model);
  const drawing = yield* draw(structure, context);
  const swaps = drawing ? yield* drawing.graph.findSwaps(effort) : [];
  if (!drawing || swaps.length === 0) return { gain: 0 };
  // Names that all differ come first, since the order then fixes them.
  const groups = (yield* mapItems(model, differingIn)).filter((group): group is number[] =>
    drawing.classes.has(group?.[0] ?? 0),
  );
  const { cliques } = yield* growCliques(groups, new Effort(effort.allowance), () => true);
  const clique = new Set(
    [...cliques, ...groups].reduce((a, b) => (b.length > a.length ? b : a), []),
  );
  const groupOf = (x: number): number => {
    if (drawing.classes.has(x)) return clique.has(x) ? CLIQUE : NAMES;
    if (structure.definers[x] !== UNDEFINED) return DEFINED;
    return isBoolean(model, x) ? BOOLEANS : INTEGERS;
  };
  const weights = yield* weigh(model);
  const compare = (x: number, y: number): number =>
    groupOf(x) - groupOf(y) || weights[y] - weights[x] || x - y;
  const items: Item[] = [];
  let ordered = 0;
  for (const swap of swaps) {
    const moved = [...swap.keys()].filter((node) => node < model.domains.length);
    const renamed = renamedBy(swap, drawing);
    const imageOf = (x: number): number => swap.get(x) as number;
    let xs: number[];
    if (renamed.size === 0) {
      xs = moved.filter((x) => compare(x, imageOf(x)) < 0).sort(compare);
      const isDescending = groupOf(xs[0]) === BOOLEANS;
      xs = prefixOf(
        xs,
        (x, at) =>
          at < LONGEST_ORDER && groupOf(x) < DEFINED && isDescending === (groupOf(x) === BOOLEANS),
      );
      const ys = xs.map(imageOf);
      if (xs.length === 1)
        items.push(rowOf(isDescending ? [-1, 1] : [1, -1], [xs[0], ys[0]], '<=', 0));
      if (xs.length > 1)
        items.push(itemOf((isDescending ? lexGe : lexLe)(xs.map(standIn), ys.map(standIn))));
    } else {
      const movedNames = moved.filter((x) => drawing.classes.has(x));
      const owners = [...renamed.keys()];
      // Under a ceiling this is no symmetry. But where the greater value is in use, the swap raises no maximum.
      if (owners.some(({ hasCeiling }) => hasCeiling) && owners.length + movedNames.length > 1)
        continue;
      xs = [...movedNames, ...owners.flatMap(({ vars }) => vars)].sort(compare);
      const pairOf = (x: number): number[] =>
        renamed.get(drawing.classes.get(x) as NameClass) ?? [];
      const pair = pairOf(xs[0]);
      xs = prefixOf(xs, (x) => !swap.has(x) && pair.length === 2 && `${pairOf(x)}` === `${pair}`);
      // A constraint may name values that no variable can take, even fractions.
      if (!Number.isInteger(pair[0])) continue;
      xs = xs.filter((x) => isInRanges(pair[0], model.domains[x] as Ranges));
      if (xs.length > 0) items.push(itemOf(precede(pair[0], pair[1], xs.map(standIn))));
    }
    ordered += xs.length;
    if (effort.isDue(swap.size + xs.length)) yield;
  }
  // The defined variables go with the decisions.
  const gain = ordered * (1 + structure.order.length / Math.max(1, structure.decisions.length));
  return { items: [...model.items, ...items], gain };
}

/** By variable: its largest coefficient or size, or that of a literal on it. Large items are best placed first. */
function* weigh(model: Model): Work<Float64Array> {
  const weights = new Float64Array(model.domains.length);
  const raise = (x: number, weight: number): number => (weights[x] = Math.max(weights[x], weight));
  yield* mapItems(model, (item) => {
    const form = plainForm(item);
    if (form?.family === 'packing')
      form.items.forEach((x, i) => raise(variableOf(x), form.dimensions[0]?.sizes[i] ?? 0));
    if (item.form === 'row') item.vars.forEach((x, i) => raise(x, Math.abs(item.coefficients[i])));
  });
  yield* mapItems(model, (item) => {
    if (item.form === 'row' && item.yes > NEVER) raise(item.vars[0] ?? 0, weights[item.yes >> 1]);
  });
  return weights;
}

/** By class: the values that a swap turns into others, ascending. */
function renamedBy(swap: Swap, { values }: Drawing): Map<NameClass, number[]> {
  const renamed = new Map<NameClass, number[]>();
  for (const [node, image] of swap) {
    const [own, value] = values.get(node) ?? [];
    if (own && value !== values.get(image)?.[1]) append(renamed, own, value);
  }
  for (const own of renamed.values()) own.sort((a, b) => a - b);
  return renamed;
}

function prefixOf(xs: number[], holds: (x: number, at: number) => boolean): number[] {
  const end = xs.findIndex((x, at) => !holds(x, at));
  return end < 0 ? xs : xs.slice(0, end);
}
