import { UNDEFINED } from './definitions.js';
import type { Structure } from './structure.js';

/** The decisions that some variables are computed from, nearest first. It looks at `most` variables at most. */
export function decisionsBehind(
  { definers, scopes }: Structure,
  variables: Iterable<number>,
  most: number,
): number[] {
  const reached = new Set(variables);
  const decisions: number[] = [];
  for (const x of reached) {
    if (definers[x] === UNDEFINED) decisions.push(x);
    else for (const input of scopes[definers[x]]) if (reached.size < most) reached.add(input);
  }
  return decisions;
}

/** By variable: 1 for some decisions, and for all that is computed from any of them. */
export function markDependents(
  { definers, order, scopes }: Structure,
  decisions: readonly number[],
): Uint8Array {
  const marks = new Uint8Array(definers.length);
  const isMarked = (x: number): boolean => marks[x] === 1;
  decisions.forEach((x) => (marks[x] = 1));
  order.forEach((x) => (marks[x] = Number(scopes[definers[x]].some(isMarked))));
  return marks;
}
