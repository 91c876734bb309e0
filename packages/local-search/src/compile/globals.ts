// Turns each kind of global constraint into conditions. A kind that is not named here is judged by
// its plain meaning, which is slow and tells only whether it holds.
import {
  type CircuitForm,
  type Form,
  type PathForm,
  type SubcircuitForm,
  type TableForm,
  formOf,
  pairsOf,
  plain,
} from '@gfd/constraints/internal';
import {
  type Constraint,
  type Description,
  type Domain,
  type IntVar,
  type Relation,
  holdsOn,
  mapArguments,
  variablesOf,
} from '@gfd/core/internal';
import { Mismatches } from '../gauges/clashes.js';
import { type Tuples, distanceToRows, nodesOffCycle } from '../gauges/measures.js';
import { DictionaryOrder, EarlyValues } from '../gauges/orders.js';
import { type Sum, combine, minus, shifted, tableOf } from '../network/builder.js';
import {
  encodeCardinality,
  encodeCount,
  encodeDistinct,
  encodePacking,
  encodeSequence,
  matchesOf,
  varietyOf,
} from './counting.js';
import type { Operand } from './compilation.js';
import type { Encoding } from './encoding.js';
import { encodeArithmetic, entryOf, extremeOf } from './functions.js';
import {
  encodeCumulative,
  encodeDisjunctive,
  encodeMachines,
  encodeRectangles,
} from './scheduling.js';
import { type Automaton, encodeWords } from './words.js';

const ARITHMETIC = /^(times|quotient|remainder|floorQuotient|modulo|power|root|absolute)$/;
/** What `holds` costs for each argument, where following an edge costs 1. */
const MEANING_EFFORT = 40;

/** The constraint must be described. With `isKept`, the moves see to its structure. */
export function encodeGlobal(encoding: Encoding, constraint: Constraint, isKept: boolean): void {
  const form = formOf<Operand>(constraint.definition.description as Description, constraint.args);
  if (form ? encodeFamily(encoding, form, isKept) : encodeKind(encoding, constraint)) return;
  const scope = variablesOf(constraint);
  const slots = new Map(scope.map((x, slot) => [x, slot]));
  const breaks = (values: readonly number[]): number =>
    Number(
      !holdsOn(
        constraint,
        mapArguments(constraint, (x: IntVar) => values[slots.get(x) as number]),
      ),
    );
  const size = constraint.args.flat(2).length;
  encoding.forbidBy(
    encoding.sums(scope),
    breaks,
    Math.ceil((MEANING_EFFORT * (8 + size)) / (scope.length || 1)),
  );
}

/** False means that it has added nothing. */
function encodeFamily(encoding: Encoding, form: Form<Operand>, isKept: boolean): boolean {
  const { to } = encoding;
  switch (form.family) {
    case 'alldifferent':
      if (!isKept) encodeDistinct(encoding, form);
      break;
    case 'cardinality':
      return encodeCardinality(encoding, form);
    case 'count':
      encodeCount(encoding, form);
      break;
    case 'packing':
      return encodePacking(encoding, form);
    case 'element':
      if (form.xs.length === 0) return false;
      encoding.relate(entryOf(encoding, form), '=', form.v);
      break;
    case 'extreme':
      encoding.relate(extremeOf(to, form.extreme, encoding.sums(form.xs)), '=', form.m);
      break;
    case 'extremeIndex': {
      const { xs, first, extreme } = form;
      const sums = encoding.sums(xs);
      const sign = extreme === 'max' ? 1 : -1;
      const firstIndex = (values: readonly number[]): number =>
        first +
        values.reduce((best, value, at) => (sign * (value - values[best]) > 0 ? at : best), 0);
      if (form.ties === 'any')
        encoding.need(minus(entryOf(encoding, form), extremeOf(to, extreme, sums)), 0);
      else
        encoding.relate(
          encoding.measured(sums, firstIndex, 3, first, first + xs.length - 1),
          '=',
          form.i,
        );
      break;
    }
    case 'all':
      for (const sum of encoding.sums(form.xs)) encoding.relate(sum, form.relation, form.y);
      break;
    case 'ordered': {
      const { xs, relation } = form;
      if (relation === '!=')
        encoding.need(matchesOf(encoding, xs.slice(1), xs), -Infinity, xs.length - 2);
      else xs.slice(1).forEach((x, i) => encoding.relate(to.operand(xs[i]), relation, x));
      break;
    }
    case 'lex': {
      const both = encoding.sums([...form.xs, ...form.ys]);
      const order = new DictionaryOrder(to.nodesOf(both), form.xs.length);
      encoding.compare(to.gauge(order, -1, 1), form.relation);
      break;
    }
    case 'precede':
      if (new Set(form.values).size < form.values.length) return false;
      encoding.forbid(new EarlyValues(to.nodesOf(encoding.sums(form.xs)), form.values));
      break;
    case 'circuit':
    case 'path':
    case 'subcircuit':
      if (form.succ.length === 0) return false;
      encodeTour(encoding, form, isKept);
      break;
    case 'inverse': {
      const lists = [
        ...from(encoding, form.xs, form.xFirst),
        ...from(encoding, form.ys, form.yFirst),
      ];
      if (!isKept) encoding.forbid(new Mismatches(to.nodesOf(lists)));
      break;
    }
    case 'disjunctive':
      encodeDisjunctive(encoding, form);
      break;
    case 'cumulative':
      encodeCumulative(encoding, form);
      break;
    case 'machines':
      return encodeMachines(encoding, form);
    case 'rectangles':
      encodeRectangles(encoding, form);
      break;
    case 'table':
      encodeTable(encoding, form);
      break;
    case 'automaton':
      return encodeWords(encoding, form.lists, form.automaton as unknown as Automaton);
    default:
      return false;
  }
  return true;
}

