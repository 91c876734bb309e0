// Says of a constraint which of its parts may come in any order, and which of its variables it uses as
// names: it only tells their values apart, and would hold as well if the values were called otherwise.
import { Constraint, type Int, IntVar } from '@gfd/core/internal';
import type { Item } from '../../../model.js';
import { plainForm } from '../../../structure/forms.js';

/** All the names in one constraint are renamed together. */
export class Name {
  constructor(readonly of: Int) {}
}

/** Lists of variables, names and constants. The first list is the head, and the order of the others does not matter. */
export type Layout = readonly (readonly unknown[])[];

const named = (x: Int, ...more: unknown[]): unknown[] => [new Name(x), ...more];

/** It is undefined for a gate, most rows, and a global whose variables must stay where they are. */
export function layoutOf(item: Item, standIn: (variable: number) => IntVar): Layout | undefined {
  if (item.form === 'row' && item.relation === '=') {
    const {
      coefficients: [a, b],
      vars,
      total,
    } = item;
    if (vars.length === 1 && a !== 0) return [['='], named(standIn(vars[0])), named(total / a)];
    if (vars.length === 2 && a === -b && a !== 0 && total === 0)
      return [['='], ...vars.map((x) => named(standIn(x)))];
  }
  if (item.form !== 'global') return undefined;
  const { definition, args } = item.constraint;
  const form = plainForm(item);
  switch (form?.family) {
    case 'alldifferent':
      if (form.offsets) break;
      return [[definition], ...form.xs.map((x) => named(x))];
    case 'extreme':
      return [[definition, form.m], ...form.xs.map((x) => [x])];
    case 'count':
      return [
        [definition, form.relation, form.n, new Name(form.value)],
        ...form.xs.map((x) => named(x)),
      ];
    case 'cardinality':
      return [
        [definition, form.isClosed],
        ...form.xs.map((x) => named(x)),
        ...form.specs.map(({ value, low, high, occ }) => named(value, low, high, occ)),
      ];
    case 'packing': {
      const { items, first, binCount, dimensions } = form;
      if (binCount > 4 * items.length) break;
      return [
        [definition],
        ...items.map((x, i) => named(x, 'item', ...dimensions.map(({ sizes }) => sizes[i]))),
        ...Array.from({ length: binCount }, (_, bin) =>
          named(
            first + bin,
            'bin',
            ...dimensions.map(({ loads, capacity }) => loads?.[bin] ?? `${capacity}`),
          ),
        ),
      ];
    }
    case 'disjunctive':
    case 'cumulative': {
      const { usages, limit } = form.family === 'cumulative' ? form : { usages: [], limit: 1 };
      return [
        [definition, limit],
        ...form.starts.map((start, i) => [
          start,
          form.durations[i],
          usages[i],
          form.presences?.[i],
        ]),
      ];
    }
    case 'machines':
      return [
        [definition],
        ...form.machines.map((x, i) =>
          named(x, form.starts[i], form.durations[i], form.heights[i]),
        ),
        ...form.limits.map((limit, machine) => named(form.first + machine, limit)),
      ];
  }
  if (definition.description?.name === 'nvalues')
    return [[definition, args[1], args[2]], ...(args[0] as Int[]).map((x) => named(x))];
  const leaves = definition.description ? leavesOf(args) : [item.constraint];
  return leaves.some((leaf) => leaf instanceof Constraint) ? undefined : [[definition, ...leaves]];
}

function leavesOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) {
    const isRecord = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
    return isRecord ? leavesOf(Object.entries(value)) : [value];
  }
  if (value.every((each) => typeof each === 'number')) return [`[${value}]`];
  return ['[', ...value.flatMap(leavesOf), ']'];
}
