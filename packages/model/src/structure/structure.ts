import { type Model, type Ref, isOpen, sizeOf } from '../model.js';
import { Meter, type Work } from '../work.js';
import { type Cost, openObjective } from './cost.js';
import { type Definitions, UNDEFINED, findDefinitions } from './definitions.js';
import { countLocks } from './locks.js';
import { type Occurrences, findOccurrences, scopeOf } from './occurrences.js';

/** What a search wants to know about a model. */
export interface Structure extends Definitions {
  readonly model: Model;
  /** By item: its open variables. */
  readonly scopes: readonly (readonly number[])[];
  readonly occurrences: Occurrences;
  /** See `countLocks`. */
  readonly locks: Int32Array;
  /** The open variables that no constraint defines. */
  readonly decisions: readonly number[];
  /** It is minimised. */
  readonly objective: Ref | undefined;
  /** With no objective, it has no terms. */
  readonly cost: Cost;
}

/** The model must be tidy, as presolve leaves it. */
export function* findStructure(model: Model, objective?: Ref): Work<Structure> {
  const meter = new Meter();
  const scopes: number[][] = [];
  for (let at = 0; at < model.items.length; at++) {
    scopes.push(scopeOf(model, model.items[at]));
    if (meter.isDue(sizeOf(model.items[at]))) yield;
  }
  const occurrences = yield* findOccurrences(model, scopes);
  const locks = yield* countLocks(model);
  const definitions = yield* findDefinitions({
    model,
    scopes,
    locks,
    objective: (objective ?? 0) >> 1,
  });
  const { definers } = definitions;
  const decisions: number[] = [];
  for (let x = 0; x < definers.length; x++)
    if (definers[x] === UNDEFINED && isOpen(model, x)) decisions.push(x);
  const cost =
    objective === undefined
      ? { coefficients: [], vars: [], constant: 0 }
      : openObjective(model, definitions, objective);
  return { ...definitions, model, scopes, occurrences, locks, decisions, objective, cost };
}
