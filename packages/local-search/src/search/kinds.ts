// Shares work among the kinds of move, by how often each is accepted for the work that it takes.

/** The share of a kind that is never accepted, where the best has 1. */
const LEAST_KIND_SHARE = 0.1;
/** A kind that finds no move to try has this much of its share. */
const IDLE = 0.03;
/** What a move is worth that changes nothing that counts. */
const NEUTRAL = 0.03;
/** A kind's record is halved whenever it covers this much work. */
const MEMORY = 2e6;

export class Kinds {
  current = 0;
  /** How many steps of the present batch have found a move to try. */
  tries = 0;
  private readonly spent: Float64Array;
  private readonly earned: Float64Array;
  /** By kind: its work, each part divided by the share that it had then. */
  private readonly passes: Float64Array;

  constructor(count: number) {
    this.spent = new Float64Array(count).fill(1000);
    this.earned = new Float64Array(count).fill(1);
    this.passes = new Float64Array(count);
  }

  /** For a move that was accepted, and has changed so many decisions to some effect. */
  reward(changed: number): void {
    this.earned[this.current] += changed || NEUTRAL;
  }

  /** Charges the present kind, and goes on to the one that is furthest behind its share. */
  next(work: number, steps: number): void {
    const { spent, earned, passes, current } = this;
    spent[current] += work;
    let best = Number.MIN_VALUE;
    for (let kind = 0; kind < spent.length; kind++)
      best = Math.max(best, earned[kind] / spent[kind]);
    const use = Math.min(1, IDLE + (4 * this.tries) / steps);
    this.tries = 0;
    passes[current] +=
      work / use / (LEAST_KIND_SHARE + Math.sqrt(earned[current] / spent[current] / best));
    if (spent[current] > MEMORY) {
      spent[current] /= 2;
      earned[current] /= 2;
    }
    for (let kind = 0; kind < spent.length; kind++)
      if (passes[kind] < passes[this.current]) this.current = kind;
  }
}
