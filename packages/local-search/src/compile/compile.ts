// Turns a model into a network, in linear time.
import { type Form, formOf } from '@gfd/constraints/internal';
import { type Description, IntVar, isDescribed } from '@gfd/core/internal';
import {
  type Gate,
  type Global,
  type Row,
  Meter,
  type Structure,
  UNDEFINED,
  type Work,
  isOpen,
  isPlain,
} from '@gfd/model/internal';
import { each } from '../each.js';
import { constant, not, scaled } from '../network/builder.js';
import { Wiring } from '../network/wiring.js';
import { Problem } from '../problem.js';
import { findSlopes } from '../slopes.js';
import { findChoices } from './choices.js';
import { Compilation, type Operand } from './compilation.js';
import { conditionOf, excessOf, impose, parityOf, truesOf } from './conditions.js';
import { Encoding } from './encoding.js';
import { encodeGlobal, furtherResults } from './globals.js';
import { findGroups } from './groups.js';
import { findPenalties } from './penalties.js';
import { definePushed, findPushed } from './pushed.js';
import { findSlacks } from './slacks.js';

/** A larger network would take too much memory, and its moves too long. */
const MOST_TERMS_IN_ALL = 4_000_000;
/** No task is needed. */
const NOTHING = -2;

/**
 * A constraint whose meaning is not known is left out, so a solution of the network may break it.
 * It gives undefined for a model that is too large.
 */
export function* compile(structure: Structure, mayLoosen = true): Work<Problem | undefined> {
  const { model, objective } = structure;
  const to = new Compilation(structure, mayLoosen);
  const forms = new Map<number, Form<Operand>>();
  const rows: number[] = [];
  const equations: number[] = [];
  yield* each(
    model.items.length,
    (at) => {
      const item = model.items[at];
      if (!isPlain(item)) return;
      if (item.form === 'row' && item.total === item.coefficients[0]) rows.push(at);
      if (item.form === 'row' && item.relation === '=') equations.push(at);
      if (item.form !== 'global' || !isDescribed(item.constraint)) return;
      const form = formOf<Operand>(
        item.constraint.definition.description as Description,
        item.constraint.args,
      );
      if (form && form.family !== 'element') forms.set(at, form);
      for (const x of furtherResults(item.constraint, form)) {
        if (x instanceof IntVar && isOpen(model, x.ordinal) && to.definers[x.ordinal] === UNDEFINED)
          to.definers[x.ordinal] = at;
      }
    },
    (at) => (model.items[at].form === 'global' ? 40 : 0),
  );
  yield* findGroups(to, forms);
  yield* findChoices(to, rows);
  if (mayLoosen) {
    yield* findSlacks(to, equations);
    yield* findPenalties(to);
  }
  for (const adding = addItems(to); !adding.next().done;) {
    if (to.sources.length > MOST_TERMS_IN_ALL) return undefined;
    yield;
  }
  yield* each(model.domains.length, (x) => model.domains[x] && to.variable(x));
  const cost =
    objective === undefined
      ? constant(0)
      : scaled(to.variable(objective >> 1), objective & 1 ? -1 : 1);
  const costNode = to.nodeOf(cost);
  const wiring = new Wiring(to);
  yield* wiring.connect();
  const problem = new Problem(to, wiring, costNode, yield* findSlopes(wiring, costNode));
  yield* problem.study(to);
  return problem;
}

/** Adds each item after those that define its variables, in a depth-first walk. */
function* addItems(to: Compilation): Work<void> {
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
  for (let next = -1; next < order.length + inputs.length || path.length > 0;) {
    const { steps } = to;
    let task: number;
    if (path.length === 0) {
      task =
        next < order.length
          ? to.definers[next < 0 ? objective >> 1 : order[next]]
          : next - order.length;
      next++;
    } else task = nextNeed(to, inputs[path[path.length - 1]], progress, path[path.length - 1]);
    if (task === NOTHING) {
      task = path.pop() as number;
      const item = items.at(task);
      if (item === undefined) {
        yield* definePushed(to, pushed[task - items.length], meter);
        continue;
      } else if (item.form === 'global') yield* addGlobal(to, item, task, meter);
      else if (!to.kept.has(task)) addLinear(to, item, task);
    } else if (task !== UNDEFINED && progress[task] === 0) {
      progress[task] = 1;
      path.push(task);
    }
    if (meter.isDue(1 + to.steps - steps)) yield;
  }
}

/** The next task that must come before this one. It gives UNDEFINED to pause, or NOTHING. */
function nextNeed(
  to: Compilation,
  inputs: readonly number[],
  progress: Int32Array,
  task: number,
): number {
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
    const isOdd = parityOf(
      to,
      truesOf(
        to,
        item.literals.filter((literal) => literal !== own[0]),
      ),
    );
    to.define(x, own[0] & 1 ? isOdd : not(isOdd));
  }
}
