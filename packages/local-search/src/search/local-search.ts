// Runs the two walkers by turns, and keeps the best solution that they meet.
import { Random } from '@gfd/core/internal';
import type { Structure, Work } from '@gfd/model/internal';
import { compile } from '../compile/compile.js';
import { Moves } from '../moves/moves.js';
import { Trial } from '../moves/trial.js';
import { HUGE } from '../network/builder.js';
import { TANK } from '../network/network.js';
import type { Problem } from '../problem.js';
import { Annealing } from './annealing.js';
import { Repair } from './repair.js';
import { Turns } from './turns.js';
import type { Walker } from './walker.js';

/** In a network with so many nodes, work takes twice as long, because it misses the processor's cache. */
const CACHED_NODES = 40_000;
const MOST_SLOWDOWN = 3;
/** A run that finds the first solution goes on for at most so many tanks. */
const AFTER_FIRST = 10;

/** Values for some of the model's variables. */
export type Known = (variable: number) => number | undefined;

export class LocalSearch {
  /** The cost of `solution()`; Infinity if there is none. */
  cost = Infinity;
  /** No solution that costs more is wanted. */
  private bound = HUGE;
  private readonly random: Random;
  private readonly tanks: Work<void>;
  private problem: Problem | undefined = undefined;
  /** By node. */
  private best = new Float64Array(0);
  /** The work that has been handed out as tanks. */
  private paid = 0;
  private tank = TANK;
  /** The cost of the last solution that it has taken over. */
  private adopted = Infinity;
  private isRefuted = false;
  private incumbent: { known: Known; cost: number } | undefined = undefined;

  constructor(structure: Structure, seed = 0, hint?: Known) {
    this.random = new Random(seed);
    this.tanks = this.search(structure, hint);
  }

  /** Whether it is still setting up, so that its work so far says nothing of its use. */
  get isPreparing(): boolean {
    return this.paid === 0;
  }

  /** Does a tank of work. False means that it can do no more. */
  advance(): boolean {
    return !this.tanks.next().done;
  }

  /** By the model's numbers. It may break the constraints whose meaning is not known. */
  solution(): Int32Array {
    return (this.problem as Problem).toModel(this.best);
  }

  /** Tells it of a solution that was found elsewhere. */
  learn(known: Known, cost: number): void {
    if (cost < Math.min(this.cost, this.incumbent?.cost ?? Infinity))
      this.incumbent = { known, cost };
  }

  /** Forgets the best solution, which has turned out to be none. */
  reject(): void {
    this.cost = Infinity;
    this.bound = HUGE;
    this.isRefuted = true;
  }

  private *search(structure: Structure, hint: Known | undefined): Work<void> {
    const { random } = this;
    const problem = (this.problem = yield* compile(structure));
    if (problem === undefined || problem.decisions.length === 0) return;
    const { network } = problem;
    this.tank = Math.round(
      TANK / Math.min(MOST_SLOWDOWN, 1 + network.values.length / CACHED_NODES),
    );
    this.best = new Float64Array(network.values.length);
    const moves = new Moves(problem, random);
    const trial = new Trial(problem, moves, random);
    yield* trial.study();
    const repair = new Repair(problem, moves, trial, random);
    const turns = new Turns(
      repair,
      new Annealing(problem, moves, trial, random),
      network.wiring.sources.length,
    );
    const wishes = yield* problem.fromModel(hint);
    if (hint) repair.anchors = wishes;
    // With a solution to start from, annealing is the likelier to gain.
    else if (this.incumbent) turns.swap();
    yield* this.load(problem, wishes);
    // A warm start gets the first run, since once repaired it may be far better than what others have.
    for (let mayLeave = hint === undefined; ; mayLeave = true) {
      if (mayLeave) yield* this.restart(problem);
      const before = Math.min(this.cost, this.adopted);
      const { walker, tanks, gain } = turns.next();
      this.keep(problem);
      problem.ceiling.set(this.bound);
      walker.begin(tanks * TANK, gain > 0);
      yield* this.run(problem, walker, tanks * TANK);
      turns.settle(this.cost < before ? before - this.cost : 0);
    }
  }

  /** Goes to the best solution that is known. Without one, the search goes on from where it is. */
  private *restart(problem: Problem): Work<void> {
    const { incumbent, isRefuted } = this;
    this.isRefuted = false;
    if (isRefuted) yield* this.load(problem, yield* problem.fromModel());
    else if (incumbent && incumbent.cost < this.cost) {
      this.incumbent = undefined;
      this.adopted = incumbent.cost;
      yield* this.load(problem, yield* problem.fromModel(incumbent.known));
    } else if (this.cost < Infinity) yield* this.load(problem, this.best);
  }

  private *run(problem: Problem, walker: Walker, length: number): Work<void> {
    const { network, ceiling } = problem;
    const isFirst = this.bound === HUGE;
    for (let end = network.work + length; network.work < end && !this.isRefuted;) {
      if (isFirst && this.bound !== HUGE) end = Math.min(end, network.work + AFTER_FIRST * TANK);
      if (ceiling.value !== this.bound) ceiling.set(this.bound);
      this.walk(problem, walker);
      while (this.isDue(problem)) yield;
    }
  }

  /** Until a tank is used up, or there is a better solution. */
  private walk(problem: Problem, walker: Walker): void {
    const { network } = problem;
    const end = this.paid + this.tank;
    while (!this.keep(problem) && network.work < end) walker.step();
  }

  /** If the network shows a better solution, keeps it. */
  private keep(problem: Problem): boolean {
    const { network, cost } = problem;
    const { values } = network;
    if (network.violatedCount > 0 || values[cost] > this.bound || !problem.tightenFlags())
      return false;
    this.best.set(values);
    network.work += 50 + (values.length >> 4);
    this.cost = values[cost];
    this.bound = this.cost - 1;
    return true;
  }

  private isDue({ network }: Problem): boolean {
    if (network.work < this.paid + this.tank) return false;
    this.paid += this.tank;
    return true;
  }

  private *load(problem: Problem, wishes: Float64Array): Work<void> {
    yield* problem.start(wishes, this.random);
    this.paid = problem.network.work;
  }
}
