import { GfdError } from '@gfd/core/internal';
import type { Run } from './run.js';

/** Guards a run's space while other code runs. The function that it returns takes the space back. */
export function hold({ space, callee }: Run<unknown>): () => void {
  const { heldAt } = space;
  let isIntact = true;
  space.push();
  const depth = (space.heldAt = space.depth);
  space.kernel.onUndo(() => {
    isIntact = false;
    space.heldAt = heldAt;
  });
  return () => {
    if (!isIntact || space.depth !== depth) {
      const problem = 'a push or pop was left unmatched while the search was suspended';
      throw new GfdError(`${callee}: ${problem}`);
    }
    space.pop();
  };
}
