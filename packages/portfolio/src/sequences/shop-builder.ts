// Turns the rows, clauses and resources of a model into the arcs, pairs and uses of a shop.
import type { Int } from '@gfd/core/internal';
import {
  type Item,
  type Order,
  type OrderChoice,
  type Ranges,
  type Resource,
  type Roles,
  type Row,
  type Structure,
  type Task,
  UNDEFINED,
  isOpen,
  markDependents,
  maxOf,
  minOf,
} from '@gfd/model/internal';
import {
  type Amount,
  type Arc,
  type Clash,
  NO_AMOUNT,
  ORIGIN,
  type Pair,
  type Quantity,
  type Shop,
  type Side,
  type Use,
} from './shop.js';

/** The lag of an order that is ruled out. */
const ENDLESS = 2 ** 36;
/** How many definitions are multiplied out for one variable, and how many starts a sum may hold on the way. */
const LONGEST_EXPANSION = 64;
const MOST_TASKS = 8;

/** A linear expression of start times and of variables that do not depend on them. */
interface Expansion {
  /** The tasks whose starts it holds, and the factor of each. */
  readonly tasks: number[];
  readonly factors: number[];
  readonly terms: [factor: number, variable: number][];
  constant: number;
}

function constantOf(constant: number): Expansion {
  return { tasks: [], factors: [], terms: [], constant };
}

/** Each of its `add` methods tells whether the shop could take what it was given. */
export class ShopBuilder implements Shop {
  readonly times: readonly number[];
  readonly quantities: Quantity[] = [];
  readonly arcs: Arc[] = [];
  readonly pairs: Pair[] = [];
  readonly clashes: Clash[] = [];
  readonly sides: readonly Side[];
  readonly calendars: readonly (Ranges | undefined)[];
  readonly uses: Use[] = [];
  readonly limits: number[] = [];
  readonly areUnary: boolean[] = [];
  /** By variable: the task whose start it is, or -1. The side of task t has the number t + `times.length`. */
  private readonly tasks: Int32Array;
  private readonly constants = new Map<number, Amount>();
  /** By variable: whether it depends on a start time, or is an amount that may. */
  private readonly isTimed: Uint8Array;

  constructor(
    private readonly structure: Structure,
    private readonly roles: Roles,
  ) {
    const { model, definers } = structure;
    const { isSide } = roles.schedule;
    this.times = roles.schedule.times;
    this.tasks = new Int32Array(definers.length).fill(-1);
    this.times.forEach((time, task) => (this.tasks[time] = task));
    this.calendars = this.times.map((time) =>
      model.domains[time]?.length === 2 ? undefined : model.domains[time],
    );
    this.sides = this.times.map((time, task) => {
      const variable = roles.attributes.get(time)?.choices.find((x) => isSide[x]) ?? 0;
      if (variable !== 0) this.tasks[variable] = this.times.length + task;
      const fixed = variable === 0 ? [this.amount(constantOf(0))] : [];
      return { variable, lows: fixed, highs: [...fixed] };
    });
    const sides: number[] = [];
    for (let x = isSide.indexOf(1); x >= 0; x = isSide.indexOf(1, x + 1)) sides.push(x);
    this.isTimed = markDependents(structure, [...this.times, ...sides, ...roles.amounts]);
  }

  isShiftedTime(x: number): boolean {
    return this.roles.schedule.anchors[x] !== 0 && this.structure.definers[x] !== UNDEFINED;
  }

  addBounds(x: number): boolean {
    const { model } = this.structure;
    const atMost = (sign: number, total: number): boolean =>
      this.addRow({ coefficients: [sign], vars: [x], total }, 1);
    return atMost(-1, -minOf(model, x)) && atMost(1, maxOf(model, x));
  }

  addRow(row: Pick<Row, 'coefficients' | 'vars' | 'total'>, sign: number): boolean {
    const arc = this.arcOf(row, sign);
    if (arc === undefined) return false;
    const { earlier, later, lag } = arc;
    const count = this.times.length;
    if (earlier < count && later < count) this.arcs.push(arc);
    else if (earlier === ORIGIN) this.sides[later - count].lows.push(lag);
    else if (later === ORIGIN) this.sides[earlier - count].highs.push(lag);
    else return false;
    return true;
  }

