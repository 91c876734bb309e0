// Draws a model as a graph whose symmetries are those of the model. Each variable is the node with its
// number. Variables that are names together form a class, and each value of a class is a node too.
import { IntVar } from '@gfd/core/internal';
import { append } from '../../../lists.js';
import {
  type Model,
  type Ranges,
  isOpen,
  isPlain,
  minOf,
  operandsOf,
  sizeOf,
  spanOf,
} from '../../../model.js';
import { membersOf } from '../../../ranges.js';
import { plainForm, variableOf } from '../../../structure/forms.js';
import { isBoolean } from '../../../structure/roles.js';
import type { Structure } from '../../../structure/structure.js';
import type { Work } from '../../../work.js';
import { EqualVariables } from '../../equal-variables.js';
import { findFreedom } from '../freedom.js';
import { type Context, mapItems } from '../rule.js';
import { Graph } from './graph.js';
import { type Layout, Name, layoutOf } from './layouts.js';

/** A variable with a greater span is no name. */
const WIDEST_NAME = 1000;

export interface NameClass {
  readonly vars: readonly number[];
  /** Whether some constraint, such as a maximum that is minimised, holds down all its variables alike. */
  readonly hasCeiling: boolean;
  /** By value, and by the text of a domain. */
  readonly nodes: Map<number | string, number>;
}

export interface Drawing {
  readonly graph: Graph;
  /** By variable, for the names. */
  readonly classes: ReadonlyMap<number, NameClass>;
  /** By node, for the values of names. */
  readonly values: ReadonlyMap<number, readonly [NameClass, number]>;
}

/** It gives undefined if the effort does not suffice. */
export function* draw(
  structure: Structure,
  { effort, standIn }: Context,
): Work<Drawing | undefined> {
  const {
    model,
    objective = 0,
    occurrences: { starts },
  } = structure;
  const layouts = yield* mapItems(model, (item) => layoutOf(item, standIn));
  const classes = yield* findClasses(structure, layouts);
  const graph = new Graph(model.domains.length);
  const values = new Map<number, [NameClass, number]>();
  const valueNode = (own: NameClass, value: number): number => {
    if (!own.nodes.has(value))
      values.set(own.nodes.set(value, graph.release('value')).get(value) as number, [own, value]);
    return own.nodes.get(value) as number;
  };
  const pinned = new Set(
    model.items.flatMap((item, at) => (item.form === 'global' && !layouts[at] ? item.vars : [])),
  );
  pinned.add(objective >> 1);
  for (const [x, ranges] of model.domains.entries()) {
    if (effort.isDue(1)) yield;
    if (effort.isSpent) return undefined;
    if (starts[x] === starts[x + 1] || pinned.has(x)) continue;
    const own = classes.get(x);
    const text = (ranges as Ranges).join();
    graph.release(own ? 'name' : text, x);
    if (own === undefined) continue;
    if (!own.nodes.has(text)) {
      const domain = graph.release('domain');
      own.nodes.set(text, domain);
      for (const value of membersOf(ranges as Ranges))
        graph.join(domain, 'holds', valueNode(own, value));
      if (effort.isDue(2 * spanOf(model, x))) yield;
    }
    graph.join(x, 'lies in', own.nodes.get(text) as number);
  }
  for (const [at, item] of model.items.entries()) {
    const layout = layouts[at];
    if (effort.isDue(sizeOf(item) * (layout ? 2 : 1))) yield;
    if (effort.isSpent) return undefined;
    const node = graph.release(item.form);
    // Variable 0 is never moved, so constant controls need no more.
    graph.join(node, `yes${item.yes & 1}`, item.yes >> 1);
    graph.join(node, `no${item.no & 1}`, item.no >> 1);
    if (layout) {
      const own = classes.get(namesIn(model, layout)[0]);
      const nodeOf = (leaf: unknown): number => {
        const given = leaf instanceof Name ? leaf.of : leaf;
        if (given instanceof IntVar && isOpen(model, given.ordinal)) return given.ordinal;
        const value = given instanceof IntVar ? minOf(model, given.ordinal) : given;
        return own && leaf instanceof Name
          ? valueNode(own, value as number)
          : graph.constant(value);
      };
      layout.forEach((leaves, place) => {
        if (place > 0 && leaves.length === 1) return graph.join(node, 'has', nodeOf(leaves[0]));
        const part = place === 0 ? node : graph.release('part');
        if (place > 0) graph.join(node, 'part', part);
        leaves.forEach((leaf, position) => graph.join(part, position, nodeOf(leaf)));
      });
    } else if (item.form === 'row') {
      graph.join(node, item.relation, graph.constant(item.total));
      item.vars.forEach((x, i) => graph.join(node, item.coefficients[i], x));
    } else if (item.form === 'global') graph.join(node, 'is', graph.constant(item));
    else for (const literal of item.literals) graph.join(node, literal & 1, literal >> 1);
  }
  return { graph, classes, values };
}

