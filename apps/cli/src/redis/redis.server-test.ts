// Real workers on a redis-server that this test starts. Run it with `npm run test:redis`.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { type Job, Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { type Program, Workshop, jsonLines, pigeons } from '../testing.js';
import {
  NEAR_ENOUGH,
  PIGEONS,
  answersIn,
  queensModel,
  unprovenModel,
} from '../parallel/testing.js';
import { FORMAT, LEAST } from './format.js';

const PASSWORD = 'se/cret-word';
const PATIENCE = { timeout: 60_000, interval: 50 };
const shop = new Workshop();

let server: Program;
let url: string;
let redis: Redis;
const programs: Program[] = [];

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Gives a URL with just the rights that the manual lists, and one with all rights. */
async function startServer(): Promise<[Program, string, string]> {
  const port = await freePort();
  const [, user] = /^ACL SETUSER (.*)/m.exec(readFileSync('docs/parallel.md', 'utf8')) as string[];
  const settings = `bind 127.0.0.1\nport ${port}\nsave ""\nrequirepass ${PASSWORD}\nuser ${user.replace('PASSWORD', PASSWORD)}`;
  const started = shop.start(['redis-server', shop.save(`${port}.conf`, settings)]);
  await started.says(/Ready to accept/);
  const rest = `:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  return [started, `redis://gfd${rest}`, `redis://${rest}`];
}

function gfd(...args: string[]): Program {
  return programs[programs.push(shop.startGfd(args)) - 1];
}

async function startWorkers(count: number, at = url): Promise<Program[]> {
  const workers = Array.from({ length: count }, () =>
    gfd('worker', '--redis', at, '-p', '1', '-v'),
  );
  await Promise.all(workers.map((worker) => worker.says(/ready for jobs/)));
  return workers;
}

async function solved(...args: string[]): Promise<string[]> {
  const solver = gfd('solve', ...args);
  expect(await solver.ended).toMatchObject({ status: 0, stderr: '' });
  return answersIn(solver.stdout);
}

async function failureOf(solver: Program): Promise<string> {
  expect((await solver.ended).status).toBe(2);
  expect(solver.stdout).not.toContain('=====');
  return solver.stderr;
}

beforeAll(async () => {
  let unlimited: string;
  [server, url, unlimited] = await startServer();
  redis = new Redis(unlimited);
}, PATIENCE.timeout);

afterEach(async () => {
  for (const program of programs.splice(0)) {
    await program.kill();
    expect(program.stdout + program.stderr).not.toMatch(/cret-word/);
  }
  await redis.flushall();
  const refusals = (await redis.acl('LOG')) as string[][];
  await redis.acl('LOG', 'RESET');
  expect(refusals.filter((entry) => !entry.includes('auth'))).toEqual([]);
}, PATIENCE.timeout);

afterAll(async () => {
  redis?.disconnect();
  await server?.kill();
  shop.remove();
});

const queens = shop.save('queens.fzn', queensModel(13));
const endless = shop.save('endless.fzn', queensModel(40, true));

