// Tabu search on a longest path. A block is a run of that path on one machine. A step moves a task to or
// from an end of its block (Balas and Vazacopoulos), or to another machine (Mastrolilli and Gambardella).
// It takes the move that looks best by the heads and tails, unless that would undo a recent one.
import type { Random } from '@gfd/core/internal';
import type { ListScheduler } from '../list-scheduler.js';
import { Graph, NONE } from './graph.js';
import { type Machines, type Option, lagBetween } from './machines.js';

/** An option that was given up stays tabu for this many steps, or up to twice as many. */
const OPTION_TENURE = 10;
/** Likewise for an order, with a step more for so many tasks on a machine. */
const ORDER_TENURE = 5;
const TASKS_PER_STEP = 15;
/** After so many steps without a better schedule, it goes back to the best, and draws another tenure. */
const PATIENCE = 5000;
/** What a unit more of a task's length counts for, beside the path through it. */
const LOAD_WEIGHT = 0.5;
const TABLE_BITS = 16;

export class TabuSearch {
  /** The best schedule so far. */
  cost = Infinity;
  readonly list: Int32Array;
  options: readonly Option[] = [];
  /** The steps since it was found. */
  idle = 0;
  private readonly graph: Graph;
  /** By the hash of an order or an option: the step until which it is tabu. */
  private readonly expiries = new Int32Array(1 << TABLE_BITS);
  private steps = 0;
  private readonly usualTenure: number;
  private tenure: number;
  /** The block at hand, from its last slot to its first, with each one's head and tail off that machine. */
  private readonly block: Int32Array;
  private readonly outerHeads: Float64Array;
  private readonly outerTails: Float64Array;
  private readonly newHeads: Float64Array;
  // The best move so far in this step.
  private rating = Infinity;
  private slot = NONE;
  private option: Option;
  private previous = NONE;

  constructor(
    private readonly machines: Machines,
    private readonly scheduler: ListScheduler,
    private readonly random: Random,
  ) {
    const { length } = machines.options;
    this.graph = new Graph(machines, scheduler);
    [this.list, this.block] = [0, 1].map(() => new Int32Array(length));
    [this.outerHeads, this.outerTails, this.newHeads] = [0, 1, 2].map(
      () => new Float64Array(length),
    );
    this.option = machines.options[0][0];
    this.tenure = this.usualTenure = ORDER_TENURE + length / machines.count / TASKS_PER_STEP;
  }

  /** Takes this schedule for the best. */
  start(list: Int32Array, modeOf: (task: number) => number): void {
    this.graph.load(
      list,
      this.machines.options.map((own, task) => own[modeOf(task)]),
    );
    this.keep();
  }

  /** False means that the longest path offers no move. */
  step(): boolean {
    const { graph } = this;
    this.steps++;
    this.rating = Infinity;
    this.rateLongestPath();
    if (this.rating === Infinity) return false;
    this.forbidUndoing();
    graph.move(this.slot, this.option, this.previous);
    if (graph.cost < this.cost) this.keep();
    else if (++this.idle % PATIENCE === 0) {
      graph.load(this.list, this.options);
      this.tenure = this.usualTenure * 3 ** (this.random.fraction() - 0.4);
    }
    return true;
  }

  private keep(): void {
    const { graph } = this;
    this.cost = graph.cost;
    this.list.set(graph.order);
    this.options = graph.options.slice();
    this.idle = 0;
  }

  /** It walks back along a longest path, which is drawn at random. */
  private rateLongestPath(): void {
    const { graph, block, random } = this;
    const { heads, before, gaps, enders, lags, options } = graph;
    const { starts, ends, entries } = graph.predecessors;
    let task = NONE;
    for (let at = 0, ties = 0; at < enders.length; at++) {
      const isLast = heads[enders[at]] + options[enders[at]].final === graph.cost;
      if (isLast && random.chance(1 / ++ties)) task = enders[at];
    }
    for (let size = 0; task !== NONE;) {
      this.rateOptions(task);
      let [next, through, ties] = [NONE, NONE, 0];
      for (let slot = 2 * task; slot < 2 * task + 2; slot++) {
        const other = before[slot];
        if (other === NONE || heads[other >> 1] + gaps[other] < heads[task]) continue;
        if (ties++ > 0 && !random.chance(1 / ties)) continue;
        next = other >> 1;
        through = slot;
      }
      for (let at = starts[task]; at < ends[task]; at += 2) {
        if (heads[entries[at]] + lags[entries[at + 1]] < heads[task]) continue;
        if (ties++ > 0 && !random.chance(1 / ties)) continue;
        next = entries[at];
        through = NONE;
      }
      if (size > 0 && through !== block[size - 1]) {
        this.rateBlock(size);
        size = 0;
      }
      if (through !== NONE && size === 0) block[size++] = through;
      if (through !== NONE) block[size++] = before[through];
      task = next;
      this.scheduler.work += 12;
    }
  }

  private rateBlock(size: number): void {
    const { graph, block } = this;
    const last = size - 1;
    for (let at = 0; at < size; at++) {
      this.outerHeads[at] = graph.headWithout(block[at]);
      this.outerTails[at] = graph.tailWithout(block[at]);
    }
    for (let at = 1; at < size; at++) {
      this.rateShift(at, 0);
      if (at > 1) this.rateShift(0, at);
      if (at === last) return;
      this.rateShift(at, last);
      if (at < last - 1) this.rateShift(last, at);
    }
  }

