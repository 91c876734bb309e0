import { type Model, type Ref, type Row, isOpen, isPlain, minOf } from '../model.js';
import type { Definitions } from './definitions.js';

/** The objective as `constant` + Σ coefficients[i] · vars[i], to be minimised. */
export interface Cost {
  readonly coefficients: readonly number[];
  /** None of them is defined by a linear equation. */
  readonly vars: readonly number[];
  readonly constant: number;
}

/**
 * Multiplies out the sums that define the objective, or only those that `opens` agrees to. Its numbers
 * may be rounded beyond 2^53.
 */
export function openObjective(
  model: Model,
  { definers, order }: Definitions,
  objective: Ref,
  opens: (variable: number, weight: number, row: Row) => boolean = () => true,
): Cost {
  const weights = new Float64Array(model.domains.length);
  weights[objective >> 1] = objective & 1 ? -1 : 1;
  let constant = 0;
  for (let at = order.length - 1; at >= 0; at--) {
    const x = order[at];
    if (weights[x] === 0) continue;
    const item = model.items[definers[x]];
    if (item.form !== 'row' || !isPlain(item) || !opens(x, weights[x], item)) continue;
    // Its own coefficient is 1 or -1, so this takes it out.
    const factor = weights[x] * item.coefficients[item.vars.indexOf(x)];
    item.vars.forEach((y, i) => (weights[y] -= factor * item.coefficients[i]));
    constant += factor * item.total;
  }
  const vars: number[] = [];
  weights.forEach((weight, x) => {
    if (weight !== 0 && isOpen(model, x)) vars.push(x);
    else if (weight !== 0) constant += weight * minOf(model, x);
  });
  return { coefficients: vars.map((x) => weights[x]), vars, constant };
}
