// One clause-learning engine serves several members, so that each gains from the others' clauses.
import type { Step } from '@gfd/search-gecode/internal';
import { LearningSearch, type Query } from '@gfd/search-learning/internal';
import type { Board, Solution } from '../board.js';
import type { Member } from '../member.js';
import type { Workspace } from '../workspace.js';

const ENGINES = /* @__PURE__ */ new WeakMap<Workspace, SharedLearning>();

/** The engine in the board's shared space. */
export function sharedLearning(board: Board): SharedLearning {
  const engine = ENGINES.get(board.shared) ?? new SharedLearning(board);
  ENGINES.set(board.shared, engine);
  return engine;
}

export class SharedLearning {
  readonly workspace: Workspace;
  readonly search: LearningSearch;
  /** The best solution that it has heard of, and how many of the listed ones. */
  private best: Solution | undefined = undefined;
  private listed = 0;

  constructor(private readonly board: Board) {
    this.workspace = board.shared;
    this.search = new LearningSearch(board.shared.task);
  }

  /** Tells the engine what is new on the board, and has it work on a member's query. */
  advance(member: Member, query: Query, shouldPause: () => boolean): Step {
    const { board, search, workspace } = this;
    const { best, listed } = board;
    for (; this.listed < listed.length; this.listed++) {
      if (listed[this.listed].finder !== member) search.exclude(listed[this.listed].outputs);
    }
    if (best && best !== this.best && best.finder !== member)
      search.suggest(workspace.known(best.values));
    this.best = best;
    search.budget = board.budget;
    search.tighten(board.bound);
    search.raise(board.least);
    search.ask(query);
    return search.advance(shouldPause);
  }
}
