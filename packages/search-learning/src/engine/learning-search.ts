// Conflict-driven search with clause learning (lazy clause generation), as a pausable engine.
import { addSoleTakers } from '@gfd/constraints/internal';
import {
  FAILED,
  type Literal,
  MAX_INT,
  Random,
  STOPPED,
  TANK,
  type Var,
  recasting,
} from '@gfd/core/internal';
import {
  BaseEngine,
  type Restart,
  type Step,
  type Task,
  failuresAllowed,
} from '@gfd/search-gecode/internal';
import { Guidance } from './guidance.js';
import { LIMITS, Learner } from './learner.js';

const DEFAULT_RESTART: Restart = { cutoff: 'luby', scale: 100 };
const FRUITFUL_SPREAD = 0.8;
const FUEL_PER_NODE = 16;
const FUEL_PER_CELL = 8;

/** Asks for a solution in which `assumptions[i]` is at least `minima[i]`. They are the first decisions. */
export interface Query {
  readonly assumptions: readonly Var[];
  readonly minima: readonly number[];
  /** How many more conflicts and decisions of its own the search may take before it gives up. */
  nodes: number;
}

/** Has its say at each fixpoint, before the search decides. */
export interface Steering {
  /** While it is set, the search does not restart. */
  readonly leads: boolean;
  /** True if it has made a decision, gone back, or asked for more propagation. */
  steer(learner: Learner): boolean;
}

export class LearningSearch extends BaseEngine {
  steering: Steering | undefined = undefined;
  /** After 'exhausted': assumptions that cannot all hold; none if there is no solution at all, or it gave up. */
  core: Var[] = [];
  /** Whether it has proved that no solution is left, whatever is assumed. */
  isRefuted = false;
  /** Tests lower these before the search starts. */
  limits = LIMITS;
  private query: Query = { assumptions: [], minima: [], nodes: Infinity };
  /** No solution that is yet to be found costs less. */
  private least = -MAX_INT;
  private readonly task: Task;
  private readonly random: Random;
  // Both are made once the root has been propagated.
  private learner: Learner | undefined = undefined;
  private guidance!: Guidance;
  private isRecast = false;
  /** Set while the propagators are being recast. */
  private recastSteps: Iterator<void> | undefined = undefined;
  /** The fuel that was burnt beyond an empty tank, outside propagation, and is yet to be reported. */
  private debt = 0;
  /** Values of the outputs that are to be ruled out at the root. */
  private readonly excluded: (readonly number[])[] = [];
  private suggested: Task['hint'] = undefined;
  private runs = 0;
  private conflictsLeft = 0;
  /** By level: how many assumptions are known to hold. */
  private readonly assumed: number[] = [0];

  constructor(task: Task) {
    super(task);
    this.task = task;
    this.random = new Random(task.seed ?? 0);
  }

  /** Literals that are taken as the first decisions. */
  set assumptions(assumptions: readonly Literal[]) {
    this.ask({ assumptions, minima: assumptions.map((literal) => ~literal & 1), nodes: Infinity });
  }

  override get leastCost(): number {
    return Math.max(this.least, this.learner ? this.rootMin(this.objective) : super.leastCost);
  }

  /** Turns to a query, unless it is at that one, and keeps all that was learned. */
  ask(query: Query): void {
    if (query === this.query) return;
    this.query = query;
    this.core = [];
    this.goToRoot();
    this.kernel.fuel -= query.assumptions.length;
    this.noteDebt();
  }

  /** The least value of x that has not been ruled out for good. The search must have got past its root. */
  rootMin(x: Var): number {
    return (this.learner as Learner).log.rootMin(x);
  }

  /**
   * Adds to the root of a search that has got past it. `post` may narrow domains, and post on them and on
   * variables from `newVar`. It must keep every solution that is yet to be found; false means failure.
   */
  extend(post: (newVar: (min: number, max: number) => Var) => boolean): void {
    const { kernel } = this;
    const { log, atoms } = this.learner as Learner;
    this.goToRoot();
    const { top } = kernel;
    kernel.changeLog = log;
    const isAlive = post((min, max) => {
      const x = kernel.newVar(min, max);
      log.include(x);
      atoms.reserve();
      return x;
    });
    kernel.changeLog = null;
    if (!isAlive) kernel.fail();
    kernel.fuel -= FUEL_PER_CELL * (kernel.top - top);
    this.noteDebt();
  }

