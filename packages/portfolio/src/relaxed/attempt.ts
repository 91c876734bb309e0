import { Meter, type Work, tidy } from '@gfd/model/internal';
import { Pilot, Relaxation, linearise } from '@gfd/relaxation/internal';
import type { Step } from '@gfd/search-gecode/internal';
import { LearningSearch } from '@gfd/search-learning/internal';
import type { Board, Solution } from '../board.js';
import { settle } from '../greedy/greedy-search.js';
import type { Member } from '../member.js';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';

/** A learning search with a relaxation that was made for the domains of its root. */
export class Attempt {
  readonly pilot: Pilot;
  readonly search: LearningSearch;
  /** The best solution that it has heard of. */
  private best: Solution | undefined = undefined;

  constructor(
    readonly relaxation: Relaxation,
    readonly workspace: Workspace,
    isProof: boolean,
  ) {
    this.search = new LearningSearch(workspace.task);
    this.search.steering = this.pilot = new Pilot(relaxation, isProof);
  }

  /** Searches for a tank, or to the next solution. */
  step(board: Board, member: Member): Step {
    const { search, pilot } = this;
    const { best } = board;
    if (best && best !== this.best && best.finder !== member) {
      search.rewind();
      search.suggest(this.workspace.known(best.values));
    }
    this.best = best;
    search.budget = board.budget;
    search.tighten(board.bound);
    return search.advance(() => ++pilot.runs.tanks > 0);
  }
}

/** A new space with the model of a study, whose propagation pauses after each tank. */
export function* loadPausing(board: Board, study: Study): Work<Workspace> {
  const workspace = yield* board.loadWorkspace(study);
  workspace.space.kernel.shouldPause = () => true;
  return workspace;
}

/** An attempt in a new space, for solutions within a bound; undefined if propagation fails. */
export function* begin(
  board: Board,
  study: Study,
  bound: number,
  isProof: boolean,
): Work<Attempt | undefined> {
  const workspace = yield* loadPausing(board, study);
  const { kernel } = workspace.space;
  const { objective = 0 } = workspace.task;
  if (objective !== 0 && !kernel.setMax(objective, bound)) return undefined;
  if (!(yield* settle(kernel))) return undefined;
  const relaxation = new Relaxation(yield* linearise(study.structure.model, workspace, objective));
  yield* relaxation.load();
  return new Attempt(relaxation, workspace, isProof);
}

/**
 * The study with the present domains of a space that was loaded from it. Only its model is up to date. The
 * objective keeps its domain, since a relaxation that knew its minimum would stop there.
 */
export function* narrowed(study: Study, { handles, space }: Workspace): Work<Study> {
  const { structure, plan } = study;
  const meter = new Meter();
  const domains = structure.model.domains.slice();
  for (let variable = 1; variable < domains.length; variable++) {
    if (domains[variable] && variable !== (plan.objective ?? 0) >> 1)
      domains[variable] = space.kernel.ranges(handles[variable]);
    if (meter.isDue(1)) yield;
  }
  return {
    ...study,
    structure: { ...structure, model: yield* tidy({ ...structure.model, domains }) },
  };
}

/** A search that yields after each tank, with nothing or with a `Step`. */
export type Steps = Generator<unknown, Step | 'retired', void>;

export function advanceSteps(steps: Steps, shouldPause: () => boolean): Step | 'retired' {
  for (;;) {
    const { value = 'paused' } = steps.next();
    if (value !== 'paused' || shouldPause()) return value as Step | 'retired';
  }
}
