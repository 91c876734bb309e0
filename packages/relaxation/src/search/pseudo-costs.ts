// Chooses the fractional column to branch on, by what such branches have raised the bound before. Where
// too little is known it tries both branches briefly (reliability branching, by Achterberg, Koch and Martin).
import type { Work } from '@gfd/model/internal';
import type { Relaxation } from '../bounds/relaxation.js';

/** After so many observations of both its branches, a column is no longer tried. */
const RELIABLE = 2;
/** Trying ends after so many columns that were no better than the best. */
const LOOKAHEAD = 6;
/** The share of the relaxation's work that trying may take. */
const TRYING_SHARE = 0.4;
const LEAST_GAIN = 1e-6;

/** Twice a column, plus 1 for rounding it up. */
export type Branch = number;

export class PseudoCosts {
  /** By branch: the rises of the bound for each unit that the column had to move, and their number. */
  private readonly totals: Float64Array;
  private readonly counts: Int32Array;
  /** The same over all columns, for down and up. */
  private readonly allTotals = [1, 1];
  private readonly allCounts = [1, 1];
  private tryingWork = 0;

  constructor(private readonly relaxation: Relaxation) {
    this.totals = new Float64Array(2 * relaxation.box.values.length);
    this.counts = new Int32Array(this.totals.length);
  }

  /** A column had a fractional `value`, and a branch on it has raised the bound by `gain`. */
  observe(branch: Branch, value: number, gain: number): void {
    const rate = gain > 0 && gain < Infinity ? gain / distance(branch, value) : 0;
    this.totals[branch] += rate;
    this.counts[branch]++;
    this.allTotals[branch & 1] += rate;
    this.allCounts[branch & 1]++;
  }

  /** The relaxation must be solved. Each trial may take `work`. */
  *choose(candidates: readonly number[], work: number): Work<Branch> {
    const { relaxation, counts } = this;
    const gainsOf = (column: number): number[] => [2 * column, 2 * column + 1].map(this.estimate);
    const rated = candidates.map((column) => ({ column, score: scoreOf(gainsOf(column)) }));
    relaxation.spend(64 * rated.length);
    /** Each trial starts from this node's basis. */
    let goBack: (() => void) | undefined;
    let [choice, best, misses] = [2 * candidates[0], -1, 0];
    for (const { column } of rated.sort((a, b) => b.score - a.score)) {
      const isKnown = Math.min(counts[2 * column], counts[2 * column + 1]) >= RELIABLE;
      let gains = gainsOf(column);
      if (!isKnown && this.tryingWork <= TRYING_SHARE * relaxation.work) {
        goBack ??= relaxation.solver.bookmark();
        gains = [
          yield* this.try(2 * column, work, goBack),
          yield* this.try(2 * column + 1, work, goBack),
        ];
      }
      const score = scoreOf(gains);
      if (score > best) {
        [best, misses] = [score, 0];
        // A branch that fails goes first, so that its reason is learned.
        const isUp = score === Infinity ? gains[1] > gains[0] : gains[1] <= gains[0];
        choice = 2 * column + Number(isUp);
      }
      if (best === Infinity || misses++ >= LOOKAHEAD) break;
    }
    return choice;
  }

  private readonly estimate = (branch: Branch): number => {
    const rate = this.counts[branch]
      ? this.totals[branch] / this.counts[branch]
      : this.allTotals[branch & 1] / this.allCounts[branch & 1];
    return rate * distance(branch, this.relaxation.box.values[branch >> 1]);
  };

  private *try(branch: Branch, work: number, goBack: () => void): Work<number> {
    const { relaxation } = this;
    const { solver, box, work: before } = relaxation;
    const column = branch >> 1;
    const value = box.values[column];
    if (branch & 1) solver.setBounds(column, Math.ceil(value), box.upper[column]);
    else solver.setBounds(column, box.lower[column], Math.floor(value));
    try {
      const status = yield* relaxation.iterate(work);
      const fails = status === 'infeasible' || status === 'cutoff';
      const gain = (fails ? relaxation.ceiling + 1 : relaxation.reached) - relaxation.value;
      if (status !== 'infeasible') this.observe(branch, value, gain);
      return fails ? Infinity : gain;
    } finally {
      solver.setBounds(column, box.lower[column], box.upper[column]);
      goBack();
      this.tryingWork += relaxation.work - before;
    }
  }
}

function distance(branch: Branch, value: number): number {
  return branch & 1 ? Math.ceil(value) - value : value - Math.floor(value);
}

function scoreOf([down, up]: number[]): number {
  return Math.max(down, LEAST_GAIN) * Math.max(up, LEAST_GAIN);
}
