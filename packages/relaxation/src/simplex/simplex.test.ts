// Every answer is checked by its own certificate, and against HiGHS. GFD_SEEDS=5000 draws more programs.
import { Random } from '@gfd/core/internal';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { Simplex } from './simplex.js';
import type { SimplexStatus } from './solver.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 25);
const highs = await loadHighs();

interface Row {
  columns: number[];
  coefficients: number[];
  lower: number;
  upper: number;
}

const STYLES = {
  plain: { width: () => 10, coefficient: (random: Random) => random.between(1, 20) },
  degenerate: { width: () => 1, coefficient: () => 1 },
  'badly scaled': {
    width: (random: Random) => 10 ** random.between(0, 4),
    coefficient: (random: Random) => random.between(1, 9) * 10 ** random.pick([0, 0, 0, 1, 3, 5]),
  },
};
type Style = keyof typeof STYLES;

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** A program in plain arrays and in the solver, changed in step. Most rows hold at a hidden point. */
class Twin {
  readonly simplex = new Simplex();
  readonly costs: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  rows: Row[] = [];
  private readonly hidden: number[] = [];
  private readonly random: Random;

  constructor(
    seed: number,
    private readonly style: Style,
  ) {
    const random = (this.random = new Random(seed));
    const size = random.pick([3, 10, 30, 80]);
    times(random.between(1, size), () => this.addColumn());
    times(random.between(0, size), () => this.addRow());
  }

  private signed(): number {
    return STYLES[this.style].coefficient(this.random) * this.random.pick([1, 1, -1]);
  }

  private drawBounds(column: number): void {
    const { random } = this;
    const width = STYLES[this.style].width(random);
    this.lower[column] = this.hidden[column] - random.between(0, width);
    this.upper[column] = this.hidden[column] + random.between(0, width);
  }

  private addColumn(): void {
    const column = this.costs.length;
    this.hidden.push(this.random.between(-1, 1) * STYLES[this.style].width(this.random));
    this.costs.push(this.random.chance(0.3) ? 0 : this.signed());
    this.drawBounds(column);
    this.simplex.addColumn(this.costs[column], this.lower[column], this.upper[column]);
  }

  private drawSides(row: Row): void {
    const { random } = this;
    const sum = sumOf(row, this.hidden) + (random.chance(0.02) ? 30 * this.signed() : 0);
    const room = () => random.pick([0, 0, 1, 5, Infinity, Infinity]);
    row.lower = sum - room();
    row.upper = sum + room();
  }

  private addRow(): void {
    const { random, rows } = this;
    const length = random.pick([0, 1, 2, 3, 3, 5, 8, 30]);
    const columns = [...new Set(times(length, () => random.between(0, this.costs.length - 1)))];
    const row =
      rows.length > 0 && random.chance(0.1)
        ? { ...random.pick(rows) }
        : { columns, coefficients: columns.map(() => this.signed()), lower: 0, upper: 0 };
    this.drawSides(row);
    rows.push(row);
    this.simplex.addRow(row.columns, row.coefficients, row.lower, row.upper);
  }

  change(): void {
    const { random, simplex, rows } = this;
    for (let left = random.between(1, 4); left > 0; left--) {
      const column = random.between(0, this.costs.length - 1);
      const kind = random.between(0, 19);
      if (kind < 2) this.addRow();
      else if (kind === 2) this.addColumn();
      else if (kind === 3) simplex.setCost(column, (this.costs[column] = this.signed()));
      else if (kind === 4) {
        const drops = rows.map(() => random.chance(0.15));
        simplex.removeRows((row) => drops[row]);
        this.rows = rows.filter((_, row) => !drops[row]);
        return;
      } else if (kind === 5 && rows.length > 0) {
        const row = random.between(0, rows.length - 1);
        this.drawSides(rows[row]);
        simplex.setSides(row, rows[row].lower, rows[row].upper);
      } else {
        if (kind < 18) this.drawBounds(column);
        else this.lower[column] = this.upper[column];
        simplex.setBounds(column, this.lower[column], this.upper[column]);
      }
    }
  }