  /** For moving the slot at one place in the block to another. Later slots have lower places. */
  private rateShift(from: number, to: number): void {
    const { graph, block, newHeads } = this;
    const { seats, heads, tails } = graph;
    const moved = block[from];
    const goesAfter = to < from;
    this.scheduler.work += 10;
    if (!graph.canPass(moved, block[to] >> 1, goesAfter)) return;
    const low = goesAfter ? to : from;
    const high = goesAfter ? from : to;
    const offset = goesAfter ? -1 : 1;
    let isTabu = false;
    let slot = graph.before[block[high]];
    let head = slot === NONE ? 0 : heads[slot >> 1];
    for (let at = high; at >= low; at--) {
      const source = at === to ? from : at + offset;
      const own = block[source];
      const start = slot === NONE ? -Infinity : head + lagBetween(seats[slot], seats[own]);
      newHeads[at] = head = Math.max(this.outerHeads[source], start);
      slot = own;
      isTabu ||= at !== to && (goesAfter ? this.isTabu(own, moved) : this.isTabu(moved, own));
    }
    slot = graph.after[block[low]];
    let tail = slot === NONE ? 0 : tails[slot >> 1];
    let longest = -Infinity;
    for (let at = low; at <= high; at++) {
      const source = at === to ? from : at + offset;
      const own = block[source];
      const length = slot === NONE ? -Infinity : lagBetween(seats[own], seats[slot]) + tail;
      tail = Math.max(this.outerTails[source], length);
      slot = own;
      longest = Math.max(longest, newHeads[at] + tail);
    }
    this.scheduler.work += 8 * (high - low + 1);
    const previous = goesAfter ? block[to] : graph.before[block[to]];
    this.offer(longest, isTabu && longest >= this.cost, moved, graph.options[moved >> 1], previous);
  }

  /** For putting a task on each of its other machines, at the best place there. */
  private rateOptions(task: number): void {
    const { graph } = this;
    const { seats, heads, tails, before, after } = graph;
    const all = this.machines.options[task];
    const present = graph.options[task];
    const slot = 2 * task;
    if (all.length === 1 || present.seats.length !== 1) return;
    const outerHead = graph.headWithout(slot);
    // Its neighbours close up.
    const left =
      before[slot] === NONE || after[slot] === NONE
        ? -Infinity
        : heads[before[slot] >> 1] +
          lagBetween(seats[before[slot]], seats[after[slot]]) +
          tails[after[slot] >> 1];
    for (let mode = 0; mode < all.length; mode++) {
      const option = all[mode];
      const seat = option.seats[0];
      if (option.seats.length !== 1 || seat.machine === seats[slot].machine) continue;
      const outerTail = graph.tailAs(option);
      const isTabu = this.isTabu(slot, ~mode);
      const load = LOAD_WEIGHT * (option.leastLag - present.leastLag);
      let previous = NONE;
      for (let next = graph.firsts[seat.machine]; ; next = after[(previous = next)]) {
        const head =
          previous === NONE
            ? outerHead
            : Math.max(outerHead, heads[previous >> 1] + lagBetween(seats[previous], seat));
        this.scheduler.work += 5;
        if (head + outerTail + load > this.rating) break;
        const tail =
          next === NONE
            ? outerTail
            : Math.max(outerTail, lagBetween(seat, seats[next]) + tails[next >> 1]);
        const rating = Math.max(left, head + tail) + load;
        if (
          rating <= this.rating &&
          (previous === NONE || graph.canPass(slot, previous >> 1, true)) &&
          (next === NONE || graph.canPass(slot, next >> 1, false))
        )
          this.offer(rating, isTabu, slot, option, previous);
        if (next === NONE) break;
      }
    }
  }

  /** If all moves are tabu, one is drawn at random. */
  private offer(
    length: number,
    isTabu: boolean,
    slot: number,
    option: Option,
    previous: number,
  ): void {
    if (length > this.rating) return;
    const rating = (isTabu ? 2 ** 40 : length) + this.random.fraction() / 2 - 0.5;
    if (rating >= this.rating) return;
    this.rating = rating;
    this.slot = slot;
    this.option = option;
    this.previous = previous;
  }

  private forbidUndoing(): void {
    const { graph, slot, previous, expiries, random, steps } = this;
    const { before, after, options } = graph;
    const present = options[slot >> 1];
    if (present !== this.option) {
      expiries[hash(slot, ~present.mode)] =
        steps + random.between(OPTION_TENURE, 2 * OPTION_TENURE);
      return;
    }
    const expiry = steps + this.tenure * (1 + random.fraction());
    if (previous !== NONE && graph.precedes(slot >> 1, previous >> 1)) {
      for (let other = slot; other !== previous;)
        expiries[hash(slot, (other = after[other]))] = expiry;
    } else {
      for (let other = before[slot]; other !== previous; other = before[other])
        expiries[hash(other, slot)] = expiry;
    }
  }

  /** Whether one slot may not go before another; or a slot not take a mode, which is given as ~mode. */
  private isTabu(earlier: number, later: number): boolean {
    return this.expiries[hash(earlier, later)] > this.steps;
  }
}

function hash(a: number, b: number): number {
  return Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b) >>> (32 - TABLE_BITS);
}
