// Finds the decisions that belong to one task of a schedule, such as its machine or its mode.
import { isOpen, isPlain, operandsOf, spanOf } from '../model.js';
import { Meter, type Work } from '../work.js';
import { decisionsBehind } from './ancestors.js';
import { UNDEFINED } from './definitions.js';
import { plainForm, variableOf } from './forms.js';
import type { Structure } from './structure.js';
import type { Order, Schedule } from './tasks.js';

/** How many variables are looked at for the decisions behind one duration, presence or clause. */
const MOST_LOOKED_AT = 16;
/** A constraint on no more variables may tie the attributes of one task together. */
const SMALL_SCOPE = 4;
const MOST_PERIODS = 32;

export interface Attributes {
  readonly choices: number[];
  /** A variable that is the task's duration, or 0. */
  duration: number;
}

export function* findAttributes(
  structure: Structure,
  schedule: Schedule,
): Work<Map<number, Attributes>> {
  const { model, objective = 0 } = structure;
  const { anchors, resources, orderChoices } = schedule;
  const meter = new Meter();
  const isUntimed = (x: number): boolean =>
    isOpen(model, x) && anchors[x] === 0 && x !== objective >> 1;
  /** By decision: the times that it has appeared with every time. */
  const owners = new Map<number, readonly number[]>();
  /** By variable: the decisions behind it that are no times. */
  const behind = new Map<number, readonly number[]>();
  const note = (variable: number, times: readonly number[]): void => {
    if (!isUntimed(variable)) return;
    let decisions = behind.get(variable);
    if (decisions === undefined) {
      decisions = decisionsBehind(structure, [variable], MOST_LOOKED_AT).filter(isUntimed);
      behind.set(variable, decisions);
    }
    for (let i = 0; i < decisions.length; i++) {
      const known = owners.get(decisions[i]);
      if (known?.length === 0 || (known?.length === 1 && times.includes(known[0]))) continue;
      owners.set(decisions[i], known?.filter((time) => times.includes(time)) ?? times);
    }
  };
  const durations = new Map<number, number>();
  for (const { tasks } of resources) {
    for (const { start, duration, usage, presence, machine } of tasks) {
      const time = anchors[variableOf(start)];
      if (time !== 0)
        [presence, machine, duration, usage].forEach((x) => note(variableOf(x), [time]));
      if (isUntimed(variableOf(duration))) durations.set(time, variableOf(duration));
      if (meter.isDue(4)) yield;
    }
  }
  for (let at = 0; at < orderChoices.length; at++) {
    const { orders, others } = orderChoices[at];
    const times = timesOf(orders);
    for (let i = 0; i < others.length; i++) note(others[i] >> 1, times);
    for (let i = 0; i < orders.length; i++) {
      const compared = operandsOf(model.items[orders[i].at]);
      for (let j = 0; j < compared.length; j++) note(compared[j], times);
    }
    if (meter.isDue(MOST_LOOKED_AT)) yield;
  }
  for (const time of schedule.times) {
    const { starts, items } = structure.occurrences;
    for (let at = starts[time]; at < starts[time + 1]; at++) {
      const item = model.items[items[at]];
      if (item.form !== 'row' || !isPlain(item) || item.vars.length > SMALL_SCOPE) continue;
      if (item.vars.some((x) => x !== time && anchors[x] !== 0)) continue;
      for (const x of item.vars) if (isPeriod(structure, x)) note(x, [time]);
    }
    if (meter.isDue(starts[time + 1] - starts[time])) yield;
  }
  const attributes = new Map<number, Attributes>();
  const owned = new Set<number>();
  for (const [x, times] of owners) {
    if (times.length !== 1) continue;
    const own = attributes.get(times[0]) ?? { choices: [], duration: durations.get(times[0]) ?? 0 };
    attributes.set(times[0], own);
    for (const y of [x, ...tiedTo(structure, x).filter((y) => isUntimed(y) && !owners.has(y))]) {
      if (owned.size < owned.add(y).size) own.choices.push(y);
    }
    if (meter.isDue(MOST_LOOKED_AT)) yield;
  }
  return attributes;
}

/** Whether a variable that bounds a time may be its day or shift, rather than a measure such as its delay. */
function isPeriod({ model, locks }: Structure, x: number): boolean {
  return spanOf(model, x) < MOST_PERIODS && locks[2 * x] > 0 && locks[2 * x + 1] > 0;
}

/** Each once. */
function timesOf(orders: readonly Order[]): number[] {
  const times: number[] = [];
  for (let i = 0; i < 2 * orders.length; i++) {
    const time = orders[i >> 1].times[i & 1];
    if (!times.includes(time)) times.push(time);
  }
  return times;
}

/** The decisions that a small table ties to a variable, as one ties the duration to the machine. */
function tiedTo({ model, occurrences, scopes, definers }: Structure, x: number): number[] {
  const items = Array.from(
    occurrences.items.subarray(occurrences.starts[x], occurrences.starts[x + 1]),
  );
  const isTie = (at: number): boolean =>
    scopes[at].length <= SMALL_SCOPE &&
    isPlain(model.items[at]) &&
    plainForm(model.items[at])?.family === 'table';
  return items
    .filter(isTie)
    .flatMap((at) => scopes[at].filter((y) => y !== x && definers[y] === UNDEFINED));
}
