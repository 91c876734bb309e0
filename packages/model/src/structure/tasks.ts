// A schedule as the searches see it.
import type { Int } from '@gfd/core/internal';
import type { Ref } from '../model.js';

export interface Task {
  readonly start: Int;
  readonly duration: Int;
  readonly usage: Int;
  readonly presence: Int;
  readonly machine: Int;
}

export interface Resource {
  /** The position of its item. */
  readonly at: number;
  readonly tasks: readonly Task[];
  /** The most that running tasks may use, by the number of the machine. It is empty if they must use at least that. */
  readonly limits: ReadonlyMap<number, Int>;
  /** Whether it runs one task at a time, on each machine. */
  readonly isUnary: boolean;
  /** Whether its tasks are rectangles. Each then takes up the places from its `machine` on, as many as its `usage`. */
  readonly isFloor: boolean;
}

/** A literal that puts one time before another. */
export interface Order {
  readonly literal: Ref;
  /** The position of the row that it controls. */
  readonly at: number;
  readonly times: readonly [number, number];
}

/** Orders of which one must hold, unless one of the other literals does. */
export interface OrderChoice {
  /** The position of the clause, or -1 if one Boolean chooses between two orders. */
  readonly at: number;
  readonly orders: readonly Order[];
  readonly others: readonly Ref[];
  /** The orders of two sides. Their literals are the last of the others. */
  readonly beside: readonly Order[];
}

export interface Schedule {
  /** The decisions that are start times. */
  readonly times: readonly number[];
  /** By variable: the time that it is, or lies at some distance from; or 0. */
  readonly anchors: Int32Array;
  /** By variable: whether it is the side of a rectangle. See `Axes`. */
  readonly isSide: Uint8Array;
  readonly resources: readonly Resource[];
  readonly orderChoices: readonly OrderChoice[];
}
