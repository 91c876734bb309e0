// The workers on a Redis server, as the crew of one search.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Crew, Inbox, type Job, type Order, type Report } from '@gfd/parallel/internal';
import type { JobsOptions, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { Failure } from '../failure.js';
import * as format from './format.js';
import { type Server, commit } from './server.js';
import { Share } from './share.js';

const WATCH_MS = 250;
/** Workers that were started along with the command get this long to appear. */
const FIRST_WORKER_MS = 3000;
/** Workers that all went away in mid-search get this long to come back. */
const NO_WORKERS_MS = 20_000;
/** A search says so when its jobs have waited this long, which is more than two of the longest jobs. */
const UNSERVED_MS = 5000;
/** A server that is silent for longer has let the search's keys expire. */
const SILENCE_MS = format.LEASE_MS;
const CLEAN_UP_MS = 1000;

const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 200 },
  removeOnComplete: true,
  removeOnFail: { age: 600 },
};

export class RedisCrew implements Crew {
  size = 0;
  readonly spare = 1;
  /** What a job has found is safe only when it ends, so none runs for long. */
  readonly pace = { least: 100, most: 2000 };
  readonly hasModules = false;
  private readonly search = randomUUID();
  private readonly keys = format.keysOf(this.search);
  private readonly inbox = new Inbox();
  private readonly running = new Set<number>();
  private readonly share = new Share();
  private isOpen = true;
  private hasStarted = false;
  private hasFailed = false;
  private wasEverServed = false;
  /** Since when jobs have waited while none was run; Infinity once the user has been told. */
  private waitingSince = 0;
  private staffedAt = 0;
  private wasStaffed = true;

  private constructor(
    private readonly server: Server,
    private readonly redis: Redis,
    private readonly listener: Redis,
    private readonly queue: Queue<format.JobData>,
    private readonly warn: (message: string) => void,
  ) {}

  /** It fails if there is no worker. */
  static async on(server: Server, warn: (message: string) => void): Promise<RedisCrew> {
    // A report that was on its way would be lost, so these do not reconnect.
    const [redis, listener] = [await server.connect(false), await server.connect(false)];
    const queue = new server.bull.Queue<format.JobData>(format.QUEUE, { connection: redis });
    // The commands that fail say so too.
    queue.on('error', () => undefined);
    const crew = new RedisCrew(server, redis, listener, queue, warn);
    const end = performance.now() + FIRST_WORKER_MS;
    try {
      while ((await crew.countWorkers()) === 0 && performance.now() < end) await sleep(100);
    } catch (error) {
      throw new Failure(`gfd: cannot use Redis at ${server.name}: ${server.describe(error)}`);
    }
    if (crew.size > 0) return crew;
    throw new Failure(`gfd: ${crew.noWorkers}`);
  }

  send(order: Order): void {
    const { keys } = this;
    if (order.type === 'job') return this.attend(this.enqueue(order.job));
    if (order.type === 'bound') {
      return this.store(keys.control, {
        [format.BOUND]: order.bound,
        [format.LEAST]: order.least ?? -Infinity,
        [format.BEST]: JSON.stringify(order.best ?? null),
      });
    }
    if (order.type === 'yield') return this.control(format.yieldField(order.id), 1);
    // Commands on one connection run in order, so no job comes before its problem.
    this.store(keys.problem, format.encodeProblem(order.problem));
    this.control(format.OPEN, 1);
    this.hasStarted = true;
    this.attend(this.listen());
    this.attend(this.watch());
  }

  receive(): Report | undefined {
    return this.inbox.receive();
  }

  wait(ms: number): Promise<void> {
    return this.inbox.wait(ms);
  }

  dismiss(): void {
    this.isOpen = false;
  }

  /** Removes the search from the server, which is how its workers learn to drop it. */
  async cleanUp(): Promise<void> {
    this.dismiss();
    if (!this.hasStarted) return;
    await Promise.race([this.withdraw(), sleep(CLEAN_UP_MS, undefined, { ref: false })]);
  }

  private async withdraw(): Promise<void> {
    const { running, queue } = this;
    const [waiting] = await Promise.allSettled([
      this.waitingJobs(),
      this.redis.del(Object.values(this.keys)),
      ...[...running].map((id) => queue.remove(this.jobId(id))),
    ]);
    if (
      waiting.status === 'fulfilled' &&
      waiting.value.length > 0 &&
      !this.wasEverServed &&
      !this.hasFailed
    )
      this.warn('gfd: warning: the search ended before any worker was free to take a part of it');
  }

  private get noWorkers(): string {
    return `no worker is connected to Redis at ${this.server.name}; start one with: gfd worker --redis URL`;
  }

