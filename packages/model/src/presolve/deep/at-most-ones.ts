// Literals that exclude each other pair by pair become one row, which a relaxation and the rule for
// assignments can count with.
import { type Item, type Model, type Ref, type Row, isPlain } from '../../model.js';
import { isBoolean } from '../../structure/roles.js';
import type { Work } from '../../work.js';
import { HARD_CLIQUE, LEAST_CLIQUE, growCliques } from './cliques.js';
import { type Change, type Context, clauseIn, mapItems, rowOf } from './rule.js';

/** A plain row of Booleans with unit coefficients, as literals and the number of them that it compares with. */
export function countIn(model: Model, item: Item): [literals: Ref[], count: number] | undefined {
  if (item.form !== 'row' || !isPlain(item)) return undefined;
  const { coefficients, vars, total } = item;
  if (!vars.every((x, i) => Math.abs(coefficients[i]) === 1 && isBoolean(model, x)))
    return undefined;
  const literals = vars.map((x, i) => 2 * x + Number(coefficients[i] < 0));
  return [literals, literals.reduce((count, literal) => count + (literal & 1), total)];
}

function exclusiveIn(model: Model, item: Item): Ref[] | undefined {
  const clause = clauseIn(item);
  if (clause?.length === 2) return clause.map((literal) => literal ^ 1);
  const [literals = [], count] = countIn(model, item) ?? [];
  return count === 1 && literals.length > 1 ? literals : undefined;
}

function atMostOne(literals: readonly Ref[]): Row {
  return rowOf(
    literals.map((literal) => (literal & 1 ? -1 : 1)),
    literals.map((literal) => literal >> 1),
    '<=',
    1 - literals.filter((literal) => literal & 1).length,
  );
}

export function* gatherAtMostOnes(model: Model, { effort }: Context): Work<Change> {
  const groups = yield* mapItems(model, (item) => exclusiveIn(model, item));
  const { cliques, covers, gain } = yield* growCliques(
    groups,
    effort,
    // Small rows that overlap are slower than their clauses.
    ({ length }, newEdges) =>
      length >= LEAST_CLIQUE &&
      newEdges >= (length < HARD_CLIQUE ? (length * (length - 1)) / 2 : length),
  );
  const items = model.items.filter(
    (item, at) => !(covers(groups[at]) && (item as Row).relation !== '='),
  );
  return { items: [...items, ...cliques.map(atMostOne)], gain };
}