/** A way to the server that falls silent when a worker is about to deliver its first reports. */
async function startTrap(): Promise<{ at: string; sprung: Promise<unknown> }> {
  let isSprung = false;
  const proxy = createServer((client) => {
    const upstream = connect(Number(new URL(url).port), '127.0.0.1');
    for (const socket of [client, upstream]) socket.on('error', () => undefined);
    upstream.pipe(client).on('close', () => upstream.destroy());
    let sent = '';
    client.on('data', (bytes) => {
      sent = sent.slice(-100) + bytes;
      isSprung ||= /rpush\s+\$\d+\s+gfd:search/.test(sent);
      if (isSprung) proxy.emit('sprung');
      else upstream.write(bytes);
    });
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = proxy.address() as AddressInfo;
  return {
    at: url.replace(/\d+$/, `${port}`),
    sprung: once(proxy, 'sprung').then(() => proxy.close()),
  };
}

it('loses and repeats no solution when one of three workers is killed in mid-job', async () => {
  const { at, sprung } = await startTrap();
  const [victim] = await startWorkers(1, at);
  const answers = solved('-a', queens, '--redis', url);
  await Promise.race([sprung, answers]);
  const others = await startWorkers(2);
  await victim.kill();

  expect(await answers).toHaveLength(73_712 + 1);
  expect(await answers).toEqual(await solved('-a', queens));
  const [started] = /started job \S+\n/.exec(victim.stderr) as string[];
  await Promise.any(others.map((worker) => worker.says(new RegExp(started))));
  expect(await redis.keys('gfd:search:*')).toEqual([]);
});

it('proves optima and infeasibility, stops at a limit, and lets a worker leave', async () => {
  const [worker] = await startWorkers(2);
  const cheapest = shop.save('cheapest.fzn', queensModel(10, true));
  const cost = /cost = \d+;/.exec((await solved(cheapest))[0])?.[0] as string;
  for (const free of [[], ['-f']]) {
    const answers = await solved(cheapest, '--redis', url, ...free);
    expect(answers).toEqual([expect.stringContaining(cost), '==========\n']);
  }
  const stopped = gfd('solve', '-a', '--json', endless, '--redis', url);
  await stopped.says(/"solution"/);
  stopped.pressCtrlC();
  const { status, stdout } = await stopped.ended;
  expect([status, jsonLines(stdout).at(-1)]).toMatchObject([
    0,
    { status: 'satisfied', stopReason: 'aborted' },
  ]);
  worker.child.kill('SIGTERM');
  expect((await worker.ended).status).toBe(0);
  const crowded = shop.save('pigeons.fzn', PIGEONS);
  expect(await solved(crowded, '--redis', url)).toEqual(['=====UNSATISFIABLE=====\n']);
});

it("has a worker's proved bound in Redis and in the result, and stops at a gap", async () => {
  await startWorkers(2);
  const model = shop.save('unproven.fzn', unprovenModel());
  const endless = gfd('solve', '-f', model, '--redis', url);
  await vi.waitUntil(async () => {
    const [key] = await redis.keys('gfd:search:*:control');
    return key && (await redis.hget(key, LEAST)) === '9';
  }, PATIENCE);
  await endless.kill();
  const near = gfd('solve', '-f', '--json', '--absolute-gap', '1', model, '--redis', url);
  expect(jsonLines((await near.ended).stdout).at(-1)).toMatchObject(NEAR_ENOUGH);
});

it('refuses a job of another format, and runs nothing that a job names', async () => {
  const [worker] = await startWorkers(1);
  const queue = new Queue('gfd', { connection: redis });
  const later = await queue.add('subproblem', { format: FORMAT + 1 }, { attempts: 3 });
  await worker.says(
    new RegExp(`the job has format ${FORMAT + 1}, but this worker reads format ${FORMAT}`),
  );
  expect((await queue.getJob(later.id as string))?.attemptsMade).toBe(1);
  const modules = [shop.save('named.mjs', 'console.error("it was imported")')];
  await queue.add('subproblem', { format: FORMAT, search: 'x', modules, job: { id: 0, modules } });
  await worker.says(/the job is malformed/);
  expect(worker.stderr).not.toContain('imported');
});

it('reports a job that fails for good', async () => {
  const workers = await startWorkers(1);
  workers[0].child.kill('SIGSTOP');
  const solver = gfd('solve', '-a', queens, '--redis', url);
  const [key] = await vi.waitUntil(async () => {
    const keys = await redis.keys('gfd:search:*:problem');
    return keys.length > 0 && keys;
  }, PATIENCE);
  await redis.hset(key, 'code', 'spoilt');
  workers[0].child.kill('SIGCONT');
  expect(await failureOf(solver)).toMatch(/^gfd: a job has failed: /);
});

it('says that there is no worker, or that the password is wrong', async () => {
  const alone = gfd('solve', queens, '--redis', url);
  const refused = gfd('solve', queens, '--redis', url.replace('se%2F', 'no-'));
  expect(await failureOf(alone)).toMatch(/^gfd: no worker is connected to Redis at 127.0.0.1:\d+;/);
  expect(await failureOf(refused)).toMatch(/^gfd: cannot use Redis at 127.0.0.1:\d+: WRONGPASS/);
});

it('says that Redis has gone, or is not there', async () => {
  const [doomed, at] = await startServer();
  programs.push(doomed);
  const [worker] = await startWorkers(1, at);
  const solver = gfd('solve', '-a', '-f', endless, '--redis', at);
  await solver.says(/----------/);
  await doomed.kill();
  expect(await failureOf(solver)).toMatch(/^gfd: lost Redis at 127.0.0.1:\d+/);
  for (const command of [['solve', queens], ['worker']]) {
    expect(await failureOf(gfd(...command, '--redis', at))).toMatch(
      /^gfd: cannot use Redis at .*ECONNREFUSED/,
    );
  }
  await worker.says(/dropped search \S+ Redis does not answer/);
});

const hopeless = shop.save('hopeless.fzn', pigeons('satisfy', 29));

/** Starts searches that outlast the test, and waits until the worker has loaded as many. */
async function startHopeless(worker: Program, count = 1): Promise<Program[]> {
  const solvers = Array.from({ length: count }, () => gfd('solve', '-a', hopeless, '--redis', url));
  await worker.says(new RegExp(`(loaded search[^]*?){${count}}`));
  return solvers;
}

it('serves searches side by side, loads each once, and frees each when it ends', async () => {
  const [worker] = await startWorkers(1);
  const [first] = await startHopeless(worker);
  const small = shop.save('small.fzn', queensModel(11));
  expect(await solved('-a', small, '--redis', url)).toHaveLength(2680 + 1);
  await worker.says(/dropped search \S+ it has ended/);
  first.pressCtrlC();
  await worker.says(/dropped search[^]*dropped search \S+ it has ended/);
  expect(worker.stderr.match(/loaded search/g)).toHaveLength(2);
});

it('proves an optimum while a free search that never ends is on the same worker', async () => {
  await startWorkers(1);
  const first = gfd('solve', '-a', '-f', endless, '--redis', url);
  await first.says(/----------/);
  const cheapest = shop.save('cheapest.fzn', queensModel(8, true));
  const { stdout } = await gfd('solve', '-f', cheapest, '--redis', url).ended;
  expect(answersIn(stdout).at(-1)).toBe('==========\n');
  expect(first.child.exitCode).toBeNull();
});

it('puts the jobs of a new search before those of one that has had the workers', async () => {
  const [worker] = await startWorkers(1);
  await startHopeless(worker);
  const queue = new Queue('gfd', { connection: redis });
  const waiting = (): Promise<Job[]> => queue.getJobs(['prioritized'], 0, -1, true);
  await vi.waitUntil(async () => (await waiting())[0]?.priority > 16, PATIENCE);
  worker.child.kill('SIGSTOP');
  const [old] = await vi.waitUntil(async () => {
    const jobs = await waiting();
    return jobs.length > 0 && jobs;
  }, PATIENCE);
  gfd('solve', '-a', queens, '--redis', url);
  const isNew = (job?: Job): boolean => job !== undefined && job.data.search !== old.data.search;
  await vi.waitUntil(async () => (await waiting()).some(isNew), PATIENCE);
  expect(isNew((await waiting())[0])).toBe(true);
});

it('keeps four searches, and makes room for a fifth', async () => {
  const [worker] = await startWorkers(1);
  await startHopeless(worker, 5);
  await worker.says(/dropped search \S+ another needs the room/);
  const idsAfter = (verb: string): string[] =>
    Array.from(worker.stderr.matchAll(new RegExp(`${verb} search ([\\w-]+)`, 'g')), ([, id]) => id);
  expect(idsAfter('dropped')[0]).toBe(idsAfter('loaded')[3]);
});

it('warns when no worker is free', async () => {
  const [worker] = await startWorkers(1);
  worker.child.kill('SIGSTOP');
  const [patient, impatient] = [0, 1].map(() => gfd('solve', queens, '--redis', url));
  for (const solver of [patient, impatient]) await solver.says(/warning: no worker has been free/);
  impatient.pressCtrlC();
  expect(await impatient.ended).toMatchObject({
    stdout: '=====UNKNOWN=====\n',
    stderr: expect.stringContaining('the search ended before any worker was free'),
  });
  worker.child.kill('SIGCONT');
  expect((await patient.ended).stdout).toContain('----------');
  expect(patient.stderr.match(/warning/g)).toHaveLength(1);
});

it('drops a search whose command was killed, and leaves no key of it without an expiry', async () => {
  const [worker] = await startWorkers(1);
  const solver = gfd('solve', '-a', '-f', endless, '--redis', url);
  await solver.says(/----------/);
  await solver.kill();
  const keys = await redis.keys('gfd:search:*');
  expect(keys.length).toBeGreaterThanOrEqual(2);
  for (const key of keys) {
    const left = await redis.pttl(key);
    expect(left, key).toBeGreaterThan(0);
    expect(left, key).toBeLessThanOrEqual(key.endsWith('reports') ? 60_000 : 15_000);
  }
  await worker.says(/dropped search \S+ it has ended/);
  await vi.waitUntil(async () => (await redis.keys('bull:gfd:*-*-*')).length === 0, PATIENCE);
});

it('takes the URL from GFD_REDIS, unless a flag says otherwise', async () => {
  const withUrl = (...args: string[]): Program => {
    programs.push(shop.startGfd(args, { GFD_REDIS: url }));
    return programs[programs.length - 1];
  };
  expect(await failureOf(withUrl('solve', queens))).toMatch(/^gfd: no worker is connected/);
  expect((await withUrl('solve', '-p', '1', queens).ended).stdout).toContain('----------');
  expect(await failureOf(withUrl('solve', queens, '--redis', 'x'))).toMatch(/^gfd: --redis takes/);
  const worker = withUrl('worker', '-p', '1', '-v');
  await worker.says(/ready for jobs/);
  expect((await withUrl('solve', queens).ended).stdout).toContain('----------');
  await worker.says(/started job/);
});

it('names the server in the TLS handshake, and checks its certificate', async () => {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key -out cert';
  expect(shop.run(['openssl', ...request.split(' ')]).status).toBe(0);
  const names = new Set<unknown>();
  const proxy = createTlsServer({ key: shop.read('key'), cert: shop.read('cert') }, (client) => {
    names.add(client.servername);
    const upstream = connect(Number(new URL(url).port), '127.0.0.1');
    for (const socket of [client, upstream]) socket.on('error', () => undefined);
    client.pipe(upstream).pipe(client);
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = proxy.address() as AddressInfo;
  const at = url.replace('redis:', 'rediss:').replace(/@.*/, `@localhost:${port}`);
  expect(await failureOf(gfd('worker', '--redis', at))).toMatch(/self.signed certificate/);
  const env = { GFD_REDIS: at, NODE_EXTRA_CA_CERTS: 'cert' };
  const worker = shop.startGfd(['worker', '-p', '1'], env);
  programs.push(worker);
  await worker.says(/ready for jobs/);
  expect((await shop.startGfd(['solve', queens], env).ended).stdout).toContain('----------');
  expect(names).toEqual(new Set(['localhost']));
  proxy.close();
});
