// Finds the permutations and circuits that are made of decisions alone, so that moves can keep them.
import type { Form } from '@gfd/constraints/internal';
import { IntVar } from '@gfd/core/internal';
import {
  Meter,
  type Ranges,
  UNDEFINED,
  type Work,
  isOpen,
  membersOf,
  sizeOf,
} from '@gfd/model/internal';
import { countWithin } from '../domains.js';
import { Permutation } from '../moves/permutation.js';
import { Tour } from '../moves/tour.js';
import { valueOf } from '../network/builder.js';
import type { Compilation, Operand } from './compilation.js';
import { successorsOf } from './globals.js';

/** The forms are those of the globals that must hold, by their positions. */
export function* findGroups(
  to: Compilation,
  forms: ReadonlyMap<number, Form<Operand>>,
): Work<void> {
  const meter = new Meter();
  // A circuit says the most about its variables, and `alldifferent` the least.
  for (const claim of [claimTour, claimInverse, claimDistinct]) {
    for (const [at, form] of forms) {
      const { steps } = to;
      if (claim(to, form)) to.kept.add(at);
      if (meter.isDue(to.steps - steps + sizeOf(to.structure.model.items[at]) / 4)) yield;
    }
  }
}

function openIn(to: Compilation, xs: readonly Operand[]): number[] {
  return xs.flatMap((x) =>
    x instanceof IntVar && isOpen(to.structure.model, x.ordinal) ? [x.ordinal] : [],
  );
}

function areFree(to: Compilation, xs: readonly Operand[]): boolean {
  const open = openIn(to, xs);
  return (
    open.length > 1 &&
    new Set(open).size === open.length &&
    open.every((x) => to.sums[x] === undefined && to.definers[x] === UNDEFINED)
  );
}

function domainOf(to: Compilation, x: Operand): Ranges {
  return x instanceof IntVar ? to.domainOf(x.ordinal) : [x, x];
}

/** A decision for each operand, fixed or not, that may take any value from `min` to `max`. */
function membersFor(
  to: Compilation,
  xs: readonly Operand[],
  min: number,
  max: number,
  isSafe: (domain: Ranges, i: number) => boolean,
): number[] {
  return xs.map((x, i) => {
    const domain = domainOf(to, x);
    const [variable = -1] = openIn(to, [x]);
    const node = to.decide(domain, variable, min, max);
    if (variable >= 0) to.sums[variable] = valueOf(node);
    if (!isSafe(domain, i)) to.confine(valueOf(node), domain);
    return node;
  });
}

function liesWithin(to: Compilation, xs: readonly Operand[], min: number, max: number): boolean {
  return xs.every((x) => countWithin(domainOf(to, x), min, max) === countWithin(domainOf(to, x)));
}

function claimTour(to: Compilation, form: Form<Operand>): boolean {
  if (form.family !== 'circuit' && form.family !== 'path' && form.family !== 'subcircuit')
    return false;
  const succ = successorsOf(form);
  const { first } = form;
  const last = first + succ.length - 1;
  if (!areFree(to, succ) || !liesWithin(to, succ, first, last)) return false;
  const maySkip = form.family === 'subcircuit';
  const nodes = membersFor(to, succ, first, last, (domain, i) => {
    const lacksItself = !maySkip && countWithin(domain, first + i, first + i) === 0;
    return countWithin(domain) + Number(lacksItself) === succ.length;
  });
  to.groups.push(new Tour(nodes, first, to.reserve(succ.length), maySkip));
  return true;
}

function claimInverse(to: Compilation, form: Form<Operand>): boolean {
  if (form.family !== 'inverse') return false;
  const { xs, ys, xFirst, yFirst } = form;
  const count = xs.length;
  if (!areFree(to, [...xs, ...ys])) return false;
  if (
    !liesWithin(to, xs, xFirst, xFirst + count - 1) ||
    !liesWithin(to, ys, yFirst, yFirst + count - 1)
  )
    return false;
  const isSafe = (domain: Ranges): boolean => countWithin(domain) === count;
  const nodes = membersFor(to, xs, xFirst, xFirst + count - 1, isSafe);
  const mirror = { nodes: membersFor(to, ys, yFirst, yFirst + count - 1, isSafe), first: yFirst };
  to.groups.push(
    new Permutation(nodes, membersOf([xFirst, xFirst + count - 1]), to.reserve(count), mirror),
  );
  return true;
}

function claimDistinct(to: Compilation, form: Form<Operand>): boolean {
  if (form.family !== 'alldifferent' || form.offsets || !areFree(to, form.xs)) return false;
  const open = form.xs.filter((x) => openIn(to, [x]).length > 0);
  const domains = open.map((x) => domainOf(to, x));
  const min = domains.reduce((least, domain) => Math.min(least, domain[0]), Infinity);
  const max = domains.reduce(
    (most, domain) => Math.max(most, domain[domain.length - 1]),
    -Infinity,
  );
  // With many values to spare, a clash is easily mended, and a swap would mostly disturb.
  if (max - min >= 2 * form.xs.length) return false;
  const changes = new Int32Array(max - min + 2);
  for (const domain of domains)
    domain.forEach((value, i) => (changes[value - min + (i & 1)] += i & 1 ? -1 : 1));
  let takers = 0;
  const pool = membersOf([min, max]).filter((value) => (takers += changes[value - min]) > 0);
  const fixed = form.xs.filter((x) => openIn(to, [x]).length === 0).map((x) => domainOf(to, x)[0]);
  if (pool.length < open.length || new Set([...pool, ...fixed]).size < pool.length + fixed.length)
    return false;
  const nodes = membersFor(to, open, min, max, (domain) => countWithin(domain) === pool.length);
  to.groups.push(new Permutation(nodes, pool, to.reserve(max - min + 1)));
  return true;
}
