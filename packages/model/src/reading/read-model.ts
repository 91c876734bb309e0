import type { Space, Var } from '@gfd/core/internal';
import { type Model, type Ranges, type Ref, operandsOf, sizeOf } from '../model.js';
import { Meter, type Work } from '../work.js';
import { Notes } from './notes.js';

/** What lowering an expression costs for each variable of its parts, in the meter's steps. */
const STEPS_PER_OPERAND = 2;
const BOOLEAN: Ranges = [0, 1];

/**
 * The present domains and all that was posted. A variable's number is its ordinal in the space.
 * `alsoUsed` are variables that need a number though they were not declared, such as constants.
 *
 * The work holds a choice point of the space, which it leaves when it is done.
 */
export function* readModel(space: Space, alsoUsed: Iterable<Var> = []): Work<Model> {
  const { kernel } = space;
  const firstAuxiliary = kernel.variableCount;
  const meter = new Meter();
  const notes = new Notes(space);
  const { items } = notes;
  const domains = new Array<Ranges | undefined>(firstAuxiliary).fill(undefined);
  const use = (variable: number): void => {
    while (domains.length <= variable) domains.push(undefined);
    if (domains[variable] !== undefined) return;
    const x = kernel.variables[variable];
    domains[variable] = kernel.min(x) === 0 && kernel.max(x) === 1 ? BOOLEAN : kernel.ranges(x);
  };
  kernel.push();
  let counted = 0;
  const { constraints } = space;
  for (let at = 0; at < constraints.length; at++) {
    notes.take(constraints[at]);
    let steps = 1;
    for (; counted < items.length; counted++) steps += STEPS_PER_OPERAND * sizeOf(items[counted]);
    if (meter.isDue(steps)) yield;
  }
  for (const x of [kernel.variables[0], ...alsoUsed]) use(kernel.ordinalOf(x));
  for (const { ordinal } of space.variables) {
    use(ordinal);
    if (meter.isDue(1)) yield;
  }
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    operandsOf(item).forEach(use);
    use(item.yes >> 1);
    use(item.no >> 1);
    if (meter.isDue(sizeOf(item))) yield;
  }
  if (kernel.failed) domains[0] = [];
  kernel.pop();
  return { domains, items, firstAuxiliary };
}

/** How the model of a space refers to one of its variables or views. */
export function refIn({ kernel }: Space, x: Var): Ref {
  return 2 * kernel.ordinalOf(x) + (x & 1);
}
