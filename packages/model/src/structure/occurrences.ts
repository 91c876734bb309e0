import { type Item, type Model, NEVER, isOpen } from '../model.js';
import { Meter, type Work } from '../work.js';

/** Which constraints each open variable is in, controls included. */
export interface Occurrences {
  /** Those of variable x are the entries of `items` from `starts[x]` up to `starts[x + 1]`. */
  readonly starts: Int32Array;
  /** Positions among the model's items, ascending for each variable. */
  readonly items: Int32Array;
}

/** The open variables of a constraint, controls included, each once if the model is tidy. */
export function scopeOf(model: Model, item: Item): number[] {
  const scope: number[] = [];
  const shift = 'vars' in item ? 0 : 1;
  const operands = 'vars' in item ? item.vars : item.literals;
  for (let i = 0; i < operands.length; i++)
    if (isOpen(model, operands[i] >> shift)) scope.push(operands[i] >> shift);
  if (item.yes > NEVER && !scope.includes(item.yes >> 1)) scope.push(item.yes >> 1);
  if (item.no > NEVER && !scope.includes(item.no >> 1)) scope.push(item.no >> 1);
  return scope;
}

export function* findOccurrences(
  model: Model,
  scopes: readonly (readonly number[])[],
): Work<Occurrences> {
  const meter = new Meter();
  const starts = new Int32Array(model.domains.length + 1);
  for (let at = 0; at < scopes.length; at++) {
    const scope = scopes[at];
    for (let i = 0; i < scope.length; i++) starts[scope[i]]++;
    if (meter.isDue(1 + (scope.length >> 3))) yield;
  }
  for (let variable = 1; variable < starts.length; variable++)
    starts[variable] += starts[variable - 1];
  const items = new Int32Array(starts[starts.length - 1]);
  for (let at = scopes.length - 1; at >= 0; at--) {
    const scope = scopes[at];
    for (let i = 0; i < scope.length; i++) items[--starts[scope[i]]] = at;
    if (meter.isDue(1 + (scope.length >> 2))) yield;
  }
  return { starts, items };
}
