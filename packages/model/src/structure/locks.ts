// A constraint locks a direction of a variable if a move that way can break it.
import { type Item, type Model, NEVER, type Ref, sizeOf } from '../model.js';
import { Meter, type Work } from '../work.js';

/** By Ref: how many constraints may be broken by raising it. Raising `ref ^ 1` is lowering the variable. */
export function* countLocks(model: Model): Work<Int32Array> {
  const meter = new Meter();
  const locks = new Int32Array(2 * model.domains.length);
  const count = (ref: Ref): number => locks[ref]++;
  for (let at = 0; at < model.items.length; at++) {
    visitLocks(model.items[at], count);
    if (meter.isDue(sizeOf(model.items[at]))) yield;
  }
  return locks;
}

/** Visits each Ref whose rise may break the constraint. */
export function visitLocks(item: Item, visit: (ref: Ref) => unknown): void {
  const { yes, no } = item;
  if (yes > NEVER) visit(yes);
  if (no > NEVER) visit(no);
  const isMonotone = item.form === 'or' || (item.form === 'row' && item.relation === '<=');
  const { length } = 'vars' in item ? item.vars : item.literals;
  for (let i = 0; i < length; i++) {
    // A rise of this works against the constraint.
    let ref: Ref;
    if (item.form === 'row') ref = 2 * item.vars[i] + (item.coefficients[i] < 0 ? 1 : 0);
    else ref = item.form === 'global' ? 2 * item.vars[i] : item.literals[i] ^ 1;
    if (yes !== NEVER || !isMonotone) visit(ref);
    if (no !== NEVER || !isMonotone) visit(ref ^ 1);
  }
}
