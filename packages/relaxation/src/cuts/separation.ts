// One round of all the separators on a solved relaxation, within a limit on their work.
import type { Work } from '@gfd/model/internal';
import type { Relaxation } from '../bounds/relaxation.js';
import { ConflictGraph } from './cliques.js';
import { coverCuts } from './cover.js';
import { type Cut, type IntegerRow, type Point, isFractional, selectCuts } from './cut.js';
import { combination } from './inequality.js';
import { gomoryCut, roundedCut, rowRounding } from './rounding.js';
import { subtourCuts } from './subtours.js';
import { oddSums } from './zero-half.js';

/** Of one separator in one round. */
const MOST_CUTS = 200;
/** A round may add so many terms, and this share of the terms of the solver's rows that are no cuts. */
const FIRST_TERMS = 500;
const TERMS_SHARE = 0.5;
/** The same for one cut. A long one slows every solve, for good. */
const SHORT_CUT = 50;
const LONGEST_SHARE = 0.05;
/** A separator's work is divided by this after each round in which none of its cuts is chosen. */
const FADING = 3;
/** A column nearer than this to an integer gives no Gomory cut, which would be weak or inaccurate. */
const LEAST_FRACTION = 0.02;

/** It yields after each step, with a cut if it has found one. */
type Separator = Iterable<Cut | undefined>;

export class Separation {
  private readonly point: Point;
  private readonly graph: ConflictGraph;
  /** How many of the program's rows the graph has read. */
  private rowsRead = 0;
  /** By separator: the share of the work that it gets. It fades while none of its cuts are chosen. */
  private readonly shares: number[] = [];

  constructor(private readonly relaxation: Relaxation) {
    const { lower, upper } = relaxation.program.columns;
    this.point = { lower, upper, values: relaxation.box.values, work: 0 };
    this.graph = new ConflictGraph(lower.length);
  }

  /** Rows that cut off the box's values, and hold for all integer points within the root bounds. */
  *separate(allowance: number): Work<IntegerRow[]> {
    const { relaxation, point } = this;
    const { pool, program, box } = relaxation;
    const rows = pool.active.map(({ row }) => row);
    const given = pool.active.filter(({ isCut }) => !isCut).map(({ row }) => row);
    const distance = (column: number): number => Math.abs((Math.abs(box.values[column]) % 1) - 0.5);
    const fractional = box.open.filter((column) => isFractional(box.values[column]));
    fractional.sort((a, b) => distance(a) - distance(b));
    const clear = fractional.filter((column) => distance(column) < 0.5 - LEAST_FRACTION);
    point.work += 4 * (rows.length + box.open.length) + 32 * fractional.length;
    const terms = given.reduce((sum, row) => sum + row.columns.length, 0);
    const separators = [
      this.knapsackCuts(given),
      this.cliqueCuts(fractional),
      this.zeroHalfCuts(given),
      this.gomoryCuts(rows, clear),
      this.costCuts(),
      ...program.tours.map(({ arcs }) => subtourCuts(arcs, point)),
    ];
    /** Each cut with the number of its separator. */
    const found = new Map<Cut, number>();
    for (const [at, separator] of separators.entries()) {
      const end = relaxation.work + (this.shares[at] ??= 1) * allowance;
      // The cuts on the cost and on tours are worth having at any length.
      const longest = at < 4 ? SHORT_CUT + LONGEST_SHARE * terms : Infinity;
      const most = found.size + MOST_CUTS;
      for (const cut of separator) {
        if (cut && cut.columns.length <= longest) found.set(cut, at);
        if (this.pay()) yield;
        if (relaxation.work > end || found.size === most) break;
      }
      this.shares[at] /= FADING;
    }
    const chosen = selectCuts([...found.keys()], FIRST_TERMS + TERMS_SHARE * terms, point);
    for (const cut of chosen) this.shares[found.get(cut) as number] = 1;
    if (this.pay()) yield;
    return chosen;
  }

  /** Reports the separators' work. True if it is time to yield. */
  private pay(): boolean {
    const { work } = this.point;
    this.point.work = 0;
    return this.relaxation.spend(work);
  }

  private *knapsackCuts(rows: readonly IntegerRow[]): Separator {
    const { point } = this;
    for (const row of rows) {
      const { columns, coefficients } = row;
      let [hasFraction, isUneven] = [false, false];
      for (let k = 0; k < columns.length; k++) {
        hasFraction ||= isFractional(point.values[columns[k]]);
        isUneven ||= Math.abs(coefficients[k]) !== Math.abs(coefficients[0]);
      }
      point.work += 2 * columns.length;
      if (!hasFraction || !isUneven) continue;
      for (const sign of signsOf(row)) {
        yield* coverCuts(row, sign, point);
        yield rowRounding(row, sign, point);
      }
    }
  }

  /** Where the costs are nearly equal, rounding the bound on their sum tells how many are needed. */
  private *costCuts(): Separator {
    yield rowRounding(this.relaxation.costRow, -1, this.point);
  }

  private *cliqueCuts(fractional: readonly number[]): Separator {
    const { graph, point } = this;
    const { rows } = this.relaxation.program;
    if (fractional.length === 0) return;
    while (this.rowsRead < rows.length) {
      const row = rows[this.rowsRead++];
      for (const sign of signsOf(row)) graph.add(row, sign, point);
      yield;
    }
    for (const column of fractional) {
      yield graph.cutFrom(2 * column, point);
      yield graph.cutFrom(2 * column + 1, point);
    }
  }

  private *zeroHalfCuts(rows: readonly IntegerRow[]): Separator {
    for (const multiples of oddSums(rows, this.point)) {
      const sum = combination(multiples, this.point);
      yield sum && roundedCut(sum, 2, this.point);
    }
  }

  private *gomoryCuts(rows: readonly IntegerRow[], columns: readonly number[]): Separator {
    const { solver } = this.relaxation;
    const { lower, upper } = this.point;
    // A wide column is nearly continuous, so its fraction says little.
    const isWide = (column: number): number => +(upper[column] - lower[column] > 1);
    for (const column of columns.toSorted((a, b) => isWide(a) - isWide(b)))
      if (solver.isBasic(column)) yield gomoryCut(rows, solver.inverseRow(column), this.point);
  }
}

/** 1 if the row has an upper side, and −1 if it has a lower one. */
function signsOf({ lower, upper }: IntegerRow): number[] {
  return [1, -1].filter((sign) => Number.isFinite(sign > 0 ? upper : lower));
}
