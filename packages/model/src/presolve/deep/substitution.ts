// A variable that an equation makes a · x + b is replaced by that in rows and gates. So equivalent
// literals become one, and rows that said the same of two variables now say it of one.
import {
  type Item,
  type Model,
  NEVER,
  type Ref,
  isOpen,
  isPlain,
  operandsOf,
  sizeOf,
} from '../../model.js';
import { isBoolean } from '../../structure/roles.js';
import type { Work } from '../../work.js';
import { isExact } from '../tidy.js';
import { type Change, type Context, SLIGHT, rowOf } from './rule.js';

type Image = readonly [a: number, x: number, b: number];

export function* substitute(model: Model, { effort, links }: Context): Work<Change> {
  const images = new Map<number, Image>();
  const targets = new Set<number>();
  /** Tries to replace y by a · x + b. */
  const replace = (y: number, [given, near, offset]: Image): boolean => {
    const [factor, x, shift] = images.get(near) ?? [1, near, 0];
    const [a, b] = [given * factor, given * shift + offset];
    const isSuited = isBoolean(model, y)
      ? isBoolean(model, x) && a + 2 * b === 1 && Math.abs(a) === 1
      : isBoolean(model, x) || (Math.abs(a) === 1 && model.domains[y]?.length === 2);
    if (!isSuited || x === y || images.has(y) || targets.has(y)) return false;
    const link = rowOf([1, -a], [y, x], '=', b);
    if (!isExact(model, link)) return false;
    images.set(y, [a, x, b]);
    targets.add(x);
    links.push(link);
    return true;
  };
  const others: Item[] = [];
  for (const item of model.items) {
    const solved = solve(model, item);
    if (!solved || !replace(...solved)) others.push(item);
    if (effort.isDue(1)) yield;
  }
  if (images.size === 0) return { gain: 0 };

  // A link passes on bounds only, so it would hide from a global the holes that equations make.
  const inGlobals = new Set(
    model.items.flatMap((item) => (item.form === 'global' ? item.vars : [])),
  );
  const hidesHoles = (y: number): boolean => inGlobals.has(y) && !isBoolean(model, y);
  const replaced = new Set<number>();
  const literalOf = (ref: Ref): Ref => {
    const image = images.get(ref >> 1);
    if (image) replaced.add(ref >> 1);
    return image ? (2 * image[1] + image[2]) ^ (ref & 1) : ref;
  };
  const items: Item[] = [];
  for (const item of others) {
    let next: Item = { ...item, yes: literalOf(item.yes), no: literalOf(item.no) };
    if (next.form === 'row') {
      let { total } = next;
      const isEquation = next.relation === '=';
      const coefficients = next.coefficients.slice();
      const vars = next.vars.map((y, i) => {
        const [a, x, b] = images.get(y) ?? [1, y, 0];
        if (x === y || (isEquation && hidesHoles(y))) return y;
        replaced.add(y);
        total -= coefficients[i] * b;
        coefficients[i] *= a;
        return x;
      });
      const row = { ...next, coefficients, vars, total };
      if (isExact(model, next) && isExact(model, row)) next = row;
    } else if (next.form !== 'global') {
      next = { ...next, literals: next.literals.map(literalOf) };
    }
    if (!isTautology(next)) items.push(next);
    if (effort.isDue(sizeOf(item))) yield;
  }
  // Only fewer literals are a gain in themselves.
  return { items, gain: [...replaced].filter((y) => isBoolean(model, y)).length + SLIGHT };
}

/** Solves an equation of two variables for the later one, unless only the earlier has a unit coefficient. */
function solve(model: Model, item: Item): [y: number, Image] | undefined {
  if (!isPlain(item) || sizeOf(item) !== 4) return undefined;
  const vars = operandsOf(item);
  if (!vars.every((x) => isOpen(model, x))) return undefined;
  let i = Number(vars[1] > vars[0]);
  if (item.form === 'odd') {
    const isSame = (item.literals[0] ^ item.literals[1]) & 1;
    return [vars[i], isSame ? [1, vars[1 - i], 0] : [-1, vars[1 - i], 1]];
  }
  if (item.form !== 'row' || item.relation !== '=' || !isExact(model, item)) return undefined;
  const { coefficients, total } = item;
  if (
    Math.abs(coefficients[i]) !== 1 ||
    (isBoolean(model, vars[i]) && !isBoolean(model, vars[1 - i]))
  )
    i = 1 - i;
  const own = coefficients[i];
  return Math.abs(own) === 1
    ? [vars[i], [-own * coefficients[1 - i], vars[1 - i], own * total]]
    : undefined;
}

function isTautology(item: Item): boolean {
  if (item.form !== 'or' || item.no !== NEVER) return false;
  const literals = new Set(item.literals).add(item.yes ^ 1);
  return item.literals.some((literal) => literals.has(literal ^ 1));
}
