// The exact arithmetic of cuts. A separator reasons about Σ weight·z ≤ bound, where each z is an
// integer from 0 up: the distance of a column from one of its bounds, or of a row from one of its sides.
// A result that is not a safe integer becomes NaN, which spreads, and no cut is made from it.
import { floorDiv, gcd } from '@gfd/core/internal';
import { exact } from '../rows/sums.js';
import { type Cut, type IntegerRow, type Point, activityOf } from './cut.js';

/** No sum of a cut's or an inequality's terms, with its bound, lies further from 0. */
const MOST_MAGNITUDE = 2 ** 49;
/** Larger coefficients are divided and rounded, which costs a little and keeps the simplex method accurate. */
const MOST_COEFFICIENT = 2 ** 16;
const LEAST_EFFICACY = 1e-4;
/** The steps that making and handling a term is counted as. */
const TERM_WORK = 12;

/** z = sign · (source − origin) */
export interface Term {
  /** A column, or a row for its sum. */
  readonly source: number | IntegerRow;
  sign: number;
  origin: number;
  /** The greatest z. It is infinite for a row with one side. */
  readonly range: number;
  /** z at the point. */
  value: number;
  weight: number;
}

export interface Inequality {
  terms: Term[];
  bound: number;
}

/** A row, or a single column, with an integer factor. */
export type Multiple = readonly [source: number | IntegerRow, factor: number];

const plusProduct = (sum: number, a: number, b: number): number => exact(sum + exact(a * b));

/** Measures a term from its other end. Its range must be finite. */
export function complement(inequality: Inequality, term: Term): void {
  inequality.bound = plusProduct(inequality.bound, -term.weight, term.range);
  term.origin += term.sign * term.range;
  term.sign = -term.sign;
  term.weight = -term.weight;
  term.value = term.range - term.value;
}

/**
 * Σ multiples ≤ bound, written in columns, with each row among `kept` as a term of its own.
 * Each term is measured from the end that is nearer to the point.
 */
export function inequalityOf(
  multiples: readonly Multiple[],
  bound: number,
  point: Point,
  kept: readonly Multiple[] = [],
): Inequality | undefined {
  const weights = new Map<number | IntegerRow, number>();
  const add = (source: number | IntegerRow, a: number, b: number): unknown =>
    weights.set(source, plusProduct(weights.get(source) ?? 0, a, b));
  for (const [row, factor] of kept) add(row, factor, 1);
  for (const [source, factor] of multiples) {
    if (typeof source === 'number') add(source, factor, 1);
    else {
      const { columns, coefficients } = source;
      for (let k = 0; k < columns.length; k++) add(columns[k], factor, coefficients[k]);
      point.work += 4 * columns.length;
    }
  }
  const terms: Term[] = [];
  let magnitude = 0;
  weights.forEach((weight, source) => {
    if (weight === 0) return;
    const isColumn = typeof source === 'number';
    const lower = isColumn ? point.lower[source] : source.lower;
    const upper = isColumn ? point.upper[source] : source.upper;
    const at = isColumn ? point.values[source] : activityOf(source, point);
    const sign = at - lower <= upper - at ? 1 : -1;
    const origin = sign > 0 ? lower : upper;
    const range = isColumn ? upper - lower : Infinity;
    bound = plusProduct(bound, -weight, origin);
    if (lower === upper) return;
    magnitude += Math.abs(weight) * (isColumn ? range : 1);
    const value = Math.max(0, sign * (at - origin));
    terms.push({ source, sign, origin, range, value, weight: sign * weight });
  });
  point.work += TERM_WORK * (4 + weights.size);
  return magnitude + Math.abs(bound) <= MOST_MAGNITUDE ? { terms, bound } : undefined;
}

/** The sum of some multiples of rows, with the rows' slacks as terms. It holds as an equation. */
export function combination(multiples: readonly Multiple[], point: Point): Inequality | undefined {
  const slacks = multiples.map(([row, factor]): Multiple => [row, -factor]);
  return inequalityOf(multiples, 0, point, slacks);
}

/** A row's upper side, or with the sign −1 its lower side, with all weights positive. */
export function knapsackOf(row: IntegerRow, sign: number, point: Point): Inequality | undefined {
  const knapsack = inequalityOf([[row, sign]], sign > 0 ? row.upper : -row.lower, point);
  if (knapsack) for (const term of knapsack.terms) if (term.weight < 0) complement(knapsack, term);
  return knapsack;
}

/** The multiples and the bound of Σ weights·z ≤ bound, in terms of the sources. */
function unshifted(terms: Term[], weights: number[], bound: number): [Multiple[], number] {
  const multiples: Multiple[] = [];
  terms.forEach(({ source, sign, origin }, k) => {
    if (weights[k] === 0) return;
    multiples.push([source, sign * weights[k]]);
    bound = plusProduct(bound, sign * weights[k], origin);
  });
  return [multiples, bound];
}

/** Turns Σ weights·z ≤ bound into a cut, if the point violates it. */
export function cutOfTerms(
  terms: Term[],
  weights: number[],
  bound: number,
  point: Point,
): Cut | undefined {
  const activity = terms.reduce((sum, term, k) => sum + weights[k] * term.value, 0);
  return activity > bound ? cutOf(...unshifted(terms, weights, bound), point) : undefined;
}

/** Turns Σ multiples ≤ bound into a cut with small coefficients, if the point violates that enough. */
export function cutOf(multiples: Multiple[], bound: number, point: Point): Cut | undefined {
  const inequality = inequalityOf(multiples, bound, point);
  if (inequality === undefined) return undefined;
  const { terms } = inequality;
  // No step of one column can matter by more than the most by which the inequality can be broken.
  let excess = -inequality.bound;
  for (const { weight, range } of terms) excess += Math.max(weight, 0) * range;
  if (excess <= 0) return undefined;
  let largest = 0;
  let divisor = 0;
  for (const term of terms) {
    if (term.weight > excess) inequality.bound -= (term.weight - excess) * term.range;
    term.weight = Math.max(-excess, Math.min(term.weight, excess));
    largest = Math.max(largest, Math.abs(term.weight));
    if (divisor !== 1) divisor = gcd(divisor, term.weight);
  }
  divisor ||= 1;
  if (largest > divisor * MOST_COEFFICIENT) divisor = Math.ceil(largest / MOST_COEFFICIENT);
  const weights = terms.map((term) => floorDiv(term.weight, divisor));
  const [parts, upper] = unshifted(terms, weights, floorDiv(inequality.bound, divisor));
  const columns = parts.map(([column]) => column as number);
  const coefficients = parts.map(([, factor]) => factor);
  let [violation, squares, magnitude] = [-upper, 0, Math.abs(upper)];
  columns.forEach((column, k) => {
    const a = coefficients[k];
    violation += a * point.values[column];
    squares += a * a;
    magnitude += Math.abs(a) * Math.max(point.upper[column], -point.lower[column]);
  });
  point.work += TERM_WORK * terms.length;
  const norm = Math.sqrt(squares) || 1;
  const efficacy = violation / norm;
  return efficacy > LEAST_EFFICACY && magnitude <= MOST_MAGNITUDE
    ? { columns, coefficients, lower: -Infinity, upper, norm, efficacy }
    : undefined;
}
