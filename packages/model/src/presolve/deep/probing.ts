// Tries each value of each small variable, and propagates. A value that fails goes, a bound that all the
// values imply holds, and a variable that a Boolean fixes both ways is a function of that Boolean.
import {
  COST_CONSTANT,
  FAILED,
  FIXPOINT,
  ON_BOUNDS,
  STOPPED,
  type Var,
  addMonitor,
} from '@gfd/core/internal';
import { loadModel } from '../../load-model.js';
import { type Model, isOpen } from '../../model.js';
import type { Work } from '../../work.js';
import { type Change, type Context, NO_SOLUTION, SLIGHT, rowOf } from './rule.js';

const MOST_VALUES = 6;
/** A tank of the kernel's fuel, in the steps of an effort. */
const STEPS_PER_TANK = 2048;

export function* probe(model: Model, { effort }: Context): Work<Change> {
  const domains = model.domains.slice();
  const { space, handles } = yield* loadModel(model);
  const { kernel } = space;
  const open = [...domains.keys()].filter((x) => isOpen(model, x));
  const countOpen = (): number => open.filter((x) => !kernel.isFixed(handles[x])).length;
  /** False means failure. When the effort is spent it gives up, and the domains so far are still true. */
  function* settle(): Work<boolean> {
    for (;;) {
      const outcome = kernel.propagate();
      if (outcome !== STOPPED) return outcome !== FAILED;
      if (effort.isDue(STEPS_PER_TANK)) yield;
      if (effort.isSpent) return true;
    }
  }
  kernel.shouldPause = () => true;
  if (!(yield* settle())) return NO_SOLUTION;
  const openBefore = countOpen();

  const moved = new Set<number>();
  addMonitor(kernel, {
    cost: COST_CONSTANT,
    subscribe: (subscriber) => open.forEach((x) => subscriber.advise(handles[x], ON_BOUNDS, x)),
    advise: (_, x) => !moved.add(x),
    propagate: () => FIXPOINT,
  });
  const items = model.items.slice();
  const followers = new Set<number>();
  effort.renew();
  for (const x of open) {
    const handle: Var = handles[x];
    if (effort.isSpent) break;
    const size = kernel.size(handle);
    if (size === 1 || size > MOST_VALUES || followers.has(x)) continue;
    const values = Array.from({ length: size }, (_, rank) => kernel.nth(handle, rank));
    /** The variables that the first possible value has moved, with their bounds under each possible value. */
    let effects: { y: number; ends: number[] }[] | undefined;
    for (const value of values) {
      moved.clear();
      kernel.push();
      const isPossible = kernel.fix(handle, value) && (yield* settle());
      if (isPossible) {
        effects = (effects ?? Array.from(moved, (y) => ({ y, ends: [] as number[] }))).filter(
          ({ y, ends }) =>
            moved.has(y) && ends.push(kernel.min(handles[y]), kernel.max(handles[y])),
        );
      }
      kernel.pop();
      kernel.fuel -= 16 * moved.size + 64;
      if (isPossible) continue;
      if (!kernel.remove(handle, value)) return NO_SOLUTION;
      effort.renew();
    }
    const isBoolean = values.join() === '0,1';
    for (const { y, ends } of effects ?? []) {
      if (!kernel.setBounds(handles[y], Math.min(...ends), Math.max(...ends))) return NO_SOLUTION;
      const [ifFalse, , ifTrue] = ends;
      const follows = ifFalse === ends[1] && ifTrue === ends[3] && ifFalse !== ifTrue;
      if (!isBoolean || ends.length < 4 || !follows || y === x) continue;
      items.push(rowOf([ifFalse - ifTrue, 1], [x, y], '=', ifFalse));
      followers.add(y);
      effort.renew();
    }
    if (!(yield* settle())) return NO_SOLUTION;
  }
  for (const x of open) domains[x] = kernel.ranges(handles[x]);
  // The provers know what mere propagation finds, but the later rules need it too.
  return { domains, items, gain: openBefore - countOpen() + SLIGHT };
}
