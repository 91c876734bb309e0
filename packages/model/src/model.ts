// A problem as flat data. Its variables are numbers, and it has three forms of constraint: linear
// rows, Boolean gates, and all the rest, which it calls globals.
import type { Constraint } from '@gfd/core/internal';

/** Twice a variable's number, plus 1 for its negation: -x, or of a 0/1 variable "not x". */
export type Ref = number;

/** Variable 0 is the constant 1. These are its two literals. */
export const ALWAYS: Ref = 0;
export const NEVER: Ref = 1;

/** Ascending (from, to) pairs. */
export type Ranges = readonly number[];

/** `yes` implies that a constraint holds, and `no` that it does not. A plain one has ALWAYS and NEVER. */
export interface Controls {
  readonly yes: Ref;
  readonly no: Ref;
}

/** Σ coefficients[i] · vars[i] compared with `total`. All its numbers are safe integers. */
export interface Row extends Controls {
  readonly form: 'row';
  readonly coefficients: readonly number[];
  readonly vars: readonly number[];
  readonly relation: '=' | '<=';
  readonly total: number;
  /** Whether an equation is to prune whole domains, rather than bounds. */
  readonly prunesHoles: boolean;
}

/** Of the literals, at least one is true (`or`), or an odd number are (`odd`). */
export interface Gate extends Controls {
  readonly form: 'or' | 'odd';
  readonly literals: readonly Ref[];
}

/** Any other constraint. An IntVar in its arguments stands for the variable numbered by its `ordinal`. */
export interface Global extends Controls {
  readonly form: 'global';
  readonly constraint: Constraint;
  /** Those variables, each once. */
  readonly vars: readonly number[];
  /** Whether it holds a user's own definition, whose meaning only its propagator knows. */
  readonly isOpaque: boolean;
}

export type Item = Row | Gate | Global;

export interface Model {
  /** By number. A number that has none is not in use, and an empty one means that there is no solution. */
  readonly domains: readonly (Ranges | undefined)[];
  /** In the order of posting. */
  readonly items: readonly Item[];
  /** Numbers below this are those of the space's own variables. The others name parts of expressions. */
  readonly firstAuxiliary: number;
}

export function isPlain({ yes, no }: Controls): boolean {
  return yes === ALWAYS && no === NEVER;
}

export function minOf({ domains }: Pick<Model, 'domains'>, variable: number): number {
  return (domains[variable] as Ranges)[0];
}

export function maxOf({ domains }: Pick<Model, 'domains'>, variable: number): number {
  const ranges = domains[variable] as Ranges;
  return ranges[ranges.length - 1];
}

export function spanOf(model: Model, x: number): number {
  const ranges = model.domains[x] as Ranges;
  return ranges[ranges.length - 1] - ranges[0];
}

/** Whether a variable is in use, and has more than one value. */
export function isOpen(model: Pick<Model, 'domains'>, variable: number): boolean {
  const ranges = model.domains[variable];
  return ranges !== undefined && ranges[0] < ranges[ranges.length - 1];
}

/** The variables that a constraint compares or connects, without its controls. */
export function operandsOf(item: Item): readonly number[] {
  return 'vars' in item ? item.vars : item.literals.map((literal) => literal >> 1);
}

/** A measure of the work that it takes to read or post a constraint. */
export function sizeOf(item: Item): number {
  return 2 + ('vars' in item ? item.vars : item.literals).length;
}
