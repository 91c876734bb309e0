// A long sum over very wide variables is posted in a slow form, since its slack does not fit 32 bits.
// Posted last, after a little propagation, it often finds those variables bounded.
import type { Space } from '@gfd/core/internal';
import { type Item, type Model, spanOf } from '../model.js';
import { Meter, type Work } from '../work.js';
import type { Rewritten } from './rule.js';

/** A sum of no more terms has one form, whatever its variables' bounds. */
export const SHORT_SUM = 3;
/** A variable that was given no domain has at least this span. */
const WIDE_SPAN = 20_000_000;
/** In tanks of the kernel's fuel: some tens of milliseconds. */
const BRIEF_TANKS = 100;

function isLongSumOver(item: Item, isWide: (variable: number) => boolean): boolean {
  return item.form === 'row' && item.vars.length > SHORT_SUM && item.vars.some(isWide);
}

export function isWideSum(model: Model, item: Item): boolean {
  if (item.form !== 'row' || item.vars.length <= SHORT_SUM) return false;
  return item.vars.some((x) => spanOf(model, x) >= WIDE_SPAN);
}

export function* postponeWideSums(model: Model): Work<Rewritten | undefined> {
  const meter = new Meter();
  const early: Item[] = [];
  const late: Item[] = [];
  let hasMoved = false;
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    if (isWideSum(model, item)) late.push(item);
    else {
      early.push(item);
      hasMoved = late.length > 0;
    }
    if (meter.isDue(1)) yield;
  }
  return hasMoved ? { model: { ...model, items: early.concat(late) } } : undefined;
}

/** Whether a space posted a long sum over variables that were wide then, and are narrow in its model. */
export function hasOutgrownSums(space: Space, model: Model): boolean {
  const narrowed = new Set<number>();
  for (const { declaredDomain = [], delta, ordinal } of space.variables) {
    const span = declaredDomain[declaredDomain.length - 1] - declaredDomain[0];
    if (span >= WIDE_SPAN && delta < WIDE_SPAN) narrowed.add(ordinal);
  }
  if (narrowed.size === 0) return false;
  // The total of an equation takes its bounds from the terms before the form is chosen.
  const hasSeveral = (item: Item): boolean =>
    item.form === 'row' &&
    item.vars.filter((x) => narrowed.has(x)).length > Number(item.relation === '=');
  return model.items.some(
    (item) => isLongSumOver(item, (x) => narrowed.has(x)) && hasSeveral(item),
  );
}

/** Gives the variables some bounds before the wide sums are posted. What it leaves undone stays waiting. */
export function propagateBriefly({ kernel }: Space, onTank?: () => void): void {
  let tanks = BRIEF_TANKS;
  kernel.shouldPause = () => {
    onTank?.();
    return --tanks < 0;
  };
  kernel.propagate();
  kernel.shouldPause = null;
}
