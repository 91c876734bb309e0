// Depth-first search, which wins where failures teach little. At the end of each turn it leaves the
// space, and keeps the branches that it has refuted as no-goods for the next.
import { type Step, TreeSearch } from '@gfd/search-gecode/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import type { Workspace } from '../workspace.js';

/**
 * Tree search only beats clause learning by failing much faster. With fewer failures in a tank than this,
 * its promise falls, unless it is wanted for its solutions.
 */
const BRISK_FAILURES = 4;
const LEAST_PROMISE = 0.1;

export const TREE: MemberKind = {
  name: 'tree',
  opens: true,
  enumerates: true,
  create: (board) => new Tree(board),
};

class Tree implements Member {
  private workspace: Workspace;
  private search: TreeSearch | undefined = undefined;
  private abandoned: Int32Array[] = [];
  private hasTriedHint = false;
  private tanks = 0;
  private failures = 0;

  constructor(private readonly board: Board) {
    this.workspace = board.shared;
  }

  get promise(): number {
    const { best } = this.board;
    if (best === undefined || best.finder === this) return 1;
    return Math.max(
      LEAST_PROMISE,
      Math.min(1, (this.failures + BRISK_FAILURES) / (this.tanks + 1) / BRISK_FAILURES),
    );
  }

  get leastCost(): number | undefined {
    return this.search?.leastCost;
  }

  advance(shouldPause: () => boolean): Step {
    const search = (this.search ??= this.resume());
    search.budget = this.board.budget;
    search.tighten(this.board.bound);
    const { stats } = this.board;
    const { failures } = stats;
    const step = search.advance(() => (this.tanks++, shouldPause()));
    this.failures += stats.failures - failures;
    return step;
  }

  solution(): Workspace {
    return this.workspace;
  }

  rest(): void {
    if (this.search) this.abandoned.push(this.search.abandon());
    this.search = undefined;
  }

  private resume(): TreeSearch {
    const { shared } = this.board;
    // No-goods name the variables of one space.
    if (this.workspace !== shared) this.abandoned = [];
    this.workspace = shared;
    const hint = this.hasTriedHint ? undefined : shared.task.hint;
    this.hasTriedHint = true;
    return new TreeSearch({ ...shared.task, hint, abandoned: this.abandoned });
  }
}
