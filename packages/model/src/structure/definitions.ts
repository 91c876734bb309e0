// Tells the variables that a constraint computes from the others, which are the decisions. It is a
// reading of the model for heuristics: a poor choice costs time, and never a solution.
import { IntVar } from '@gfd/core/internal';
import {
  type Item,
  type Model,
  NEVER,
  type Ref,
  type Row,
  isOpen,
  isPlain,
  sizeOf,
  spanOf,
} from '../model.js';
import { reachOf } from '../presolve/tidy.js';
import { Meter, type Work } from '../work.js';
import { plainForm } from './forms.js';

export const UNDEFINED = -1;

export interface Definitions {
  /** By variable: the position of the item that defines it, or UNDEFINED. An item defines at most one. */
  readonly definers: Int32Array;
  /** The defined variables, each after those that it is computed from. */
  readonly order: readonly number[];
}

interface Facts {
  readonly model: Model;
  readonly scopes: readonly (readonly number[])[];
  readonly locks: Int32Array;
  /** The number of its variable, or 0. */
  readonly objective: number;
}

/** An equation defines a declared variable only if that can take this share of the other side's span. */
const LEAST_SPAN_SHARE = 0.1;

export function* findDefinitions(facts: Facts): Work<Definitions> {
  const { model, locks } = facts;
  const meter = new Meter();
  const definers = new Int32Array(model.domains.length).fill(UNDEFINED);
  const define = (variable: number, at: number): void => {
    if (isOpen(model, variable) && definers[variable] === UNDEFINED) definers[variable] = at;
  };
  // A function or a flag has only one variable to define, so these choose before the equations.
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    define(isPlain(item) ? resultOf(item) : flagOf(model, item, locks), at);
    if (meter.isDue(1)) yield;
  }
  for (let at = 0; at < model.items.length; at++) {
    const item = model.items[at];
    if (item.form === 'row' && item.relation === '=' && isPlain(item)) {
      define(totalOf(facts, item, definers), at);
    } else if (item.form === 'odd' && isPlain(item)) {
      define(
        Math.max(0, ...facts.scopes[at].filter((x) => definers[x] === UNDEFINED).slice(-1)),
        at,
      );
    }
    if (meter.isDue(sizeOf(item))) yield;
  }
  return { definers, order: yield* orderWithoutCycles(facts, definers) };
}

/** The result of a global that is a function, or 0. */
function resultOf(item: Item): number {
  if (item.form !== 'global') return 0;
  const { definition, args } = item.constraint;
  const position = definition.description?.result?.position(...(args as never[])) ?? -1;
  const result = args[position];
  if (!(result instanceof IntVar)) return 0;
  // A result that is an operand too is not computed from the others.
  const isResult = (arg: unknown): boolean =>
    Array.isArray(arg)
      ? arg.some(isResult)
      : arg instanceof IntVar && arg.ordinal === result.ordinal;
  return args.some((arg, at) => at !== position && isResult(arg)) ? 0 : result.ordinal;
}

/** The variable that tells whether a constraint holds, or 0. */
function flagOf(model: Model, item: Item, locks: Int32Array): number {
  const { yes, no } = item;
  const control: Ref = yes > NEVER ? yes : no;
  if (control <= NEVER) return 0;
  const flag = control >> 1;
  const isOperand =
    'vars' in item
      ? item.vars.includes(flag)
      : item.literals.includes(control) || item.literals.includes(control ^ 1);
  if (isOperand) return 0;
  if (yes === (no ^ 1)) return flag;
  if (yes !== NEVER && no !== NEVER) return 0;
  // Tied one way only, it may still be given the constraint's truth if nothing else minds that.
  return flag >= model.firstAuxiliary || locks[control] === 1 ? flag : 0;
}

