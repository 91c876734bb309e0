// FlatZinc for the tests of searches with many workers.
import { Random } from '@gfd/core/internal';

/** With `isOptimising`, a weighted sum of the rows is to be least. */
export function queensModel(n: number, isOptimising = false): string {
  const rows = Array.from({ length: n }, (_, i) => i);
  const search = 'int_search(q, first_fail, indomain_min, complete)';
  return [
    ...rows.map((i) => `var 1..${n}: q${i};`),
    'var 0..1000000: cost :: output_var;',
    `array [1..${n}] of var int: q :: output_array([1..${n}]) = [${rows.map((i) => `q${i}`)}];`,
    ...[-1, 0, 1].map(
      (slope) => `constraint all_different_offset([${rows.map((i) => slope * i)}], q);`,
    ),
    `constraint int_lin_eq([${rows.map((i) => (i * i * 7) % 23)}, -1], [${rows.map((i) => `q${i}`)}, cost], 0);`,
    `solve :: ${search} ${isOptimising ? 'minimize cost' : 'satisfy'};\n`,
  ].join('\n');
}

export const PIGEONS = `array [1..9] of var 1..8: p :: output_array([1..9]);
constraint all_different_int(p) :: value_propagation;
solve :: int_search(p, input_order, indomain_min, complete) satisfy;
`;

/** The solutions, sorted and with their repeats, and last what follows them. */
export function answersIn(output: string): string[] {
  const parts = output.split('----------\n');
  return [...parts.slice(0, -1).sort(), parts[parts.length - 1]];
}

/**
 * Only a search shows that `a` is 1, which makes the bound 9. The best cost is 10 unless seven equations
 * over 60 Booleans can all hold, which nobody finds out in a test's time (a market split problem).
 */
export function unprovenModel(): string {
  const random = new Random(1);
  const xs = Array.from({ length: 60 }, (_, i) => `x${i}`);
  const equations = Array.from({ length: 7 }, (_, i) => {
    const weights = xs.map(() => random.between(0, 99));
    const half = weights.reduce((sum, weight) => sum + weight) >> 1;
    return `var -3000..3000: miss${i}; var bool: met${i};
      constraint int_lin_eq([${weights}, 1], [${xs}, miss${i}], ${half});
      constraint int_eq_reif(miss${i}, 0, met${i}); constraint bool_clause([met${i}, isMissed], []);`;
  });
  const apart = ['p, q', 'q, r', 'p, r'].map((pair) => `constraint int_ne(${pair});`);
  const small = ['p', 'q', 'r'].map((x) => `constraint int_lin_le([1, -1], [${x}, a], 1);`);
  return `${[...xs, 'a', 'b'].map((x) => `var 0..1: ${x};`).join('')} var bool: isMissed;
    var 0..2: p; var 0..2: q; var 0..2: r; var 0..10: cost :: output_var;
    ${[...equations, ...apart, ...small].join('\n')} constraint bool2int(isMissed, b);
    constraint int_lin_eq([9, 1, -1], [a, b, cost], 0); solve minimize cost;`;
}

/** How a search of that model ends under an absolute gap of 1. */
export const NEAR_ENOUGH = { status: 'satisfied', stopReason: 'gap', objective: 10, bound: 9 };
