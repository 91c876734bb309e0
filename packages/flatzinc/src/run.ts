// One search of a FlatZinc model, in slices that leave the event loop free.
import { Arguments, Budget, type StopReason, type Var } from '@gfd/core/internal';
import {
  type Advance,
  type Bound,
  type Engine,
  type MemberStatistics,
  type Step,
  type Task,
  boundOf,
  nextTurn,
  observerFor,
  readGapLimits,
} from '@gfd/search-gecode/internal';
import { openEngine } from '@gfd/portfolio/internal';
import type { EngineName } from '@gfd/search-learning';
import { readPlan } from './annotations.js';
import { BoundedEngine } from './bounded-engine.js';
import { type LoadedModel, loadModel } from './load.js';
import type { FlatZincOptions } from './options.js';
import { type Layout, SolutionFormat, type Summary, standardLayout } from './output.js';
import { warningOf } from './overflow.js';
import { type Poll, withinBudget } from './poll.js';
import type { FlatZincSource } from './syntax/scanner.js';
import { intOf } from './variables.js';

/** Makes an engine that searches elsewhere, and shows the values of `shown`. */
export type OpenEngine = (name: EngineName, task: Task, shown: readonly Var[]) => Engine;

export interface RunOptions extends Omit<FlatZincOptions, 'print' | 'statistics'> {
  readonly openEngine?: OpenEngine;
  readonly layout?: Layout;
}

/** Takes a solution. If it returns a promise, the search waits for that. */
export type Print = (text: string, objective: number | undefined) => unknown;

const SLICE_MILLISECONDS = 40;

/** Reads a model, or gives undefined if a limit comes first. */
export function loadRun(source: FlatZincSource, options: RunOptions): Run | undefined {
  const started = performance.now();
  const budget = new Budget(options, 'solveFlatZinc');
  return withinBudget(budget, (poll) => {
    const model = loadModel(source, poll, {
      names: options.trace !== undefined,
      constraints:
        options.freeSearch === true || options.openEngine !== undefined || 'without annotations',
    });
    return new Run(model, options, budget, poll, started);
  });
}

export class Run {
  readonly isOptimising: boolean;
  private readonly format: SolutionFormat;
  private readonly engine: Engine;
  private readonly loadingTime: number;
  private readonly wanted: number;
  private readonly printsEach: boolean;
  /** The engine minimises the objective times this. */
  private readonly sign: number;
  /** Whether the objective is a number and no variable. */
  private readonly isConstant: boolean;
  private readonly advanceToGap: Advance | undefined;
  private objective: number | undefined = undefined;
  private unprinted: string | undefined = undefined;
  private printing: unknown = undefined;
  private announced: Bound = {};
  /** The outputs whose domains were cut down to the limits of a variable, and their greatest magnitude so far. */
  private readonly cutOutputs: Var[];
  private largestShown = 0;
  private isExhausted = false;
  private isUnbounded = false;
  private stopReason: StopReason | undefined = undefined;

  constructor(
    private readonly model: LoadedModel,
    private readonly options: RunOptions,
    budget: Budget,
    poll: Poll,
    started: number,
  ) {
    const { space, solve } = model;
    const { all = false, count, intermediate = false, layout = standardLayout } = options;
    const isOptimising = (this.isOptimising = solve.goal !== 'satisfy');
    layout((this.format = new SolutionFormat(poll)), model.outputs);
    const cut = new Set(model.overflow.cutVariables.map(({ handle }) => handle));
    this.cutOutputs = cut.size === 0 ? [] : this.format.vars.filter((x) => cut.has(x));
    this.wanted = count ?? (all || isOptimising ? Infinity : 1);
    this.printsEach = !isOptimising || all || intermediate || count !== undefined;
    const plan = readPlan(solve, (message) => options.warn?.(message), poll);
    const objective = intOf(solve.objective);
    const isConstant = typeof objective === 'number';
    this.sign = solve.goal === 'maximize' ? -1 : 1;
    const cost = (isConstant ? space.kernel.constant(0) : objective.handle) ^ +(this.sign < 0);
    this.isConstant = isConstant;
    const advanceToGap = readGapLimits(new Arguments(space, 'solveFlatZinc'), options);
    this.advanceToGap = isConstant ? undefined : advanceToGap;
    const isFree = options.freeSearch === true || solve.annotations.length === 0;
    const task: Task = {
      ...(isFree ? { hint: plan.hint, phases: plan.phases } : plan),
      space,
      outputs: this.wanted > 1 ? this.format.vars : undefined,
      objective: isOptimising ? cost : undefined,
      seed: options.seed,
      budget,
      observer: options.trace && observerFor(space, (node) => options.trace?.(node)),
    };
    this.loadingTime = performance.now() - started;
    // An engine starts with a few passes over the variables, so it is not begun too late.
    poll(space.kernel.variableCount);
    const open = options.openEngine ?? openEngine;
    const engine = open(isFree ? 'auto' : 'tree', task, this.format.vars);
    this.engine = cut.size === 0 ? engine : new BoundedEngine(engine, model.overflow, this.sign);
  }