/** The variable that an equation is best solved for, or 0. */
function totalOf({ model, objective }: Facts, row: Row, definers: Int32Array): number {
  const [least, greatest] = reachOf(model, row);
  let best = 0;
  let bestRank = 0;
  row.vars.forEach((x, i) => {
    if (Math.abs(row.coefficients[i]) !== 1 || definers[x] !== UNDEFINED) return;
    const span = spanOf(model, x);
    const isAlone = row.coefficients.length <= 2 || isOnlyOfItsSign(row, i);
    const isWideEnough = span >= LEAST_SPAN_SHARE * (greatest - least - span);
    const isAuxiliary = x >= model.firstAuxiliary;
    // As t does in `t = x - y`, where x is the one that stands alone.
    const spansTheRest = 2 * span >= greatest - least;
    const rank =
      x === objective
        ? 5
        : isAuxiliary && isAlone
          ? 4
          : spansTheRest
            ? 2 + Number(isAlone)
            : Number(isWideEnough && (isAlone || isAuxiliary));
    if (rank > bestRank || (rank === bestRank && rank > 0 && x > best))
      [best, bestRank] = [x, rank];
  });
  return best;
}

/** As the total is in `a + b + c = total`. */
function isOnlyOfItsSign({ coefficients }: Row, position: number): boolean {
  const sign = Math.sign(coefficients[position]);
  return coefficients.every((each, i) => i === position || Math.sign(each) !== sign);
}

const UNSEEN = 0;
const ON_PATH = 1;
const PLACED = 2;
/** How far back along a cycle it looks for a lookup. */
const LOOK_BACK = 6;
const NO_INPUTS: readonly number[] = [];

/**
 * A depth-first walk. One variable of each cycle becomes a decision: the entry of a list if a lookup
 * is near, as with the loads along a route, and else the one whose definition would close the cycle.
 */
function* orderWithoutCycles(
  { model, scopes, objective }: Facts,
  definers: Int32Array,
): Work<number[]> {
  const isLookup = (x: number): boolean =>
    definers[x] !== UNDEFINED && plainForm(model.items[definers[x]])?.family === 'element';
  const meter = new Meter();
  const order: number[] = [];
  const states = new Uint8Array(definers.length);
  /** By variable: how many of its definition's variables have been looked at. */
  const progress = new Int32Array(definers.length);
  const isWaiting = (x: number): boolean => definers[x] !== UNDEFINED && states[x] !== PLACED;
  // Starting at the objective keeps its definition, and breaks cycles far from it.
  const path: number[] = [];
  for (let next = -1; next < definers.length; next++) {
    const root = next < 0 ? objective : next;
    if (definers[root] === UNDEFINED || states[root] !== UNSEEN) continue;
    states[root] = ON_PATH;
    for (path.push(root); path.length > 0;) {
      const x = path[path.length - 1];
      const scope = definers[x] === UNDEFINED ? NO_INPUTS : scopes[definers[x]];
      let at = progress[x];
      while (at < scope.length && (scope[at] === x || !isWaiting(scope[at]))) at++;
      if (meter.isDue(1 + ((at - progress[x]) >> 1))) yield;
      progress[x] = at + 1;
      if (at >= scope.length) {
        states[path.pop() as number] = PLACED;
        if (definers[x] !== UNDEFINED) order.push(x);
      } else if (states[scope[at]] === ON_PATH) {
        const input = scope[at];
        const near = path.slice(-LOOK_BACK);
        const cycle = near.slice(Math.max(0, near.indexOf(input)));
        const lookup = cycle.findLastIndex(isLookup);
        const cut = lookup < 0 ? x : (cycle[lookup + 1] ?? (cycle[0] === input ? input : x));
        definers[cut] = UNDEFINED;
        while (path[path.length - 1] !== cut) {
          const left = path.pop() as number;
          states[left] = UNSEEN;
          progress[left]--;
        }
      } else {
        states[scope[at]] = ON_PATH;
        path.push(scope[at]);
      }
    }
  }
  return order;
}
