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
} from '../../model.js';
import type { Structure } from '../../structure/structure.js';
import { Meter, type Work } from '../../work.js';

/** A meter with an allowance. A rule that has spent it makes do with what it has found. */
export class Effort extends Meter {
  constructor(private allowance: number) {
    super();
  }

  get isSpent(): boolean {
    return this.allowance < 0;
  }

  override isDue(steps: number): boolean {
    this.allowance -= steps;
    return super.isDue(steps);
  }
}

export interface Context {
  readonly effort: Effort;
  /** The variables that the search names, which must stay in use. */
  readonly named: ReadonlySet<number>;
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

export const NO_CHANGE: Change = { gain: 0 };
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

export function clauseOf(...literals: Ref[]): Gate {
  return { form: 'or', literals, yes: ALWAYS, no: NEVER };
}

export function itemOf(constraint: Constraint): Item {
  return globalOf(constraint, ALWAYS, NEVER);
}

/** Adds a value to the list that a map has for a key. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
