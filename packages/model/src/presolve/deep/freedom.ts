// Finds the moves that can break no constraint. It sees further than plain locks do: a definition does
// not mind a move of its inputs if the variable that it defines is free to follow.
import { type Item, type Model, NEVER, isPlain, minOf, sizeOf, spanOf } from '../../model.js';
import { plainForm } from '../../structure/forms.js';
import { visitLocks } from '../../structure/locks.js';
import type { Structure } from '../../structure/structure.js';
import { Meter, type Work } from '../../work.js';
import { isExact, reachOf } from '../tidy.js';

export interface Freedom {
  /** By Ref: whether raising it may break a constraint or raise the cost. Its definition does not count. */
  readonly isLocked: Uint8Array;
  /** By position: the item, or the part of a definition that is left when its variable follows. */
  readonly items: readonly Item[];
  /** The positions of the maxima that do not mind a fall of their inputs. */
  readonly ceilings: ReadonlySet<number>;
}

export function* findFreedom({ model, definers, order, objective }: Structure): Work<Freedom> {
  const meter = new Meter();
  const isLocked = new Uint8Array(2 * model.domains.length);
  const lock = (ref: number): number => (isLocked[ref] = 1);
  const items = model.items.slice();
  const ceilings = new Set<number>();
  const isDefinition = new Uint8Array(items.length);
  if (objective !== undefined) lock(objective);
  for (const x of order) isDefinition[definers[x]] = 1;
  for (const [at, item] of items.entries()) {
    if (!isDefinition[at]) visitLocks(item, lock);
    if (meter.isDue(sizeOf(item))) yield;
  }
  // By then, all that reads a variable has been seen.
  for (const x of order.toReversed()) {
    const at = definers[x];
    items[at] = oneSided(model, items[at], x, isLocked) ?? items[at];
    const isCeiling = !isLocked[2 * x + 1] && isRoomyMaximum(model, items[at], x);
    if (isCeiling) ceilings.add(at);
    visitLocks(items[at], (ref) => ref >> 1 === x || (isCeiling && ref & 1) || lock(ref));
    if (meter.isDue(sizeOf(items[at]))) yield;
  }
  return { isLocked, items, ceilings };
}

/** The half of the definition of x that a move of its inputs can still break, if x can mend the other. */
function oneSided(model: Model, item: Item, x: number, isLocked: Uint8Array): Item | undefined {
  if (!isPlain(item)) {
    if (item.yes !== (item.no ^ 1) || item.form === 'global') return undefined;
    if (!isLocked[item.yes]) return { ...item, no: NEVER };
    return isLocked[item.no] ? undefined : { ...item, yes: NEVER };
  }
  if (item.form !== 'row' || !isExact(model, item) || model.domains[x]?.length !== 2)
    return undefined;
  const own = item.coefficients[item.vars.indexOf(x)];
  const span = spanOf(model, x);
  const [least, greatest] = reachOf(model, item);
  // A fall of the other terms is free if the term of x may rise, and has room to make up for any.
  const sign =
    !isLocked[2 * x + Number(own < 0)] && least + span >= item.total
      ? 1
      : !isLocked[2 * x + Number(own > 0)] && greatest - span <= item.total
        ? -1
        : 0;
  const coefficients = item.coefficients.map((coefficient) => sign * coefficient);
  return sign ? { ...item, relation: '<=', coefficients, total: sign * item.total } : undefined;
}

/** Whether an item makes x the greatest of some others, and x has room to follow any fall of them. */
function isRoomyMaximum(model: Model, item: Item, x: number): boolean {
  const form = plainForm(item);
  return (
    form?.family === 'extreme' &&
    form.extreme === 'max' &&
    model.domains[x]?.length === 2 &&
    form.xs.some((y) => (typeof y === 'number' ? y : minOf(model, y.ordinal)) >= minOf(model, x))
  );
}
