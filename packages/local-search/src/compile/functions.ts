// The constraints that compute a value.
import type { ElementForm, ExtremeForm } from '@gfd/constraints/internal';
import { type Constraint, type Description, IntVar, type ResultForm } from '@gfd/core/internal';
import { Extreme, Selection, Shelf } from '../gauges/functions.js';
import { type Sum, type Table, combine, minus, shifted, tableOf } from '../network/builder.js';
import type { Compilation, Operand } from './compilation.js';
import type { Encoding } from './encoding.js';

/** Many lookups may share one long list of numbers. */
const TABLES = /* @__PURE__ */ new WeakMap<readonly Operand[], Table | undefined>();

function tableIn(xs: readonly Operand[]): Table | undefined {
  if (!TABLES.has(xs))
    TABLES.set(xs, xs.some((x) => x instanceof IntVar) ? undefined : tableOf(xs as number[]));
  return TABLES.get(xs);
}

/** The list must not be empty. */
export function entryOf(
  encoding: Encoding,
  { i, xs, first }: Pick<ElementForm<Operand>, 'i' | 'xs' | 'first'>,
): Sum {
  const { to } = encoding;
  const index = shifted(to.operand(i), 0 - first);
  const domain = encoding.domainOf(i);
  if (domain[0] < first || domain[domain.length - 1] >= first + xs.length)
    encoding.need(index, 0, xs.length - 1);
  if (!TABLES.get(xs)) to.steps += xs.length / 16;
  const table = tableIn(xs);
  if (table) return to.lookUp(index, table);
  let hash = first;
  for (let at = 0; at < xs.length; at++) hash = (Math.imul(hash, 31) + nameOf(xs[at])) | 0;
  let list = to.lists.get(hash);
  if (list?.shelf.first !== first || !areSame(list.xs, xs)) {
    const sums = encoding.sums(xs);
    list = { xs, shelf: new Shelf(to.nodesOf(sums), first), bounds: to.hull(sums) };
    to.gauge(list.shelf, 0, 0);
    to.lists.set(hash, list);
  }
  const { shelf, bounds } = list;
  return to.gauge(
    new Selection(to.nodeOf(to.operand(i)), shelf, bounds.min),
    bounds.min,
    bounds.max,
  );
}

/** Odd for a variable, and even for a number. */
function nameOf(x: Operand): number {
  return typeof x === 'number' ? 2 * x : 2 * x.ordinal + 1;
}

function areSame(xs: readonly Operand[], ys: readonly Operand[]): boolean {
  return xs.length === ys.length && xs.every((x, at) => nameOf(x) === nameOf(ys[at]));
}

export function extremeOf(
  to: Compilation,
  extreme: ExtremeForm['extreme'],
  sums: readonly Sum[],
): Sum {
  const sign = extreme === 'max' ? 1 : -1;
  const fixed = sums.findIndex(({ terms }) => terms.length === 0);
  if (sums.length === 1) return sums[0];
  if (sums.length === 2 && fixed >= 0) {
    const beyond = combine([minus(sums[1 - fixed], sums[fixed])], [sign]);
    return combine([sums[fixed], to.positive(beyond)], [1, sign]);
  }
  const { min, max } = sums
    .map((sum) => to.reach(sum))
    .reduce((a, b) => ({ min: Math[extreme](a.min, b.min), max: Math[extreme](a.max, b.max) }));
  return to.gauge(new Extreme(to.nodesOf(sums), sign), min, max);
}

/** For a kind whose arguments are one or two numbers and then the result. */
export function encodeArithmetic(encoding: Encoding, { definition, args }: Constraint): void {
  const { to } = encoding;
  const { name, result } = definition.description as Description;
  const z = args[args.length - 1] as Operand;
  const sums = encoding.sums(args.slice(0, -1) as Operand[]);
  if (name === 'absolute') return encoding.relate(to.absolute(sums[0]), '=', z);
  // The result is cut off some way outside its domain, and counts as that far out if there is none.
  const domain = encoding.domainOf(z);
  const margin = domain[domain.length - 1] - domain[0] + 1;
  let [min, max] = [domain[0] - margin, domain[domain.length - 1] + margin];
  const clamped = (value: number): number => (value > max ? max : value >= min ? value : min);
  if (name === 'times') {
    const [a, b] = sums.map((sum) => to.reach(sum));
    const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map(clamped);
    [min, max] = [Math.min(...corners), Math.max(...corners)];
    return encoding.relate(
      to.apply((x, y) => clamped(x * y), sums, min, max),
      '=',
      z,
    );
  }
  encoding.relate(
    to.apply((x, y) => clamped((result as ResultForm).compute(x, y)), sums, min, max),
    '=',
    z,
  );
}
