// An amount that is handed on along a tour, such as a load or a time. The model has a variable for it at
// each stop, and ties it to the one that it looks up at the successor. These are no decisions here:
// after each move, every amount takes the tightest value that its row allows, within its domain.
import type { Random } from '@gfd/core/internal';
import { Meter, type Ranges, type Work } from '@gfd/model/internal';
import { memberFrom } from '../domains.js';
import { Selection, type Shelf } from '../gauges/functions.js';
import type { Aim } from '../network/gauge.js';
import { SUM, type Wiring } from '../network/wiring.js';
import type { Problem } from '../problem.js';
import type { Tour } from './tour.js';

/** A node with a range, and the factor by which it follows an amount. */
interface Tie {
  readonly node: number;
  readonly factor: number;
}

const MOST_RELAYS = 8;
/** A tie lies this few nodes behind a lookup, each with no more than so many terms and edges. */
const DEPTH = 3;
const FEW = 8;

export class Relay {
  /** By node, for the amounts and for what calls for a new one: 1 more than the stop. */
  private readonly stops: Int32Array;
  private readonly domains: (Ranges | undefined)[];
  /** Whether two stops have one amount, as a pickup and its delivery have one vehicle. */
  private isShared = false;
  private readonly isStale: Uint8Array;
  private readonly stale: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly tour: Tour,
    /** By stop: a node, or 0 if it is fixed. */
    private readonly amounts: readonly number[],
    private readonly ties: readonly (readonly Tie[])[],
    /** Whether a stop's ties give its successor's amount. If not, they give its own. */
    private readonly isForward: boolean,
    /** 1 if amounts are as low as can be, and -1 if as high. */
    private readonly sign: number,
  ) {
    this.stops = new Int32Array(problem.domains.length);
    this.isStale = new Uint8Array(amounts.length);
    this.stale = new Int32Array(amounts.length);
    this.domains = amounts.map((node) => problem.domains[node]);
    amounts.forEach((node, stop) => {
      for (const tie of ties[stop]) this.stops[tie.node] = stop + 1;
      const other = node === 0 ? -1 : this.stops[node] - 1;
      this.isShared ||= other >= 0;
      if (other >= 0) [tour.partners[stop], tour.partners[other]] = [other, stop];
      this.stops[tour.members[stop]] = this.stops[node] = stop + 1;
      problem.domains[node] = undefined;
      problem.network.values[node] = this.domains[stop]?.[0] ?? 0;
    });
  }

  /** Gives all amounts their values. The first lap only finds a stop where they start afresh. */
  *start(): Work<void> {
    const { problem, amounts } = this;
    const meter = new Meter();
    for (let left = 2 * amounts.length, stop = 0; left > 0; left--) {
      const next = this.step(stop, true);
      this.update(stop);
      problem.network.commit();
      stop = next === stop ? (stop + 1) % amounts.length : next;
      if (meter.isDue(10 + amounts.length / 50)) yield;
    }
  }

  /** Hands on the changes that the trail lists from an entry on. The network must be settled. */
  follow(from: number): void {
    const { stops, isStale, stale } = this;
    const { partners } = this.tour;
    const { network } = this.problem;
    let count = 0;
    for (let at = from; at < network.top; at++) {
      const node = network.changed(at);
      const stop = node < 0 ? -1 : stops[node] - 1;
      if (stop < 0 || isStale[stop] === 1) continue;
      isStale[stop] = 1;
      stale[count++] = stop;
    }
    network.work += network.top - from;
    for (let i = 0; i < count; i++) {
      let stop = stale[i];
      if (isStale[stop] === 0) continue;
      for (let left = count; left > 0 && isStale[this.step(stop, false)] === 1; left--)
        stop = this.step(stop, false);
      // Amounts that nothing resets could rise for many laps.
      for (let left = stale.length, isPassing = false; left > 0; left--) {
        isStale[stop] = 0;
        const hasChanged = this.update(stop);
        const next = this.step(stop, true);
        // An amount that two stops share may have been changed for the other one.
        isPassing =
          hasChanged || (isPassing && partners[this.isForward ? next : stop] >= 0 && this.isShared);
        if (next === stop || (!isPassing && isStale[next] === 0)) break;
        stop = next;
      }
    }
  }

  /** If the aim is at one of its amounts, turns it into a new arc shortly before that. */
  blame(random: Random, aim: Aim): void {
    const { tour } = this;
    let stop = this.stops[aim.node] - 1;
    if (this.amounts[stop] !== aim.node) return;
    const isToPartner = tour.partners[stop] >= 0 && random.chance(0.5);
    while (!isToPartner && random.chance(0.7)) stop = this.step(stop, false);
    const near = isToPartner ? tour.first + tour.partners[stop] : tour.arcs.suggest(stop, random);
    const isTakenAway = !Number.isNaN(near) && random.chance(0.5);
    aim.node = tour.members[isTakenAway ? near - tour.first : stop];
    aim.target = isTakenAway ? tour.first + stop : near;
  }

  /** The next stop in the direction in which amounts are handed on, or against it. */
  private step(stop: number, isOnward: boolean): number {
    const { network } = this.problem;
    return isOnward === this.isForward
      ? this.tour.next(network, stop)
      : this.tour.previous(network, stop);
  }

  /** Sets the amount that a stop's ties give, and tells whether that has changed. */
  private update(stop: number): boolean {
    const { sign } = this;
    const { network } = this.problem;
    const { values, wiring } = network;
    const target = this.isForward ? this.tour.next(network, stop) : stop;
    const domain = this.domains[target];
    const ties = this.ties[stop];
    network.work += 20;
    if (domain === undefined) return false;
    let rise = -Infinity;
    for (let i = 0; i < ties.length; i++) {
      const { node, factor } = ties[i];
      const bound = sign * factor > 0 ? wiring.lows[node] : wiring.highs[node];
      rise = Math.max(rise, Math.ceil((bound - values[node]) / (sign * factor)));
    }
    const amount = this.amounts[target];
    const value = memberFrom(domain, values[amount] + sign * rise, sign);
    if (value === values[amount]) return false;
    network.set(amount, value);
    network.settle();
    return true;
  }
}

