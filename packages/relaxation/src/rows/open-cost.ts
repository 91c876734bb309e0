import { Meter, type Work } from '@gfd/model/internal';
import type { IntegerRow } from '../cuts/cut.js';
import { OBJECTIVE } from './columns.js';
import type { Program } from './program.js';
import { type Sum, exact } from './sums.js';

export const OWN_COST: Sum = { columns: [OBJECTIVE], coefficients: [1], constant: 0 };

/**
 * Replaces the objective by the sum that an equation gives for it, and so on with that sum's terms. The
 * simplex method starts far better from such costs, and the objective's long equation can go.
 */
export function* openCost({ columns, rows }: Program): Work<{ cost: Sum; rows: IntegerRow[] }> {
  const { lower, upper } = columns;
  const meter = new Meter();
  /** By column: an equation in which it is the widest term, and has the coefficient 1 or -1. */
  const definitions = new Map<number, IntegerRow>();
  let uses = 0;
  for (const row of rows) {
    let [widest, width] = [-1, 1];
    for (let at = 0; at < row.columns.length; at++) {
      const column = row.columns[at];
      const factor = Math.abs(row.coefficients[at]);
      const span = column === OBJECTIVE ? Infinity : factor * (upper[column] - lower[column]);
      if (column === OBJECTIVE) uses++;
      if (span > width || (span === width && factor === 1 && span > 1))
        [widest, width] = [factor === 1 ? column : -1, span];
    }
    const known = definitions.get(widest)?.columns.length ?? 0;
    if (row.lower === row.upper && row.columns.length > known) definitions.set(widest, row);
    if (meter.isDue(1 + (row.columns.length >> 2))) yield;
  }
  const weights = new Map([[OBJECTIVE, 1]]);
  let constant = 0;
  // The map grows as it is read.
  for (const [column, weight] of weights) {
    const row = definitions.get(column);
    if (row === undefined) continue;
    const terms = Array.from(row.columns);
    const factor = weight * row.coefficients[terms.indexOf(column)];
    terms.forEach((other, at) =>
      weights.set(other, exact((weights.get(other) ?? 0) - exact(factor * row.coefficients[at]))),
    );
    constant = exact(constant + exact(factor * row.lower));
    if (meter.isDue(terms.length)) yield;
  }
  const terms = [...weights].filter(([, weight]) => weight !== 0);
  const cost = {
    columns: terms.map(([column]) => column),
    coefficients: terms.map(([, weight]) => weight),
    constant,
  };
  if (Number.isNaN(columns.reach(cost)[0])) return { cost: OWN_COST, rows };
  return { cost, rows: rows.filter((row) => uses > 1 || row !== definitions.get(OBJECTIVE)) };
}
