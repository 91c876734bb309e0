// What the parts of the compiler share: the nodes so far, and what each of the model's variables is.
import { IntVar } from '@gfd/core/internal';
import type { Ranges, Ref, Structure } from '@gfd/model/internal';
import { countWithin } from '../domains.js';
import type { Group } from '../moves/group.js';
import type { Shelf } from '../gauges/functions.js';
import {
  type Bounds,
  Builder,
  type Sum,
  constant,
  minus,
  not,
  scaled,
  valueOf,
} from '../network/builder.js';
import { SUM } from '../network/wiring.js';

export type Operand = IntVar | number;

/** A defined variable with up to this many terms is written out wherever it is used. */
const FEW_TERMS = 3;
const CROWD = 8;

export class Compilation extends Builder {
  /** By variable. */
  readonly sums: (Sum | undefined)[];
  /** By variable: the position of the item that is to define it, or UNDEFINED. */
  readonly definers: Int32Array;
  /** The input nodes that the search may change. */
  readonly decisions: number[] = [];
  /** By decision: its domain, and where it stands in the order of declaration. */
  readonly domains: Ranges[] = [];
  readonly places: number[] = [];
  /** The lists that are looked up in, by a hash of their entries. */
  readonly lists = new Map<number, { xs: readonly Operand[]; shelf: Shelf; bounds: Bounds }>();
  readonly groups: Group[] = [];
  /** By variable: 1 if the cost wants it low, and -1 if high. */
  readonly leanings: Int8Array;
  /** The flags and penalties that were made decisions, with their true values. */
  readonly loosened: { flag: number; truth: Sum }[] = [];
  /** The variables of the cost that are to be decisions, even if they could be computed. */
  readonly penalties = new Set<number>();
  /** The items that hold by the way in which the decisions are stored and moved. */
  readonly kept = new Set<number>();

  constructor(
    readonly structure: Structure,
    /** Whether the search may choose what to compute and what to decide, as for a costly flag. */
    readonly mayLoosen: boolean,
  ) {
    super();
    this.sums = new Array<Sum | undefined>(structure.definers.length).fill(undefined);
    this.definers = structure.definers.slice();
    this.leanings = new Int8Array(this.sums.length);
    const { vars, coefficients } = structure.cost;
    vars.forEach((x, i) => (this.leanings[x] = Math.sign(coefficients[i])));
  }

  domainOf(variable: number): Ranges {
    return this.structure.model.domains[variable] as Ranges;
  }

  /** A new decision. Only its group can give it a value from `min` to `max` that its domain lacks. */
  decide(domain: Ranges, place: number, min = domain[0], max = domain[domain.length - 1]): number {
    const node = this.input(min, max);
    this.decisions.push(node);
    this.domains.push(domain);
    this.places.push(place);
    this.steps += 4;
    return node;
  }

  /** A variable that is needed before it is defined becomes a decision, which breaks all cycles. */
  variable(x: number): Sum {
    const known = this.sums[x];
    if (known !== undefined) return known;
    const domain = this.domainOf(x);
    const isOpen = domain[0] < domain[domain.length - 1];
    return (this.sums[x] = isOpen ? valueOf(this.decide(domain, x)) : constant(domain[0]));
  }

  literal(ref: Ref): Sum {
    return ref & 1 ? not(this.variable(ref >> 1)) : this.variable(ref >> 1);
  }

  /** For what stands in a global's arguments. */
  operand(x: Operand): Sum {
    return x instanceof IntVar ? this.variable(x.ordinal) : constant(x);
  }

  isToDefine(x: number, at: number): boolean {
    return this.definers[x] === at && this.sums[x] === undefined;
  }

  define(x: number, sum: Sum): void {
    const value = this.brief(sum);
    this.confine(value, this.domainOf(x));
    if (!this.penalties.has(x)) return void (this.sums[x] = value);
    const own = this.variable(x);
    this.require(scaled(minus(value, own), this.leanings[x]), -Infinity, 0);
    this.loosened.push({ flag: this.nodeOf(own), truth: value });
  }

  brief(sum: Sum): Sum {
    return sum.terms.length > FEW_TERMS ? valueOf(this.nodeOf(sum)) : sum;
  }

  /** Whether a variable is in the cost, and in nothing else but its own definition. */
  isOnlyCost(x: number): boolean {
    const { starts } = this.structure.occurrences;
    return this.leanings[x] !== 0 && starts[x + 1] - starts[x] <= 2;
  }

  /** Whether a flag of a sum is better a decision: with so many terms, a single move seldom empties the sum. */
  isCrowded({ terms }: Sum): boolean {
    const { termStarts, operations } = this;
    const count = terms.reduce(
      (total, { node }) =>
        total + (operations[node] === SUM ? termStarts[node + 1] - termStarts[node] : 1),
      0,
    );
    return this.mayLoosen && count >= CROWD;
  }

  /** Makes it a violation for the sum to leave a domain. */
  confine(sum: Sum, domain: Ranges): void {
    const min = domain[0];
    const max = domain[domain.length - 1];
    this.require(sum, min, max);
    if (domain.length === 2 || countWithin(domain) > max - min) return;
    this.require(this.within(sum, [-Infinity, ...domain.slice(1, -1), Infinity]), 1, 1);
  }
}
