// What a worker keeps of one search from job to job.
import { MEMBERS, Portfolio, UNKNOWN, openEngine, studyModel } from '@gfd/portfolio/internal';
import type { Engine } from '@gfd/search-gecode/internal';
import { type Received, type Replica, replicate } from '../model/problem.js';
import type { News, Seat } from '../search/protocol.js';

/** A search of the whole problem, in a space of its own. */
export interface Sitting extends Replica {
  readonly seat: Seat;
  readonly engine: Engine;
}

export class Desk {
  /** No solution that costs more is wanted. */
  bound = Infinity;
  /** No solution costs less. */
  private least = -Infinity;
  private replica: Replica | undefined = undefined;
  private sitting: Sitting | undefined = undefined;
  /** The shown values of the best solution that the search has announced. */
  private best: ArrayLike<number> | undefined = undefined;

  constructor(private readonly received: Received) {}

  /** Where subproblems are searched. */
  get forSubproblems(): Replica {
    return (this.replica ??= replicate(this.received));
  }

  /**
   * The worker's own search of the whole problem. It takes the seat that it is first offered, and
   * goes on with that search whichever job comes next, so that nothing learned is lost. Only a vacant
   * seat makes it start again, with the members of both.
   */
  sit(offered: Seat, seed: number): Sitting {
    const own = this.sitting?.seat.members;
    const lacking = own && offered.isVacant ? offered.members?.filter((x) => !own.includes(x)) : [];
    if (this.sitting && !lacking?.length) return this.sitting;
    const seat = own && lacking ? { ...offered, members: [...own, ...lacking] } : offered;
    const { model, plan } = this.received;
    const replica = replicate(this.received);
    const task = { ...replica.task, seed: (plan.seed ?? 0) + seed };
    const engine =
      seat.engine === 'auto' && !task.symmetries
        ? new Portfolio(task, {
            members: MEMBERS.filter(({ name }) => seat.members?.includes(name) ?? true),
            origin: {
              handles: replica.loaded.handles,
              study: () => studyModel(model, { ...plan, seed: task.seed }),
            },
          })
        : openEngine(seat.engine, task);
    this.sitting = { ...replica, seat, engine };
    this.passOnBest();
    this.passOnLeast();
    return this.sitting;
  }

  /** Ends the search of the whole problem. */
  leaveSeat(): void {
    this.sitting = undefined;
  }

  hear({ bound, best, least = -Infinity }: News): void {
    this.least = Math.max(this.least, least);
    this.passOnLeast();
    if (bound >= this.bound) return;
    this.bound = bound;
    this.best = best;
    this.passOnBest();
  }

  private passOnLeast(): void {
    const engine = this.sitting?.engine;
    if (engine instanceof Portfolio) engine.adoptLeast(this.least);
  }

  private passOnBest(): void {
    const { best, sitting } = this;
    const { model, plan, shown } = this.received;
    if (!best || !(sitting?.engine instanceof Portfolio) || plan.objective === undefined) return;
    const values = new Int32Array(model.domains.length).fill(UNKNOWN);
    shown.forEach((ref, at) => (values[ref >> 1] = ref & 1 ? 0 - best[at] : best[at]));
    const objective = values[plan.objective >> 1];
    sitting.engine.adopt(values, plan.objective & 1 ? 0 - objective : objective);
  }
}
