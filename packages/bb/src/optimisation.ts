// Runs a goal written as a generator under branch and bound.
import {
  type Arguments,
  GfdError,
  type Int,
  IntVar,
  type Space,
  type StopReason,
} from '@gfd/core/internal';
import { type Bound, boundOf, readRecord } from '@gfd/search-gecode/internal';
import {
  IteratorChoice,
  LimitedChoice,
  type SearchLimits,
  argumentsIn,
  branch,
  checkFunction,
  checkMaySearch,
  iterate,
  iteratorOf,
  readName,
  rejectType,
} from '@gfd/search-generic/internal';
import type { BoundOptions } from './bounds.js';
import { BranchAndBound } from './branch-and-bound.js';

/** Starts a search, which yields with the space at each of its solutions. It may be called again. */
export type Goal<Answer> = () => Iterable<Answer>;

/** A variable that each solution fixes, or a function that prices a solution with any number. */
export type GoalCost<Answer> = Int | ((answer: Answer) => number);

/** The strategy, the limits and the reports of branch and bound. `nodes` counts propagations. */
export interface BbOptions<Answer = unknown> extends BoundOptions, SearchLimits {
  /** With `all`, the goal is called once more for every solution that is as good as the best. */
  readonly solutions?: 'one' | 'all';
  /** Called with the space at each better solution, and what the goal yielded there. */
  readonly reportSuccess?: (cost: number, answer: Answer) => void;
  /** Called when the goal has no solution with a cost from `from` to `to`. */
  readonly reportFailure?: (from: number, to: number) => void;
  /** Called when a limit ends the search, with the best cost so far. */
  readonly reportTimeout?: (best: number | undefined) => void;
}

/**
 * How branch and bound ended. 'optimal' and 'unsatisfiable' are proven for the goal; 'satisfied'
 * has a solution with no such proof, and 'unknown' has neither.
 */
export type BbOutcome = Bound & {
  readonly stopReason: StopReason | undefined;
  /**
   * The names of variables that were given no domain, if their default interval may have decided a
   * proof. Absent if there are none. Only `bbMin` and `minimize` of `gfd` look for them.
   */
  readonly undeclared?: readonly string[];
} & (
    | { readonly status: 'optimal' | 'satisfied'; readonly objective: number }
    | { readonly status: 'unsatisfiable' | 'unknown'; readonly objective?: never }
  );

/** Names the variables whose default intervals may have hidden a solution that costs less than `least`. */
export type Review = (space: Space, cost: IntVar | undefined, least: number) => string[];

const REPORTS = ['reportSuccess', 'reportFailure', 'reportTimeout'] as const;
export const OPTION_NAMES =
  'strategy from to delta factor solutions timeout nodes signal reportSuccess reportFailure reportTimeout';

export class Optimisation<Answer> {
  readonly check: Arguments;
  private readonly space: Space;
  private readonly goal: Goal<Answer>;
  private readonly cost: GoalCost<Answer>;
  private readonly options: BbOptions<Answer>;
  private bb: BranchAndBound;
  private isProven = false;
  private findings: Pick<BbOutcome, 'bound' | 'gap' | 'undeclared'> = {};

  constructor(
    callee: string,
    space: Space,
    goal: Goal<Answer>,
    cost: GoalCost<Answer>,
    options: BbOptions<Answer>,
    private readonly review?: Review,
    optionNames = OPTION_NAMES,
  ) {
    const check = (this.check = argumentsIn(callee, space));
    checkFunction(callee, 'goal', goal);
    if (typeof cost !== 'function') check.variable(cost, 'cost');
    readRecord(check, options, 'options', optionNames);
    readName(check, options.solutions ?? 'one', 'solutions', ['one', 'all']);
    for (const name of REPORTS)
      if (options[name] !== undefined) checkFunction(callee, name, options[name]);
    this.space = space;
    this.goal = goal;
    this.cost = cost;
    this.options = options;
    this.bb = this.newSearch();
  }

  get outcome(): BbOutcome {
    const { best, stopReason } = this.bb;
    const ending = { ...this.findings, stopReason };
    return best === undefined
      ? { status: this.isProven ? 'unsatisfiable' : 'unknown', ...ending }
      : { status: this.isProven ? 'optimal' : 'satisfied', objective: best, ...ending };
  }

