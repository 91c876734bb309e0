// The deep presolve. It takes turns like a heuristic, so that it never holds the others up, and it ends
// by moving the provers to a space with the deeper model.
import { type Work, deepen, findStructure, isEmpty } from '@gfd/model/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { isEnumeration } from '../plan.js';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';

/** It waits for so many tanks of the search, and one more for so many terms of the model. */
export const WORK_BEFORE_PRESOLVE = 800;
const TERMS_PER_TANK = 12;
/** For less gain than this, the provers had better keep what they have learned. */
const LEAST_GAIN = 0.2;

export const PRESOLVE: MemberKind = {
  name: 'presolve',
  weight: 2,
  isReady({ studyToDeepen: study, work }) {
    const terms = study?.structure.occurrences.items.length ?? Infinity;
    return work >= WORK_BEFORE_PRESOLVE + terms / TERMS_PER_TANK;
  },
  create: (board) => new Presolve(board),
};

class Presolve implements Member {
  /** Until it is done, the provers learn what they may have to forget. */
  readonly promise = 2;
  private readonly run = this.search();

  constructor(private readonly board: Board) {}

  advance(shouldPause: () => boolean): Step | 'retired' {
    for (;;) {
      const step = this.run.next();
      if (step.done) return step.value;
      if (shouldPause()) return 'paused';
    }
  }

  /** It offers none. */
  solution(): Workspace {
    return this.board.home;
  }

  private *search(): Work<'exhausted' | 'retired'> {
    const { board } = this;
    const study = board.studyToDeepen as Study;
    const { plan } = study;
    const { model, gain } = yield* deepen(study.structure, {
      // The best solution must still fit, since it guides the provers.
      bound: board.bound + 1,
      mayDropSolutions: !isEnumeration(plan),
    });
    if (isEmpty(model)) return 'exhausted';
    if (gain < LEAST_GAIN) return 'retired';
    const structure = yield* findStructure(model, plan.objective);
    const deepStudy = { ...study, structure };
    board.shared = yield* board.loadWorkspace(deepStudy);
    board.deepStudy = deepStudy;
    return 'retired';
  }
}
