// A compiled model: its network, the decisions, and the way from the model's variables and back.
import type { Random } from '@gfd/core/internal';
import type { Ranges, Work } from '@gfd/model/internal';
import { Ceiling } from './ceiling.js';
import { NONE } from './compile/choices.js';
import type { Compilation } from './compile/compilation.js';
import { memberFrom } from './domains.js';
import { each } from './each.js';
import type { Group } from './moves/group.js';
import { type Relay, findRelays } from './moves/relay.js';
import { Tour } from './moves/tour.js';
import { HUGE, type Sum } from './network/builder.js';
import { Network } from './network/network.js';
import { SUM, type Wiring } from './network/wiring.js';
import type { Slopes } from './slopes.js';

const MANY_VALUES = 1000;

function totalOf({ constant, terms }: Sum, values: Float64Array): number {
  let total = constant;
  for (let at = 0; at < terms.length; at++) {
    const { node, key, factor } = terms[at];
    total += factor * (key === undefined ? values[node] : Number(values[node] === key));
  }
  return total;
}

export class Problem {
  readonly network: Network;
  /** The nodes that the search changes. */
  decisions: readonly number[];
  ceiling!: Ceiling;
  readonly relays: Relay[] = [];
  /** A move need not be made if it is seen to raise the cost by more than this. */
  tolerance = Infinity;
  /** By node. Only a decision has one. */
  readonly domains: (Ranges | undefined)[];
  readonly groups: readonly Group[];
  /** By node. */
  readonly groupOf: (Group | undefined)[];
  /** By node: its position in its group. */
  readonly slots: Int32Array;
  /** By node: its place in the order of declaration, where a matrix lies row by row. */
  readonly places: Int32Array;
  /** By place: the decision there, or 0. */
  readonly placed: Int32Array;
  /** By the model's variable. */
  readonly sums: readonly (Sum | undefined)[];
  private readonly loosened: Compilation['loosened'];

  constructor(
    from: Compilation,
    wiring: Wiring,
    /** The node whose value is minimised. */
    readonly cost: number,
    readonly costs: Slopes,
  ) {
    const count = wiring.operations.length;
    this.network = new Network(wiring);
    this.decisions = from.decisions;
    this.sums = from.sums;
    this.loosened = from.loosened;
    this.groups = from.groups;
    this.domains = new Array<Ranges | undefined>(count).fill(undefined);
    this.groupOf = new Array<Group | undefined>(count).fill(undefined);
    this.slots = new Int32Array(count);
    this.places = new Int32Array(count);
    this.placed = new Int32Array(from.sums.length + from.decisions.length);
  }

  /** Completes it. */
  *study(from: Compilation): Work<void> {
    const { decisions, domains } = this;
    yield* each(decisions.length, (i) => {
      domains[decisions[i]] = from.domains[i];
      this.places[decisions[i]] = from.places[i];
      if (from.places[i] >= 0) this.placed[from.places[i]] = decisions[i];
    });
    for (const group of from.groups) {
      group.members.forEach((node, slot) => {
        this.groupOf[node] = group;
        this.slots[node] = slot;
      });
      if (!(group instanceof Tour)) continue;
      yield* group.arcs.study(this);
      if (from.mayLoosen) yield* findRelays(this, group);
    }
    if (this.relays.length > 0) this.decisions = decisions.filter((node) => domains[node]);
    this.ceiling = new Ceiling(this);
  }

  isPartOfCost(node: number): boolean {
    return this.costs.slopes[node] !== 0 && this.network.wiring.operations[node] !== SUM;
  }

  /** Whether a decision stands for a row of which at most one is true. */
  private isOptional(node: number): boolean {
    return this.places[node] >= this.sums.length && this.network.wiring.mins[node] === NONE;
  }

  /** Gives every decision a value: its wish, if that is not NaN and can be. Then it evaluates the network. */
  *start(wishes: Float64Array, random: Random): Work<void> {
    const { network, decisions } = this;
    this.ceiling.set(HUGE);
    yield* each(
      decisions.length,
      (i) => {
        const domain = this.domains[decisions[i]] as Ranges;
        const span = domain[domain.length - 1] - domain[0];
        // A few values are mostly names, of which any is as good. Flags and amounts start at 0.
        const drawn = span > 1 && span < MANY_VALUES ? domain[0] + random.between(0, span) : 0;
        const slope = span > 1 ? this.costs.slopes[decisions[i]] : 0;
        const guess =
          slope !== 0 ? -slope * Infinity : this.isOptional(decisions[i]) ? NONE : drawn;
        const wish = wishes[decisions[i]];
        network.values[decisions[i]] = memberFrom(
          domain,
          Number.isNaN(wish) ? guess : Math.round(wish),
          1,
        );
      },
      () => 4,
    );
    for (const group of this.groups) yield* group.start(this, wishes, random);
    yield* network.evaluate();
    for (const relay of this.relays) yield* relay.start();
  }

  /** Brings the network up to date with the decisions. */
  settle(): void {
    const { network, relays } = this;
    const { settled } = network;
    network.settle();
    for (let i = 0; i < relays.length; i++) relays[i].follow(settled);
  }

  /** Gives the flags that were made decisions their true values, and tells whether they had them all. */
  tightenFlags(): boolean {
    const { network } = this;
    for (const { flag, truth } of this.loosened) network.set(flag, totalOf(truth, network.values));
    const wereTrue = network.top === 0;
    network.settle();
    network.commit();
    network.work += 4 * this.loosened.length;
    return wereTrue;
  }

  /** The model's variables, given the values of the nodes. */
  toModel(values: Float64Array): Int32Array {
    const model = new Int32Array(this.sums.length);
    for (let x = 0; x < model.length; x++) model[x] = this.valueOf(x, values);
    return model;
  }

  valueOf(variable: number, values: Float64Array): number {
    const sum = this.sums[variable];
    return sum ? totalOf(sum, values) : 0;
  }

  /** By node: the value that some of the model's variables imply for a decision, or NaN. */
  *fromModel(known?: (variable: number) => number | undefined): Work<Float64Array> {
    const wishes = new Float64Array(this.domains.length).fill(NaN);
    yield* each(known ? this.sums.length : 0, (x) => {
      const sum = this.sums[x];
      const value = known?.(x);
      if (value === undefined || sum?.terms.length !== 1) return;
      const { node, key, factor } = sum.terms[0];
      const own = (value - sum.constant) / factor;
      // The decision's own variable comes before what is computed from it.
      if (key === undefined && (this.places[node] === x || Number.isNaN(wishes[node])))
        wishes[node] = own;
      else if (
        key !== undefined &&
        own === 1 &&
        (Number.isNaN(wishes[node]) || this.isOptional(node))
      )
        wishes[node] = key;
      else if (key !== undefined && Number.isNaN(wishes[node]) && this.isOptional(node))
        wishes[node] = NONE;
    });
    return wishes;
  }
}
