// What the rules of the deep presolve are given, and the items that they make. No rule renames a
// variable, and each solution of its result is one of the model that it got.
import type { Constraint, IntVar } from '@gfd/core/internal';
import { globalOf } from '../../globals.js';
import {
  ALWAYS,
  type Gate,
  type Item,
  type Model,
  NEVER,
  type Ref,
  type Row,
  sizeOf,
} from '../../model.js';
import type { Structure } from '../../structure/structure.js';
import { Meter, type Work } from '../../work.js';

/** The share of its allowance that a rule may spend from one find to the next. */
const PATIENCE = 0.2;

/** A meter with an allowance. A rule that has spent it makes do with what it has found. */
export class Effort extends Meter {
  private spent = 0;
  private limit = Infinity;

  constructor(readonly allowance: number) {
    super();
  }

  get isSpent(): boolean {
    return this.spent > Math.min(this.limit, this.allowance);
  }

  /** A rule that may well search in vain calls this at its start and at each find, and ends early without one. */
  renew(): void {
    this.limit = this.spent + PATIENCE * this.allowance;
  }

  override isDue(steps: number): boolean {
    this.spent += steps;
    return super.isDue(steps);
  }
}

export interface Context {
  readonly effort: Effort;
  /** Equations that define substituted variables. They are kept out of the model while rows are simplified. */
  readonly links: Item[];
  /** The variable with this number, as an argument for a global. */
  standIn(variable: number): IntVar;
  structureOf(model: Model): Work<Structure>;
}

export interface Change extends Partial<Model> {
  /** About how many variables or constraints it has improved. With 0, the change is not made. */
  readonly gain: number;
}

/** It gets a tidy model with no empty domain. */
export type DeepRule = (model: Model, context: Context) => Work<Change>;

/** The gain of a change that only the later rules have a use for. */
export const SLIGHT = 1e-9;
export const NO_SOLUTION: Change = { gain: Infinity, domains: [[]], items: [] };

export function rowOf(
  coefficients: readonly number[],
  vars: readonly number[],
  relation: Row['relation'],
  total: number,
  yes = ALWAYS,
  no = NEVER,
): Row {
  return { form: 'row', coefficients, vars, relation, total, prunesHoles: false, yes, no };
}

/** An inequality as the denial of its opposite, which says the same. */
export function opposite({ coefficients, vars, total, yes, no }: Row): Row {
  return rowOf(
    coefficients.map((each) => -each),
    vars,
    '<=',
    -1 - total,
    no,
    yes,
  );
}

export function clauseOf(...literals: Ref[]): Gate {
  return { form: 'or', literals, yes: ALWAYS, no: NEVER };
}

export function itemOf(constraint: Constraint): Item {
  return globalOf(constraint, ALWAYS, NEVER);
}

/** The literals of a gate that says no more than that one of them is true. */
export function clauseIn(item: Item): readonly Ref[] | undefined {
  if (item.form !== 'or') return undefined;
  if (item.yes === NEVER && item.literals.length === 1) return [item.no ^ 1, item.literals[0] ^ 1];
  if (item.no !== NEVER) return undefined;
  return item.yes === ALWAYS ? item.literals : [item.yes ^ 1, ...item.literals];
}

export function* mapItems<T>({ items }: Model, map: (item: Item, at: number) => T): Work<T[]> {
  const meter = new Meter();
  const results: T[] = [];
  for (const item of items) {
    results.push(map(item, results.length));
    if (meter.isDue(sizeOf(item))) yield;
  }
  return results;
}
