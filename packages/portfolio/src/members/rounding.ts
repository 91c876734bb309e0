// Neighbourhoods round the relaxation's solution. Columns are fixed, those with the greatest reduced costs
// first, until few are open; those few are then searched with a relaxation of their own. They are fixed at
// their rounded values (RENS, by Berthold), or where the best solution agrees (RINS, by Danna and others);
// a third kind first fixes all that lies outside a random region as in the best solution.
import { Random } from '@gfd/core/internal';
import { UNDEFINED, type Work } from '@gfd/model/internal';
import type { Step } from '@gfd/search-gecode/internal';
import type { Board } from '../board.js';
import { settle } from '../greedy/greedy-search.js';
import type { Member, MemberKind } from '../member.js';
import {
  type Attempt,
  type Steps,
  advanceSteps,
  begin,
  loadPausing,
  narrowed,
} from '../relaxed/attempt.js';
import type { Guide } from '../relaxed/guide.js';
import { UNKNOWN, type Workspace } from '../workspace.js';

/** It runs where the relaxation is at least this tight. */
const LEAST_TIGHTNESS = 0.6;
/** The number of columns that stay open begins here. It grows when a search ends, and else shrinks. */
const FIRST_SIZE = 60;
const SIZE_STEP = 1.25;
/** A search may take so many tanks, and this share of all the member's work so far. */
const SEARCH_TANKS = 100;
const SEARCH_SHARE = 0.05;
/** Its least weight falls to a half after so many searches in vain. */
const PATIENT_SEARCHES = 6;
/** Reduced costs are multiplied by up to e to this power. */
const NOISE = 1.5;
/** The open columns are counted again after this share of all has been fixed. */
const BATCH = 0.02;

/** The share of the variables that a region holds. */
const LEAST_REGION = 0.3;
const MOST_REGION = 0.7;

/** The merit of fixing a column outside the region, which is above any reduced cost. */
const OUTSIDE = 1e30;

// Two of the three kinds of neighbourhood.
const ROUNDED = 0;
const REGIONAL = 2;

export const ROUNDING: MemberKind = {
  name: 'rounding',
  weight: 1,
  isReady: ({ guide, study }) =>
    study !== undefined && (guide?.tightness() ?? 0) >= LEAST_TIGHTNESS,
  create: (board) => new Rounding(board),
};

class Rounding implements Member {
  private readonly steps = this.run();
  private readonly random: Random;
  /** Where the columns are fixed. */
  private workspace!: Workspace;
  private attempt: Attempt | undefined = undefined;
  private tanks = 0;
  private searchesInVain = 0;

  constructor(private readonly board: Board) {
    this.random = new Random(board.study?.plan.seed ?? 0);
  }

  get promise(): number {
    const tightness = this.board.guide?.tightness() ?? 0;
    return tightness ** 4 / (1 + (this.searchesInVain / PATIENT_SEARCHES) ** 2);
  }

  advance(shouldPause: () => boolean): Step | 'retired' {
    return advanceSteps(this.steps, () => (this.tanks++, shouldPause()));
  }

  solution(): Workspace {
    return (this.attempt as Attempt).workspace;
  }

  private *run(): Steps {
    const { board } = this;
    const sizes = [FIRST_SIZE, FIRST_SIZE, FIRST_SIZE];
    for (let round = 0, study; ; round++) {
      const guide = board.guide as Guide;
      if (study !== guide.study) this.workspace = yield* loadPausing(board, (study = guide.study));
      const { kernel } = this.workspace.space;
      if (!(yield* settle(kernel))) return 'retired';
      const kind = board.best ? round % sizes.length : ROUNDED;
      kernel.push();
      yield* this.fix(guide, sizes[kind], kind);
      const part = yield* narrowed(study, this.workspace);
      kernel.pop();
      const attempt = (this.attempt = yield* begin(board, part, board.bound, false));
      let step: Step = attempt ? 'paused' : 'exhausted';
      const allowed = SEARCH_TANKS + SEARCH_SHARE * this.tanks;
      this.searchesInVain++;
      for (let end = this.tanks + allowed; attempt && this.tanks < end; yield step) {
        if ((step = attempt.step(board, this)) === 'exhausted') break;
        if (step === 'solution') [end, this.searchesInVain] = [this.tanks + allowed, 0];
      }
      const size = step === 'exhausted' ? sizes[kind] * SIZE_STEP : sizes[kind] / SIZE_STEP;
      sizes[kind] = Math.min(size, guide.hints.length + 1);
      yield;
    }
  }

  /** The variables of some random constraints, until they are a good part of those with hints. */
  private region({ study, hints, columns }: Guide): Set<number> {
    const { workspace, random } = this;
    const { scopes, occurrences } = study.structure;
    const hinted = new Set(hints.map(({ column }) => workspace.refOf(columns.vars[column]) >> 1));
    const variables = [...hinted];
    const region = new Set<number>();
    const size = hinted.size * (LEAST_REGION + (MOST_REGION - LEAST_REGION) * random.fraction());
    for (let tries = 0; tries < hinted.size && region.size < size; tries++) {
      const { starts, items } = occurrences;
      const variable = random.pick(variables);
      if (!(starts[variable] < starts[variable + 1])) continue;
      const scope = scopes[items[random.between(starts[variable], starts[variable + 1] - 1)]];
      const members = scope.filter((other) => hinted.has(other));
      workspace.space.kernel.fuel -= 4 * scope.length;
      if (members.length < size) for (const member of members) region.add(member);
    }
    return region;
  }

  /** Fixes columns until at most `size` are open. It passes over those that fail. */
  private *fix(guide: Guide, size: number, kind: number): Work<void> {
    const solution = kind === ROUNDED ? undefined : this.board.best?.values;
    const region = kind === REGIONAL ? this.region(guide) : undefined;
    const { workspace, random } = this;
    const { kernel } = workspace.space;
    const { definers } = guide.study.structure;
    const columns = guide.columns.in(kernel);
    const moves = guide.hints.flatMap(({ column, value, price }) => {
      const variable = workspace.refOf(columns.vars[column]) >> 1;
      const known = solution?.[variable] ?? UNKNOWN;
      const goal = known === UNKNOWN ? Math.round(value) : columns.valueFor(column, known);
      const isDecision =
        columns.upper[column] - columns.lower[column] <= 1 || definers[variable] === UNDEFINED;
      const doubt = Math.abs(goal - value);
      const merit =
        region?.has(variable) === false ? OUTSIDE : doubt > 0.01 ? -doubt : price + 1e-3;
      return isDecision ? { column, goal, merit: merit * Math.exp(NOISE * random.fraction()) } : [];
    });
    // What the prover has fixed for good goes first.
    columns.lower.forEach((goal, column) => {
      if (column > 0 && goal === columns.upper[column])
        moves.push({ column, goal, merit: Infinity });
    });
    moves.sort((a, b) => b.merit - a.merit || 0);
    for (let at = 0; at < moves.length; at += 256) yield;
    const batch = Math.ceil(BATCH * moves.length);
    for (const [at, { column, goal }] of moves.entries()) {
      if (at % batch === 0) {
        kernel.fuel -= 4 * moves.length;
        if (moves.filter((move) => columns.isOpen(move.column)).length <= size) return;
      }
      if (!columns.isOpen(column)) continue;
      kernel.push();
      kernel.fuel -= 16;
      if (columns.fix(column, goal) && (yield* settle(kernel))) kernel.commit();
      else kernel.pop();
    }
  }
}
