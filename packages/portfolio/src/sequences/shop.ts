// A scheduling problem in the form that a list scheduler needs. Tasks are numbered from 0.
import type { Ranges } from '@gfd/model/internal';

/** A number that may depend on the choices: `constant` plus each factor times its variable. */
export interface Quantity {
  readonly constant: number;
  readonly terms: readonly (readonly [factor: number, variable: number])[];
  /** If it is given, the quantity is instead 1 where that sum is this, and otherwise 0. */
  readonly key?: number;
}

/** The position of a quantity in `Shop.quantities`. */
export type Amount = number;

export const NO_AMOUNT: Amount = -1;
/** In the place of a task, the time 0. */
export const ORIGIN = -1;

/** `later` starts at least `lag` after the start of `earlier`. */
export interface Arc {
  readonly earlier: number;
  readonly later: number;
  readonly lag: Amount;
}

/** Unless `excuses` is above 0, one of two tasks starts at least a lag after the other. One lag may be NO_AMOUNT. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  /** For `first` before `second`, and for the reverse. */
  readonly forth: Amount;
  readonly back: Amount;
  readonly excuses: Amount;
}

/**
 * A pair that may also lie side by side: the side of `second` is at least `left` beyond that of `first`, or
 * the reverse with `right`. An order that is ruled out has a very long lag. A task may be ORIGIN, whose side is 0.
 */
export interface Clash extends Pair {
  readonly left: Amount;
  readonly right: Amount;
}

/** Where a task lies across the time: at least at each of `lows`, and at most at each of `highs` negated. */
export interface Side {
  /** It is 0 for a task that cannot move so. */
  readonly variable: number;
  readonly lows: Amount[];
  readonly highs: Amount[];
}

/** If `presence` is 1, the task holds `usage` units from `offset` after its start. The task may be ORIGIN. */
export interface Use {
  readonly task: number;
  readonly resource: number;
  readonly offset: Amount;
  readonly duration: Amount;
  readonly usage: Amount;
  readonly presence: Amount;
}

export interface Shop {
  /** By task: the variable that is its start. */
  readonly times: readonly number[];
  readonly quantities: readonly Quantity[];
  readonly arcs: readonly Arc[];
  readonly pairs: readonly Pair[];
  readonly clashes: readonly Clash[];
  /** By task. */
  readonly sides: readonly Side[];
  /** By task: the values that its start may take, if they have gaps. */
  readonly calendars: readonly (Ranges | undefined)[];
  readonly uses: readonly Use[];
  /** By resource. */
  readonly limits: readonly number[];
  /** By resource: whether its tasks simply follow each other, in the order of the list. */
  readonly areUnary: readonly boolean[];
}
