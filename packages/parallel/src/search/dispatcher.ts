// Keeps the workers busy, and knows when nothing is left. Every part of the tree is at all times
// either finished, or in exactly one job, or waiting here.
import { isEnumeration } from '@gfd/portfolio/internal';
import type { Task } from '@gfd/search-gecode/internal';
import type { Crew, Job, Report, Seat } from './protocol.js';
import { type Path, split } from './subproblem.js';

/** How many parts are cut off a subproblem that comes back. Those further down are seldom large. */
const PARTS = 8;

/** A seat is vacant once its members have been missing from so many jobs for each seat, in a row. */
const ROUNDS_TO_VACANCY = 3;

export class Dispatcher {
  isExhausted = false;
  /** The last comes first in the tree. Taking them in that order finds good bounds as early as one search would. */
  private readonly waiting: Path[] = [[]];
  private readonly running = new Map<number, Job>();
  private readonly asked = new Set<number>();
  private readonly isCounted: boolean;
  /** The ids of all jobs that were for a seat. */
  private readonly seated = new Set<number>();
  /** For each seat: how many jobs for seats have ended since a worker last ran all its members. */
  private readonly absences: Map<Seat['members'], number>;
  private areSeatsClosed = false;
  private sent = 0;

  constructor(
    task: Task,
    /** Those that wait for a worker. */
    private readonly seats: Seat[],
  ) {
    this.isCounted = isEnumeration(task);
    this.absences = new Map(seats.map(({ members }) => [members, 0]));
  }

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  /** Whether some job searches the whole problem, and so finds what others find too. */
  get hasSeats(): boolean {
    return this.seats.length > 0 || [...this.running.values()].some(isSeated);
  }

  /** Gives a job to each idle worker, or has a busy one hand back its subproblem to be split. */
  dispatch(crew: Crew, terms: Pick<Job, 'bound' | 'limits'>): void {
    const { running, waiting, seats } = this;
    const seatCount = (): number => [...running.values()].filter(isSeated).length;
    const room = (): number => crew.size + (seatCount() < crew.size ? crew.spare : 0);
    while (running.size < room() && seats.length + waiting.length > 0) {
      const seat = seats.shift();
      const work = seat ? { seat } : { path: waiting.pop() as Path };
      const isCounted = this.isCounted && !seat;
      const job = { id: this.sent++, work, isCounted, pace: crew.pace, ...terms };
      if (seat) this.seated.add(job.id);
      running.set(job.id, job);
      crew.send({ type: 'job', job });
    }
    // Any of them may be deep in a part that it cannot share, so all are asked.
    if (running.size < room()) this.recall(crew, (job) => !isSeated(job));
  }

  /** Asks jobs to yield. */
  recall(crew: Crew, isMeant: (job: Job) => boolean): void {
    for (const job of this.running.values()) {
      if (this.asked.has(job.id) || !isMeant(job)) continue;
      this.asked.add(job.id);
      crew.send({ type: 'yield', id: job.id });
    }
  }

  /** Leaves the rest of the search to the subproblems. */
  closeSeats(crew: Crew): void {
    this.areSeatsClosed = true;
    this.seats.length = 0;
    this.recall(crew, isSeated);
  }

  /** Takes note of a report, and tells whether its solutions count. */
  accept({ id, end, rest, members }: Report): boolean {
    const job = this.running.get(id);
    // The job has ended before, and was run a second time. A seat's worker goes on from what it found
    // even then, and will not find that again.
    if (job === undefined) return this.seated.has(id) && this.hasSeats;
    // A job that has met the search's limit stays open for ever, so that nothing is proven without it.
    if (end === undefined || end === 'limit') return true;
    this.running.delete(id);
    this.asked.delete(id);
    if (rest) this.waiting.push(...split(rest, PARTS).reverse());
    if ('seat' in job.work && end === 'yielded' && !this.areSeatsClosed)
      this.reopen(job.work.seat, members);
    const isTreeDone = this.waiting.length === 0 && [...this.running.values()].every(isSeated);
    if (isSeated(job) ? end === 'exhausted' : isTreeDone) this.isExhausted = true;
    return true;
  }

  /** A worker keeps its own seat whichever job it takes, so two may hold the same, or one may have left. */
  private reopen(seat: Seat, present: Seat['members']): void {
    const { absences } = this;
    for (const [members, count] of absences) {
      const isPresent = members?.every((name) => present?.includes(name)) ?? true;
      absences.set(members, isPresent ? 0 : count + 1);
    }
    const isVacant = (absences.get(seat.members) ?? 0) >= ROUNDS_TO_VACANCY * absences.size;
    this.seats.push({ ...seat, isVacant });
  }
}

function isSeated({ work }: Job): boolean {
  return 'seat' in work;
}