  addPair({ at, orders, others, beside }: OrderChoice): boolean {
    // A row and its own negation rule nothing out.
    if (orders.length > 2 || (at < 0 && orders[0].at === orders[1].at)) return false;
    const forth = this.arcOfOrder(orders[0]);
    const back = orders[1] && this.arcOfOrder(orders[1]);
    if (!forth || forth.earlier === ORIGIN || forth.later === ORIGIN) return false;
    if (Math.max(forth.earlier, forth.later) >= this.times.length) return false;
    if (orders.length === 2 && (back?.earlier !== forth.later || back.later !== forth.earlier))
      return false;
    const excuses = constantOf(0);
    for (let i = 0; i < others.length - beside.length; i++) {
      excuses.constant += others[i] & 1;
      if (!this.addTerm(excuses, others[i] & 1 ? -1 : 1, others[i] >> 1)) return false;
    }
    if (excuses.tasks.length > 0) return false;
    const pair = {
      first: forth.earlier,
      second: forth.later,
      forth: forth.lag,
      back: back?.lag ?? NO_AMOUNT,
      excuses: this.amount(excuses),
    };
    if (beside.length === 0) return this.pairs.push(pair) > 0;
    return this.addClash(
      pair,
      beside.map((order) => this.arcOfOrder(order)),
    );
  }

  addRectangles(a: Task, b: Task): boolean {
    const sumOf = (constant: number, ...terms: [number, Int][]): Expansion | undefined => {
      const sum = constantOf(constant);
      return terms.every(([factor, x]) => this.addInt(sum, factor, x)) ? sum : undefined;
    };
    const [forth, back, left, right] = [
      sumOf(0, [1, a.start], [1, a.duration], [-1, b.start]),
      sumOf(0, [1, b.start], [1, b.duration], [-1, a.start]),
      sumOf(0, [1, a.machine], [1, a.usage], [-1, b.machine]),
      sumOf(0, [1, b.machine], [1, b.usage], [-1, a.machine]),
    ].map((sum) => sum && this.arcFrom(sum));
    const excuses = sumOf(2, [-1, a.presence], [-1, b.presence]);
    if (!forth || !back || !left || !right || !excuses || excuses.tasks.length > 0) return false;
    const { earlier: first, later: second } = forth;
    if (Math.max(first, second) >= this.times.length) return false;
    const pair = { first, second, forth: forth.lag, back: back.lag, excuses: this.amount(excuses) };
    return this.addClash(pair, [left, right]);
  }

  /** `arcs` order the sides of the pair's tasks. Where neither can move, the first is for `first` at the left. */
  private addClash(pair: Pair, arcs: readonly (Arc | undefined)[]): boolean {
    const [first, second] = [pair.first, pair.second].map((task) =>
      task === ORIGIN || this.sides[task].variable === 0 ? ORIGIN : this.times.length + task,
    );
    const left = arcs.find((arc) => arc?.earlier === first && arc.later === second);
    const right = arcs.find(
      (arc) => arc !== left && arc?.earlier === second && arc.later === first,
    );
    if (pair.first === pair.second || arcs.some((arc) => !arc || (arc !== left && arc !== right)))
      return false;
    const endless = this.amount(constantOf(ENDLESS));
    const back = pair.back === NO_AMOUNT ? endless : pair.back;
    this.clashes.push({ ...pair, back, left: left?.lag ?? endless, right: right?.lag ?? endless });
    return true;
  }

