// The network of a model, for a search that makes its own moves and only wants to know what they cost.
import type { Random } from '@gfd/core/internal';
import type { Structure, Work } from '@gfd/model/internal';
import { compile } from './compile/compile.js';
import type { Problem } from './problem.js';
import type { Known } from './search/local-search.js';

export class Evaluator {
  /** The weighted violation at the last commit. */
  private committed = 0;

  private constructor(
    private readonly problem: Problem,
    private readonly structure: Structure,
  ) {}

  /** It gives undefined for a model that is too large. */
  static *of(structure: Structure): Work<Evaluator | undefined> {
    const problem = yield* compile(structure, false);
    return problem && new Evaluator(problem, structure);
  }

  get cost(): number {
    return this.problem.network.values[this.problem.cost];
  }

  /** It may be off by a rounding error, except just after a commit. */
  get violation(): number {
    return this.committed + this.problem.network.penalty;
  }

  get work(): number {
    return this.problem.network.work;
  }

  /** Whether `set` can give it any value, whatever the others have. */
  isDecision(variable: number): boolean {
    const { sums, domains, groupOf } = this.problem;
    const [term, ...others] = sums[variable]?.terms ?? [];
    return (
      term !== undefined &&
      others.length === 0 &&
      term.key === undefined &&
      domains[term.node] !== undefined &&
      groupOf[term.node] === undefined
    );
  }

  /** Gives the decisions the known values, and any to the rest. */
  *start(known: Known, random: Random): Work<void> {
    const { problem } = this;
    yield* problem.start(yield* problem.fromModel(known), random);
    this.commit();
  }

  /** It leaves alone a variable that follows from others. */
  set(variable: number, value: number): void {
    const { sums, domains, network } = this.problem;
    const sum = sums[variable];
    if (sum?.terms.length !== 1) return;
    const { node, key, factor } = sum.terms[0];
    if (domains[node] === undefined) return;
    const own = (value - sum.constant) / factor;
    if (key === undefined) network.set(node, own);
    else if (own === 1) network.set(node, key);
  }

  /** Brings the cost, the violation and all values up to date. */
  settle(): void {
    this.problem.network.settle();
  }

  valueOf(variable: number): number {
    return this.problem.valueOf(variable, this.problem.network.values);
  }

  commit(): void {
    const { network } = this.problem;
    network.commit();
    this.committed = network.totalViolation();
  }

  /** Goes back to the last commit. */
  undo(): void {
    this.problem.network.undo(0, 0);
  }

  /** By the model's numbers, with `unused` for those that are not in use. */
  values(unused: number): Int32Array {
    const { domains } = this.structure.model;
    return this.problem
      .toModel(this.problem.network.values)
      .map((value, x) => (domains[x] ? value : unused));
  }
}