  /** The bound that multipliers prove, and the size of its terms. */
  boundBy(multipliers: Float64Array, costs: number[]): { bound: number; size: number } {
    const reduced = [...costs];
    const terms = this.rows.map((row, at) => {
      const y = multipliers[at];
      row.columns.forEach((column, k) => (reduced[column] -= y * row.coefficients[k]));
      return y && y * (y > 0 ? row.lower : row.upper);
    });
    reduced.forEach((d, column) => terms.push(d * (d > 0 ? this.lower : this.upper)[column]));
    return {
      bound: terms.reduce((sum, term) => sum + term, 0),
      size: terms.reduce((sum, term) => sum + Math.abs(term), 1),
    };
  }

  /** The optimum by HiGHS: Infinity if there is no solution, NaN if it gives up. */
  optimum(): number {
    const { rows, costs } = this;
    const shape = { numRows: rows.length, numCols: costs.length };
    const starts = [0];
    for (const row of rows) starts.push(starts.at(-1)! + row.columns.length);
    const model = highs.createModel({
      ...shape,
      colCost: costs,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: rows.map((row) => row.lower),
      rowUpper: rows.map((row) => row.upper),
      matrix: {
        ...shape,
        format: 'csr',
        starts,
        indices: rows.flatMap((row) => row.columns),
        values: rows.flatMap((row) => row.coefficients),
      },
    });
    try {
      model.options.set({ output_flag: false, presolve: 'off' });
      model.run();
      const { optimal, infeasible } = highs.constants.modelStatus;
      const status = model.getModelStatus();
      return status === optimal
        ? model.getObjectiveValue()
        : status === infeasible
          ? Infinity
          : NaN;
    } catch {
      return NaN;
    } finally {
      model.dispose();
    }
  }

  /** What is wrong with an answer, judged by its certificate alone. */
  faultOf(status: SimplexStatus): string | undefined {
    const { simplex, costs } = this;
    if (status === 'infeasible') {
      const { bound } = this.boundBy(
        simplex.ray(),
        costs.map(() => 0),
      );
      return bound > 0 ? undefined : `the ray gives ${bound}`;
    }
    if (status !== 'optimal') return status;
    const values = costs.map((_, column) => simplex.value(column));
    if (values.some((x, j) => x < this.lower[j] - 1e-3 || x > this.upper[j] + 1e-3))
      return 'a bound is broken';
    for (const [at, row] of this.rows.entries()) {
      const sum = sumOf(row, values);
      const tolerance = 1e-5 * Math.max(1, ...row.coefficients.map(Math.abs));
      if (
        Math.max(row.lower - sum, sum - row.upper, Math.abs(sum - simplex.activity(at))) > tolerance
      )
        return `row ${at} has the sum ${sum}, given as ${simplex.activity(at)}`;
    }
    const cost = costs.reduce((sum, cost, column) => sum + cost * values[column], 0);
    const { bound, size } = this.boundBy(simplex.duals(), costs);
    const gap = Math.max(Math.abs(cost - bound), Math.abs(cost - simplex.objective));
    return gap <= 1e-2 + 1e-6 * size ? undefined : `the cost is ${cost} and the bound ${bound}`;
  }
}

function sumOf(row: Row, values: number[]): number {
  return row.columns.reduce((sum, column, k) => sum + row.coefficients[k] * values[column], 0);
}

