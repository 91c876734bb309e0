import { type Budget, MAX_INT } from '@gfd/core/internal';
import { type Work, loadModel } from '@gfd/model/internal';
import type { Statistics } from '@gfd/search-gecode/internal';
import type { Member } from './member.js';
import { mapPlan } from './plan.js';
import type { Guide } from './relaxed/guide.js';
import type { Study } from './study.js';
import { Workspace } from './workspace.js';

export interface Solution {
  /** By the model's numbers. Those of auxiliary variables may be UNKNOWN. */
  readonly values: Int32Array;
  /** The value of the objective, which is minimised. */
  readonly cost: number;
  /** It is undefined for a solution that came from another thread. */
  readonly finder: Member | undefined;
}

/** All that the members know of each other's work. Apart from `guide` and `spares`, only the portfolio and the deep presolve write to it. */
export class Board {
  /** Undefined in the first turn, in an enumeration, and for a space that does not list its constraints. */
  study: Study | undefined = undefined;
  /** What the deep presolve starts from. An enumeration has one too, if it is long in finding a solution. */
  studyToDeepen: Study | undefined = undefined;
  /** What the deep presolve has made of that, if it has moved the provers. */
  deepStudy: Study | undefined = undefined;
  /** Where the provers search, in turns. Its root holds all that they have proved about the domains. */
  shared: Workspace;
  /** When optimising, the best solution so far. */
  best: Solution | undefined = undefined;
  /** No solution that costs more is wanted. */
  bound = MAX_INT;
  /** No solution that is yet to be found costs less. */
  least = -MAX_INT;
  /** In an enumeration: the values of the outputs in the solutions so far, and who found each. */
  readonly listed: { readonly outputs: readonly number[]; readonly finder: Member }[] = [];
  /** The work of all members so far, in tanks of the kernel's fuel. */
  work = 0;

  /** What the relaxation's prover has last said of its solution. */
  guide: Guide | undefined = undefined;

  /** Spaces from `loadWorkspace` that their members are done with, back at their roots. */
  readonly spares: Workspace[] = [];

  constructor(
    /** The task's own space, in which every solution is checked and shown. */
    readonly home: Workspace,
    readonly stats: Statistics,
    public budget: Budget,
  ) {
    this.shared = home;
  }

  /**
   * The study of the model that `shared` holds. It has the variables of `study` under the same numbers,
   * and may have more beyond the end of a solution's `values`. It may also lack
   * solutions, though never all the best ones. When it changes, every prover is made anew.
   */
  get proversStudy(): Study | undefined {
    return this.study && (this.deepStudy ?? this.study);
  }

  /** The length of a solution's `values`. */
  get variableCount(): number {
    return Math.max(this.home.handles.length, this.study?.structure.model.domains.length ?? 0);
  }

  /** A new space with the model of a loadable study. Only one with that of `study` may become a spare. */
  *loadWorkspace(study = this.study): Work<Workspace> {
    const { structure, plan } = study as Study;
    const loaded = yield* loadModel(structure.model);
    const task = {
      ...mapPlan(plan, (ref) => loaded.varOf(ref)),
      space: loaded.space,
      stats: this.stats,
    };
    return new Workspace(task, loaded.handles);
  }
}
