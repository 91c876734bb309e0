import {
  type Cost,
  type Row,
  type Structure,
  maxOf,
  minOf,
  openObjective,
  reachOf,
  spanOf,
} from '@gfd/model/internal';

/** Up to this magnitude, the sums that core-guided search forms are exact in doubles. */
const EXACT_MAGNITUDE = 2 ** 50;
/** The result of a sum this short may owe its bound to its own domain, as a lateness does that is never negative. */
const SHORT_ROW = 4;

/** The objective as a sum of terms, with exact numbers. */
export function termsOf(structure: Structure): Cost {
  const { model, objective = 0 } = structure;
  const extremeOf = (x: number): number => Math.max(1, maxOf(model, x), 0 - minOf(model, x));
  let magnitude = 0;
  const opens = (x: number, weight: number, row: Row): boolean => {
    const { coefficients, vars, total } = row;
    if (x !== objective >> 1 && vars.length <= SHORT_ROW && losesBound(x, weight, row))
      return false;
    const size = vars.reduce(
      (sum, y, i) => sum + Math.abs(coefficients[i]) * extremeOf(y),
      Math.abs(total),
    );
    if (magnitude + Math.abs(weight) * size > EXACT_MAGNITUDE) return false;
    magnitude += Math.abs(weight) * size;
    return true;
  };
  const losesBound = (x: number, weight: number, row: Row): boolean => {
    const [least, greatest] = reachOf(model, row);
    const isRising = weight * row.coefficients[row.vars.indexOf(x)] > 0;
    const room = isRising ? greatest - row.total : row.total - least;
    return room > spanOf(model, x);
  };
  return openObjective(model, structure, objective, opens);
}