  /** It has been proved that no solution yet to be found costs less. */
  raise(least: number): void {
    this.least = Math.max(this.least, least);
  }

  override advance(shouldPause?: () => boolean): Step {
    try {
      return super.advance(shouldPause);
    } finally {
      this.kernel.changeLog = null;
      this.countExplanations();
    }
  }

  /** From now on, no solution with these values of the outputs is wanted. */
  exclude(values: readonly number[]): void {
    this.excluded.push(values);
  }

  /** A solution that was found elsewhere, and is the best so far. Propagation fills in what it lacks. */
  suggest(solution: Task['hint']): void {
    this.suggested = solution;
  }

  /** Whether the clauses so far have been short enough to prune other parts of the tree. */
  get isFruitful(): boolean {
    return (this.spread ?? 0) <= FRUITFUL_SPREAD;
  }

  /** See `Learner.spread`. */
  get spread(): number | undefined {
    return this.learner?.spread;
  }

  /** Goes back to the root and keeps all that was learned. */
  rewind(): void {
    this.goToRoot();
    this.guidance?.rewound();
  }

  protected explore(): Step {
    const { kernel, stats, budget } = this;
    const learner = this.learner ?? this.prepare();
    if (typeof learner === 'string') return learner;
    const { log } = learner;
    const { guidance, query } = this;
    if (this.suggested) guidance.adopt(this.suggested);
    this.suggested = undefined;
    kernel.changeLog = log;
    this.catchUp(learner);
    for (;;) {
      if (budget.isExceededBy(stats.nodes, stats.failures)) return 'stopped';
      const outcome = this.debt > 0 && this.mustYield() ? STOPPED : kernel.propagate();
      if (outcome === STOPPED) return budget.stopReason ? 'stopped' : 'paused';
      // Not before the propagation: a pause would pay twice, and so shift all that counts work.
      kernel.fuel -= FUEL_PER_NODE;
      stats.nodes++;
      if (outcome === FAILED) {
        stats.failures++;
        this.conflictsLeft--;
        guidance.failed();
        query.nodes--;
        if (!learner.learn()) return this.refuted();
        this.noteDebt();
        continue;
      }
      if (this.conflictsLeft <= 0 && !this.steering?.leads) this.startRun(learner);
      learner.tidy();
      if (this.assumeNext(learner)) {
        if (this.core.length > 0) return 'exhausted';
      } else if (query.nodes-- <= 0) {
        return 'exhausted';
      } else if (this.isSteered(learner) || guidance.decide(learner)) {
        this.assumed[log.level] = query.assumptions.length;
        if (log.level > stats.depth) stats.depth = log.level;
      } else {
        return this.accept();
      }
    }
  }

  private isSteered(learner: Learner): boolean {
    if (!this.steering?.steer(learner)) return false;
    this.guidance.assumed(learner.log.level);
    return true;
  }

  private goToRoot(): void {
    this.learner?.backjump(0);
    this.kernel.popTo(this.root);
    if (this.state !== 'closed' && !this.isRefuted) this.state = 'searching';
  }

  private refuted(): Step {
    this.isRefuted = true;
    return 'exhausted';
  }

  private prepare(): Learner | Step {
    const { kernel, objective } = this;
    while (this.recastSteps) {
      if (this.mustYield()) return this.budget.stopReason ? 'stopped' : 'paused';
      if (this.recastSteps.next().done) this.recastSteps = undefined;
      else this.noteDebt();
    }
    // A suggested solution must still fit, or the new variables would get no values from it.
    if (objective !== 0 && !kernel.setMax(objective, this.bound + 1)) kernel.fail();
    const outcome = kernel.propagate();
    if (outcome === STOPPED) return this.budget.stopReason ? 'stopped' : 'paused';
    if (outcome === FAILED) {
      this.stats.failures++;
      return this.refuted();
    }
    if (!this.isRecast) {
      this.isRecast = true;
      this.recastSteps = recasting(kernel, addSoleTakers);
      return this.prepare();
    }
    this.guidance = new Guidance(this.task, this.random);
    // The guidance and the learner each begin with passes over all the variables.
    if (this.budget.isInterrupted()) return 'stopped';
    this.conflictsLeft = this.nextAllowance();
    return (this.learner = new Learner(kernel, this.limits));
  }

