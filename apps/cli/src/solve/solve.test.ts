// These run the built command, which `npm test` builds first.
import { readFileSync, truncateSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { GFD, Workshop, jsonLines, pigeons } from '../testing.js';

const GOLOMB = resolve('examples/flatzinc/golomb.fzn');
const RULER = 'marks = array1d(1..8, [0, 1, 4, 9, 15, 22, 32, 34]);\n----------\n==========\n';

const workshop = new Workshop();
afterAll(() => workshop.remove());

const save = (name, content) => workshop.save(name, content);
const gfd = (args, input) => workshop.gfd(args, { input });
const endless = save('endless.fzn', pigeons('minimize top'));

test('the bundled example, also from standard input', () => {
  const expected = { status: 0, stdout: RULER, stderr: '' };
  expect(gfd(['solve', GOLOMB])).toEqual(expected);
  expect(gfd(['solve', '-r', '18446744073709551615', '-'], readFileSync(GOLOMB))).toEqual(expected);
});

test.each([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Latin-1 with CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1')],
])('a file in %s', (_, encode) => {
  const path = save('règle de Golomb.FZN', encode(`% règle\n${readFileSync(GOLOMB, 'utf8')}`));
  expect(gfd(['solve', path]).stdout).toBe(RULER);
});

test('errors name the place and the cause', () => {
  const path = save('bad.fzn', 'var 1..3: x;\nvar float: f;');
  expect(gfd(['solve', path])).toEqual({
    status: 2,
    stdout: '',
    stderr: `${path}:2:5: float variables are not supported\n`,
  });
  expect(gfd(['solve', 'missing.fzn']).stderr).toBe('missing.fzn: no such file\n');
  expect(gfd(['solve', '-n', 'many', GOLOMB])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('whole number'),
  });
});

test('a model that outgrows the heap gets a larger one', () => {
  const sums = Array.from({ length: 150_000 }, (_, i) => `constraint int_lin_le(c,v,${i + 1});\n`);
  const path = save(
    'large.fzn',
    `var 0..99999: x :: output_var; var 0..99999: y; array [1..2] of int: c = [2, 3];
    array [1..2] of var int: v = [x, y]; ${sums.join('')} solve satisfy;`,
  );
  const solve = (...flags) =>
    workshop.run([process.execPath, '--max-old-space-size=20', GFD, 'solve', ...flags]);
  expect(solve('-a', '-r', '-1', path)).toMatchObject({
    status: 0,
    stdout: 'x = 0;\n----------\n==========\n',
  });
  const padded = save(
    'padded.fzn',
    `%${' '.repeat(5e6)}\nvar 3..4: x :: output_var; solve minimize x;`,
  );
  expect(jsonLines(solve('--json', '-p', '2', '-t', '9999999', padded).stdout)).toMatchObject([
    { type: 'solution', values: { x: 3 } },
    { type: 'result', status: 'optimal' },
  ]);
});

test('a time limit ends the search, and claims nothing', () => {
  expect(gfd(['solve', '-t', '1', endless]).stdout).toBe('=====UNKNOWN=====\n');
  const { status, stdout } = gfd(['solve', '--json', '-t', '300', endless]);
  expect(status).toBe(0);
  expect(jsonLines(stdout).at(-1)).toMatchObject({ exhausted: false, stopReason: 'timeout' });
});

test.each(['SIGINT', 'SIGTERM'])('%s ends the search in good order', async (signal) => {
  const solver = workshop.startGfd(['solve', '-i', '-s', endless]);
  await solver.says(/top/);
  solver.child.kill(signal);
  const { status, stdout } = await solver.ended;
  expect(status).toBe(0);
  expect(stdout).toMatch(/^top = 30;[^%]*-{10}\n%%%mzn-stat/);
});

test('a closed pipe ends the search quietly', async () => {
  const solver = workshop.startGfd(['solve', '-a', save('all.fzn', pigeons('satisfy'))]);
  await solver.says(/top/);
  solver.child.stdout.destroy();
  expect(await solver.ended).toMatchObject({ status: 0, stderr: '' });
});

test('output that cannot be written is an error', () => {
  const command = [
    'sh',
    '-c',
    'exec "$@" 1< "$0"',
    endless,
    process.execPath,
    GFD,
    'solve',
    GOLOMB,
  ];
  expect(workshop.run(command)).toMatchObject({
    status: 2,
    stderr: 'gfd: cannot write the output (EBADF)\n',
  });
});

test('a search stops within a gap, and claims no optimum', () => {
  const model = `var 90..120: x :: output_var;
    solve :: int_search([x], input_order, indomain_max) minimize x;`;
  expect(gfd(['solve', '--relative-gap', '0.1', '-s', '-'], model).stdout).toMatch(
    /^x = 100;\n-{10}\n%[^=]+=[^]*objectiveBound=90\n.*gap=0.1\n/,
  );
  const lines = jsonLines(gfd(['solve', '--absolute-gap=5', '--json', '-'], model).stdout);
  expect(lines[1]).toMatchObject({
    status: 'satisfied',
    stopReason: 'gap',
    bound: 90,
    gap: 5 / 95,
  });
  for (const flag of ['--relative-gap=5', '--relative-gap=1%', '--absolute-gap=-1']) {
    const { status, stderr } = gfd(['solve', flag, '-'], model);
    expect([status, stderr]).toEqual([2, expect.stringContaining('must be a number from 0')]);
  }
});

test('JSON nests arrays by their dimensions', () => {
  const model = `var 3..3: x :: output_var; var bool: p :: output_var = true;
    array [1..6] of var int: cube :: output_array([0..1, 5..5, 1..3]) = [1, 2, x, 4, 5, -6];
    array [1..1] of var bool: one :: output_array([1..1]) = [false];
    array [1..0] of var int: none :: output_array([1..2, 1..0]) = []; solve maximize x;`;
  const values = { x: 3, p: true, cube: [[[1, 2, 3]], [[4, 5, -6]]], one: [false], none: [] };
  expect(jsonLines(gfd(['solve', '--json', '-'], model).stdout)).toEqual([
    { type: 'solution', objective: 3, values },
    {
      type: 'result',
      status: 'optimal',
      exhausted: true,
      objective: 3,
      bound: 3,
      gap: 0,
      statistics: expect.objectContaining({ solutions: 1, failures: 0 }),
    },
  ]);
});

test.each([
  [['-'], 0, { type: 'result', status: 'unsatisfiable', exhausted: true }],
  [
    ['missing.fzn'],
    2,
    { type: 'error', message: 'missing.fzn: no such file', file: 'missing.fzn' },
  ],
  [
    ['-n', 'many', '-'],
    2,
    { type: 'error', message: expect.stringMatching(/^option .* whole number/) },
  ],
  [
    ['--output-objective', '-'],
    2,
    { type: 'error', message: expect.stringContaining('cannot be used') },
  ],
])('JSON ends with one line after %j', (args, exit, line) => {
  const { status, stdout } = gfd(['solve', ...args, '--json'], 'var 1..0: x; solve satisfy;');
  expect([status, jsonLines(stdout)]).toMatchObject([exit, [line]]);
});

test('a file that is too large to be read whole is refused', () => {
  truncateSync(save('huge.mzn', ''), 500_000_001);
  expect(gfd(['solve', 'huge.mzn'])).toMatchObject({
    status: 2,
    stderr: 'huge.mzn: this file has over 500000000 bytes\n',
  });
});
