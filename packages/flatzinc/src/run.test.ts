import { Random } from '@gfd/core/internal';
import { openEngine } from '@gfd/portfolio/internal';
import { expect, test } from 'vitest';
import { loadRun } from './run.js';
import { solveFlatZinc } from './solve.js';

const summaryOf = (model, options = {}) => loadRun(model, options).toEnd(() => {});

function assignment(random, n, goal, annotation) {
  const xs = Array.from({ length: n }, (_, i) => `x${i}`);
  const weights = xs.map(() => random.between(-9, 9));
  return `${xs.map((x) => `var 1..${n}: ${x};`).join('')} var -999..999: cost;
    array [1..${n}] of var int: xs = [${xs}]; constraint all_different_int(xs);
    constraint int_lin_eq([${weights}, -1], [${xs}, cost], 0); solve ${annotation} ${goal} cost;`;
}

const SEARCH = ':: int_search(xs, input_order, indomain_min, complete)';

test.each([
  ['a given search', SEARCH, {}],
  ['one value at a time', SEARCH.replace('_min', ''), {}],
  ['the default search', '', {}],
  ['neighbourhoods', `${SEARCH} :: restart_constant(5) :: relax_and_reconstruct(xs, 70)`, {}],
  ['free search', SEARCH, { freeSearch: true }],
  ['clause learning', '', { openEngine: (_, task) => openEngine('learning', task) }],
])('wherever %s stops, the optimum lies between bound and best', async (_, plan, options) => {
  const random = new Random(1);
  let gains = 0;
  for (let round = 0; round < 6; round++) {
    const [goal, sign] = round % 2 === 0 ? ['minimize', 1] : ['maximize', -1];
    const model = assignment(random, round < 2 ? 9 : 6, goal, plan);
    const { status, objective: optimum, bound, statistics } = await summaryOf(model, options);
    expect([status, bound]).toEqual(['optimal', optimum]);
    const bounds = [];
    for (const share of [0, 0.01, 0.3, 0.9, 0.999]) {
      const nodes = Math.floor(share * statistics.nodes);
      bounds.push(sign * (await summaryOf(model, { ...options, nodes })).bound);
    }
    expect(Math.max(...bounds)).toBeLessThanOrEqual(sign * optimum);
    if (bounds.at(-1) > bounds[0]) gains++;
  }
  expect(gains).toBeGreaterThan(0);
});

test.each([
  ['var 2..9: x;', 2],
  ['var -9999999999..9: x;', undefined],
  ['var 2..9: x; var 0..9999999999: y;', 2],
  // Beyond the limits, a cheaper solution is lost.
  [
    'var 2..9: x; var 0..9999999999: y; constraint int_lin_eq([1, 1000000000], [y, x], 9000000000);',
    undefined,
  ],
])('the bound of %s is %s', async (declarations, bound) => {
  const model = `${declarations} solve :: int_search([x], input_order, indomain_max) minimize x;`;
  expect(await summaryOf(model, { count: 1 })).toMatchObject({ status: 'satisfied', bound });
});

test('a search stops within a gap, and tells of the bound on the way', async () => {
  const model = 'var 1..100: x; solve :: int_search([x], input_order, indomain_min) maximize x;';
  const heard = [];
  const options = { print() {}, onBound: (proved) => heard.push(proved) };
  const proved = { bound: 100, gap: 0.25 };
  expect(await solveFlatZinc(model, { ...options, relativeGap: 0.25 })).toEqual({
    status: 'satisfied',
    solutions: 80,
    objective: 80,
    ...proved,
  });
  expect(heard.at(-1)).toEqual(proved);
  await expect(solveFlatZinc(model, { ...options, absoluteGap: -1 })).rejects.toThrow(
    'solveFlatZinc: absoluteGap must be a number from 0 up',
  );
  // Better solutions lie beyond the limits.
  const wide = model.replace('1..100', '2147483640..9999999999');
  expect(await summaryOf(wide, { relativeGap: 0.5 })).toMatchObject({
    objective: 2147483646,
    bound: undefined,
  });
});
