// Picks the rows for each kind of global constraint. A kind that is not named here gets none.
import { type Form, formOf, isInRanges, pairsOf, plain } from '@gfd/constraints/internal';
import type { Domain, Int, Relation } from '@gfd/core/internal';
import { type Global, type Ranges, isPlain } from '@gfd/model/internal';
import {
  addCardinality,
  addDistinct,
  addPacking,
  addTour,
  addVariety,
  countOf,
} from './counting.js';
import { addAbsolute, addElement, addMaximum, addProduct, addQuotient } from './functions.js';
import { MOST_TESTED, control } from './items.js';
import type { Program } from './program.js';
import { addEnergy } from './resources.js';
import { type Sum, combine, minus } from './sums.js';
import { addAutomaton, addTable } from './tables.js';

export function addGlobal(program: Program, item: Global): void {
  const { kernel, loaded } = program;
  const { definition, args } = item.constraint;
  const { description } = definition;
  if (description === undefined) return;
  const form = formOf<Int>(description, args);
  const [yes, no] = [item.yes, item.no].map((literal) => program.truthOf(loaded.varOf(literal)));
  const compare = (count: Sum, relation: Relation, n: Int): void =>
    program.relate(minus(count, program.sumOf(program.varOf(n))), plain(relation), yes, no);
  if (form?.family === 'count') {
    const value = program.varOf(form.value);
    if (kernel.isFixed(value))
      compare(countOf(program, program.varsOf(form.xs), kernel.min(value)), form.relation, form.n);
  } else if (description.name === 'among') {
    const [values, xs, relation, n] = args as [Domain, Int[], Relation, Int];
    const hits = hitsOf(program, xs, pairsOf(values));
    if (hits) compare(combine(hits), relation, n);
  } else if (description.name === 'inDomain') {
    const hits = hitsOf(program, [args[0] as Int], pairsOf(args[1] as Domain));
    if (hits) control(program, hits[0], yes, no);
  } else if (isPlain(item)) {
    if (form) addFamily(program, form);
    else addKind(program, description.name, args);
  }
}

/** For each variable, the sum that is 1 if it lies in a set; undefined if a domain is too large. */
function hitsOf(program: Program, list: readonly Int[], set: Ranges): Sum[] | undefined {
  const xs = program.varsOf(list);
  if (xs.some((x) => program.kernel.size(x) > MOST_TESTED) || !program.affords(program.sizeOf(xs)))
    return undefined;
  return xs.map((x) => program.passes(x, (value) => isInRanges(value, set)));
}

function addFamily(program: Program, form: Form<Int>): void {
  switch (form.family) {
    case 'alldifferent':
      return addDistinct(program, program.varsOf(form.xs), form.offsets);
    case 'cardinality':
      return addCardinality(program, form);
    case 'packing':
      return addPacking(program, form);
    case 'element':
      return addElement(program, form);
    case 'extreme': {
      const [result, ...xs] = program
        .varsOf([form.m, ...form.xs])
        .map((x) => x ^ Number(form.extreme === 'min'));
      return addMaximum(program, xs, result);
    }
    case 'circuit':
    case 'path':
    case 'subcircuit':
      return addTour(program, form);
    case 'inverse': {
      const [xs, ys] = [program.varsOf(form.xs), program.varsOf(form.ys)];
      if (!program.affords(2 * program.sizeOf(xs))) return;
      return xs.forEach((x, i) => {
        for (const value of program.valuesOf(x)) {
          const back = program.equals(ys[value - form.xFirst], form.yFirst + i);
          program.equate(program.equals(x, value), back);
        }
      });
    }
    case 'all':
    case 'ordered': {
      if (form.relation === '!=') return;
      const sums = program.varsOf(form.xs).map((x) => program.sumOf(x));
      return sums.forEach((sum, at) => {
        const other = form.family === 'all' ? program.sumOf(program.varOf(form.y)) : sums[at + 1];
        if (other) program.relate(minus(sum, other), form.relation);
      });
    }
    case 'disjunctive':
    case 'cumulative':
      return addEnergy(program, form);
    case 'table':
      return addTable(program, form);
    case 'automaton':
      return addAutomaton(program, form);
  }
}

function addKind(program: Program, name: string, args: readonly unknown[]): void {
  const vars = (list: unknown = args): number[] => program.varsOf(list as Int[]);
  switch (name) {
    case 'absolute':
      return addAbsolute(program, ...(vars() as [number, number]));
    case 'times':
      return addProduct(program, ...(vars() as [number, number, number]));
    case 'quotient':
    case 'floorQuotient': {
      const [x, y, result] = vars();
      if (name !== 'quotient' || program.kernel.min(x) >= 0) addQuotient(program, x, y, result);
      return;
    }
    case 'alldifferentExcept':
      return addDistinct(program, vars(args[0]), undefined, pairsOf(args[1] as Domain));
    case 'nvalues': {
      const n = program.varOf(args[2] as Int);
      return addVariety(program, vars(args[0]), plain(args[1] as Relation), n);
    }
    case 'boolChanneling': {
      const x = program.varOf(args[0] as Int);
      return vars(args[1]).forEach((flag, at) =>
        program.equate(program.sumOf(flag), program.equals(x, (args[2] as number) + at)),
      );
    }
    case 'sequence': {
      const [low, high, k, xs, values = 1] = args as [number, number, number, Int[], Domain?];
      const hits = program.affords(k * xs.length) && hitsOf(program, xs, pairsOf(values));
      for (let end = k; hits && end <= xs.length; end++)
        program.between(combine(hits.slice(end - k, end)), low, high);
    }
  }
}
