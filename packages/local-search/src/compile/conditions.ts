// Every constraint comes down to conditions, each of which keeps a sum within a range.
import type { PlainRelation } from '@gfd/core/internal';
import { ALWAYS, type Gate, type Item, NEVER, type Ref, type Row } from '@gfd/model/internal';
import {
  HUGE,
  type Sum,
  type Term,
  append,
  combine,
  constant,
  not,
  scaled,
  shifted,
  valueOf,
} from '../network/builder.js';
import { ODD } from '../network/wiring.js';
import type { Compilation } from './compilation.js';

export interface Condition {
  readonly sum: Sum;
  readonly low: number;
  readonly high: number;
}

/** That `difference` stands in a relation to 0. */
export function comparison(to: Compilation, difference: Sum, relation: PlainRelation): Condition {
  if (relation === '!=') return { sum: to.equals(difference, 0), low: 0, high: 0 };
  const low = relation === '>' ? 1 : relation[0] === '<' ? -Infinity : 0;
  return { sum: difference, low, high: relation === '<' ? -1 : relation[0] === '>' ? Infinity : 0 };
}

/** The left side less the total, without the variable `except`, and times a sign. */
export function excessOf(to: Compilation, row: Row, except = -1, sign = 1): Sum {
  const { vars, coefficients } = row;
  const terms: Term[] = [];
  let offset = sign > 0 ? 0 - row.total : row.total;
  for (let i = 0; i < vars.length; i++)
    if (vars[i] !== except) offset += append(terms, to.variable(vars[i]), sign * coefficients[i]);
  return { constant: offset, terms };
}

/** How many of the literals are true. */
export function truesOf(to: Compilation, literals: readonly Ref[]): Sum {
  const terms: Term[] = [];
  let offset = 0;
  for (let i = 0; i < literals.length; i++) {
    const isNegated = literals[i] & 1;
    offset += isNegated + append(terms, to.variable(literals[i] >> 1), isNegated ? -1 : 1);
  }
  return { constant: offset, terms };
}

export function conditionOf(to: Compilation, item: Row | Gate): Condition {
  if (item.form === 'row') return comparison(to, excessOf(to, item), item.relation);
  const trues = truesOf(to, item.literals);
  return { sum: item.form === 'or' ? trues : parityOf(to, trues), low: 1, high: Infinity };
}

export function parityOf(to: Compilation, sum: Sum): Sum {
  return valueOf(to.add(ODD, sum, 0, 1));
}

/** Ties conditions to the controls of their item, or defines its flag by them. */
export function impose(
  to: Compilation,
  item: Item,
  at: number,
  conditions: readonly Condition[],
): void {
  let { yes, no } = item;
  const control = yes > NEVER ? yes : no;
  const only = conditions.length === 1 ? conditions[0] : undefined;
  if (control > NEVER && to.isToDefine(control >> 1, at)) {
    const x = control >> 1;
    const truth = truthOf(to, conditions);
    const isTruth = (control === yes) === ((control & 1) === 0);
    const isLoosened =
      to.penalties.has(x) ||
      (only && to.isOnlyCost(x) && only.high - only.low === Infinity && to.isCrowded(only.sum));
    const flag = isTruth ? truth : not(truth);
    if (!isLoosened) return void (to.sums[x] = to.brief(flag));
    // As a decision, a flag such as "this bin is used" can be cleared first and made true afterwards.
    to.loosened.push({ flag: to.nodeOf(to.variable(x)), truth: to.brief(flag) });
    const cheap = 2 * x + Number(to.leanings[x] > 0);
    const holdsWhenCheap = isTruth === to.leanings[x] < 0;
    [yes, no] = holdsWhenCheap ? [cheap, NEVER] : [NEVER, cheap];
  }
  for (let i = 0; i < conditions.length && yes !== NEVER; i++) requireIf(to, yes, conditions[i]);
  if (no === NEVER) return;
  const opposite =
    only?.low === -Infinity
      ? { sum: only.sum, low: only.high + 1, high: Infinity }
      : only?.high === Infinity
        ? { sum: only.sum, low: -Infinity, high: only.low - 1 }
        : { sum: truthOf(to, conditions), low: 0, high: 0 };
  requireIf(to, no, opposite);
}

function requireIf(to: Compilation, guard: Ref, condition: Condition): void {
  if (guard === ALWAYS) to.require(condition.sum, condition.low, condition.high);
  else requireUnless(to, to.literal(guard ^ 1), condition);
}

/** A large multiple of `off` switches the condition off, so that its violation stays graded. */
export function requireUnless(to: Compilation, off: Sum, { sum, low, high }: Condition): void {
  if (off.terms.length === 0) return off.constant === 0 ? to.require(sum, low, high) : undefined;
  const { min, max } = to.reach(sum);
  if (max > high)
    to.require(combine([sum, off], [1, -Math.max(HUGE, max - high)]), -Infinity, high);
  if (min < low) to.require(combine([sum, off], [1, Math.max(HUGE, low - min)]), low, Infinity);
}

function truthOf(to: Compilation, conditions: readonly Condition[]): Sum {
  if (conditions.length === 1) {
    const { sum, low, high } = conditions[0];
    if (low === high) return to.equals(sum, low);
    if (low === -Infinity) return to.atMost(sum, high);
    if (high === Infinity) return not(to.atMost(sum, low - 1));
  }
  const misses = conditions.flatMap(({ sum, low, high }) => [
    high === Infinity ? constant(0) : to.positive(shifted(sum, -high)),
    low === -Infinity ? constant(0) : to.positive(scaled(sum, -1, low)),
  ]);
  return to.atMost(combine(misses), 0);
}
