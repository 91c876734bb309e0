// What lies in Redis: a BullMQ job for each subproblem, and three keys for each search.
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Job, Problem, Report } from '@gfd/parallel/internal';

/** It must rise with any change to these, or to the types of @gfd/parallel that they hold. */
export const FORMAT = 3;
export const QUEUE = 'gfd';
/** The keys of a search go away this long after its command has died. */
export const LEASE_MS = 15_000;
/** Reports outlast the other keys, so that a search which is still open has lost none. */
export const REPORTS_MS = 4 * LEASE_MS;

export interface JobData {
  readonly format: typeof FORMAT;
  readonly search: string;
  readonly job: Job;
}

export interface Keys {
  /** A hash, which `encodeProblem` fills. */
  readonly problem: string;
  /** A hash of OPEN, BOUND, LEAST, BEST, and a `yieldField` for each job that should yield. */
  readonly control: string;
  /** A list of what `encodeReports` gives. */
  readonly reports: string;
}

export const OPEN = 'open';
export const BOUND = 'bound';
/** What the workers have proved that no solution costs less than. */
export const LEAST = 'least';
/** The best solution as JSON, where the workers can use it. */
export const BEST = 'best';

export function yieldField(id: number): string {
  return `yield:${id}`;
}

export function keysOf(search: string): Keys {
  const key = (name: string): string => `gfd:search:${search}:${name}`;
  return { problem: key('problem'), control: key('control'), reports: key('reports') };
}

/** Throws if a job is not one that this version has written. */
export function checkJob(data: Partial<JobData> | null): asserts data is JobData {
  if (data?.format !== FORMAT) {
    const found = Number.isInteger(data?.format) ? `format ${data?.format}` : 'no known format';
    throw new Error(
      `the job has ${found}, but this worker reads format ${FORMAT}; use the same version of gfd everywhere`,
    );
  }
  const { search, job } = data;
  const { path, seat } = (job?.work ?? {}) as { path?: unknown; seat?: unknown };
  const hasWork = Array.isArray(path) ? path.every(Number.isInteger) : seat;
  if (!hasWork || typeof search !== 'string' || !Number.isInteger(job?.id) || !job?.pace) {
    throw new Error('the job is malformed');
  }
}

export function encodeProblem({ domains, content }: Problem): Record<string, Buffer> {
  const fast = { level: 1 };
  return {
    domains: gzipSync(domains, fast),
    code: gzipSync(content.code, fast),
    texts: Buffer.from(JSON.stringify(content.texts)),
  };
}

export function decodeProblem({ domains, code, texts }: Record<string, Buffer>): Problem {
  // The copy is aligned.
  const bytesOf = (zipped: Buffer): ArrayBuffer => new Uint8Array(gunzipSync(zipped)).buffer;
  return {
    domains: new Int32Array(bytesOf(domains)),
    content: { code: new Float64Array(bytesOf(code)), texts: JSON.parse(texts.toString()) },
  };
}

export function encodeReports(reports: readonly Report[]): string {
  return JSON.stringify(reports.map((each) => ({ ...each, values: Array.from(each.values) })));
}

export function decodeReports(text: string): Report[] {
  const reports = JSON.parse(text) as Report[];
  return reports.map((each) => ({ ...each, values: Int32Array.from(each.values) }));
}
