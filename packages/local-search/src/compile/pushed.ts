// A makespan, an overtime or "this depot is open" is often no function of the decisions, but only
// kept from its cheap end by inequalities. Its best value is then the tightest of their bounds.
import {
  type Item,
  Meter,
  type Ref,
  type Row,
  UNDEFINED,
  type Work,
  isPlain,
  sizeOf,
} from '@gfd/model/internal';
import { type Sum, combine, constant, not, scaled, shifted, valueOf } from '../network/builder.js';
import type { Compilation } from './compilation.js';
import { excessOf } from './conditions.js';
import { extremeOf } from './functions.js';

export interface Pushed {
  /** The cost wants it low. */
  readonly ref: Ref;
  /** Each has a negative coefficient for `ref`. */
  readonly rows: readonly Row[];
  readonly positions: readonly number[];
}

function asInequality(item: Item): Row | undefined {
  if (!isPlain(item)) return undefined;
  if (item.form !== 'or') return item.form === 'row' && item.relation === '<=' ? item : undefined;
  const { literals, yes, no } = item;
  const coefficients = literals.map((literal) => (literal & 1 ? 1 : -1));
  const total = coefficients.filter((each) => each > 0).length - 1;
  return {
    form: 'row',
    coefficients,
    vars: literals.map((literal) => literal >> 1),
    relation: '<=',
    total,
    prunesHoles: false,
    yes,
    no,
  };
}

export function* findPushed(to: Compilation): Work<Map<number, Pushed>> {
  const { model, definers, order, cost, occurrences, objective = 0 } = to.structure;
  const meter = new Meter();
  const candidates = cost.vars.filter(
    (x) =>
      to.definers[x] === UNDEFINED &&
      to.sums[x] === undefined &&
      to.domainOf(x).length === 2 &&
      !to.penalties.has(x),
  );
  const signs = new Int8Array(to.leanings.length);
  const isNear = new Uint8Array(model.items.length);
  for (const x of candidates) {
    signs[x] = to.leanings[x];
    for (let i = occurrences.starts[x]; i < occurrences.starts[x + 1]; i++)
      isNear[occurrences.items[i]] = 1;
    if (meter.isDue(1 + (occurrences.starts[x + 1] - occurrences.starts[x]) / 16)) yield;
  }
  const inCost = new Uint8Array(signs.length);
  inCost[objective >> 1] = 1;
  for (let i = candidates.length > 0 ? order.length - 1 : -1; i >= 0; i--) {
    const item = model.items[definers[order[i]]];
    if (!inCost[order[i]] || item.form !== 'row' || !isPlain(item)) continue;
    isNear[definers[order[i]]] = 0;
    item.vars.forEach((y) => (inCost[y] = 1));
  }
  const pushers = new Map<number, [at: number, row: Row][]>();
  const isRefused = new Uint8Array(signs.length);
  for (let at = isNear.indexOf(1); at >= 0; at = isNear.indexOf(1, at + 1)) {
    if (meter.isDue(sizeOf(model.items[at]) / 2)) yield;
    const row = asInequality(model.items[at]);
    const pushed = row?.vars.filter((x, i) => signs[x] * row.coefficients[i] < 0);
    // A row that several variables could relieve leaves a choice.
    if (!row || pushed?.length !== 1)
      (pushed ?? to.structure.scopes[at]).forEach((x) => (isRefused[x] = 1));
    else if (pushers.has(pushed[0])) pushers.get(pushed[0])?.push([at, row]);
    else pushers.set(pushed[0], [[at, row]]);
  }
  const found = new Map<number, Pushed>();
  for (const [x, entries] of pushers) {
    if (meter.isDue(entries.length)) yield;
    if (isRefused[x]) continue;
    found.set(x, {
      ref: 2 * x + Number(signs[x] < 0),
      rows: entries.map(([, row]) => row),
      positions: entries.map(([at]) => at),
    });
  }
  return found;
}

/** Defines the variable, and requires of each row what the variable cannot make up for. */
export function* definePushed(
  to: Compilation,
  { ref, rows, positions }: Pushed,
  meter: Meter,
): Work<void> {
  const x = ref >> 1;
  const sign = ref & 1 ? -1 : 1;
  const [least, most] = to
    .domainOf(x)
    .map((bound) => sign * bound)
    .sort((a, b) => a - b);
  const isBinary = most - least === 1;
  const steps = rows.map((row) => Math.abs(row.coefficients[row.vars.indexOf(x)]));
  const lacks: Sum[] = [];
  for (let i = 0; i < rows.length; i++) {
    lacks.push(shifted(excessOf(to, rows[i], x), -steps[i] * least));
    if (meter.isDue(sizeOf(rows[i]) / 2)) yield;
  }
  // One of its own rows may have needed the variable, through a cycle of definitions.
  if (to.sums[x] !== undefined) return;
  // As a decision, a flag such as "this depot is open" can be cleared first and made true afterwards.
  if (isBinary && to.isCrowded(combine(lacks))) return;
  const rises: Sum[] = [];
  for (let i = 0; i < rows.length; i++) {
    const lack = lacks[i];
    const stepsIn = (amount: number): number => Math.ceil(amount / steps[i]);
    const { min, max } = to.reach(lack);
    to.require(lack, -Infinity, steps[i] * (most - least));
    if (isBinary) rises.push(to.positive(lack));
    else {
      const rise = steps[i] === 1 ? lack : to.apply(stepsIn, [lack], stepsIn(min), stepsIn(max));
      rises.push(rows.length > 1 ? valueOf(to.nodeOf(shifted(rise, least))) : shifted(rise, least));
    }
    if (meter.isDue(4 + sizeOf(rows[i]))) yield;
  }
  const value = isBinary
    ? shifted(not(to.atMost(combine(rises), 0)), least)
    : extremeOf(to, 'max', [constant(least), ...rises]);
  to.sums[x] = scaled(value, sign);
  for (const at of positions) to.kept.add(at);
}
