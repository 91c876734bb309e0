// In a packing or a berth plan, rectangles lie apart along one axis or along the other. One axis is
// taken as time. A rectangle's place on the other is its side, which is like a task's machine.
import type { RectanglesForm } from '@gfd/constraints/internal';
import type { Int } from '@gfd/core/internal';
import { spanOf } from '../model.js';
import { EqualVariables } from '../presolve/equal-variables.js';
import { Meter, type Work } from '../work.js';
import { decisionsBehind } from './ancestors.js';
import { variableOf } from './forms.js';
import type { Structure } from './structure.js';
import type { Order, OrderChoice, Resource } from './tasks.js';

/** How many times as wide a variable counts if the objective is computed from it. */
const COSTLY = 1000;

export class Axes {
  /** By variable. */
  readonly isSide: Uint8Array;
  private costly: ReadonlySet<number> | undefined = undefined;

  constructor(
    private readonly structure: Structure,
    /** By variable: whether a resource has it as a start. It can then be no side. */
    private readonly isTime: Uint8Array,
  ) {
    this.isSide = new Uint8Array(isTime.length);
  }

  /** It gives undefined if both axes are times. */
  resourceOf({ rectangles }: RectanglesForm<Int>, at: number): Resource | undefined {
    const list = Array.from(rectangles);
    const xs = list.map(({ x }) => variableOf(x));
    const ys = list.map(({ y }) => variableOf(y));
    const risesInY = this.weightOf(ys) >= this.weightOf(xs);
    const [times, sides] = risesInY ? [ys, xs] : [xs, ys];
    if (this.weightOf(sides) === Infinity || times.some((x) => this.isSide[x])) return undefined;
    for (const x of sides) this.isSide[x] = Number(spanOf(this.structure.model, x) > 0);
    const tasks = list.map(({ x, y, w, h, b: presence = 1 }) =>
      risesInY
        ? { start: y, duration: h, usage: w, presence, machine: x }
        : { start: x, duration: w, usage: h, presence, machine: y },
    );
    return { at, tasks, limits: new Map(), isUnary: false, isFloor: true };
  }

  /** Finds the sides in clauses of four orders, and gives the clauses with the orders of sides set apart. */
  *separate(choices: OrderChoice[]): Work<OrderChoice[]> {
    const { isSide } = this;
    if (!choices.some(({ orders }) => orders.length === 4)) return choices;
    const meter = new Meter();
    const axes = new EqualVariables(isSide.length);
    const compared = new Set<number>();
    for (const { orders } of choices) {
      for (const { times } of orders) axes.merge(times[0], times[1]);
      for (const { times } of orders) compared.add(times[0]).add(times[1]);
      if (meter.isDue(4 * orders.length)) yield;
    }
    const weights = new Float64Array(isSide.length);
    for (const x of compared) weights[axes.representativeOf(x)] += this.weightOf([x]);
    const sideAxes = new Set<number>();
    for (const { orders } of choices) {
      const met = orders.map(({ times }) => axes.representativeOf(times[0])).sort();
      if (meter.isDue(4 * orders.length)) yield;
      if (met.length !== 4 || met[0] !== met[1] || met[1] === met[2] || met[2] !== met[3]) continue;
      const lighter = weights[met[0]] <= weights[met[2]] ? met[0] : met[2];
      if (weights[lighter] < Infinity) sideAxes.add(lighter);
    }
    for (const x of compared) if (sideAxes.has(axes.representativeOf(x))) isSide[x] = 1;
    const isOfSides = ({ times }: Order): boolean => isSide[times[0]] === 1;
    const separated: OrderChoice[] = [];
    for (const { at, orders, others } of choices) {
      const beside = orders.filter(isOfSides);
      if (meter.isDue(4 * orders.length)) yield;
      if (beside.length === orders.length) continue;
      separated.push({
        at,
        orders: orders.filter((order) => !isOfSides(order)),
        others: [...others, ...beside.map(({ literal }) => literal)],
        beside,
      });
    }
    return separated;
  }

  /** Of two axes, the heavier is the time. */
  private weightOf(variables: readonly number[]): number {
    const { structure, isTime } = this;
    const objective = (structure.objective ?? 0) >> 1;
    const costly = (this.costly ??= new Set(decisionsBehind(structure, [objective], Infinity)));
    let weight = 0;
    for (const x of variables) {
      if (x !== 0 && isTime[x]) return Infinity;
      weight += spanOf(structure.model, x) * (costly.has(x) ? COSTLY : 1);
    }
    return weight;
  }
}
