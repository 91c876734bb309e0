// Depth-first search on the decisions in the order of their declaration, least value first. Modellers tend
// to declare things in the order in which they build on each other, and on a small model that order can
// beat every adaptive one by far. It reckons how much of its tree is left, and asks for work only if that is little.
import type { Work } from '@gfd/model/internal';
import { DONE, type Step, type Tracker, TreeSearch } from '@gfd/search-gecode/internal';
import type { Board } from '../board.js';
import type { Member, MemberKind } from '../member.js';
import type { Study } from '../study.js';
import type { Workspace } from '../workspace.js';
import { TREE } from './tree.js';

const MOST_DECISIONS = 200;
/** It waits for so many tanks, and one more for so many terms of the model. */
const FIRST_WAIT = 1000;
const TERMS_PER_TANK = 10;
/** Its promise is 1 if the rest of its tree looks this many times as large as all the work so far. */
const FAIR_REST = 30;
const LEAST_PROMISE = 0.02;
const MOST_PROMISE = 30;

export const ORDERED: MemberKind = {
  name: 'ordered',
  beside: TREE,
  isReady({ study, work }) {
    if (!study?.isLoadable || study.plan.phases?.length) return false;
    const { decisions, occurrences } = study.structure;
    const wait = FIRST_WAIT + occurrences.items.length / TERMS_PER_TANK;
    return decisions.length <= MOST_DECISIONS && work >= wait;
  },
  create: (board) => new Ordered(board),
};

class Ordered implements Member {
  private readonly loading: Work<Workspace>;
  private workspace: Workspace | undefined = undefined;
  private search: TreeSearch | undefined = undefined;
  private tanks = 0;
  /** The share of the tree that is done, if both branches of each choice are equally large. */
  private done = 0;
  /** The same when its work was last a power of 2, and when it was half of that. */
  private readonly marks = [0, 0];

  constructor(private readonly board: Board) {
    this.loading = board.loadWorkspace(board.proversStudy);
  }

  get promise(): number {
    const { board, done, marks, tanks } = this;
    const pace = (done - marks[0]) / (1 + tanks);
    const promise = (FAIR_REST * board.work * pace) / (1 - done) || 0;
    return Math.max(LEAST_PROMISE, Math.min(MOST_PROMISE, promise));
  }

  advance(shouldPause: () => boolean): Step {
    while (this.search === undefined) {
      const step = this.loading.next();
      if (step.done) this.search = this.begin((this.workspace = step.value));
      else if (shouldPause()) return 'paused';
    }
    const { board, search, marks } = this;
    search.budget = board.budget;
    search.tighten(board.bound);
    return search.advance(() => {
      if ((++this.tanks & (this.tanks - 1)) === 0) marks.splice(0, 2, marks[1], this.done);
      return shouldPause();
    });
  }

  solution(): Workspace {
    return this.workspace as Workspace;
  }

  private begin({ task, handles, space: { kernel } }: Workspace): TreeSearch {
    const { decisions } = (this.board.study as Study).structure;
    const vars = decisions
      .map((x) => handles[x])
      .filter((x) => x !== 0 && x !== ((task.objective ?? 0) & ~1));
    /** By depth: the share of the tree that the node there stands for, and the share before it. */
    const [shares, befores] = [[] as number[], [] as number[]];
    const tracker: Tracker = {
      branch: () => DONE,
      entered: (_x, _relation, _value, isFirst) => {
        const { depth } = kernel;
        if (isFirst) {
          shares[depth] = shares[depth - 1] = (shares[depth - 1] ?? 1) / 2;
          befores[depth] = befores[depth - 1] ??= 0;
        } else this.done = befores[depth] += shares[depth];
        return true;
      },
    };
    const phases = [{ vars, select: 'input_order', choice: 'min' } as const];
    return new TreeSearch({
      ...task,
      phases,
      restart: 'never',
      hint: undefined,
      lns: undefined,
      tracker,
    });
  }
}