/** Adds a relay to the problem for each list that most stops look up at their successors. */
export function* findRelays(problem: Problem, tour: Tour): Work<void> {
  const { wiring } = problem.network;
  const { gaugedStarts, keyedStarts, targets, gauges, lows, highs } = wiring;
  const { members } = tour;
  /** By stop: the node of its lookup. */
  const lookups = new Map<Shelf, number[]>();
  members.forEach((member, stop) => {
    for (let edge = gaugedStarts[member]; edge < keyedStarts[member]; edge++) {
      const gauge = gauges[targets[edge]];
      if (!(gauge instanceof Selection) || gauge.shelf.first !== tour.first) continue;
      if (!lookups.has(gauge.shelf)) lookups.set(gauge.shelf, []);
      (lookups.get(gauge.shelf) as number[])[stop] = gauge.node;
    }
  });
  for (const [shelf, nodes] of lookups) {
    if (problem.relays.length === MOST_RELAYS || 2 * Object.keys(nodes).length < members.length)
      continue;
    const amounts = members.map((_, stop) => amountIn(problem, shelf.inputs[stop] ?? 0));
    const rows = members.map((_, stop) => rowsBehind(wiring, nodes[stop] ?? 0, DEPTH));
    const onward = rows.map((list, stop) => tiesOf(wiring, list, nodes[stop]));
    const back = rows.map((list, stop) => tiesOf(wiring, list, amounts[stop]));
    const tied = (ties: Tie[][]): number => ties.filter((list) => list.length > 0).length;
    // A route starts where the successor's amount is given, or tied to something else than the own.
    const given = nodes.filter((node, stop) => !onward[stop][0] && lows[node] === highs[node]);
    const lead = tied(onward) + given.length - tied(back);
    for (const isForward of lead === 0 ? [false, true] : [lead > 0]) {
      const ties = isForward ? onward : back;
      const sign = signOf(wiring, ties.flat());
      const isWanted = amounts.every((node) => sign * problem.costs.slopes[node] >= 0);
      if (sign === 0 || !isWanted || 2 * tied(ties) < members.length) continue;
      if (isForward) nodes.forEach((node, stop) => ties[stop].push({ node, factor: 1 }));
      problem.relays.push(new Relay(problem, tour, amounts, ties, isForward, sign));
      break;
    }
    for (let stops = 0; stops < members.length; stops += 100) yield;
  }
}

/** The decision that an entry is, or that it adds something to; or 0. */
function amountIn({ domains, groupOf, network }: Problem, entry: number): number {
  const { operations, termStarts, sources, keys, factors } = network.wiring;
  const isFree = (node: number): boolean => domains[node] !== undefined && !groupOf[node];
  if (operations[entry] !== SUM) return isFree(entry) ? entry : 0;
  for (let term = termStarts[entry]; term < termStarts[entry + 1]; term++)
    if (factors[term] === 1 && Number.isNaN(keys[term]) && isFree(sources[term]))
      return sources[term];
  return 0;
}

/** The short sums with a range that closely follow a node. */
function rowsBehind(wiring: Wiring, node: number, depth: number): number[] {
  const { edgeStarts, targets, termStarts, operations, lows, highs } = wiring;
  if (depth === 0 || edgeStarts[node + 1] - edgeStarts[node] > FEW) return [];
  return [...targets.subarray(edgeStarts[node], edgeStarts[node + 1])].flatMap((next) => {
    if (termStarts[next + 1] - termStarts[next] > FEW) return [];
    const isRow = operations[next] === SUM && (lows[next] > -Infinity || highs[next] < Infinity);
    return [...(isRow ? [next] : []), ...rowsBehind(wiring, next, depth - 1)];
  });
}

function tiesOf(
  { termStarts, sources, keys, factors }: Wiring,
  rows: number[],
  source: number,
): Tie[] {
  return rows.flatMap((node) => {
    let factor = 0;
    for (let term = termStarts[node]; term < termStarts[node + 1]; term++)
      if (sources[term] === source && Number.isNaN(keys[term])) factor += factors[term];
    return factor === 0 ? [] : [{ node, factor }];
  });
}

/** 1 if the ties push amounts up or fix them, -1 if they push them down, and 0 if many do each. */
function signOf({ lows, highs }: Wiring, ties: readonly Tie[]): number {
  const oneSided = ties.filter(({ node }) => highs[node] - lows[node] === Infinity);
  const up = oneSided.filter(({ node, factor }) => factor > 0 === lows[node] > -Infinity).length;
  const down = oneSided.length - up;
  return 4 * Math.min(up, down) > ties.length ? 0 : up >= down ? 1 : -1;
}
