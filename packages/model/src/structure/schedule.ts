// Recognises start times: the variables that resources take as such, and wide variables whose order
// is left to a Boolean, as in `or(end(a) <= start(b), end(b) <= start(a))`.
import type { Form } from '@gfd/constraints/internal';
import type { Int } from '@gfd/core/internal';
import {
  type Item,
  type Model,
  NEVER,
  type Ref,
  type Row,
  isPlain,
  sizeOf,
  spanOf,
} from '../model.js';
import { Meter, type Work } from '../work.js';
import { plainForm, variableOf } from './forms.js';
import { Axes } from './sides.js';
import type { Structure } from './structure.js';
import type { Order, OrderChoice, Resource, Schedule } from './tasks.js';

/** A variable with a smaller span is more likely a choice than a time or an amount. */
export const LEAST_WIDE_SPAN = 12;

const NO_ORDERS: readonly Order[] = [];

export function* findSchedule(structure: Structure): Work<Schedule> {
  const { model } = structure;
  const meter = new Meter();
  const anchors = yield* findAnchors(structure);
  const isTime = new Uint8Array(anchors.length);
  const resources: Resource[] = [];
  const add = (resource: Resource | undefined): void => {
    if (resource) resources.push(resource);
    for (const { start } of resource?.tasks ?? []) isTime[anchors[variableOf(start)]] = 1;
  };
  const axes = new Axes(structure, isTime);
  /** They wait until the other resources have shown their times. */
  const floors: (() => void)[] = [];
  const orders = new Map<Ref, Order>();
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    const form = plainForm(item);
    if (form?.family === 'rectangles') floors.push(() => add(axes.resourceOf(form, at)));
    else if (form) add(resourceOf(form, at));
    const times = orderedBy(model, item, anchors);
    if (times && item.yes > NEVER) orders.set(item.yes, { literal: item.yes, at, times });
    if (times && item.no > NEVER) orders.set(item.no, { literal: item.no, at, times });
    if (meter.isDue(sizeOf(item))) yield;
  }
  for (const addFloor of floors) addFloor();
  const orderChoices = yield* axes.separate(yield* findOrderChoices(model, orders));
  const mark = ({ times }: Order): number => (isTime[times[0]] = isTime[times[1]] = 1);
  orderChoices.forEach((choice) => choice.orders.forEach(mark));
  const times: number[] = [];
  for (let x = 1; x < anchors.length; x++) {
    if (isTime[x]) times.push(x);
    if (isTime[x]) axes.isSide[x] = 0;
    if (!isTime[anchors[x]]) anchors[x] = 0;
  }
  return { times, anchors, isSide: axes.isSide, resources, orderChoices };
}

/** By variable: itself if it is a decision, and for a sum, the anchor of its widest term. */
function* findAnchors({ model, decisions, definers, order }: Structure): Work<Int32Array> {
  const meter = new Meter();
  const anchors = new Int32Array(model.domains.length);
  decisions.forEach((x) => (anchors[x] = x));
  for (let at = 0; at < order.length; at++) {
    const x = order[at];
    const item = model.items[definers[x]];
    if (item.form !== 'row' || !isPlain(item) || item.vars.length > 4) continue;
    const terms = item.vars.filter((y, i) => y !== x && Math.abs(item.coefficients[i]) === 1);
    anchors[x] = anchors[terms.reduce((a, b) => (spanOf(model, b) > spanOf(model, a) ? b : a), 0)];
    if (meter.isDue(sizeOf(item))) yield;
  }
  return anchors;
}

function resourceOf(form: Form<Int>, at: number): Resource | undefined {
  if (form.family !== 'disjunctive' && form.family !== 'cumulative' && form.family !== 'machines')
    return undefined;
  const isMachines = form.family === 'machines';
  const usages = isMachines ? form.heights : form.family === 'cumulative' ? form.usages : undefined;
  const tasks = form.starts.map((start, i) => ({
    start,
    duration: form.durations[i],
    usage: usages?.[i] ?? 1,
    presence: isMachines ? 1 : (form.presences?.[i] ?? 1),
    machine: isMachines ? form.machines[i] : 0,
  }));
  const limits = new Map<number, Int>();
  if (!isMachines) limits.set(0, form.family === 'cumulative' ? form.limit : 1);
  else if (form.bound === 'most')
    form.limits.forEach((limit, m) => limits.set(form.first + m, limit));
  return { at, tasks, limits, isUnary: usages === undefined, isFloor: false };
}

/** The two wide decisions that a row under controls compares, if it is a precedence. */
function orderedBy(model: Model, item: Item, anchors: Int32Array): [number, number] | undefined {
  if (item.form !== 'row' || item.relation !== '<=' || isPlain(item) || item.vars.length > 4)
    return undefined;
  const first = anchors[widestWith(model, item, 1)];
  const second = anchors[widestWith(model, item, -1)];
  const areWide = Math.min(spanOf(model, first), spanOf(model, second)) >= LEAST_WIDE_SPAN;
  return first !== second && areWide ? [first, second] : undefined;
}

/** The widest of a row's variables that have a certain coefficient, or 0. */
function widestWith(model: Model, { vars, coefficients }: Row, coefficient: number): number {
  let widest = 0;
  for (let i = 0; i < vars.length; i++) {
    if (coefficients[i] !== coefficient) continue;
    if (widest === 0 || spanOf(model, vars[i]) > spanOf(model, widest)) widest = vars[i];
  }
  return widest;
}

/** The clauses that hold orders, and the pairs of orders that one Boolean chooses between. */
function* findOrderChoices(model: Model, orders: ReadonlyMap<Ref, Order>): Work<OrderChoice[]> {
  const meter = new Meter();
  const choices: OrderChoice[] = [];
  if (orders.size === 0) return choices;
  const isUsed = new Uint8Array(model.domains.length);
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    if (meter.isDue(item.form === 'or' ? sizeOf(item) : 1)) yield;
    if (item.form !== 'or' || item.yes === NEVER) continue;
    const own: Order[] = [];
    const others = [item.yes ^ 1];
    for (let i = 0; i < item.literals.length; i++) {
      const order = orders.get(item.literals[i]);
      if (order === undefined) others.push(item.literals[i]);
      else own.push(order);
    }
    for (let i = 0; i < own.length; i++) isUsed[own[i].literal >> 1] = 1;
    if (own.length > 0) choices.push({ at, orders: own, others, beside: NO_ORDERS });
  }
  orders.forEach((order, literal) => {
    const opposite = literal & 1 && !isUsed[literal >> 1] && orders.get(literal ^ 1);
    if (opposite)
      choices.push({ at: -1, orders: [order, opposite], others: [], beside: NO_ORDERS });
  });
  return choices;
}
