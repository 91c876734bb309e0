// Mixed-integer rounding: of one row (Marchand and Wolsey 2001), and of the combination of rows that
// isolates a basic column, which gives Gomory's cut.
import { floorDiv } from '@gfd/core/internal';
import { type Cut, type IntegerRow, NEAR, type Point, isFractional } from './cut.js';
import {
  type Inequality,
  type Multiple,
  type Term,
  combination,
  complement,
  cutOfTerms,
  inequalityOf,
} from './inequality.js';

/** The most steps between two whole multiples of the divisor. */
const MOST_STEPS = 2 ** 22;
const MOST_DIVISORS = 6;
const MOST_DENOMINATOR = 1e5;

/**
 * The function f for which Σ weight·z ≤ bound implies Σ f(weight)·z ≤ f(bound). It divides, and
 * rounds down, but keeps a part of each remainder that is larger than the bound's.
 */
function rounder(bound: number, divisor: number): (weight: number) => number {
  const rest = bound - floorDiv(bound, divisor) * divisor;
  const step = Math.ceil((divisor - rest) / MOST_STEPS);
  const steps = Math.ceil((divisor - rest) / step);
  return (weight) => {
    const whole = floorDiv(weight, divisor);
    return whole * steps + floorDiv(Math.max(0, weight - whole * divisor - rest), step);
  };
}

export function roundedCut(
  { terms, bound }: Inequality,
  divisor: number,
  point: Point,
): Cut | undefined {
  const round = rounder(bound, divisor);
  const weights = terms.map((term) => round(term.weight));
  return cutOfTerms(terms, weights, round(bound), point);
}

/** Rounds a side of a row, with the best of some divisors and of some ends to measure from. */
export function rowRounding(row: IntegerRow, sign: number, point: Point): Cut | undefined {
  const inequality = inequalityOf([[row, sign]], sign > 0 ? row.upper : -row.lower, point);
  if (inequality === undefined) return undefined;
  const { terms } = inequality;
  const inside = terms.filter((term) => term.value > NEAR).sort((a, b) => b.value - a.value);
  const tried = inside.slice(0, MOST_DIVISORS);
  let [bestDivisor, bestEfficacy] = [0, 0];
  const improves = (divisor: number): boolean => {
    const round = rounder(inequality.bound, divisor);
    const sum = (some: Term[], of: (term: Term) => number): number =>
      some.reduce((total, term) => total + of(term), 0);
    const violation =
      sum(inside, (term) => round(term.weight) * term.value) - round(inequality.bound);
    point.work += 8 + 3 * (inside.length + (violation > 0 ? terms.length : 0));
    if (violation <= 0) return false;
    const efficacy = violation / Math.sqrt(sum(terms, (term) => round(term.weight) ** 2));
    if (efficacy <= bestEfficacy) return false;
    [bestDivisor, bestEfficacy] = [divisor, efficacy];
    return true;
  };
  for (const term of tried) improves(Math.abs(term.weight));
  const first = bestDivisor;
  if (first === 0) return undefined;
  for (const parts of [2, 4, 8]) improves(Math.ceil(first / parts));
  for (const term of tried) {
    complement(inequality, term);
    if (!improves(bestDivisor)) complement(inequality, term);
  }
  return roundedCut(inequality, bestDivisor, point);
}

/** Rounds the sum of the rows with integers in the proportions of `multipliers`. */
export function gomoryCut(
  rows: readonly IntegerRow[],
  multipliers: ArrayLike<number>,
  point: Point,
): Cut | undefined {
  const used: [IntegerRow, number][] = [];
  let denominator = 1;
  for (let at = 0; at < rows.length; at++) {
    if (Math.abs(multipliers[at]) < 1e-11) continue;
    used.push([rows[at], multipliers[at]]);
    if (denominator <= MOST_DENOMINATOR)
      denominator *= denominatorOf(multipliers[at] * denominator);
  }
  point.work += rows.length + 8 * used.length;
  // Without a common denominator, the largest scale that fits is the most accurate.
  for (let scale = denominator <= MOST_DENOMINATOR ? denominator : 2 ** 34; scale >= 2;) {
    const multiples = used.map(([row, factor]): Multiple => [row, Math.round(factor * scale)]);
    const sum = combination(multiples, point);
    if (sum) return roundedCut(sum, scale, point);
    scale = Math.floor(scale / 256);
  }
  return undefined;
}

/** The denominator of a fraction near the value, by its continued fraction, or a larger number than is wanted. */
export function denominatorOf(value: number): number {
  let [previous, denominator] = [0, 1];
  for (let rest = value; isFractional(value * denominator) && denominator <= MOST_DENOMINATOR;) {
    rest = 1 / (rest - Math.floor(rest));
    [previous, denominator] = [denominator, Math.floor(rest) * denominator + previous];
  }
  return denominator;
}
