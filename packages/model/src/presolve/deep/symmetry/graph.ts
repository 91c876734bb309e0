// A graph with labelled edges, and a search for its symmetries that swap nodes in pairs. Colour refinement
// finds nodes that look alike. A swap of two is then spread to their neighbours, which are matched in the
// order in which they were made, as loops in a program make them. That is a guess, so it is checked exactly.
import { append } from '../../../lists.js';
import type { Work } from '../../../work.js';
import { EqualVariables } from '../../equal-variables.js';
import type { Effort } from '../rule.js';

/** An edge is the number of its label times this, plus the node at its other end. */
const NODES = 2 ** 26;
const REFINEMENTS = 5;

/** By node, for those that move. */
export type Swap = Map<number, number>;

export class Graph {
  /** By node. One that has none is never moved. */
  private readonly edges: (number[] | undefined)[];
  private readonly constants = new Map<unknown, number>();
  private colours = new Int32Array(0);

  /** It starts with `count` nodes that are never moved, unless `release` allows it. */
  constructor(count: number) {
    this.edges = Array.from({ length: count }, () => undefined);
  }

  /** Lets a node be swapped with others of its kind. */
  release(kind: unknown, node = this.edges.length): number {
    this.edges[node] = [];
    this.join(node, 'kind', this.constant(kind));
    return node;
  }

  /** The node that stands for a value, and never moves. */
  constant(value: unknown): number {
    if (!this.constants.has(value)) this.constants.set(value, this.edges.push(undefined) - 1);
    return this.constants.get(value) as number;
  }

  join(a: number, label: unknown, b: number): void {
    const base = this.constant(label) * NODES;
    this.edges[a]?.push(base + b);
    this.edges[b]?.push(base + a);
  }

  /** Symmetries, of which each swaps two nodes that the earlier ones could not. */
  *findSwaps(effort: Effort): Work<Swap[]> {
    const swaps: Swap[] = [];
    if (this.edges.length >= NODES) return swaps;
    const orbits = new EqualVariables(this.edges.length);
    const cells = yield* this.refine(effort);
    effort.renew();
    for (const cell of cells) {
      for (let at = 1; at < cell.length && !effort.isSpent; at++) {
        if (orbits.representativeOf(cell[at - 1]) === orbits.representativeOf(cell[at])) continue;
        const swap = yield* this.spread(cell[at - 1], cell[at], effort);
        if (swap === undefined) continue;
        swaps.push(swap);
        swap.forEach((a, b) => orbits.merge(a, b));
        effort.renew();
      }
    }
    return swaps;
  }

  /** The sets of nodes that look alike, from the smallest. Those stand for whole rows, and swap the least. */
  private *refine(effort: Effort): Work<number[][]> {
    const { edges } = this;
    let colours = Int32Array.from(edges, (own, node) => (own ? 0 : mixed(node + 1)));
    for (let round = 0; round < REFINEMENTS; round++) {
      const next = colours.slice();
      for (let node = 0; node < edges.length; node++) {
        const own = edges[node];
        if (own === undefined) continue;
        for (const edge of own) next[node] += mixed(colours[edge % NODES] + mixed(edge / NODES));
        if (effort.isDue(own.length / 16)) yield;
      }
      colours = next;
    }
    this.colours = colours;
    const cells = new Map<number, number[]>();
    for (let node = 0; node < edges.length; node++) {
      if (edges[node]) append(cells, colours[node], node);
      if (effort.isDue(0.5)) yield;
    }
    return [...cells.values()]
      .filter(({ length }) => length > 1)
      .sort((a, b) => a.length - b.length);
  }

  private *spread(first: number, second: number, effort: Effort): Work<Swap | undefined> {
    const { edges, colours } = this;
    const swap: Swap = new Map([
      [first, second],
      [second, first],
    ]);
    /** The edges to nodes that have yet to be matched, of those that the other node does not share. */
    const unmatched = (own: number[], others: Set<number>): number[] =>
      [...new Set(own)]
        .filter((edge) => !others.has(edge) && !swap.has(edge % NODES))
        .sort(
          (a, b) =>
            Math.floor(a / NODES) - Math.floor(b / NODES) ||
            colours[a % NODES] - colours[b % NODES] ||
            a - b,
        );
    // The map grows as it is read.
    for (const [a, b] of swap) {
      const [ofA, ofB] = [edges[a], edges[b]];
      if (!ofA || !ofB || colours[a] !== colours[b] || effort.isSpent) return undefined;
      if (a > b) continue;
      const [from, to] = [unmatched(ofA, new Set(ofB)), unmatched(ofB, new Set(ofA))];
      if (effort.isDue(2 + ofA.length)) yield;
      if (from.length !== to.length) return undefined;
      from.forEach((edge, at) => {
        const [x, y] = [edge % NODES, to[at] % NODES];
        if (!swap.has(x) && !swap.has(y)) swap.set(x, y).set(y, x);
      });
    }
    const moved = (edge: number): number =>
      edge - (edge % NODES) + (swap.get(edge % NODES) ?? edge % NODES);
    for (const [a, b] of swap) {
      if (a > b) continue;
      const found = Float64Array.from(edges[a] as number[], moved).sort();
      const wanted = Float64Array.from(edges[b] as number[]).sort();
      if (found.length !== wanted.length || found.some((edge, at) => edge !== wanted[at]))
        return undefined;
      if (effort.isDue(1 + found.length / 2)) yield;
    }
    return swap;
  }
}

function mixed(value: number): number {
  const product = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(product ^ (product >>> 13), 0x297a2d39);
}
