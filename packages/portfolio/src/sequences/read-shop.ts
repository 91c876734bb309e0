// Splits a model in two: the precedences and resources, which a list scheduler keeps by construction,
// and the rest, which is evaluated on each schedule that it builds.
import type { Int } from '@gfd/core/internal';
import {
  type Item,
  Meter,
  type Model,
  NEVER,
  type Order,
  type OrderChoice,
  type Ref,
  type Resource,
  type Roles,
  type Row,
  type Structure,
  UNDEFINED,
  type Work,
  isOpen,
  isPlain,
  maxOf,
  minOf,
  sizeOf,
} from '@gfd/model/internal';
import {
  type Amount,
  type Arc,
  NO_AMOUNT,
  ORIGIN,
  type Pair,
  type Quantity,
  type Shop,
  type Use,
} from './shop.js';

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

export interface Split {
  readonly shop: Shop;
  /** The model without what the shop holds. Variables that it has no use for are left out. */
  readonly rest: Model;
}

/** It gives undefined for a model with a resource that the list scheduler cannot keep. */
export function* readShop(structure: Structure, roles: Roles): Work<Split | undefined> {
  const { model } = structure;
  const { resources, orderChoices } = roles.schedule;
  const meter = new Meter();
  const reader = new Reader(structure, roles);
  const isKept = new Uint8Array(model.items.length).fill(1);
  for (const resource of resources) {
    if (!reader.addResource(resource)) return undefined;
    isKept[resource.at] = 0;
    if (meter.isDue(8 * resource.tasks.length)) yield;
  }
  const orderRows = new Set<number>();
  const noteRow = ({ at }: Order): unknown => orderRows.add(at);
  for (let at = 0; at < orderChoices.length; at++) {
    const choice = orderChoices[at];
    if (meter.isDue(24)) yield;
    if (!reader.addPair(choice)) continue;
    if (choice.at >= 0) isKept[choice.at] = 0;
    choice.orders.forEach(noteRow);
  }
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    if (item.form === 'row' && item.relation === '<=' && isPlain(item) && reader.addRow(item, 1))
      isKept[at] = 0;
    if (meter.isDue(sizeOf(item))) yield;
  }
  for (const time of reader.times) reader.addBounds(time);
  return { shop: reader, rest: yield* restOf(structure, reader, isKept, [...orderRows]) };
}

/** Also drops the flags of orders, and the ends of tasks, where nothing that is kept reads them. */
function* restOf(
  structure: Structure,
  reader: Reader,
  isKept: Uint8Array,
  orderRows: readonly number[],
): Work<Model> {
  const { model, scopes, definers, order, objective = 0 } = structure;
  const meter = new Meter();
  const ends = order.filter(
    (x) => reader.isShiftedTime(x) && (model.domains[x] as number[]).length === 2,
  );
  orderRows.forEach((at) => (isKept[at] = 0));
  for (const x of ends) isKept[definers[x]] = 0;
  const isRead = new Uint8Array(model.domains.length);
  isRead[objective >> 1] = 1;
  const keep = (at: number): void => {
    isKept[at] = 1;
    for (const x of scopes[at]) isRead[x] = 1;
  };
  for (let at = 0; at < isKept.length; at++) {
    if (isKept[at]) keep(at);
    if (meter.isDue(1)) yield;
  }
  const domains = model.domains.slice();
  const isFlagRead = (control: Ref): boolean => control > NEVER && isRead[control >> 1] === 1;
  for (let row = 0; row < orderRows.length; row++) {
    const { yes, no } = model.items[orderRows[row]];
    if (isFlagRead(yes) || isFlagRead(no)) keep(orderRows[row]);
    if (meter.isDue(2)) yield;
  }
  orderRows.forEach((at) => {
    const { yes, no } = model.items[at];
    if (yes > NEVER && !isRead[yes >> 1]) domains[yes >> 1] = undefined;
    if (no > NEVER && !isRead[no >> 1]) domains[no >> 1] = undefined;
  });
  for (const x of ends.toReversed()) {
    if (isRead[x] || !reader.addBounds(x)) keep(definers[x]);
    else domains[x] = undefined;
  }
  return { ...model, domains, items: model.items.filter((_, at) => isKept[at]) };
}

class Reader implements Shop {
  readonly times: readonly number[];
  readonly quantities: Quantity[] = [];
  readonly arcs: Arc[] = [];
  readonly pairs: Pair[] = [];
  readonly uses: Use[] = [];
  readonly limits: number[] = [];
  readonly areUnary: boolean[] = [];
  /** By variable: the task whose start it is, or -1. */
  private readonly tasks: Int32Array;
  private readonly constants = new Map<number, Amount>();
  /** By variable: whether it depends on a start time, or is an amount that may. */
  private readonly isTimed: Uint8Array;

  constructor(
    private readonly structure: Structure,
    private readonly roles: Roles,
  ) {
    const { order, scopes, definers } = structure;
    const isTimed = (this.isTimed = new Uint8Array(definers.length));
    this.times = roles.schedule.times;
    this.tasks = new Int32Array(definers.length).fill(-1);
    this.times.forEach((time, task) => (this.tasks[time] = task));
    for (const x of [...this.times, ...roles.amounts]) isTimed[x] = 1;
    const timed = (x: number): number => isTimed[x];
    order.forEach((x) => (isTimed[x] = Number(scopes[definers[x]].some(timed))));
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
    return arc !== undefined && this.arcs.push(arc) > 0;
  }

  addPair({ at, orders, others }: OrderChoice): boolean {
    // A row and its own negation rule nothing out.
    if (orders.length > 2 || (at < 0 && orders[0].at === orders[1].at)) return false;
    const forth = this.arcOfOrder(orders[0]);
    const back = orders[1] && this.arcOfOrder(orders[1]);
    if (!forth || forth.earlier === ORIGIN || forth.later === ORIGIN) return false;
    if (orders.length === 2 && (back?.earlier !== forth.later || back.later !== forth.earlier))
      return false;
    const excuses = constantOf(0);
    for (let i = 0; i < others.length; i++) {
      excuses.constant += others[i] & 1;
      if (!this.addTerm(excuses, others[i] & 1 ? -1 : 1, others[i] >> 1)) return false;
    }
    if (excuses.tasks.length > 0) return false;
    this.pairs.push({
      first: forth.earlier,
      second: forth.later,
      forth: forth.lag,
      back: back?.lag ?? NO_AMOUNT,
      excuses: this.amount(excuses),
    });
    return true;
  }

  addResource({ tasks, limits, isUnary }: Resource): boolean {
    const { model } = this.structure;
    const of = (argument: Int): Expansion | undefined => {
      if (typeof argument === 'number') return constantOf(argument);
      const sum = constantOf(0);
      return this.addTerm(sum, 1, argument.ordinal) ? sum : undefined;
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
    const earlier = sum.tasks[sum.factors.indexOf(1)] ?? ORIGIN;
    const later = sum.tasks[sum.factors.indexOf(-1)] ?? ORIGIN;
    const count = Number(earlier !== ORIGIN) + Number(later !== ORIGIN);
    if (count === 0 || count !== sum.tasks.length) return undefined;
    return { earlier, later, lag: this.amount(sum) };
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