  async toEnd(print: Print): Promise<Summary> {
    const { engine } = this;
    try {
      let step: Step;
      while ((step = this.runSlice(print)) === 'paused') {
        this.announceBound();
        await Promise.all([this.printing, engine.ready?.() ?? nextTurn()]);
      }
      this.isExhausted = step === 'exhausted' && this.isProof();
      if (step === 'stopped') this.stopReason = engine.budget.stopReason;
      this.announceBound();
      return this.summary();
    } finally {
      // To undo a search on this thread would only take time.
      if (this.options.openEngine) engine.close();
      // A lost worker does not make the best solution wrong.
      if (this.unprinted !== undefined) await print(this.unprinted, this.objective);
    }
  }

  /** What is known so far. It may be asked whenever the search waits. */
  summary(): Summary {
    const { objective, isExhausted: exhausted, stopReason } = this;
    const { stats } = this.engine;
    const { bound, gap } = this.bound();
    const { kernel } = this.model.space;
    const seconds = (milliseconds: number): number => Math.round(milliseconds) / 1000;
    const found = this.isUnbounded
      ? 'unbounded'
      : exhausted && this.isOptimising
        ? 'optimal'
        : 'satisfied';
    return {
      status: stats.solutions > 0 ? found : exhausted ? 'unsatisfiable' : 'unknown',
      exhausted,
      stopReason,
      objective,
      bound,
      gap,
      statistics: {
        initTime: seconds(this.loadingTime),
        solveTime: seconds(stats.time),
        solutions: stats.solutions,
        variables: kernel.variableCount,
        propagators: kernel.constraintCount,
        propagations: stats.propagations,
        nodes: stats.nodes,
        failures: stats.failures,
        restarts: stats.restarts,
        explanations: stats.explanations,
        fallbacks: stats.fallbacks,
        peakDepth: stats.depth,
        ...Object.fromEntries((stats.members ?? []).flatMap(statisticsOf)),
      },
    };
  }

  /** The best objective as the engine minimises it. */
  private get bestCost(): number | undefined {
    return this.objective === undefined ? undefined : this.sign * this.objective + 0;
  }

  /** What no solution can beat, if anything is proven. */
  private bound(): Bound {
    if (!this.isOptimising || this.isUnbounded) return {};
    const isSettled = this.isExhausted || this.isConstant;
    return boundOf(isSettled ? Infinity : this.engine.leastCost, this.bestCost, this.sign < 0);
  }

  private announceBound(): void {
    const { options, announced } = this;
    if (options.onBound === undefined) return;
    const proved = (this.announced = this.bound());
    if (proved.bound !== announced.bound || proved.gap !== announced.gap) options.onBound(proved);
  }

  /** Whether an exhausted search has covered all of the model. */
  private isProof(): boolean {
    const place = this.model.overflow.doubt(this.objective, this.largestShown);
    if (place) this.options.warn?.(warningOf(place));
    return place === undefined;
  }

  private runSlice(print: Print): Step {
    const { engine } = this;
    const end = performance.now() + SLICE_MILLISECONDS;
    const isOver = (): boolean => performance.now() >= end;
    while (engine.stats.solutions < this.wanted) {
      const step = this.advanceToGap?.(engine, this.bestCost, isOver) ?? engine.advance(isOver);
      if (step !== 'solution') return step;
      this.takeSolution(print);
      if (this.isUnbounded) break;
      if (this.printing instanceof Promise || isOver()) return 'paused';
    }
    return 'stopped';
  }

  private takeSolution(print: Print): void {
    const { space, solve, overflow } = this.model;
    for (const x of this.cutOutputs)
      this.largestShown = Math.max(this.largestShown, Math.abs(space.kernel.min(x)));
    if (this.isOptimising) {
      const objective = intOf(solve.objective);
      this.objective = typeof objective === 'number' ? objective : objective.min;
      this.isUnbounded = overflow.isUnbounded(this.objective);
    }
    if (this.isUnbounded) {
      // No solution is the best, so none is worth showing as such.
      this.objective = this.unprinted = undefined;
      return;
    }
    const text = this.format.text(space.kernel);
    if (this.printsEach) this.printing = print(text, this.objective);
    else this.unprinted = text;
    if (this.objective !== undefined) this.options.onImprovement?.({ cost: this.objective });
  }
}

function statisticsOf({ name, share, solutions, proved }: MemberStatistics): [string, number][] {
  return [
    [`${name}Share`, Math.round(1000 * share) / 1000],
    [`${name}Solutions`, solutions],
    [`${name}Proved`, Number(proved)],
  ];
}
