import { type Int, type Literal, type PlainRelation, TRUE, type Var } from '@gfd/core/internal';
import type { Loaded } from '@gfd/model/internal';
import type { IntegerRow } from '../cuts/cut.js';
import { Columns, OBJECTIVE, WHOLE } from './columns.js';
import { ONE, type Sum, ZERO, combine, merged, minus, not } from './sums.js';

/** The most terms that are made for the value literals of one constraint, and for all constraints. */
const MOST_TERMS = 200_000;
const MOST_TERMS_IN_ALL = 1_500_000;

/** `arcs[i]` maps each node j that may follow node i to the sum that is 1 if it does. */
export interface Tour {
  readonly arcs: readonly ReadonlyMap<number, Sum>[];
}

/** An integer program in the making, which every solution within the present domains satisfies. */
export class Program {
  readonly kernel;
  readonly columns: Columns;
  readonly rows: IntegerRow[] = [];
  readonly tours: Tour[] = [];
  /** What each variable is in terms of the columns. */
  readonly sums = new Map<Var, Sum>();
  /** The value literals so far, by variable and value. */
  readonly literals = new Map<Var, Map<number, Sum>>();
  /** Rows that are written last, when it is known which value literals there are. */
  readonly postponed: (() => void)[] = [];
  /** The terms that it has handled. */
  work = 0;
  private readonly weights: number[] = [];

  constructor(
    readonly loaded: Loaded,
    objective: Var,
  ) {
    this.kernel = loaded.space.kernel;
    this.columns = new Columns(this.kernel);
    const own = this.columns.add(objective, WHOLE);
    this.sums.set(objective & ~1, combine([own], [objective & 1 ? -1 : 1]));
  }

  /** Whether so many more terms may be made. */
  affords(terms: number): boolean {
    return terms <= MOST_TERMS && this.work + terms <= MOST_TERMS_IN_ALL;
  }

  varOf(argument: Int): Var {
    return typeof argument === 'number'
      ? this.kernel.constant(argument)
      : this.loaded.varOf(2 * argument.ordinal);
  }

  varsOf(list: readonly Int[]): Var[] {
    return list.map((argument) => this.varOf(argument));
  }

  sumOf(x: Var): Sum {
    if (this.kernel.isFixed(x) && (x === TRUE || x >> 1 !== this.columns.vars[OBJECTIVE] >> 1))
      return { ...ZERO, constant: this.kernel.min(x) };
    if (x & 1) return combine([this.sumOf(x ^ 1)], [-1]);
    let sum = this.sums.get(x);
    if (sum === undefined) this.sums.set(x, (sum = this.columns.add(x, WHOLE)));
    return sum;
  }

  truthOf(literal: Literal): Sum {
    return literal & 1 ? not(this.sumOf(literal ^ 1)) : this.sumOf(literal);
  }

  helper(): Sum {
    return this.columns.add(0, 0);
  }

  /** The sum that is 1 if x has this value, and else 0. */
  equals(x: Var, value: number): Sum {
    const { kernel } = this;
    if (x & 1) return this.equals(x ^ 1, 0 - value);
    const [min, max] = [kernel.min(x), kernel.max(x)];
    if (!Number.isInteger(value) || value < min || value > max || !kernel.has(x, value))
      return ZERO;
    if (min === max) return ONE;
    if (max - min === 1)
      return value === max
        ? combine([this.sumOf(x)], [1], -min)
        : combine([this.sumOf(x)], [-1], max);
    let literals = this.literals.get(x);
    if (literals === undefined) this.literals.set(x, (literals = new Map()));
    let literal = literals.get(value);
    if (literal === undefined) literals.set(value, (literal = this.columns.add(x, value)));
    return literal;
  }

  /** The sum that is 1 if the value of x passes a test. It goes through the whole domain. */
  passes(x: Var, test: (value: number) => boolean): Sum {
    const values = this.valuesOf(x);
    const passing = values.filter(test);
    const anyOf = (some: number[]): Sum => combine(some.map((value) => this.equals(x, value)));
    return 2 * passing.length <= values.length
      ? anyOf(passing)
      : not(anyOf(values.filter((value) => !test(value))));
  }

  valuesOf(x: Var): number[] {
    const { kernel } = this;
    const values: number[] = [];
    for (let value = kernel.min(x); value <= kernel.max(x); value = kernel.next(x, value))
      values.push(value);
    this.work += values.length;
    return values;
  }

  /** The number of values that some variables have in all. */
  sizeOf(xs: readonly Var[]): number {
    return xs.reduce((total, x) => total + this.kernel.size(x), 0);
  }

  hasLiterals(x: Var): boolean {
    return this.literals.has(x & ~1);
  }

  merged(sum: Sum): Sum {
    while (this.weights.length < this.columns.count) this.weights.push(0);
    this.work += 2 + sum.columns.length;
    return merged(sum, this.weights);
  }

  between(sum: Sum, lower: number, upper: number): void {
    const row = this.columns.rowOf(this.merged(sum), lower, upper);
    if (row) this.rows.push(row);
  }

  equate(a: Sum, b: Sum): void {
    this.between(minus(a, b), 0, 0);
  }

  /** If a 0/1 sum is 1, then `sum` is at most `limit`. Otherwise the row allows what the bounds do. */
  atMost(sum: Sum, limit: number, condition = ONE): void {
    if (condition.columns.length === 0) {
      if (condition.constant === 1) this.between(sum, -Infinity, limit);
      return;
    }
    const [least, greatest] = this.columns.reach(this.merged(sum));
    if (least > limit) this.between(condition, 0, 0);
    else if (greatest > limit)
      this.between(combine([sum, condition], [1, greatest - limit]), -Infinity, greatest);
  }

  atLeast(sum: Sum, limit: number, condition = ONE): void {
    this.atMost(combine([sum], [-1]), 0 - limit, condition);
  }

  /** If `yes` is 1, the sum stands in a relation to 0, and if `no` is, it does not. */
  relate(sum: Sum, relation: PlainRelation, yes = ONE, no = ZERO): void {
    if (relation === '!=') return this.relate(sum, '=', no, yes);
    if (relation === '<=' || relation === '<') {
      const limit = relation === '<' ? -1 : 0;
      this.atMost(sum, limit, yes);
      if (no !== ZERO) this.atLeast(sum, limit + 1, no);
    } else if (relation !== '=') {
      this.relate(sum, relation === '>' ? '<=' : '<', no, yes);
    } else {
      if (yes.columns.length === 0 && yes.constant === 1) {
        this.between(sum, 0, 0);
      } else {
        this.atMost(sum, 0, yes);
        this.atLeast(sum, 0, yes);
      }
      const [least, greatest] = this.columns.reach(sum);
      if (least === 0) this.atLeast(sum, 1, no);
      if (greatest === 0) this.atMost(sum, -1, no);
    }
  }
}
