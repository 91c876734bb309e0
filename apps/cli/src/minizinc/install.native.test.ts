import { afterAll, expect, test } from 'vitest';
import { Workshop } from '../testing.js';

const workshop = new Workshop();
afterAll(() => workshop.remove());

test('minizinc runs the installed solver, with the standard flags', () => {
  expect(workshop.gfd(['minizinc', 'install']).status).toBe(0);
  expect(workshop.miniZinc(['--solvers']).stdout).toContain('org.gfd.gfd');
  const solve = (goal, ...flags) => {
    const model = `include "all_different.mzn"; array[1..3] of var 1..3: x;
      constraint all_different(x); solve :: int_search(x, input_order, indomain_min) ${goal};`;
    const run = workshop.miniZinc(['--solver', 'gfd', ...flags, workshop.save('m.mzn', model)]);
    expect([run.status, run.stderr]).toEqual([0, '']);
    return run.stdout;
  };
  const count = (text) => text.match(/^-{10}$/gm).length;
  expect(solve('satisfy')).toBe('x = [1, 2, 3];\n----------\n');
  expect(count(solve('satisfy', '-a', '-f', '-r', '5', '-p', '1'))).toBe(6);
  expect(count(solve('satisfy', '-n', '4'))).toBe(4);
  expect(count(solve('maximize x[1]', '-i'))).toBe(3);
  expect(solve('maximize x[1]', '--absolute-gap', '1')).toMatch(/\[2, 1, 3\];\n-{10}\n$/);
  expect(solve('maximize x[1]', '--relative-gap', '0.5', '-s')).toContain('objectiveBound=3');
  expect(solve('maximize x[1]', '-s', '-t', '60000')).toMatch(/={10}\n[^]*mzn-stat: failures/);
});
