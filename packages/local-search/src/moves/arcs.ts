// What the arcs of a tour cost, as far as the model looks that up in tables, and which are likely.
import { isInRanges } from '@gfd/constraints/internal';
import type { Random } from '@gfd/core/internal';
import type { Ranges, Work } from '@gfd/model/internal';
import { countWithin } from '../domains.js';
import { each } from '../each.js';
import { LOOKUP } from '../network/wiring.js';
import type { Problem } from '../problem.js';

const NEIGHBOURS = 8;
/** What an arc costs that a domain rules out. */
const FORBIDDEN = 2 ** 30;

export class Arcs {
  /** By stop: the table of what leaving it costs, the table's entry for stop 0, and its factor in the cost. */
  readonly tables: (Int32Array | undefined)[];
  private readonly offsets: Int32Array;
  private readonly slopes: Float64Array;
  /** Whether the tables tell the whole cost. */
  isPriced = false;
  hasDepots = false;
  /** By stop: the cheapest stops to go to. */
  readonly neighbours: number[][] = [];
  /** By stop: all that are at no distance from it, such as the copies of a depot. It is among them. */
  readonly twins: number[][] = [];

  constructor(
    private readonly members: readonly number[],
    private readonly first: number,
  ) {
    this.tables = members.map(() => undefined);
    this.offsets = new Int32Array(members.length);
    this.slopes = new Float64Array(members.length);
  }

  /** Finds the tables of costs. */
  *study({ network, domains, costs }: Problem): Work<void> {
    const {
      operations,
      edgeStarts,
      gaugedStarts,
      targets,
      termStarts,
      constants,
      tables,
      edgeFactors,
    } = network.wiring;
    const { members, first } = this;
    const { slopes } = costs;
    let unexplained = costs.parts.length + Number(costs.hasKeys);
    for (const [stop, member] of members.entries()) {
      for (let edge = edgeStarts[member]; edge < gaugedStarts[member]; edge++) {
        const node = targets[edge];
        const isTable =
          operations[node] === LOOKUP &&
          termStarts[node + 1] === termStarts[node] + 1 &&
          edgeFactors[edge] === 1;
        if (!isTable || this.slopes[stop] !== 0 || (this.tables[stop] && slopes[node] === 0))
          continue;
        this.tables[stop] = tables[node];
        this.offsets[stop] = first + constants[node];
        this.slopes[stop] = slopes[node];
        if (slopes[node] !== 0) unexplained--;
      }
    }
    yield* each(
      members.length,
      (stop) => this.findTwins(stop),
      () => 2 * members.length,
    );
    yield* each(
      members.length,
      (stop) => this.findNeighbours(stop, domains[members[stop]] as Ranges),
      () => 4 * members.length,
    );
    this.hasDepots = this.twins.some((list) => list.length > 1);
    this.isPriced = unexplained === 0 && this.slopes.some((slope) => slope !== 0);
  }

  private findTwins(stop: number): void {
    let twin = this.tables[stop] ? 0 : stop;
    while (twin < stop && (this.price(stop, twin) !== 0 || this.price(twin, stop) !== 0)) twin++;
    this.twins.push(this.twins[twin] ?? []);
    this.twins[stop].push(stop);
  }

  /** Twins take only one place among them. */
  private findNeighbours(stop: number, domain: Ranges): void {
    const { twins } = this;
    const nearest: number[] = [];
    for (let next = 0; this.tables[stop] && next < twins.length; next++) {
      const price = this.price(stop, next);
      let at = nearest.length;
      while (at > 0 && price < this.price(stop, nearest[at - 1])) at--;
      if (at === NEIGHBOURS || next === stop || !isInRanges(this.first + next, domain)) continue;
      if (twins[next].length > 1 && nearest.some((near) => twins[near] === twins[next])) continue;
      nearest.splice(at, 0, next);
      if (nearest.length > NEIGHBOURS) nearest.pop();
    }
    this.neighbours.push(nearest);
    if (!this.tables[stop] || countWithin(domain) >= twins.length - 1) return;
    const first = this.first - this.offsets[stop];
    const dear = this.slopes[stop] < 0 ? -FORBIDDEN : FORBIDDEN;
    this.tables[stop] = this.tables[stop].map((entry, at) =>
      isInRanges(first + at, domain) ? entry : dear,
    );
  }

  /** A likely successor, or NaN if none is known. */
  suggest(slot: number, random: Random): number {
    const nearest = this.neighbours[slot];
    return nearest.length === 0 ? NaN : this.first + random.pick(this.twins[random.pick(nearest)]);
  }

  price(stop: number, next: number): number {
    const table = this.tables[stop];
    const at = this.offsets[stop] + next;
    return table === undefined || at < 0 || at >= table.length
      ? 0
      : (this.slopes[stop] || 1) * table[at];
  }
}
