// Conflict-driven search with clause learning (lazy clause generation), as a pausable engine.
import { addSoleTakers } from '@gfd/constraints/internal';
import { FAILED, type Literal, Random, STOPPED, TANK, recasting } from '@gfd/core/internal';
import {
  BaseEngine,
  type Restart,
  type Step,
  type Task,
  failuresAllowed,
} from '@gfd/search-gecode/internal';
import { Guidance } from './guidance.js';
import { Learner } from './learner.js';

const DEFAULT_RESTART: Restart = { cutoff: 'luby', scale: 100 };
const FRUITFUL_SPREAD = 0.8;
const FUEL_PER_NODE = 16;

/** Has its say at each fixpoint, before the search decides. */
export interface Steering {
  /** While it is set, the search does not restart. */
  readonly leads: boolean;
  /** True if it has made a decision, gone back, or asked for more propagation. */
  steer(learner: Learner): boolean;
}

export class LearningSearch extends BaseEngine {
  steering: Steering | undefined = undefined;
  /** Literals that are taken as the first decisions. Set them before the search starts. */
  assumptions: readonly Literal[] = [];
  /** After 'exhausted': assumptions that cannot all hold; none if there is no solution at all. */
  core: Literal[] = [];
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
    this.learner?.backjump(0);
    this.kernel.popTo(this.root);
    if (this.state === 'solution') this.state = 'searching';
    this.guidance?.rewound();
  }

  protected explore(): Step {
    const { kernel, stats, budget } = this;
    const learner = this.learner ?? this.prepare();
    if (typeof learner === 'string') return learner;
    const { log } = learner;
    const { guidance } = this;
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
        if (!learner.learn()) return 'exhausted';
        this.noteDebt();
        continue;
      }
      if (this.conflictsLeft <= 0 && !this.steering?.leads) this.startRun(learner);
      learner.tidy();
      if (this.assumeNext(learner)) {
        if (this.core.length > 0) return 'exhausted';
      } else if (this.isSteered(learner) || guidance.decide(learner)) {
        this.assumed[log.level] = this.assumptions.length;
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
      return 'exhausted';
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
    return (this.learner = new Learner(kernel));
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
    const { kernel, objective, outputs, excluded } = this;
    const isTighter = objective !== 0 && 0 - learner.log.rootMin(objective ^ 1) > this.bound;
    if (!isTighter && excluded.length === 0) return;
    this.rewind();
    if (objective !== 0 && !kernel.setMax(objective, this.bound)) kernel.fail();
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
    const { restart = DEFAULT_RESTART } = this.task;
    return failuresAllowed(restart, this.runs >> 1, this.random);
  }

  /** Decides the next open assumption, or finds the core if it is false. False if all hold. */
  private assumeNext(learner: Learner): boolean {
    const { kernel, assumptions, assumed } = this;
    const { log, atoms } = learner;
    let at = assumed[log.level];
    while (at < assumptions.length && kernel.isTrue(assumptions[at])) at++;
    if (at === assumptions.length) return false;
    const literal = assumptions[at];
    if (kernel.isFalse(literal)) {
      const levels = learner.levelsBehind(atoms.atLeast(literal ^ 1, literal & 1));
      this.core = [literal, ...levels.map((level) => assumptions[assumed[level] - 1])];
    } else {
      log.push();
      kernel.setTrue(literal);
      assumed[log.level] = at + 1;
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
