import { ArgumentError, describe } from './errors.js';

/** When to give up. Time and the signal are noticed inside a long propagation too. */
export interface Limits {
  /** In milliseconds. */
  readonly timeout?: number;
  /** The most search nodes. */
  readonly nodes?: number;
  /** The most failed search nodes. */
  readonly failures?: number;
  /** An AbortSignal, or anything else whose `aborted` turns true. */
  readonly signal?: { readonly aborted: boolean };
}

/** 'gap' is for the searches that take `relativeGap` and `absoluteGap`. */
export type StopReason = 'timeout' | 'nodes' | 'failures' | 'aborted' | 'gap';

/** Watches the limits of one search or propagation. The clock starts when it is made. */
export class Budget {
  /** The limit that was reached, if any. */
  stopReason: StopReason | undefined = undefined;
  readonly nodes: number;
  readonly failures: number;
  private readonly deadline: number;
  private readonly signal: Limits['signal'];

  constructor(limits: Limits, callee: string) {
    const limit = (name: 'timeout' | 'nodes' | 'failures'): number => {
      const value = limits[name] ?? Infinity;
      if (typeof value === 'number' && value >= 0) return value;
      throw new ArgumentError(
        callee,
        name,
        `must be a number from 0 up, but is ${describe(value)}`,
      );
    };
    this.deadline = performance.now() + limit('timeout');
    this.nodes = limit('nodes');
    this.failures = limit('failures');
    this.signal = limits.signal;
  }

  /** Looks at the clock and the signal. */
  isInterrupted(): boolean {
    if (this.signal?.aborted) this.stopReason ??= 'aborted';
    if (this.deadline !== Infinity && performance.now() >= this.deadline)
      this.stopReason ??= 'timeout';
    return this.stopReason !== undefined;
  }

  /** Whether either count is beyond its limit. */
  isExceededBy(nodes: number, failures: number): boolean {
    if (nodes > this.nodes) this.stopReason ??= 'nodes';
    else if (failures > this.failures) this.stopReason ??= 'failures';
    return this.stopReason !== undefined;
  }
}