/** The open variables that a constraint uses as names. */
function namesIn(model: Model, layout: Layout): number[] {
  return layout
    .flat()
    .map((leaf) => (leaf instanceof Name ? variableOf(leaf.of) : 0))
    .filter((x) => isOpen(model, x));
}

function* findClasses(
  structure: Structure,
  layouts: readonly (Layout | undefined)[],
): Work<Map<number, NameClass>> {
  const { model, objective = 0 } = structure;
  const { ceilings: maxima } = yield* findFreedom(structure);
  const links = new EqualVariables(model.domains.length);
  const link = (xs: readonly number[]): void => xs.forEach((x) => links.merge(xs[0], x));
  const amounts = new Set([objective >> 1]);
  const names = new Set<number>();
  /** By the constraint, or by what rows of two variables say of the lesser: the variables that are held down. */
  const ceilings = new Map<unknown, number[]>();
  yield* mapItems(model, (item, at) => {
    const layout = layouts[at];
    const form = maxima.has(at) ? plainForm(item) : undefined;
    if (form?.family === 'extreme') {
      ceilings.set(
        item,
        form.xs.map(variableOf).filter((x) => isOpen(model, x)),
      );
      amounts.add(variableOf(form.m));
    } else if (layout) {
      const own = namesIn(model, layout);
      link(own);
      for (const x of own) names.add(x);
      for (const leaf of layout.flat()) if (leaf instanceof IntVar) amounts.add(leaf.ordinal);
    } else if (
      item.form === 'row' &&
      item.relation === '<=' &&
      isPlain(item) &&
      item.vars.length === 2 &&
      // A row that is too large to be tidied keeps its fixed variables.
      item.vars.every((x) => isOpen(model, x)) &&
      item.coefficients[0] * item.coefficients[1] < 0
    ) {
      const { coefficients, vars, total } = item;
      const i = Number(coefficients[0] < 0);
      append(ceilings, `${[coefficients[i], coefficients[1 - i], vars[1 - i], total]}`, vars[i]);
      amounts.add(vars[1 - i]);
    } else for (const x of operandsOf(item)) amounts.add(x);
  });
  for (const xs of ceilings.values()) link(xs);
  const members = new Map<number, number[]>();
  for (const x of new Set([...names, ...[...ceilings.values()].flat()]))
    append(members, links.representativeOf(x), x);
  const covered = new Set<number>();
  for (const xs of ceilings.values()) {
    const root = links.representativeOf(xs[0] ?? 0);
    covered.add(root);
    if (new Set(xs).size !== members.get(root)?.length) amounts.add(root);
  }
  const classes = new Map<number, NameClass>();
  for (const [root, vars] of members) {
    if (vars.some((x) => amounts.has(x) || isBoolean(model, x) || spanOf(model, x) > WIDEST_NAME))
      continue;
    const own = { vars, hasCeiling: covered.has(root), nodes: new Map() };
    for (const x of vars) classes.set(x, own);
  }
  return classes;
}
