// Core-guided search (Gange, Berg, Demirović and Stuckey 2020). It keeps the objective in the form
// least + Σ weight · (x − base), where no x is below its base, and assumes that every x is at its base.
// A core is a set of those assumptions that cannot all hold. The sum of its terms is then a new term, whose
// base is 1, and which takes over their common weight. So `least` rises by that weight.
import { type Kernel, MAX_INT, type Var, postAtLeastIf } from '@gfd/core/internal';
import { postLinear } from '@gfd/propagators-bc/internal';
import type { LearningSearch } from '@gfd/search-learning/internal';
import { type Proving, exhaust, settling } from './probing.js';

export interface Term {
  readonly x: Var;
  weight: number;
  base: number;
  /** From its base to its next value, when that was last looked at. */
  stride?: number;
}

/** What it costs at least if the term leaves its base. */
const priceOf = ({ weight, stride = 1 }: Term): number => weight * stride;

/** A query that may well have no core gets this many nodes, and twice what recent cores took. */
const LEAST_NODES = 200;
/** Likewise, for each attempt to leave a term out of a core. */
const NODES_PER_ATTEMPT = 10;
/** The attempts on one core may make this many assumptions, and more if it was hard to find. */
const ASSUMPTIONS_PER_CORE = 2000;
/** A term with holes and at most so many values is split into a literal for each. */
const MOST_SPLIT = 64;
/** The new sums may have this many terms in all for each term of the objective, and some to spare. */
const ROOM_PER_TERM = 30;
const SPARE_ROOM = 3000;
/** The new form of the objective is posted whenever the gap has shrunk to this share. */
const GAP_SHARE = 0.75;

export class Cores {
  /** The terms of the cores that have no variable yet, each with the weight that it has taken over. */
  private readonly pending: { parts: Term[]; weight: number }[] = [];
  /** The nodes that recent cores took. */
  private effort = 0;
  private room: number;
  /** The gap when the objective's form was last posted, and the addresses of its propagators. */
  private postedGap = Infinity;
  private posted: number[] = [];

  /** All sums of the terms and `least` must be exact in doubles. */
  constructor(
    private readonly search: LearningSearch,
    private readonly kernel: Kernel,
    private readonly objective: Var,
    private terms: Term[],
    /** No solution that is yet to be found costs less. */
    public least: number,
  ) {
    this.room = SPARE_ROOM + ROOM_PER_TERM * terms.length;
  }

  private get gap(): number {
    return 0 - this.search.rootMin(this.objective ^ 1) - this.least;
  }

  /** Goes on until the search has ended, or the new sums would be too many or too wide. */
  *prove(): Proving {
    // The heaviest terms come first (stratification).
    for (let lightest = Infinity; this.room > 0;) {
      yield settling();
      this.rebase();
      for (const term of this.terms) term.stride = this.kernel.next(term.x, term.base) - term.base;
      yield* this.gatherCores(lightest);
      const isChanged = this.pending.length > 0;
      if (!isChanged) {
        const rest = this.terms.map(priceOf).filter((price) => price < lightest);
        lightest = Math.ceil(rest.reduce((most, price) => Math.max(most, price), 1) / 2);
      }
      for (const { parts, weight } of this.pending.splice(0)) {
        const sum = this.addSum(parts, weight);
        if (sum === undefined) return;
        yield* this.exhaust(sum);
        this.rebase([sum]);
      }
      this.harden(isChanged);
    }
  }

  /** Brings the bases up to the root's minima, and drops the terms that can add nothing. */
  private rebase(terms = this.terms): void {
    const { search } = this;
    for (const term of terms) {
      const rise = Math.max(0, search.rootMin(term.x) - term.base);
      this.least += term.weight * rise;
      term.base += rise;
    }
    this.terms = this.terms.filter((term) => this.isOpen(term));
    this.kernel.fuel -= this.terms.length;
    search.raise(this.least);
  }

  private isOpen({ x, weight, base }: Term): boolean {
    return weight > 0 && 0 - this.search.rootMin(x ^ 1) > base;
  }

  /** Finds cores for as long as there are any, and leaves their sums for later (weight-aware extraction). */
  private *gatherCores(lightest: number): Proving {
    let assumed = this.terms.toSorted((a, b) => priceOf(b) - priceOf(a));
    for (;;) {
      assumed = assumed.filter((term) => priceOf(term) >= lightest && this.isOpen(term));
      const isLastHope = assumed.length === this.terms.length && this.pending.length === 0;
      if (assumed.length === 0 && !isLastHope) return;
      const nodes = isLastHope ? Number.MAX_SAFE_INTEGER : LEAST_NODES + 2 * this.effort;
      const [found, spent] = yield* this.refute(assumed, nodes);
      if (found.length === 0) return;
      this.effort = Math.max(spent, 0.8 * this.effort);
      // Those that were assumed without a conflict go last, so that they are not tried again and again.
      const last = assumed.indexOf(found[found.length - 1]);
      assumed = [...assumed.slice(last), ...assumed.slice(0, last)];
      const core = yield* this.minimise(found, spent);
      if (core.length === 1) yield* this.exhaust(core[0]);
      else if (!this.splitSparse(core, assumed)) this.relax(core);
      this.rebase(core);
    }
  }

