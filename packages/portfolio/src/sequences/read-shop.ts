// Splits a model in two: the precedences and resources, which a list scheduler keeps by construction,
// and the rest, which is evaluated on each schedule that it builds.
import type { Int } from '@gfd/core/internal';
import {
  Meter,
  type Model,
  NEVER,
  type Order,
  type Ref,
  type Roles,
  type Structure,
  type Task,
  type Work,
  isPlain,
  maxOf,
  minOf,
  sizeOf,
} from '@gfd/model/internal';
import { ShopBuilder } from './shop-builder.js';
import type { Shop } from './shop.js';

/** Each two rectangles that may meet make a clash. A larger floor would take too long. */
const MOST_RECTANGLES = 3000;
const MOST_CLASHES = 80_000;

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
  const builder = new ShopBuilder(structure, roles);
  const isKept = new Uint8Array(model.items.length).fill(1);
  for (const resource of resources) {
    const { tasks, isFloor } = resource;
    if (isFloor ? tasks.length > MOST_RECTANGLES : !builder.addResource(resource)) return undefined;
    for (let at = 0; isFloor && at < tasks.length; at++) {
      const near = tasks.slice(0, at).filter((other) => mayMeet(model, other, tasks[at]));
      if (!near.every((other) => builder.addRectangles(other, tasks[at]))) return undefined;
      if (builder.clashes.length > MOST_CLASHES) return undefined;
      if (meter.isDue(at + 24 * near.length)) yield;
    }
    isKept[resource.at] = 0;
    if (meter.isDue(8 * resource.tasks.length)) yield;
  }
  const orderRows = new Set<number>();
  const noteRow = ({ at }: Order): unknown => orderRows.add(at);
  for (let at = 0; at < orderChoices.length; at++) {
    const choice = orderChoices[at];
    if (meter.isDue(24)) yield;
    if (!builder.addPair(choice)) continue;
    if (choice.at >= 0) isKept[choice.at] = 0;
    choice.orders.forEach(noteRow);
    choice.beside.forEach(noteRow);
  }
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    if (item.form === 'row' && item.relation === '<=' && isPlain(item) && builder.addRow(item, 1))
      isKept[at] = 0;
    if (meter.isDue(sizeOf(item))) yield;
  }
  for (const time of builder.times) builder.addBounds(time);
  for (const { variable } of builder.sides) if (variable !== 0) builder.addBounds(variable);
  return { shop: builder, rest: yield* restOf(structure, builder, isKept, [...orderRows]) };
}

/** Whether the domains let two rectangles overlap. */
function mayMeet(model: Model, a: Task, b: Task): boolean {
  const least = (x: Int): number => (typeof x === 'number' ? x : minOf(model, x.ordinal));
  const most = (x: Int): number => (typeof x === 'number' ? x : maxOf(model, x.ordinal));
  const reaches = (one: Task, other: Task): boolean =>
    most(one.machine) + most(one.usage) > least(other.machine) &&
    most(one.start) + most(one.duration) > least(other.start);
  return reaches(a, b) && reaches(b, a);
}

/** Also drops the flags of orders, and the ends of tasks, where nothing that is kept reads them. */
function* restOf(
  structure: Structure,
  builder: ShopBuilder,
  isKept: Uint8Array,
  orderRows: readonly number[],
): Work<Model> {
  const { model, scopes, definers, order, objective = 0 } = structure;
  const meter = new Meter();
  const ends = order.filter(
    (x) => builder.isShiftedTime(x) && (model.domains[x] as number[]).length === 2,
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
    if (isRead[x] || !builder.addBounds(x)) keep(definers[x]);
    else domains[x] = undefined;
  }
  return { ...model, domains, items: model.items.filter((_, at) => isKept[at]) };
}
