import { type Kernel, type Random, STOPPED, type Var } from '@gfd/core/internal';
import { AT_MOST, DONE, Decision, Stages, type Task, impose } from '@gfd/search-gecode/internal';
import type { Lit } from '../clauses/atoms.js';
import type { Learner } from './learner.js';
import type { Ranking } from './ranking.js';

/** The phases' share of the conflicts, and how many more they earn with each solution. */
const TASK_SHARE = 0.12;
const SOLUTION_REWARD = 100;
/** Until there is a solution, the atoms' last values are replaced after so many conflicts, and then ever more seldom. */
const CONFLICTS_PER_RESET = 300;

/**
 * Makes the decisions of a learning search. Some runs follow the task's own phases, and most take the
 * atoms of recent conflicts; each goes the way of the best solution, or else as it went last.
 * While no such atom is open, the phases decide, and after them the default heuristic of tree search.
 */
export class Guidance {
  /** Whether this run follows the task's phases. */
  private followsTask: boolean;
  private readonly kernel: Kernel;
  private readonly stages: Stages;
  private readonly objective: Var;
  private readonly alternates: boolean;
  private readonly decision = new Decision();
  /** By level: the stage to ask first, and its start. */
  private readonly cursors: number[] = [0, 0];
  /** The best solution, by the variables' addresses. */
  private best = new Int32Array(0);
  /** A bound on the objective that this run tries first, and how far below the best it lies. */
  private ambition = Infinity;
  private stride = 0;
  /** The conflicts that the phases are owed. */
  private credit = 0;
  private untilReset = CONFLICTS_PER_RESET;
  private resets = 0;

  constructor(
    task: Task,
    private readonly random: Random,
  ) {
    this.kernel = task.space.kernel;
    this.stages = new Stages({ ...task, outputs: [], complete: true }, random);
    this.objective = task.objective ?? 0;
    this.alternates = (task.phases?.length ?? 0) > 0 || task.lns !== undefined;
    this.followsTask = this.stages.given > 0;
  }

  /** Opens a level with the next decision. False if every variable is fixed. */
  decide(learner: Learner): boolean {
    const { kernel, cursors, decision, objective, stages } = this;
    const { log, atoms, ranking } = learner;
    const at = 2 * log.level;
    let stage = cursors[at];
    let start = cursors[at + 1];
    let literal = 0;
    if (this.ambition >= kernel.min(objective) && this.ambition < kernel.max(objective)) {
      decision.set(objective, AT_MOST, this.ambition);
    } else {
      for (; ; stage++, start = 0) {
        if (!this.followsTask || stage >= stages.given) {
          const atom = ranking.best();
          if (atom !== 0) {
            literal = this.preferredLiteral(learner, atom);
            break;
          }
        }
        if (stage === stages.branchers.length) return false;
        start = stages.branchers[stage].branch(decision, start);
        if (start !== DONE) break;
      }
    }
    cursors[at + 2] = stage;
    cursors[at + 3] = start;
    log.push();
    if (literal !== 0) atoms.impose(literal, 0);
    else impose(kernel, decision.x, decision.relation, decision.value);
    return true;
  }

  /** This level's decision is an assumption, which comes before any of ours. */
  assumed(level: number): void {
    this.cursors[2 * level] = this.cursors[2 * level + 1] = 0;
  }

  failed(): void {
    this.untilReset--;
    this.credit += this.followsTask ? TASK_SHARE - 1 : TASK_SHARE;
    const { learners } = this.stages;
    for (let at = 0; at < learners.length; at++) learners[at].failed(true);
  }

  /** The search is back at the root, after its share of failures. */
  restarted({ ranking }: Learner): void {
    this.followsTask = this.alternates && this.credit > 0;
    ranking.isFrozen = this.followsTask;
    if (this.untilReset < 0 && this.best.length === 0 && !this.followsTask) this.reset(ranking);
    this.ambition = Infinity;
    this.stride = 0;
    this.rewound();
  }

  /** Likewise, after a solution. */
  rewound(): void {
    for (const brancher of this.stages.branchers) brancher.restarted?.();
  }

  /** While solutions come easily, each asks for more than the last, so a wide objective falls fast. */
  solved(): void {
    const { kernel, objective } = this;
    for (const brancher of this.stages.branchers) brancher.solved?.();
    if (objective === 0) return;
    this.keepAsBest();
    if (this.followsTask) this.credit += SOLUTION_REWARD;
    const cost = kernel.min(objective);
    this.stride = cost <= this.ambition ? 2 * this.stride + 1 : 1;
    this.ambition = cost - this.stride;
  }

  /** At the root, with nothing being logged: takes these values as those of the best solution. */
  adopt({ vars, values }: NonNullable<Task['hint']>): void {
    const { kernel } = this;
    kernel.push();
    for (let at = 0; at < vars.length; at++) kernel.fix(vars[at], values[at]);
    // A pause must not cut this short, or it would change the course of the search.
    while (kernel.propagate() === STOPPED && !kernel.shouldStop?.());
    this.keepAsBest();
    kernel.pop();
  }

  /**
   * The first run may have led to a region with no solution, such as one with every capacity at its least.
   * So the atoms are next tried all true, all false, at random or the other way round, in turn.
   */
  private reset({ phases }: Ranking): void {
    const turn = this.resets++ % 4;
    this.untilReset = CONFLICTS_PER_RESET * (1 + this.resets / 4);
    this.kernel.fuel -= phases.length;
    for (let atom = 0; atom < phases.length; atom++) {
      const sign = turn < 2 ? turn : turn === 2 ? this.random.between(0, 1) : ~phases[atom] & 1;
      phases[atom] = 2 * atom + sign;
    }
  }

  private keepAsBest(): void {
    const { kernel } = this;
    if (this.best.length !== kernel.top) this.best = new Int32Array(kernel.top);
    const { best } = this;
    for (let i = 0; i < kernel.variableCount; i++)
      best[kernel.variables[i]] = kernel.min(kernel.variables[i]);
  }

  private preferredLiteral({ atoms, ranking }: Learner, atom: number): Lit {
    const { kernel, best, objective } = this;
    const x = atoms.vars[atom];
    const isKnown = x < best.length;
    // Taking a value propagates far more than removing one.
    if (atoms.isEquality[atom] !== 0)
      return isKnown && kernel.has(x, best[x]) ? atoms.equal(x, best[x]) : 2 * atom;
    if (x === (objective & ~1)) return 2 * atom + (~objective & 1);
    if (!isKnown) return ranking.phases[atom];
    return 2 * atom + (best[x] >= atoms.values[atom] ? 0 : 1);
  }
}
