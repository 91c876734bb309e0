// The contract between the portfolio and its members. To add a member, write one and name it in
// members/list.ts.
import type { Step } from '@gfd/search-gecode/internal';
import type { Board } from './board.js';
import type { Workspace } from './workspace.js';

/** A way of searching that can be advanced by some work, and reads the board. */
export interface Member {
  /**
   * Searches on, and calls `shouldPause` after each tank of work. 'solution' offers one that beats the
   * board's bound, 'exhausted' proves that there is no other, and 'retired' means that this member
   * has no more to give.
   */
  advance(shouldPause: () => boolean): Step | 'retired';
  /** After 'solution': the workspace that shows it, or else its values by the model's numbers. */
  solution(): Workspace | Int32Array;
  /**
   * A member that improves in many small steps need not offer each. It keeps the cost of its best
   * solution here, and the portfolio asks for that solution when a check is worth its work.
   */
  readonly heldCost?: number;
  /** The solution that it gave has turned out to be none. */
  refused?(): void;
  /** Its turn is over. It must leave the board's workspaces at their roots. */
  rest?(): void;
  /**
   * When optimising: the integer that it has proved no solution yet to be found costs less than. It is
   * read often, also from inside `shouldPause`, so it must be cheap and true at any moment.
   */
  readonly leastCost?: number;
  /**
   * How much work it thinks that it deserves. For a prover, that is where plain tree search deserves 1.
   * For a heuristic, it is the least weight that it should have now, whatever it has found.
   */
  readonly promise?: number;
}

export interface MemberKind {
  /** As the statistics show it. */
  readonly name: string;
  /**
   * A heuristic's share of the work while it pays, where all the provers together get 1. A member
   * without one is a prover: it searches completely, and makes no mistake.
   */
  readonly weight?: number;
  /** Whether it has the first turn, before there is a model. */
  readonly opens?: boolean;
  /** Whether it can list all solutions without remembering them. */
  readonly enumerates?: boolean;
  /** A prover that shares its engine with another runs in the same threads as that one. */
  readonly beside?: MemberKind;
  /** Whether it has something to do, now. By default it has. */
  isReady?(board: Board): boolean;
  /** Called at its first turn. */
  create(board: Board): Member;
}
