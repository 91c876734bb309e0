export * from '@gfd/core';

export * from './constraints.js';
export { withLevel } from './levels.js';
export * as vc from '@gfd/propagators-vc';
export * as bc from '@gfd/propagators-bc';
export * as gac from '@gfd/propagators-gac';
export type { GccSpec, InverseArguments, TourCosts } from '@gfd/propagators-vc';
export type { OptionalRectangle, Rectangle } from '@gfd/propagators-bc';
export {
  type Automaton,
  type AutomatonArguments,
  type Lists,
  type Pattern,
  type PatternBuilders,
  type Rows,
  type TableHint,
  type Transition,
  type TupleSet,
  regex,
  tupleSet,
} from '@gfd/propagators-gac';

export {
  type Expression,
  ParseError,
  type Term,
  abs,
  add,
  and,
  div,
  eq,
  equivalent,
  exactDiv,
  ge,
  gt,
  implies,
  inroot,
  isqrt,
  le,
  lt,
  maxOf,
  minOf,
  mod,
  mul,
  ne,
  neg,
  negative,
  or,
  pow,
  quot,
  rem,
  resultOf,
  rpow,
  rsqr,
  sqr,
  sqrt,
  sub,
  sumOf,
  weightedSum,
  xor,
} from '@gfd/expr';
export { elementOf, expr, fd } from './expressions.js';

export * from '@gfd/search-gecode';
export {
  type AsyncSearchOptions,
  type SearchOptions,
  solutions,
  solutionsAsync,
  solve,
  solveAsync,
} from './solve.js';
export * from '@gfd/search-learning';
export * from '@gfd/search-generic';
export * from '@gfd/bb';
export { bbMin, minimize } from './branch-and-bound.js';