  /** The kernel would count work of any length as one tank, so whole tanks are taken over from it. */
  private noteDebt(): void {
    const { kernel } = this;
    if (kernel.fuel >= 0) return;
    const owed = TANK * Math.ceil(-kernel.fuel / TANK);
    this.debt += owed;
    kernel.fuel += owed;
  }

  /** Looks at the limits once for each tank of the debt, and tells whether to stop or pause. */
  private mustYield(): boolean {
    const { kernel } = this;
    while (this.debt > 0) {
      this.debt -= TANK;
      if (kernel.shouldStop?.() || kernel.shouldPause?.()) return true;
    }
    return false;
  }

  /** Applies what has changed since the last call, all of which holds at the root. */
  private catchUp(learner: Learner): void {
    const { kernel, objective, outputs, excluded, least } = this;
    const { log } = learner;
    const minOf = (x: Var): number => (log.level === 0 ? kernel.min(x) : log.rootMin(x));
    const isTighter =
      objective !== 0 && (0 - minOf(objective ^ 1) > this.bound || minOf(objective) < least);
    if (!isTighter && excluded.length === 0) return;
    this.rewind();
    if (objective !== 0 && !kernel.setBounds(objective, least, this.bound)) kernel.fail();
    for (const values of excluded.splice(0)) {
      learner.atoms.sync();
      learner.require(outputs.map((x, i) => learner.atoms.equal(x, values[i]) ^ 1));
    }
  }

  private startRun(learner: Learner): void {
    learner.backjump(0);
    this.stats.restarts++;
    this.runs++;
    this.guidance.restarted(learner);
    this.conflictsLeft = this.nextAllowance();
  }

  private nextAllowance(): number {
    const { task, random } = this;
    const allowed = failuresAllowed(task.restart ?? DEFAULT_RESTART, this.runs >> 1, random);
    // A restart at another moment soon leads to quite another search.
    return task.seed && !task.restart ? allowed * (0.75 + random.fraction() / 2) : allowed;
  }

  /** Decides the next open assumption, or finds the core if it is false. False if all hold. */
  private assumeNext(learner: Learner): boolean {
    const { kernel, assumed } = this;
    const { assumptions, minima } = this.query;
    const { log, atoms } = learner;
    let at = assumed[log.level];
    while (at < assumptions.length && kernel.min(assumptions[at]) >= minima[at]) at++;
    kernel.fuel -= at - assumed[log.level];
    if (at === assumptions.length) return false;
    const x = assumptions[at];
    if (kernel.max(x) < minima[at]) {
      const levels = learner.levelsBehind(atoms.atLeast(x, minima[at]) ^ 1);
      kernel.fuel -= learner.explainer.work;
      this.core = [x, ...levels.map((level) => assumptions[assumed[level] - 1])];
      if (levels.length > 0) return true;
      // It is false whatever is assumed.
      learner.backjump(0);
      if (!kernel.setMax(x, minima[at] - 1)) kernel.fail();
    } else {
      log.push();
      kernel.setMin(x, minima[at]);
      assumed[log.level] = at + 1;
      learner.analysis.assumedLevels = log.level;
      this.guidance.assumed(log.level);
    }
    return true;
  }

  private accept(): Step {
    const { kernel, objective } = this;
    if (objective !== 0) this.bound = kernel.min(objective) - 1;
    else this.exclude(this.outputs.map((x) => kernel.min(x)));
    this.guidance.solved();
    this.stats.solutions++;
    // The caller may change the space, and the next call undoes that.
    kernel.push();
    return 'solution';
  }

  private countExplanations(): void {
    const { stats, learner } = this;
    if (learner === undefined) return;
    const { explainer } = learner;
    stats.explanations += explainer.explanations;
    stats.fallbacks += explainer.fallbacks;
    explainer.explanations = explainer.fallbacks = 0;
  }
}