function encodeKind(encoding: Encoding, constraint: Constraint): boolean {
  const { to } = encoding;
  const { name } = constraint.definition.description as Description;
  const hits = (xs: Operand[], values: Domain): Sum[] => {
    const set = pairsOf(values);
    return encoding.sums(xs).map((sum) => to.within(sum, set));
  };
  if (ARITHMETIC.test(name)) encodeArithmetic(encoding, constraint);
  else if (name === 'alldifferentExcept') {
    const [xs, values] = constraint.args as [Operand[], Domain];
    encodeDistinct(encoding, { xs }, pairsOf(values));
  } else if (name === 'among' || name === 'countMatches') {
    const [values, xs, relation, n] = constraint.args as [number[], Operand[], Relation, Operand];
    encoding.relate(
      name === 'among' ? combine(hits(xs, values)) : matchesOf(encoding, xs, values),
      plain(relation),
      n,
    );
  } else if (name === 'nvalues') {
    const [xs, relation, n] = constraint.args as [Operand[], Relation, Operand];
    encoding.relate(varietyOf(encoding, xs, encoding.isMinimised(n)), plain(relation), n);
  } else if (name === 'inDomain') {
    const [x, domain] = constraint.args as [Operand, Domain];
    encoding.need(hits([x], domain)[0], 1);
  } else if (name === 'mem') {
    const [xs, x] = constraint.args as [Operand[], Operand];
    encoding.need(
      matchesOf(
        encoding,
        xs,
        xs.map(() => x),
      ),
      1,
      Infinity,
    );
  } else if (name === 'boolChanneling') {
    const [x, bs, min] = constraint.args as [Operand, Operand[], number];
    const sum = to.shared(to.operand(x));
    encoding.need(sum, min, min + bs.length - 1);
    bs.forEach((b, i) => encoding.relate(to.equals(sum, min + i), '=', b));
  } else if (name === 'sequence') {
    const [low, high, k, xs, values] = constraint.args as [
      number,
      number,
      number,
      Operand[],
      Domain?,
    ];
    if (!encodeSequence(encoding, low, high, k, hits(xs, values ?? 1))) return false;
    if (values === undefined) for (const sum of encoding.sums(xs)) encoding.need(sum, 0, 1);
  } else return false;
  return true;
}

/** The operands, counted from 0 instead of `first`. */
function from(encoding: Encoding, xs: readonly Operand[], first: number): Sum[] {
  return encoding.sums(xs).map((sum) => shifted(sum, -first));
}

type TourForm = CircuitForm<Operand> | PathForm<Operand> | SubcircuitForm<Operand>;

/** A path is a circuit through one more node, which leads to its start. */
export function successorsOf(form: TourForm): readonly Operand[] {
  return form.family === 'path' ? [...form.succ, form.start] : form.succ;
}

function encodeTour(encoding: Encoding, form: TourForm, isKept: boolean): void {
  const { to } = encoding;
  const { first } = form;
  const all = from(encoding, successorsOf(form), first);
  const succ = all.slice(0, form.succ.length);
  if (!isKept) encoding.forbidBy(all, nodesOffCycle(all.length, form.family === 'subcircuit'), 3);
  if (form.family === 'subcircuit') return;
  if (form.family === 'path') {
    const isLast = succ.map((next) => to.equals(next, succ.length));
    encoding.relate(combine(isLast, [...succ.keys()], first), '=', form.end);
  }
  if (form.costs === undefined) return;
  const { matrix, arcs, total } = form.costs;
  const prices: Sum[] = [];
  succ.forEach((next, node) =>
    encoding.parts.push(() => {
      prices.push(to.lookUp(next, tableOf([...matrix[node], 0])));
      to.steps += succ.length / 8;
      if (arcs) encoding.relate(prices[node], '=', arcs[node]);
    }),
  );
  encoding.parts.push(() => encoding.relate(combine(prices), '=', total));
}

function encodeTable(encoding: Encoding, { lists, tuples, isNegative }: TableForm<Operand>): void {
  const distance = distanceToRows(tuples as Tuples);
  const effort = 2 + Math.ceil(Math.log2(1 + tuples.size));
  for (const list of lists) {
    const sum = encoding.measured(encoding.sums(list), distance, effort);
    encoding.need(sum, isNegative ? 1 : -Infinity, isNegative ? Infinity : 0);
  }
}

/** The operands of a global that the others determine, besides the one that its description names. */
export function furtherResults(
  { definition, args }: Constraint,
  form: Form<Operand> | undefined,
): readonly (Operand | undefined)[] {
  if (form?.family === 'cardinality') return form.specs.map(({ occ }) => occ);
  if (form?.family === 'packing') return form.dimensions.flatMap(({ loads }) => loads ?? []);
  if (form?.family === 'circuit') return form.costs?.arcs ?? [];
  if (form?.family === 'path') return [form.end, ...(form.costs?.arcs ?? [])];
  return definition.description?.name === 'boolChanneling' ? (args[1] as Operand[]) : [];
}
