// Subtour cuts: a tour must leave every set of nodes that holds some of its nodes but not all.
// Nodes are merged into ever larger sets, and each set is tried. Heavy edges go first (Padberg and
// Rinaldi 1990), which finds the components; the order of Stoer and Wagner then meets a minimum cut.
import type { Cut, Point } from './cut.js';
import { type Multiple, cutOf } from './inequality.js';

/** Σ coefficients·columns + constant, which is 1 if the arc is taken, and else 0. */
export interface Arc {
  readonly columns: ArrayLike<number>;
  readonly coefficients: ArrayLike<number>;
  readonly constant: number;
}

interface Group {
  nodes: number[];
  /** How much of the arcs between it and each other group is taken, in both directions. */
  readonly edges: Map<Group, number>;
  degree: number;
  /** While the groups are being ordered: its edges to those before it, or −Infinity once it is placed. */
  attachment: number;
}

/**
 * `arcs[i]` has the arcs from node i, by their ends. Each node takes one. A node that takes the arc to
 * itself stays out, and the others form one cycle. It yields after each merge, with a cut if it has one.
 */
export function* subtourCuts(
  arcs: readonly ReadonlyMap<number, Arc>[],
  point: Point,
): Generator<Cut | undefined> {
  const all = arcs.map((_, node): Group => ({
    nodes: [node],
    edges: new Map(),
    degree: 0,
    attachment: 0,
  }));
  const link = (from: Group, to: Group, weight: number): void => {
    from.edges.set(to, (from.edges.get(to) ?? 0) + weight);
    to.edges.set(from, (to.edges.get(from) ?? 0) + weight);
    from.degree += weight;
    to.degree += weight;
  };
  /** By node: how far it stays out. */
  const absences = arcs.map(() => 0);
  for (const [from, leaving] of arcs.entries()) {
    for (const [to, { columns, coefficients, constant }] of leaving) {
      let value = constant;
      for (let k = 0; k < columns.length; k++) value += coefficients[k] * point.values[columns[k]];
      if (to === from) absences[from] = value;
      else if (value > 1e-6) link(all[from], all[to], value);
    }
    point.work += 4 * leaving.size;
    yield;
  }

  const cutAround = ({ nodes, degree }: Group): Cut | undefined => {
    if (degree > 1.98) return undefined;
    const members = new Set(nodes);
    const sides = [nodes, [...arcs.keys()].filter((node) => !members.has(node))];
    const surest = sides.map((side) => side.reduce((a, b) => (absences[b] < absences[a] ? b : a)));
    point.work += 8 * arcs.length;
    if (degree / 2 + absences[surest[0]] + absences[surest[1]] > 0.99) return undefined;
    // Some node of the smaller side takes no arc within it, unless one of the two surest stays out.
    const side = sides[+(sides[1].length < nodes.length)];
    const multiples: Multiple[] = [];
    let bound = side.length - 1;
    const add = (arc: Arc | undefined, factor: number): void => {
      if (arc === undefined) return;
      for (let k = 0; k < arc.columns.length; k++)
        multiples.push([arc.columns[k], factor * arc.coefficients[k]]);
      bound -= factor * arc.constant;
    };
    for (const from of side) for (const to of side) add(arcs[from].get(to), 1);
    for (const node of surest) add(arcs[node].get(node), -1);
    point.work += 2 * side.length ** 2;
    return cutOf(multiples, bound, point);
  };

  for (let groups = all; groups.length > 2;) {
    const [kept, gone] = heavyEdge(groups, point) ?? lastTwo(groups, point);
    for (const [other, weight] of gone.edges) {
      other.edges.delete(gone);
      other.degree -= weight;
      if (other !== kept) link(kept, other, weight);
    }
    kept.nodes = kept.nodes.concat(gone.nodes);
    groups = groups.filter((group) => group !== gone);
    point.work += 2 * groups.length + 16 * gone.edges.size;
    yield cutAround(kept);
  }
}

/** An edge with half of a group's degree. Moving that group across it makes no cut larger. */
function heavyEdge(groups: Group[], point: Point): [Group, Group] | undefined {
  for (const group of groups) {
    point.work += 2 + 2 * group.edges.size;
    for (const [other, weight] of group.edges)
      if (2 * weight > group.degree - 1e-6) return [other, group];
  }
  return undefined;
}

/** Orders the groups by their attachment to those before. No cut parts the last two by less than the last's degree. */
function lastTwo(groups: Group[], point: Point): [Group, Group] {
  for (const group of groups) group.attachment = 0;
  const order = groups.map(() => {
    const next = groups.reduce((a, b) => (b.attachment > a.attachment ? b : a));
    next.attachment = -Infinity;
    for (const [other, weight] of next.edges) other.attachment += weight;
    point.work += groups.length + 2 * next.edges.size;
    return next;
  });
  return order.slice(-2) as [Group, Group];
}
