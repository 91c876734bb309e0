// Two provers that work on the objective from below, with the engine of clause learning: core-guided
// search, and probing of the objective. Each gets work in step with how fast it is closing the gap.
import type { Var } from '@gfd/core/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Query } from '@gfd/search-learning/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import { Cores } from '../proving/cores.js';
import { termsOf } from '../proving/objective-terms.js';
import { type Proving, probeObjective } from '../proving/probing.js';
import { type SharedLearning, sharedLearning } from '../proving/shared-learning.js';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';
import { LEARNING } from './learning.js';

/** The promise of one that is about to close the gap. The last steps of probing cost as much as the whole proof. */
const CORES_PROMISE = 30;
const PROBING_PROMISE = 3;
const STEEPNESS = 1.5;
const LEAST_PROMISE = 0.05;
/** Before it has shown anything, its promise starts at 1 and is halved after so many tanks. */
const TRIAL = 100;

export const CORES: MemberKind = {
  name: 'cores',
  beside: LEARNING,
  isReady: ({ proversStudy }) => (proversStudy?.structure.cost.vars.length ?? 0) > 1,
  create: (board) => new FromBelow(board, CORES_PROMISE, coresOn(board)),
};

export const PROBING: MemberKind = {
  name: 'probing',
  beside: LEARNING,
  isReady: ({ shared }) => shared.task.objective !== undefined,
  create: (board) => new FromBelow(board, PROBING_PROMISE),
};

function coresOn(board: Board): Cores | undefined {
  const { search, workspace } = sharedLearning(board);
  const { structure } = board.proversStudy as Study;
  const { kernel } = workspace.space;
  const { coefficients, vars, constant } = termsOf(structure);
  kernel.fuel -= structure.order.length;
  // The task's own space lacks the variables that the model has made for parts of expressions.
  if (vars.some((variable) => !workspace.handles[variable])) return undefined;
  let least = constant;
  const terms = vars.map((variable, i) => {
    const x = workspace.varOf(2 * variable + Number(coefficients[i] < 0));
    const term = { x, weight: Math.abs(coefficients[i]), base: kernel.min(x) };
    least += term.weight * term.base;
    return term;
  });
  return new Cores(search, kernel, workspace.task.objective ?? 0, terms, least);
}

/** It looks for cores for as long as it can, and then probes. */
class FromBelow implements Member {
  private readonly engine: SharedLearning;
  private readonly proving: Proving;
  private query: Query | undefined = undefined;
  private work = 0;
  /** Its bound when it last looked. */
  private seen = Infinity;
  /** After each rise of that bound in its own turns: its work so far, and the sum of those rises. */
  private readonly rises: [work: number, sum: number][] = [[0, 0]];

  constructor(
    private readonly board: Board,
    private readonly mostPromise: number,
    private cores?: Cores,
  ) {
    this.engine = sharedLearning(board);
    this.proving = this.prove();
  }

  /** It follows the share of the gap that the latest three quarters of its work have closed. */
  get promise(): number {
    const { rises, board, work } = this;
    const [, before] = rises.findLast(([at]) => at <= work / 4) ?? rises[0];
    const [, sum] = rises[rises.length - 1];
    const gap = board.best ? Math.max(1, board.best.cost - this.ownLeast) : 4 * sum + 1;
    const closed = (sum - before) / (sum - before + gap);
    return Math.max(LEAST_PROMISE, TRIAL / (TRIAL + work), this.mostPromise * closed ** STEEPNESS);
  }

  /** Cores may be doing well, and yet be behind the bound of another member. */
  private get ownLeast(): number {
    return this.cores?.least ?? this.leastCost;
  }

  get leastCost(): number {
    return this.engine.search.leastCost;
  }

  advance(shouldPause: () => boolean): Step {
    const { search } = this.engine;
    const afterTank = (): boolean => {
      this.noteRise();
      return shouldPause();
    };
    for (let core: Var[] = []; ; core = search.core) {
      const query = (this.query ??= this.proving.next(core).value as Query);
      const step = this.engine.advance(this, query, afterTank);
      if (step === 'paused' || step === 'stopped' || search.isRefuted) return step;
      this.query = undefined;
      if (step === 'solution') return step;
    }
  }

  solution(): Workspace {
    return this.engine.workspace;
  }

  rest(): void {
    this.engine.search.rewind();
    this.seen = Infinity;
  }

  private *prove(): Proving {
    const { search, workspace } = this.engine;
    if (this.cores) yield* this.cores.prove();
    this.cores = undefined;
    this.seen = Infinity;
    yield* probeObjective(search, workspace.task.objective ?? 0);
  }

  private noteRise(): void {
    const { rises, seen, ownLeast } = this;
    this.work++;
    if (ownLeast > seen) rises.push([this.work, rises[rises.length - 1][1] + ownLeast - seen]);
    this.seen = ownLeast;
  }
}