  addResource({ tasks, limits, isUnary }: Resource): boolean {
    const { model } = this.structure;
    const of = (argument: Int): Expansion | undefined => {
      const sum = constantOf(0);
      return this.addInt(sum, 1, argument) && sum.tasks.every((task) => task < this.times.length)
        ? sum
        : undefined;
    };
    for (const [machine, limit] of limits) {
      if (typeof limit !== 'number' && isOpen(model, limit.ordinal)) return false;
      const resource =
        this.limits.push(typeof limit === 'number' ? limit : minOf(model, limit.ordinal)) - 1;
      const parts = tasks.map((task) =>
        [task.start, task.duration, task.usage, task.presence, task.machine].map(of),
      );
      // A task that is fixed stands in the way of the others, so they must look for gaps.
      this.areUnary.push(isUnary && parts.every(([start]) => start?.tasks.length === 1));
      for (const [start, ...others] of parts) {
        if (!start || start.tasks.length > 1 || (start.factors[0] ?? 1) !== 1) return false;
        if (others.some((each) => !each || each.tasks.length > 0)) return false;
        const [duration, usage, presence, on] = others as Expansion[];
        const isHere =
          limits.size === 1 && on.terms.length === 0
            ? this.amount(presence)
            : this.amount({ ...on, key: machine });
        this.uses.push({
          task: start.tasks[0] ?? ORIGIN,
          resource,
          offset: this.amount(start),
          duration: this.amount(duration),
          usage: this.amount(usage),
          presence: isHere,
        });
      }
    }
    return limits.size > 0;
  }

  private arcOfOrder({ at, literal }: Order): Arc | undefined {
    const row: Item = this.structure.model.items[at];
    return row.form === 'row' ? this.arcOf(row, literal === row.yes ? 1 : -1) : undefined;
  }

  /** The row as an arc, or with a `sign` of -1 its negation. */
  private arcOf(
    { coefficients, vars, total }: Pick<Row, 'coefficients' | 'vars' | 'total'>,
    sign: number,
  ): Arc | undefined {
    const sum = constantOf(sign > 0 ? -total : total + 1);
    for (let i = 0; i < vars.length; i++)
      if (!this.addTerm(sum, sign * coefficients[i], vars[i])) return undefined;
    return sum.tasks.length === 0 ? undefined : this.arcFrom(sum);
  }

  /** The arc that says that a sum is at most 0. */
  private arcFrom(sum: Expansion): Arc | undefined {
    const earlier = sum.tasks[sum.factors.indexOf(1)] ?? ORIGIN;
    const later = sum.tasks[sum.factors.indexOf(-1)] ?? ORIGIN;
    const count = Number(earlier !== ORIGIN) + Number(later !== ORIGIN);
    if (count !== sum.tasks.length) return undefined;
    return { earlier, later, lag: this.amount(sum) };
  }

  private addInt(sum: Expansion, factor: number, x: Int): boolean {
    if (typeof x !== 'number') return this.addTerm(sum, factor, x.ordinal);
    sum.constant += factor * x;
    return true;
  }

  /** False means that the variable depends on the times in some other way than by a sum. */
  private addTerm(sum: Expansion, factor: number, x: number, budget = LONGEST_EXPANSION): boolean {
    const { model, definers } = this.structure;
    const task = this.tasks[x];
    if (!isOpen(model, x)) sum.constant += factor * minOf(model, x);
    else if (task >= 0 && sum.tasks.includes(task)) sum.factors[sum.tasks.indexOf(task)] += factor;
    else if (task >= 0) sum.factors[sum.tasks.push(task) - 1] = factor;
    else if (!this.isTimed[x]) sum.terms.push([factor, x]);
    else if (!this.isShiftedTime(x) || budget < 1) return false;
    else {
      const { coefficients, vars, total } = model.items[definers[x]] as Row;
      const scale = factor * coefficients[vars.indexOf(x)];
      const share = budget / Math.max(1, vars.filter((y) => this.isTimed[y]).length - 1) - 1;
      sum.constant += scale * total;
      return vars.every((y, i) => y === x || this.addTerm(sum, -scale * coefficients[i], y, share));
    }
    return sum.tasks.length <= MOST_TASKS;
  }

  private amount({ constant, terms, key }: Quantity): Amount {
    const isConstant = terms.length === 0 && key === undefined;
    const amount =
      (isConstant ? this.constants.get(constant) : undefined) ??
      this.quantities.push({ constant, terms, key }) - 1;
    if (isConstant) this.constants.set(constant, amount);
    return amount;
  }
}
