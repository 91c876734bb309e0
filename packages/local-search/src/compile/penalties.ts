// A heavy penalty among light costs freezes annealing: at a temperature that suits the light ones, no move
// that incurs it is made. So the penalty becomes a decision, with a constraint that it is high enough.
// That constraint's weight adapts, and lets the search pass through.
import { formOf } from '@gfd/constraints/internal';
import { type Item, UNDEFINED, type Work, isPlain, spanOf } from '@gfd/model/internal';
import { each } from '../each.js';
import type { Compilation } from './compilation.js';

/** A part of the cost is heavy if its step is so many times that at this quantile of all parts. */
const HEAVY = 4;
const LIGHT = 0.3;

export function* findPenalties(to: Compilation): Work<void> {
  const { model, cost, scopes } = to.structure;
  const { vars, coefficients } = cost;
  const steps = new Float64Array(vars.length);
  const candidates: number[] = [];
  yield* each(
    vars.length,
    (i) => {
      const x = vars[i];
      const at = to.definers[x];
      steps[i] = Math.abs(coefficients[i]);
      if (at === UNDEFINED) {
        if (spanOf(model, x) > 1) candidates.push(i);
        return;
      }
      const item = model.items[at];
      const isOfOneDecision =
        scopes[at].length === 2 && scopes[at].some((y) => to.definers[y] === UNDEFINED);
      if (isLookup(item)) steps[i] *= spanOf(model, x) / 3;
      else if (to.isOnlyCost(x) && !isOfOneDecision) candidates.push(i);
    },
    () => 8,
  );
  if (candidates.length === 0) return;
  const light = steps.slice().sort()[Math.floor(LIGHT * steps.length)];
  const heavy = candidates.filter((i) => steps[i] >= HEAVY * light);
  const isReward = (i: number): boolean =>
    to.definers[vars[i]] !== UNDEFINED &&
    rewardsEquation(model.items[to.definers[vars[i]]], vars[i], coefficients[i]);
  if (heavy.some(isReward)) return;
  for (const i of heavy) to.penalties.add(vars[i]);
}

function isLookup(item: Item): boolean {
  if (item.form !== 'global') return false;
  const { definition, args } = item.constraint;
  return (
    definition.description !== undefined &&
    formOf(definition.description, args)?.family === 'element'
  );
}

/** Few of such rewards can be had at once, so a cost that has them is no list of rules. */
function rewardsEquation(item: Item, flag: number, coefficient: number): boolean {
  const cheap = 2 * flag + Number(coefficient > 0);
  return item.form === 'row' && item.relation === '=' && !isPlain(item) && item.yes === cheap;
}