  private jobId(id: number): string {
    return `${this.search}-${id}`;
  }

  private enqueue(job: Job): Promise<unknown> {
    if (this.running.size === 0) this.waitingSince = performance.now();
    this.running.add(job.id);
    const data = { format: format.FORMAT, search: this.search, job } as const;
    const options = { ...JOB_OPTIONS, jobId: this.jobId(job.id), priority: this.share.priority };
    return this.queue.add('subproblem', data, options);
  }

  private control(field: string, value: number): void {
    this.store(this.keys.control, { [field]: value });
  }

  /** In one step, so that no key is ever without an expiry, however the command ends. */
  private store(key: string, fields: object): void {
    this.attend(commit(this.redis.multi().hset(key, fields).pexpire(key, format.LEASE_MS)));
  }

  private async listen(): Promise<void> {
    while (this.isOpen) {
      const popped = await this.listener.blpop(this.keys.reports, 1);
      for (const report of popped ? format.decodeReports(popped[1]) : []) {
        if (report.end && this.running.delete(report.id)) {
          this.attend(this.redis.hdel(this.keys.control, format.yieldField(report.id)));
        }
        this.noteService();
        this.inbox.put(report);
      }
    }
  }

  /** Keeps the search's keys alive, and looks for whatever would make it wait for ever. */
  private async watch(): Promise<void> {
    const { redis, keys, server } = this;
    const watchdog = setTimeout(() => this.lose('it does not answer'), SILENCE_MS).unref();
    this.staffedAt = performance.now();
    for (; this.isOpen; await sleep(WATCH_MS, undefined, { ref: false })) {
      const leases = [keys.problem, keys.control].map((key) => redis.pexpire(key, format.LEASE_MS));
      if ((await Promise.all(leases)).includes(0)) return this.lose("the search's keys are gone");
      watchdog.refresh();
      const failed = await this.queue.getFailed(0, 99);
      const own = failed.find(
        ({ data }) => data?.search === this.search && this.running.has(data.job.id),
      );
      if (own) return this.fail(`a job has failed: ${server.describe(own.failedReason)}`);
      await this.claimShare();
      await this.countWorkers();
      if (this.isOpen) this.checkService();
    }
  }

  /** The jobs that no worker is running. */
  private async waitingJobs(): Promise<number[]> {
    const sent = [...this.running];
    const active = new Set(await this.queue.getRanges(['active'], 0, -1));
    const waiting = sent.filter((id) => !active.has(this.jobId(id)));
    if (waiting.length < sent.length) this.noteService();
    return waiting;
  }

  /** Moves the waiting jobs to the place in the queue that this search's use of the workers gives them. */
  private async claimShare(): Promise<void> {
    const { share, queue } = this;
    const [sent, before] = [this.running.size, share.priority];
    const waiting = await this.waitingJobs();
    share.record(sent - waiting.length, performance.now());
    const { priority } = share;
    if (priority === before) return;
    const move = async (id: number): Promise<void> => {
      const job = await queue.getJob(this.jobId(id));
      await job?.changePriority({ priority });
    };
    // A job may end meanwhile.
    await Promise.allSettled(waiting.map(move));
  }

  private noteService(): void {
    this.wasEverServed = true;
    this.waitingSince = performance.now();
  }

  /** Tells the user when the search stands still for want of workers. */
  private checkService(): void {
    const now = performance.now();
    const isStaffed = this.size > 0;
    if (isStaffed && !this.wasStaffed) this.waitingSince = now;
    if (isStaffed) this.staffedAt = now;
    if (now - this.staffedAt > NO_WORKERS_MS) {
      this.fail(this.noWorkers);
    } else if (!isStaffed && this.wasStaffed) {
      this.warn(`gfd: warning: all workers have gone; waiting ${NO_WORKERS_MS / 1000} s for one`);
    } else if (isStaffed && this.running.size > 0 && now - this.waitingSince > UNSERVED_MS) {
      this.warn(
        `gfd: warning: no worker has been free for this search for ${UNSERVED_MS / 1000} s; still waiting`,
      );
      this.waitingSince = Infinity;
    }
    this.wasStaffed = isStaffed;
  }

  private async countWorkers(): Promise<number> {
    const own = String(this.redis.options.db ?? 0);
    const workers = (await this.queue.getWorkers()).filter(({ db = own }) => db === own);
    return (this.size = workers.length);
  }

  private attend(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.lose(this.server.describe(error)));
  }

  private lose(cause: string): void {
    this.fail(`lost Redis at ${this.server.name}: ${cause}`);
  }

  private fail(error: string): void {
    this.hasFailed = true;
    this.inbox.put({ error });
  }
}