  /** Calls `keep` with the space at each better solution, and leaves the space as it was. */
  findBest(keep: (answer: Answer) => void): void {
    const { cost, options } = this;
    if (typeof cost !== 'function') this.check.variable(cost, 'cost');
    checkMaySearch(this.check.callee, this.space);
    // The clock starts now.
    const bb = (this.bb = this.newSearch());
    try {
      while (bb.startRun()) {
        if (!this.runGoal(keep)) continue;
        const [from, to] = bb.refute();
        options.reportFailure?.(from, to);
      }
    } catch (error) {
      if (!bb.owns(error)) throw error;
    } finally {
      bb.finish();
    }
    this.isProven = bb.isProven(typeof cost === 'function' ? undefined : 1);
    this.findings = this.assess();
    if (bb.stopReason !== undefined) options.reportTimeout?.(bb.best);
  }

  /** What has been proved about the cost. The space must be as it was before the search. */
  private assess(): typeof this.findings {
    const { bb, cost, isProven } = this;
    const { best = Infinity } = bb;
    const variable = cost instanceof IntVar ? cost : undefined;
    const least = isProven ? best : Math.min(bb.leastCost, best);
    // The end of a default interval says nothing about the problem.
    const isKnown = variable && least > (variable.givenInterval?.from ?? -Infinity);
    const undeclared = isProven || isKnown ? this.review?.(this.space, variable, least) : undefined;
    if (undeclared?.length) return isProven ? { undeclared } : {};
    return isKnown ? boundOf(least, best) : {};
  }

  /** After `findBest`: the solutions that are as good as the best, if all are wanted and time is left. */
  *equals(): Generator<Answer> {
    const { bb, space, cost, options } = this;
    const { best } = bb;
    if (options.solutions !== 'all' || best === undefined || bb.stopReason !== undefined) return;
    const from = options.from ?? -Infinity;
    const narrow = (): boolean =>
      !(cost instanceof IntVar) || space.kernel.setBounds(cost.handle, from, best);
    const goal = this.goalAfter(narrow);
    for (const answer of iterate(
      this.check.callee,
      space,
      () => new LimitedChoice(space, goal, bb.limiter),
    )) {
      const price = this.priceOf(answer);
      if (price >= from && price <= best) yield answer;
    }
  }

  private *goalAfter(narrow: () => boolean): Generator<Answer> {
    for (const _ of branch(this.space, [narrow])) yield* this.goal();
  }

  /** Tells whether the goal was exhausted, rather than abandoned. */
  private runGoal(keep: (answer: Answer) => void): boolean {
    const { bb, space } = this;
    for (const answer of iterate(this.check.callee, space, () => this.startGoal())) {
      const price = this.priceOf(answer);
      if (!bb.accepts(price)) continue;
      keep(answer);
      let goesOn: boolean;
      try {
        this.options.reportSuccess?.(price, answer);
      } finally {
        // Even if a limit interrupts the report, the best cost must match what was kept.
        goesOn = bb.improve(price);
      }
      if (!goesOn) return false;
    }
    return true;
  }

  private startGoal(): IteratorChoice<Answer> {
    const iterator = iteratorOf(this.check.callee, 'the result of goal', this.goal());
    return new IteratorChoice(this.space, iterator);
  }

  private priceOf(answer: Answer): number {
    const { cost, check } = this;
    if (typeof cost === 'number') return cost;
    if (typeof cost === 'function') {
      const price = cost(answer);
      return Number.isFinite(price)
        ? price
        : rejectType(check.callee, 'the result of cost', 'a finite number', price);
    }
    if (cost.isFixed) return cost.min;
    throw new GfdError(
      `${check.callee}: a solution of the goal leaves the cost open: ${cost.toString()}`,
    );
  }

  private newSearch(): BranchAndBound {
    const variable = this.cost instanceof IntVar ? this.cost : undefined;
    return new BranchAndBound(this.space, () => variable, this.options, this.check.callee);
  }
}
