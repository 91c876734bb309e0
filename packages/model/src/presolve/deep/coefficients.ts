// Brings each row to its smallest coefficients, with the same integer solutions. That tightens a linear
// relaxation, and shows other rules what the row is. A "big M" becomes a control.
import { commonFactor } from '@gfd/propagators-bc/internal';
import {
  ALWAYS,
  type Item,
  type Model,
  NEVER,
  type Row,
  maxOf,
  minOf,
  sizeOf,
} from '../../model.js';
import { isBoolean } from '../../structure/roles.js';
import type { Work } from '../../work.js';
import { isExact, reachOf } from '../tidy.js';
import { type Change, type Context, NO_SOLUTION, opposite, rowOf } from './rule.js';

export function* reduceCoefficients(model: Model, { effort }: Context): Work<Change> {
  const items: Item[] = [];
  let gain = 0;
  for (const item of model.items) {
    if (effort.isDue(2 * sizeOf(item))) yield;
    if (item.form !== 'row' || !isExact(model, item)) {
      items.push(item);
      continue;
    }
    const primitive = divided(item);
    const { relation, total, yes, no } = primitive;
    const [least, greatest] = reachOf(model, primitive);
    const canHold = least <= total && (relation === '<=' || (total <= greatest && total % 1 === 0));
    if (yes === ALWAYS && !canHold) return NO_SOLUTION;
    const isOneWay = relation === '<=' && no === NEVER && canHold && total < greatest;
    const row = isOneWay ? tightened(model, primitive, greatest - total) : primitive;
    if (row !== primitive) gain++;
    items.push(total % 1 === 0 ? row : item);
  }
  return { items, gain };
}

/** Without a common factor, and an inequality that is only denied turned round. An equation may get a fraction. */
function divided(row: Row): Row {
  const { coefficients, relation, total, yes, no } = row;
  if (relation === '<=' && yes === NEVER && no !== NEVER) return divided(opposite(row));
  const factor = commonFactor(coefficients);
  if (factor <= 1) return row;
  return {
    ...row,
    coefficients: coefficients.map((each) => each / factor),
    total: relation === '=' ? total / factor : Math.floor(total / factor),
  };
}

/** One step of a term that is larger than the most by which the row can be broken need only make up for that. */
function tightened(model: Model, row: Row, excess: number): Row {
  let { total } = row;
  const coefficients = row.coefficients.map((given, i) => {
    if (Math.abs(given) <= excess) return given;
    const smaller = Math.sign(given) * excess;
    total -= (given - smaller) * (given > 0 ? maxOf : minOf)(model, row.vars[i]);
    return smaller;
  });
  const next = coefficients.some((each, i) => each !== row.coefficients[i])
    ? divided({ ...row, coefficients, total })
    : row;
  // A Boolean that switches a precedence off is its control.
  const at = row.vars.findIndex(
    (x, i) => isBoolean(model, x) && Math.abs(coefficients[i]) === excess,
  );
  const without = <T>(list: readonly T[]): T[] => list.filter((_, i) => i !== at);
  if (at < 0 || row.yes !== ALWAYS || row.vars.length !== 3) return next;
  if (without(row.vars).some((x) => isBoolean(model, x))) return next;
  const control = 2 * row.vars[at] + Number(coefficients[at] < 0);
  return rowOf(
    without(coefficients),
    without(row.vars),
    '<=',
    total - Math.max(0, coefficients[at]),
    control,
  );
}