describe.each(Object.keys(STYLES) as Style[])('%s programs', (style) => {
  test('are solved, and solved again after each change', { timeout: 1e6 }, () => {
    const faults: string[] = [];
    const seen = new Set<SimplexStatus>();
    for (let seed = 0; seed < SEEDS; seed++) {
      const twin = new Twin(seed, style);
      for (let round = 0; round < 20; round++, twin.change()) {
        const status = twin.simplex.solve(Infinity);
        seen.add(status);
        let fault = twin.faultOf(status);
        if (round % 10 === 0) {
          const ours = status === 'optimal' ? twin.simplex.objective : Infinity;
          const theirs = twin.optimum();
          // On badly scaled rows, tolerances decide what is feasible, so only certificates count.
          if (style !== 'badly scaled' && ours !== theirs && !(Math.abs(ours - theirs) < 1e-3))
            fault = `${ours} against ${theirs} of HiGHS`;
        }
        if (fault) faults.push(`seed ${seed}, round ${round}: ${fault}`);
      }
    }
    expect(faults).toEqual([]);
    expect([...seen].sort()).toEqual(['infeasible', 'optimal']);
  });

  test('give the same result with pauses, and a bound at each pause', { timeout: 1e6 }, () => {
    const stateOf = ({ simplex, costs }: Twin) => [
      simplex.iterations,
      ...costs.map((_, column) => simplex.value(column)),
    ];
    for (let seed = 0; seed < SEEDS; seed++) {
      const [straight, paused] = times(2, () => new Twin(seed, style));
      for (let round = 0; round < 3; round++, straight.change(), paused.change()) {
        const expected = straight.simplex.solve(Infinity);
        let status: SimplexStatus;
        while ((status = paused.simplex.solve(0)) === 'paused') {
          const { bound, size } = paused.boundBy(paused.simplex.duals(), paused.costs);
          const optimum = expected === 'optimal' ? straight.simplex.objective : Infinity;
          if (!(bound > -Infinity && bound <= optimum + 1e-6 * size))
            expect.fail(`seed ${seed}: the bound ${bound} at a pause, and the optimum ${optimum}`);
        }
        expect([status, ...stateOf(paused)]).toEqual([expected, ...stateOf(straight)]);
      }
    }
  });

  test('may be changed during a pause', { timeout: 1e6 }, () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const twin = new Twin(seed, style);
      for (let round = 0; round < 10; round++, twin.change()) twin.simplex.solve(300 * round);
      expect(twin.faultOf(twin.simplex.solve(Infinity)), `seed ${seed}`).toBeUndefined();
    }
  });
});

test('a cut-off below the optimum is proved by the duals, and one above it changes nothing', () => {
  let saved = 0;
  for (let seed = 0; seed < 40; seed++) {
    const [whole, below, above] = times(3, () => new Twin(seed, 'plain'));
    if (whole.simplex.solve(Infinity) !== 'optimal') continue;
    const optimum = whole.simplex.objective;
    expect(above.simplex.solve(Infinity, optimum + 1e-6)).toBe('optimal');
    expect(below.simplex.solve(Infinity, optimum - 5)).toBe('cutoff');
    expect(below.boundBy(below.simplex.duals(), below.costs).bound).toBeGreaterThan(optimum - 5);
    saved += whole.simplex.iterations - below.simplex.iterations;
  }
  expect(saved).toBeGreaterThan(0);
});

test('a row of the inverse has 1 on its column and 0 on the other basic ones', () => {
  let checked = 0;
  for (let seed = 0; seed < 20; seed++) {
    const { simplex, rows, costs } = new Twin(seed, seed % 2 ? 'plain' : 'badly scaled');
    if (simplex.solve(Infinity) !== 'optimal') continue;
    const basic = [...costs.keys()].filter((column) => simplex.isBasic(column));
    for (const column of basic) {
      const multipliers = simplex.inverseRow(column);
      const sum = costs.map((_, other) => (other === column ? -1 : 0));
      rows.forEach((row, at) =>
        row.columns.forEach((other, k) => (sum[other] += multipliers[at] * row.coefficients[k])),
      );
      expect(Math.max(...basic.map((other) => Math.abs(sum[other])))).toBeLessThan(1e-6);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(20);
});

test("a bound loses little to the perturbation after a column's bounds have grown", () => {
  const simplex = new Simplex();
  simplex.addColumn(0, 0, 1);
  simplex.addRow([0], [1], 1, Infinity);
  simplex.solve(Infinity);
  simplex.setBounds(0, 0, 1e8);
  expect(simplex.solve(Infinity)).toBe('optimal');
  const [y] = simplex.duals();
  expect(y - y * 1e8).toBeGreaterThan(-1e-3);
});

test('removing loose rows costs no iteration', () => {
  for (let seed = 0; seed < 20; seed++) {
    const { simplex } = new Twin(seed, 'plain');
    if (simplex.solve(Infinity) !== 'optimal') continue;
    const { iterations } = simplex;
    simplex.removeRows((row) => simplex.isLoose(row));
    expect([simplex.solve(Infinity), simplex.iterations]).toEqual(['optimal', iterations]);
  }
});