  /** A core among these terms, in their order, or none; and the nodes that it took. */
  private *refute(terms: Term[], nodes: number): Proving<[core: Term[], spent: number]> {
    const assumptions = terms.map(({ x }) => x ^ 1);
    const query = { assumptions, minima: terms.map(({ base }) => 0 - base), nodes };
    const core = new Set(yield query);
    this.kernel.fuel -= 4 * terms.length;
    return [terms.filter(({ x }) => core.has(x ^ 1)), nodes - query.nodes];
  }

  /** Tries to do without each term in turn, the lightest first. */
  private *minimise(found: Term[], spent: number): Proving<Term[]> {
    let core = found.toReversed().sort((a, b) => priceOf(b) - priceOf(a));
    let allowance = ASSUMPTIONS_PER_CORE + 4 * spent;
    const nodes = NODES_PER_ATTEMPT + spent / core.length;
    for (const term of core.toReversed()) {
      if (core.length === 1 || allowance < 0) break;
      if (!core.includes(term)) continue;
      allowance -= core.length + nodes;
      const [smaller] = yield* this.refute(
        core.filter((each) => each !== term),
        nodes,
      );
      if (smaller.length > 0) core = smaller;
    }
    return core;
  }

  private exhaust({ x }: Term): Proving {
    return exhaust(this.search, x, LEAST_NODES / 4 + this.effort);
  }

  private relax(core: Term[]): void {
    const weight = core.reduce((least, term) => Math.min(least, term.weight), Infinity);
    this.pending.push({ parts: core.map((term) => ({ ...term })), weight });
    for (const term of core) term.weight -= weight;
    this.least += weight;
  }

  /**
   * A sum would hide that a term can only rise in large steps. So such a term becomes a literal for each
   * step, with that step's cost, and these join `assumed`. It tells whether the core had one.
   */
  private splitSparse(core: Term[], assumed: Term[]): boolean {
    const { kernel } = this;
    let isSplit = false;
    this.search.extend((newVar) =>
      core.every((term) => {
        const { x, weight } = term;
        if (
          kernel.min(x) > term.base ||
          kernel.has(x, term.base + 1) ||
          kernel.size(x) > MOST_SPLIT
        )
          return true;
        isSplit = true;
        term.weight = 0;
        for (let from = term.base; from < kernel.max(x);) {
          const to = kernel.next(x, from);
          const step = { x: newVar(0, 1), weight: weight * (to - from), base: 0 };
          if (!postAtLeastIf(kernel, step.x, x, to)) return false;
          if (!postAtLeastIf(kernel, step.x ^ 1, x ^ 1, 1 - to)) return false;
          this.terms.push(step);
          assumed.push(step);
          from = to;
        }
        return true;
      }),
    );
    return isSplit;
  }

  /** Undefined if the sum might not fit a variable. */
  private addSum(parts: Term[], weight: number): Term | undefined {
    const { search, kernel } = this;
    const span = parts.reduce((sum, { x, base }) => sum - search.rootMin(x ^ 1) - base, 0);
    const max = Math.max(1, Math.min(span, 1 + Math.floor(this.gap / weight)));
    if (max > MAX_INT) return undefined;
    this.room -= parts.length;
    const sum = { x: 0, weight, base: 1 };
    search.extend((newVar) => {
      const vars = [...parts.map(({ x }) => x), (sum.x = newVar(1, max)) ^ 1];
      const total = parts.reduce((bases, { base }) => bases + base, 0);
      return postLinear(
        kernel,
        vars.map(() => 1),
        vars,
        '=',
        total,
      );
    });
    this.terms.push(sum);
    return sum;
  }

  /** No term may cost more than the gap. The whole new form bounds the objective for plain search too. */
  private harden(isChanged: boolean): void {
    this.rebase();
    const { kernel, terms, gap } = this;
    this.search.extend(() => {
      if (!terms.every(({ x, weight, base }) => kernel.setMax(x, base + Math.floor(gap / weight))))
        return false;
      if (!isChanged || gap > GAP_SHARE * this.postedGap) return true;
      this.postedGap = gap;
      kernel.retire(this.posted);
      const count = kernel.propagatorCount;
      const bases = terms.reduce((sum, { weight, base }) => sum + weight * base, 0);
      const weights = [...terms.map(({ weight }) => weight), -1];
      const vars = [...terms.map(({ x }) => x), this.objective];
      const isAlive = postLinear(kernel, weights, vars, '<=', bases - this.least);
      this.posted = kernel.propagatorAddresses.slice(count, kernel.propagatorCount);
      return isAlive;
    });
  }
}
