// Of rows or gates that say the same, one stays. If each tells its truth to a literal, those are equal.
import { ALWAYS, type Item, type Model, NEVER, type Ref, sizeOf } from '../../model.js';
import type { Work } from '../../work.js';
import type { Change, Context } from './rule.js';

export function* dropDuplicates(model: Model, { effort }: Context): Work<Change> {
  /** By what an item says: a literal that is true exactly if that holds. */
  const flags = new Map<string, Ref>();
  const items: Item[] = [];
  let gain = 0;
  for (const item of model.items) {
    if (effort.isDue(2 * sizeOf(item))) yield;
    const { yes, no } = item;
    const body = bodyOf(item);
    const isExactFlag = yes === (no ^ 1);
    const key = isExactFlag ? body : `${body} ${yes} ${no}`;
    const flag = body && flags.get(key);
    if (typeof flag !== 'number') {
      flags.set(key, yes);
      items.push(item);
      continue;
    }
    gain++;
    if (flag !== yes) items.push({ form: 'odd', literals: [flag, no], yes: ALWAYS, no: NEVER });
  }
  return { items, gain };
}

/** It is empty for an item that is not compared. */
function bodyOf(item: Item): string {
  if (item.form === 'global') return '';
  if (item.form !== 'row') return `${item.form}${item.literals.toSorted()}`;
  const { coefficients, vars, relation, total, prunesHoles } = item;
  const sign = relation === '=' ? Math.sign(coefficients[vars[0] > vars[1] ? 1 : 0] ?? 1) || 1 : 1;
  const terms = vars.map((x, i) => `${x}*${sign * coefficients[i]}`).sort();
  return prunesHoles ? '' : `${terms}${relation}${sign * total}`;
}
