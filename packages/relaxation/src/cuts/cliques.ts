// Clique cuts: of some literals that exclude each other in pairs, at most one is true. The literal
// 2·column says that a column with two values has its upper one, and 2·column + 1 its lower one.
import { type Cut, type IntegerRow, type Point } from './cut.js';
import { type Multiple, cutOf, knapsackOf } from './inequality.js';

/** Only so many literals that are 0 at the point are tried as further members. */
const MOST_IDLE = 50;
/** A light item of a row is noted with at most so many heavy ones. */
const MOST_PARTNERS = 4;

export class ConflictGraph {
  /** By literal: the sets that it is in, of which rows allow at most one member. */
  private readonly sets: (number[][] | undefined)[] = [];
  /** By literal: the latest search that found it as a neighbour. */
  private readonly marks: Int32Array;
  private searches = 0;
  /** The columns' lower bounds when they first had a conflict. */
  private readonly origins: Float64Array;

  constructor(columnCount: number) {
    this.marks = new Int32Array(2 * columnCount);
    this.origins = new Float64Array(columnCount);
  }

  /** Notes the heavy items of a side of a row, of which no two fit, and the light ones that they exclude. */
  add(row: IntegerRow, sign: number, point: Point): void {
    const knapsack = knapsackOf(row, sign, point);
    if (knapsack === undefined) return;
    const items = knapsack.terms.filter((term) => term.range === 1);
    items.sort((a, b) => b.weight - a.weight);
    const literals = items.map(({ source, sign }) => 2 * (source as number) + +(sign < 0));
    const clash = (a: number, b: number): boolean =>
      items[a].weight + items[b].weight > knapsack.bound;
    let heavy = 1;
    while (heavy < items.length && clash(heavy - 1, heavy)) heavy++;
    if (heavy > 1) this.addSet(literals.slice(0, heavy), point);
    let partners = Math.min(heavy, MOST_PARTNERS);
    for (let light = heavy; light < items.length; light++) {
      while (partners > 0 && !clash(partners - 1, light)) partners--;
      if (partners > 0) this.addSet([...literals.slice(0, partners), literals[light]], point);
    }
  }

  private addSet(set: number[], point: Point): void {
    for (const literal of set) {
      (this.sets[literal] ??= []).push(set);
      this.origins[literal >> 1] = point.lower[literal >> 1];
    }
    point.work += 8 * set.length;
  }

  /** Grows a clique from a literal, by always taking the common neighbour that is largest at the point. */
  cutFrom(seed: number, point: Point): Cut | undefined {
    // Only a literal in some set is known to belong to a column with two values.
    if (this.sets[seed] === undefined) return undefined;
    const valueOf = (literal: number): number => {
      const value = point.values[literal >> 1] - this.origins[literal >> 1];
      return literal & 1 ? 1 - value : value;
    };
    const clique = [seed];
    let total = valueOf(seed);
    let idle = 0;
    let candidates: number[] = [];
    this.markNeighbours(seed, point, candidates);
    while (candidates.length > 0 && idle < MOST_IDLE) {
      let best = candidates[0];
      let possible = total;
      for (const literal of candidates) {
        possible += valueOf(literal);
        if (valueOf(literal) > valueOf(best)) best = literal;
      }
      point.work += 4 * candidates.length;
      if (possible < 1.01) return undefined;
      if (valueOf(best) <= 0) idle++;
      clique.push(best);
      total += valueOf(best);
      this.markNeighbours(best, point);
      candidates = candidates.filter((literal) => this.marks[literal] === this.searches);
    }
    if (total < 1.01) return undefined;
    let bound = 1;
    const multiples = clique.map((literal): Multiple => {
      const origin = this.origins[literal >> 1];
      bound += literal & 1 ? -origin - 1 : origin;
      return [literal >> 1, literal & 1 ? -1 : 1];
    });
    return cutOf(multiples, bound, point);
  }

  private markNeighbours(literal: number, point: Point, found?: number[]): void {
    const { marks } = this;
    const search = ++this.searches;
    for (const set of this.sets[literal] ?? []) {
      point.work += 2 + set.length;
      for (const other of set) {
        if (other === literal || marks[other] === search) continue;
        marks[other] = search;
        found?.push(other);
      }
    }
  }
}
