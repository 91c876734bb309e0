// Clause learning, which wins on structured problems. Its clauses stay at the root of the shared
// space between its turns, so that the other provers gain from them too.
import type { Step } from '@gfd/search-gecode/internal';
import type { Query } from '@gfd/search-learning/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { type SharedLearning, sharedLearning } from '../proving/shared-learning.js';
import type { Workspace } from '../workspace.js';

/**
 * Its promise where its clauses are at their best and at their worst. The best grows by one whenever
 * the work doubles, as the longer a problem takes, the less likely tree search is to end it.
 */
const FIRST_PROMISE = 2;
const MOST_PROMISE = 10;
const LEAST_PROMISE = 0.1;
const WORK_OF_FIRST_PROMISE = 450;
/**
 * A clause's spread is the share of its conflict's decision levels that it names. Between these two, the
 * promise falls from the best to the worst.
 */
const GOOD_SPREAD = 0.6;
const POOR_SPREAD = 0.97;
/** It falls fast at first, since just above the good spread either engine may be the better. */
const STEEPNESS = 0.7;
/** Below this spread, clauses still pay in a long search, so the promise grows to this at least. */
const FAIR_SPREAD = 0.92;
const FAIR_PROMISE = 3;

export const LEARNING: MemberKind = { name: 'learning', create: (board) => new Learning(board) };

class Learning implements Member {
  private readonly engine: SharedLearning;
  private readonly query: Query = { assumptions: [], minima: [], nodes: Infinity };

  constructor(private readonly board: Board) {
    this.engine = sharedLearning(board);
  }

  get promise(): number {
    const { spread } = this.engine.search;
    if (spread === undefined) return FIRST_PROMISE;
    const doublings = Math.max(0, Math.log2(this.board.work / WORK_OF_FIRST_PROMISE));
    const most = Math.min(MOST_PROMISE, FIRST_PROMISE + doublings);
    const poorness = Math.min(1, Math.max(0, (spread - GOOD_SPREAD) / (POOR_SPREAD - GOOD_SPREAD)));
    const least = spread < FAIR_SPREAD ? Math.min(FAIR_PROMISE, doublings) : 0;
    return Math.max(least, most * (LEAST_PROMISE / most) ** (poorness ** STEEPNESS));
  }

  get leastCost(): number {
    return this.engine.search.leastCost;
  }

  advance(shouldPause: () => boolean): Step {
    return this.engine.advance(this, this.query, shouldPause);
  }

  solution(): Workspace {
    return this.engine.workspace;
  }

  rest(): void {
    this.engine.search.rewind();
  }
}
