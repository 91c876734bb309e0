// Runs jobs from Redis on threads, which leaves this one free to renew BullMQ's locks.
import type { Job, Report } from '@gfd/parallel/internal';
import type { Redis } from 'ioredis';
import * as format from './format.js';
import { LoadedSearch } from './loaded-search.js';
import { commit } from './server.js';

/** How often the bounds are read. */
const POLL_MS = 20;
/** Each loaded search holds a copy of its model, so memory limits their number. */
const MOST_LOADED = 4;

/** Runs one job at a time, of any search. */
export class JobRunner {
  /** Whether to hand back the present job as soon as it can. */
  isLeaving = false;
  /** In the order of their loading. */
  private loaded: LoadedSearch[] = [];

  constructor(
    private readonly redis: Redis,
    private readonly tell: (message: string) => void,
  ) {}

  async run({ search, job }: format.JobData): Promise<void> {
    if (!(await this.redis.hexists(format.keysOf(search).control, format.OPEN))) return;
    this.loaded = this.loaded.filter((each) => !each.isDropped);
    const loaded = this.loaded.find(({ id }) => id === search) ?? (await this.load(search));
    if (loaded === undefined) return;
    try {
      await this.follow(loaded, job);
    } catch (error) {
      loaded.drop('a job has failed');
      throw error;
    }
  }

  /** Undefined if the search has ended. */
  private async load(search: string): Promise<LoadedSearch | undefined> {
    const fields = await this.redis.hgetallBuffer(format.keysOf(search).problem);
    if (Object.keys(fields).length === 0) return undefined;
    const problem = format.decodeProblem(fields);
    // Searches take turns, so dropping the oldest would drop each one just before its next job.
    if (this.loaded.length === MOST_LOADED) this.loaded.pop()?.drop('another needs the room');
    const loaded = new LoadedSearch(search, problem, this.redis, this.tell);
    this.loaded.push(loaded);
    return loaded;
  }

  /** Passes orders and reports until the job or its search ends. */
  private async follow(search: LoadedSearch, job: Job): Promise<void> {
    const { thread, keys } = search;
    const reports: Report[] = [];
    let passedOn: string | undefined;
    thread.send({ type: 'job', job });
    for (;;) {
      await thread.wait(POLL_MS);
      const fields = [format.OPEN, format.BOUND, format.LEAST, format.yieldField(job.id)];
      const [open, bound, least, asked] = await this.redis.hmget(keys.control, ...fields);
      if (open === null) return search.drop('it has ended');
      // The search goes on, so the job must be tried again.
      if (search.isDropped) throw new Error('the worker was cut off from Redis');
      for (let report = thread.receive(); report; report = thread.receive()) reports.push(report);
      const hasEnded = reports.at(-1)?.end !== undefined;
      // Solutions that are counted go in one piece with the end of their job. So a job that dies has
      // reported none, and of a job that runs twice, the second piece is known for a repeat.
      if (reports.length > 0 && (hasEnded || !job.isCounted))
        await this.deliver(reports.splice(0), keys);
      if (hasEnded) return;
      if (bound !== null && `${bound} ${least}` !== passedOn) {
        const [best] = await this.redis.hmget(keys.control, format.BEST);
        thread.send({
          type: 'bound',
          bound: Number(bound),
          least: Number(least),
          best: JSON.parse(best ?? 'null') ?? undefined,
        });
        passedOn = `${bound} ${least}`;
      }
      if (asked !== null || this.isLeaving) thread.send({ type: 'yield', id: job.id });
    }
  }

  private async deliver(reports: readonly Report[], keys: format.Keys): Promise<void> {
    const pushing = this.redis.multi().rpush(keys.reports, format.encodeReports(reports));
    await commit(pushing.pexpire(keys.reports, format.REPORTS_MS));
  }
}
