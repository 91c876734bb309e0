// Reasons for linear relations.
import type { Literal } from '../propagator.js';
import type { Facts, Sum } from '../refutation.js';

/**
 * Shows that the left side is above the constant or, for `view` 1, below it. What it is over by is
 * spent first on leaving terms out, and then on weakening the bounds of the rest.
 * `risen` is working space: each term above its free minimum gets its position, its minimum and its rise.
 */
export function explainExcess(why: Facts, sum: Sum, view: 0 | 1, risen: number[]): boolean {
  const { coefficients, vars } = sum;
  let surplus = (view === 0 ? 0 - sum.constant : sum.constant) - 1;
  // Past domains are slow to read, so this is the only pass over all terms.
  let count = 0;
  for (let i = 0; i < vars.length; i++) {
    const min = why.min(vars[i] ^ view);
    surplus += coefficients[i] * min;
    const rise = min - why.freeMin(vars[i] ^ view);
    if (rise === 0) continue;
    risen[count++] = i;
    risen[count++] = min;
    risen[count++] = coefficients[i] * rise;
  }
  if (surplus < 0) return false;
  let spare = surplus;
  // A long sum has its narrowest terms last, and leaving those out first leaves out the most.
  for (let at = count - 3; at >= 0 && spare > 0; at -= 3) {
    if (risen[at + 2] <= spare) spare -= risen[at + 2];
  }
  for (let at = count - 3; at >= 0; at -= 3) {
    const i = risen[at];
    if (risen[at + 2] <= surplus) {
      surplus -= risen[at + 2];
    } else {
      const weakening = spare < coefficients[i] ? 0 : Math.floor(spare / coefficients[i]);
      spare -= weakening * coefficients[i];
      why.atLeast(vars[i] ^ view, risen[at + 1] - weakening);
    }
  }
  return true;
}

/** Shows that the left side cannot equal the constant. */
export function explainMismatch(why: Facts, sum: Sum, risen: number[]): boolean {
  if (explainExcess(why, sum, 0, risen) || explainExcess(why, sum, 1, risen)) return true;
  // Or the one open variable would have to be a fraction.
  const { coefficients, vars } = sum;
  const open = vars.findIndex((x) => !why.isFixed(x));
  if (open < 0 || slackIn(why, sum) % coefficients[open] === 0) return false;
  vars.forEach((x, i) => i === open || why.equal(x, why.min(x)));
  return true;
}

/** Shows that the left side equals the constant. */
export function explainMatch(why: Facts, sum: Sum): boolean {
  for (const x of sum.vars) why.equal(x, why.min(x));
  return slackIn(why, sum) === 0;
}

function slackIn(why: Facts, { coefficients, vars, constant }: Sum): number {
  return vars.reduce((slack, x, i) => slack - coefficients[i] * why.min(x), constant);
}

/** For sums beyond doubles, which are rare: it names whole bounds, and weakens none. */
export function explainBigRelation(
  why: Facts,
  { coefficients, vars, constant }: Sum<bigint>,
  isEquation: boolean,
  whenTrue: Literal,
  whenFalse: Literal,
): boolean {
  const sumOfMinima = (view: number): bigint =>
    vars.reduce((total, x, i) => total + coefficients[i] * BigInt(why.min(x ^ view)), 0n);
  const [least, greatest] = [sumOfMinima(0), -sumOfMinima(1)];
  const blame = (control: Literal, ...views: number[]): true => {
    why.holds(control);
    for (const view of views) for (const x of vars) why.atLeast(x ^ view, why.min(x ^ view));
    return true;
  };
  if (why.isTrue(whenTrue)) {
    if (why.isTrue(whenFalse)) return blame(whenTrue) && blame(whenFalse);
    return least > constant
      ? blame(whenTrue, 0)
      : isEquation && greatest < constant && blame(whenTrue, 1);
  }
  if (!isEquation) return greatest <= constant && blame(whenFalse, 1);
  return least === constant && greatest === constant && blame(whenFalse, 0, 1);
}
