// Greedy cliques in a graph, for the rules that gather pairs into one constraint.
import type { Work } from '../../work.js';
import type { Effort } from './rule.js';

export const LEAST_CLIQUE = 4;
/** From this size on, a search cannot make up for the lack of counting. */
export const HARD_CLIQUE = 9;
/** Up to this many candidates, those with the most neighbours among the others are tried first. */
const MOST_RANKED = 48;
/** A larger group has too many edges, and is left out. */
const LARGEST_GROUP = 64;

export interface Cliques {
  /** Each is larger than the group that it grew from. */
  readonly cliques: number[][];
  /** What it is worth to count within them. */
  readonly gain: number;
  /** Whether a group is a pair that one of them holds. */
  covers(group: readonly number[] | undefined): boolean;
}

/**
 * All nodes of a group are neighbours. Each group that no clique covers yet is grown into a maximal
 * clique, which `accepts` may refuse. It hears how many of the clique's edges are not yet covered.
 */
export function* growCliques(
  given: readonly (readonly number[] | undefined)[],
  effort: Effort,
  accepts: (clique: readonly number[], newEdges: number) => boolean,
): Work<Cliques> {
  const groups = given.filter(
    (group): group is number[] => group !== undefined && group.length <= LARGEST_GROUP,
  );
  /** By node: its neighbours, and whether a clique covers the edge. */
  const edges: Map<number, boolean>[] = [];
  for (const group of groups) {
    for (const a of group) {
      edges[a] ??= new Map();
      if (effort.isSpent) continue;
      for (const b of group) if (a !== b) edges[a].set(b, false);
      if (effort.isDue(group.length)) yield;
    }
  }
  const cliques: number[][] = [];
  const isCovered = ([a, b]: readonly number[]): boolean => edges[a].get(b) === true;
  for (const group of groups) {
    if (effort.isSpent) break;
    if (isCovered(group) || group[0] === group[1]) continue;
    const clique = [...group];
    let candidates = [...edges[group[0]].keys()];
    for (let at = 1; at < clique.length && candidates.length > 0; at++) {
      let steps = candidates.length;
      const left = (candidates = candidates.filter((x) => edges[clique[at]].has(x)));
      if (at === group.length - 1 && left.length <= MOST_RANKED) {
        const degrees = new Map(left.map((x) => [x, left.filter((y) => edges[x].has(y)).length]));
        left.sort((x, y) => (degrees.get(y) as number) - (degrees.get(x) as number));
        steps += left.length ** 2;
      }
      if (at === clique.length - 1 && left.length > 0) clique.push(left[0]);
      if (effort.isDue(1 + steps / 4)) yield;
    }
    if (clique.length === group.length) continue;
    let newEdges = 0;
    for (const a of clique) {
      for (const b of clique) if (a < b && !edges[a].get(b)) newEdges++;
      if (effort.isDue(clique.length / 4)) yield;
    }
    if (!accepts(clique, newEdges)) continue;
    for (const a of clique) for (const b of clique) if (a !== b) edges[a].set(b, true);
    cliques.push(clique.sort((a, b) => a - b));
  }
  const gain = cliques.reduce(
    (sum, { length }) => sum + (length < HARD_CLIQUE ? 0.1 : length ** 2),
    0,
  );
  return { cliques, gain, covers: (group) => group?.length === 2 && isCovered(group) };
}
