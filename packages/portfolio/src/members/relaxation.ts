// Clause learning with the linear relaxation, in a space of its own. It proves what rests on counting and
// on long sums, where propagation sees one constraint at a time.
import { FIXPOINT, STOPPED } from '@gfd/core/internal';
import type { Work } from '@gfd/model/internal';
import { Pilot, Relaxation, linearise } from '@gfd/relaxation/internal';
import type { Step } from '@gfd/search-gecode/internal';
import { LearningSearch } from '@gfd/search-learning/internal';
import type { Board, Solution } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';
import { TREE } from './tree.js';

/** Setting up takes about a tank for so many terms of the model. */
const TERMS_PER_TANK = 200;
/** It waits until the others have worked so many times as long, while there is no solution or no objective. */
const UNSOLVED_WAIT = 4;
const SATISFACTION_WAIT = 20;
/** With no objective it also waits for so many tanks. */
const FIRST_WAIT = 1500;
const FIRST_PROMISE = 1;
const LEAST_PROMISE = 0.03;
const MOST_PROMISE = 20;

export const RELAXATION: MemberKind = {
  name: 'relaxation',
  beside: TREE,
  isReady({ study, best, work }) {
    if (!study?.isLoadable || study.plan.complete === false) return false;
    const setUp = study.structure.occurrences.items.length / TERMS_PER_TANK;
    if (study.plan.objective === undefined) return work > FIRST_WAIT + SATISFACTION_WAIT * setUp;
    return work > (best ? 1 : UNSOLVED_WAIT) * setUp;
  },
  create: (board) => new Relaxed(board),
};

interface Parts {
  readonly workspace: Workspace;
  readonly pilot: Pilot;
  /** The least cost that propagation alone left possible. */
  readonly base: number;
  readonly search: LearningSearch;
}

class Relaxed implements Member {
  private readonly setUp: Work<Parts | undefined>;
  private parts: Parts | undefined = undefined;
  /** The best solution that it has heard of. */
  private best: Solution | undefined = undefined;

  constructor(private readonly board: Board) {
    this.setUp = this.prepare();
  }

  get promise(): number {
    const { board, parts } = this;
    const value = parts?.pilot.rootValue;
    if (board.study?.plan.objective === undefined) return LEAST_PROMISE;
    if (parts === undefined || value === undefined) return FIRST_PROMISE;
    if (board.best === undefined) return value > parts.base + 1 ? FIRST_PROMISE : LEAST_PROMISE;
    const closed = Math.max(0, value - parts.base) / Math.max(1, board.best.cost - parts.base);
    return LEAST_PROMISE + MOST_PROMISE * closed ** 8;
  }

  get leastCost(): number | undefined {
    return this.parts?.search.leastCost;
  }

  advance(shouldPause: () => boolean): Step {
    const { board } = this;
    while (this.parts === undefined) {
      const step = this.setUp.next();
      if (step.done && step.value === undefined) return 'exhausted';
      if (step.done) this.parts = step.value;
      if (shouldPause()) return 'paused';
    }
    const { workspace, pilot, search } = this.parts;
    const { best } = board;
    if (best && best !== this.best && best.finder !== this) {
      search.rewind();
      search.suggest(workspace.known(best.values));
    }
    this.best = best;
    search.budget = board.budget;
    search.tighten(board.bound);
    return search.advance(() => (pilot.tanks++, shouldPause()));
  }

  solution(): Workspace {
    return (this.parts as Parts).workspace;
  }

  /** It gives undefined if propagation fails. */
  private *prepare(): Work<Parts | undefined> {
    const { board } = this;
    const study = board.proversStudy as Study;
    const workspace = yield* board.loadWorkspace(study);
    const { kernel } = workspace.space;
    const { objective = 0 } = workspace.task;
    // The best solution must still fit, since it guides the search.
    if (objective !== 0 && !kernel.setMax(objective, board.bound + 1)) return undefined;
    kernel.shouldPause = () => true;
    let outcome;
    while ((outcome = kernel.propagate()) === STOPPED) yield;
    kernel.shouldPause = null;
    if (outcome !== FIXPOINT) return undefined;
    const relaxation = new Relaxation(
      yield* linearise(study.structure.model, workspace, objective),
    );
    yield* relaxation.load();
    const pilot = new Pilot(relaxation);
    const search = new LearningSearch(workspace.task);
    search.steering = pilot;
    return { workspace, pilot, search, base: kernel.min(objective) };
  }
}
