// Adds the model's items to the network, each after those that define its variables.
import { isDescribed } from '@gfd/core/internal';
import {
  type Gate,
  type Global,
  Meter,
  type Row,
  UNDEFINED,
  type Work,
  isPlain,
} from '@gfd/model/internal';
import { not } from '../network/builder.js';
import type { Compilation } from './compilation.js';
import { conditionOf, excessOf, impose, parityOf, truesOf } from './conditions.js';
import { Encoding } from './encoding.js';
import { encodeGlobal } from './globals.js';
import { definePushed, findPushed } from './pushed.js';

/** What a task needs when it needs no other. */
const NOTHING = -2;

/** A depth-first walk, in which each item is a task. */
export function* addItems(to: Compilation): Work<void> {
  const { model, scopes, objective = 0 } = to.structure;
  const { items } = model;
  const meter = new Meter();
  // A pushed variable is a task too, numbered after the items.
  const pushed = [...(yield* findPushed(to)).values()];
  const inputs = scopes.concat(pushed.map(({ rows }) => rows.flatMap(({ vars }) => vars)));
  pushed.forEach(({ ref }, i) => (to.definers[ref >> 1] = items.length + i));
  /** By task: 1 more than the number of its inputs that have been looked at. */
  const progress = new Int32Array(inputs.length);
  const { order } = to.structure;
  const path: number[] = [];
  // The objective comes first, then the defined variables, and then all the rest.
  for (let i = -1; i < order.length + inputs.length; i++) {
    const root =
      i < order.length ? to.definers[i < 0 ? objective >> 1 : order[i]] : i - order.length;
    if (root !== UNDEFINED && progress[root] === 0) path.push(root);
    while (path.length > 0) {
      const { steps } = to;
      const task = path[path.length - 1];
      const need = nextNeed(to, inputs[task], progress, task);
      if (need === NOTHING) {
        const item = items.at(task);
        path.pop();
        if (item === undefined) yield* definePushed(to, pushed[task - items.length], meter);
        else if (item.form === 'global') yield* addGlobal(to, item, task, meter);
        else if (!to.kept.has(task)) addLinear(to, item, task);
      } else if (need !== UNDEFINED) path.push(need);
      if (meter.isDue(1 + to.steps - steps)) yield;
    }
  }
}

/** The next task that must come before this one. It gives UNDEFINED to pause, or NOTHING. */
function nextNeed(
  to: Compilation,
  inputs: readonly number[],
  progress: Int32Array,
  task: number,
): number {
  progress[task] ||= 1;
  for (const end = to.steps + 1000; progress[task] <= inputs.length; to.steps += 0.25) {
    if (to.steps > end) return UNDEFINED;
    const x = inputs[progress[task]++ - 1];
    const definer = to.definers[x];
    if (definer === UNDEFINED) to.variable(x);
    else if (progress[definer] === 0) return definer;
  }
  return NOTHING;
}

function* addGlobal(to: Compilation, item: Global, at: number, meter: Meter): Work<void> {
  if (!isDescribed(item.constraint)) return;
  const encoding = new Encoding(to, isPlain(item) ? at : undefined);
  encodeGlobal(encoding, item.constraint, to.kept.has(at));
  to.steps += 8;
  for (let i = 0; i < encoding.parts.length; i++) {
    const { steps } = to;
    encoding.parts[i]();
    if (meter.isDue(to.steps - steps)) yield;
    to.steps = steps;
  }
  impose(to, item, at, encoding.conditions);
}

function addLinear(to: Compilation, item: Row | Gate, at: number): void {
  const mayDefine =
    isPlain(item) && (item.form === 'row' ? item.relation === '=' : item.form === 'odd');
  const x = mayDefine ? to.structure.scopes[at].find((y) => to.isToDefine(y, at)) : undefined;
  if (x === undefined) impose(to, item, at, [conditionOf(to, item)]);
  else if (item.form === 'row')
    to.define(x, excessOf(to, item, x, -item.coefficients[item.vars.indexOf(x)]));
  else {
    const own = item.literals.filter((literal) => literal >> 1 === x);
    if (own.length > 1) return impose(to, item, at, [conditionOf(to, item)]);
    const others = item.literals.filter((literal) => literal !== own[0]);
    const isOdd = parityOf(to, truesOf(to, others));
    to.define(x, own[0] & 1 ? isOdd : not(isOdd));
  }
}
