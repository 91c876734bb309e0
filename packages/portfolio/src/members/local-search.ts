// Local search on weighted violations. It needs no space: it works on the model, and offers values.
import { LocalSearch } from '@gfd/local-search/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Board, Solution } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { hintOf } from '../plan.js';
import type { Study } from '../study.js';
import { UNKNOWN, knownIn } from '../workspace.js';

/** It does not see a user's own constraints. It retires when they refuse this many more offers than they allow. */
const MOST_REFUSALS = 10;

export const LOCAL_SEARCH: MemberKind = {
  name: 'local',
  weight: 3,
  isReady: ({ study }) => study !== undefined,
  create: (board) => new LocalSearchMember(board),
};

class LocalSearchMember implements Member {
  private readonly search: LocalSearch;
  private refusals = 0;
  private heard: Solution | undefined = undefined;

  constructor(private readonly board: Board) {
    const { structure, plan } = board.study as Study;
    this.search = new LocalSearch(
      structure,
      plan.seed,
      plan.hint && knownIn(hintOf(plan, board.variableCount)),
    );
  }

  get heldCost(): number {
    return this.search.cost;
  }

  /** A network that is half built is of no use. */
  get promise(): number {
    return Number(this.search.isPreparing);
  }

  advance(shouldPause: () => boolean): Step | 'retired' {
    const { search } = this;
    const { best } = this.board;
    if (best !== undefined && best !== this.heard) {
      search.learn(knownIn(best.values), best.cost);
      if (best.finder === this) this.refusals = Math.max(0, this.refusals - 1);
      this.heard = best;
    }
    while (this.refusals < MOST_REFUSALS && search.advance()) if (shouldPause()) return 'paused';
    return 'retired';
  }

  solution(): Int32Array {
    // The space has variables of its own for the parts of expressions, which the model does not use.
    const { domains } = (this.board.study as Study).structure.model;
    return this.search.solution().map((value, x) => (domains[x] ? value : UNKNOWN));
  }

  refused(): void {
    this.search.reject();
    this.refusals++;
  }
}
