// Clause learning with the linear relaxation, in a space of its own. It proves what rests on counting and
// on long sums, where propagation sees one constraint at a time. Whenever half of the columns have been
// fixed for good, it starts again with a smaller and tighter relaxation.
import { MAX_INT } from '@gfd/core/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { type Attempt, type Steps, advanceSteps, begin, narrowed } from '../relaxed/attempt.js';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';
import { TREE } from './tree.js';

/** Setting up takes about a tank for so many terms of the model. */
const TERMS_PER_TANK = 200;
/** A model that would take more tanks is left alone, since its rows would fill the memory. */
const LONGEST_SET_UP = 10_000;
/** It waits until the others have worked so many times as long, while there is no solution or no objective. */
const UNSOLVED_WAIT = 4;
const SATISFACTION_WAIT = 20;
/** With no objective it also waits for so many tanks. */
const FIRST_WAIT = 1500;
/** Its promise begins at 1, and has fallen to a quarter after so many tanks, unless its bound keeps it up. */
const PATIENCE = 500;
/** The same while its bound is no better than that of propagation. */
const IDLE_PATIENCE = 120;
const LEAST_PROMISE = 0.03;
const MOST_PROMISE = 20;
const STEEPNESS = 8;
/** Its promise if all its conflicts are the relaxation's. It reckons with a few more that are not. */
const REFUTERS_PROMISE = 8;
const FEW_CONFLICTS = 5;
/** A tight bound counts in full if the relaxation finds this share of the conflicts. */
const TRUSTED_SHARE = 0.2;
/** The tightness that a bound is taken to have while there is no solution to compare it with. */
const ASSUMED_TIGHTNESS = 0.65;
/** It starts again when no more than this share of the columns is open, unless they were few. */
const SHRUNK = 0.5;
const FEW_COLUMNS = 40;

export const RELAXATION: MemberKind = {
  name: 'relaxation',
  beside: TREE,
  isReady({ study, best, work }) {
    if (!study?.isLoadable || study.plan.complete === false) return false;
    const setUp = study.structure.occurrences.items.length / TERMS_PER_TANK;
    if (setUp > LONGEST_SET_UP) return false;
    if (study.plan.objective === undefined) return work > FIRST_WAIT + SATISFACTION_WAIT * setUp;
    return work > (best ? 1 : UNSOLVED_WAIT) * setUp;
  },
  create: (board) => new Relaxed(board),
};

class Relaxed implements Member {
  leastCost = -MAX_INT;
  private readonly steps = this.run();
  private attempt: Attempt | undefined = undefined;
  private tanks = 0;
  /** The least cost that propagation alone left possible, and the best bound of a relaxation at the root. */
  private base = Infinity;
  private value = -Infinity;

  constructor(private readonly board: Board) {}

  get promise(): number {
    const patience = this.tightness() > 0 ? PATIENCE : IDLE_PATIENCE;
    const hope = (patience / (patience + this.tanks)) ** 2;
    const { refutations = 0, conflicts = 0 } = this.attempt?.pilot ?? {};
    const refuting = REFUTERS_PROMISE * (refutations / (conflicts + FEW_CONFLICTS)) ** 2;
    // Beside a very poor bound of propagation any other seems tight, so the conflicts must bear it out.
    const trust = Math.min(1, (refutations + FEW_CONFLICTS) / (TRUSTED_SHARE * conflicts));
    const tight = MOST_PROMISE * trust * this.tightness() ** STEEPNESS;
    return LEAST_PROMISE + Math.max(hope, refuting, tight);
  }

  advance(shouldPause: () => boolean): Step | 'retired' {
    return advanceSteps(this.steps, () => (this.tanks++, shouldPause()));
  }

  solution(): Workspace {
    return (this.attempt as Attempt).workspace;
  }

  /** The share of the way from the bound of propagation to the best solution that the relaxation has come. */
  private tightness(): number {
    const { base, value, board } = this;
    if (!(value > base + 0.01)) return 0;
    return board.best
      ? Math.min(1, (value - base) / Math.max(1, board.best.cost - base))
      : ASSUMED_TIGHTNESS;
  }

  private *run(): Steps {
    const { board } = this;
    const tightness = (): number => this.tightness();
    for (let study = board.proversStudy as Study; ;) {
      // The best solution must still fit, since it guides the search.
      const attempt = yield* begin(board, study, board.bound + 1, true);
      if (attempt === undefined) return 'exhausted';
      const { relaxation, pilot, search } = (this.attempt = attempt);
      const { box, kernel, objective, program } = relaxation;
      this.base = Math.min(this.base, kernel.min(objective));
      search.raise(Math.max(this.leastCost, board.least));
      const columns = box.open.length;
      while (columns <= FEW_COLUMNS || box.open.length > SHRUNK * columns) {
        const step = attempt.step(board, this);
        if (step === 'exhausted') return step;
        this.leastCost = Math.max(this.leastCost, search.leastCost);
        this.value = Math.max(this.value, pilot.rootValue);
        const { hints } = pilot;
        if (hints && hints !== board.guide?.hints && study.plan.objective !== undefined)
          board.guide = { study, columns: program.columns, hints, tightness };
        yield step;
      }
      search.rewind();
      study = yield* narrowed(study, attempt.workspace);
    }
  }
}
