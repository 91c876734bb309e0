import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { GFD, Workshop, jsonLines } from '../testing.js';
import { threadsMeant } from './blocking.js';
import { NEAR_ENOUGH, PIGEONS, answersIn, queensModel, unprovenModel } from './testing.js';

const shop = new Workshop();
afterAll(() => shop.remove());

describe('gfd solve -p', () => {
  const queens = shop.save('queens.fzn', queensModel(10));
  const cheapest = shop.save('cheapest.fzn', queensModel(10, true));

  it('prints the solutions of one thread', () => {
    const answers = answersIn(shop.gfd(['solve', '-a', '-p', '2', queens]).stdout);
    expect(answers).toHaveLength(724 + 1);
    expect(answers).toEqual(answersIn(shop.gfd(['solve', '-a', queens]).stdout));
  });

  it('stops after the solutions that were asked for, and claims no more', () => {
    const answers = answersIn(shop.gfd(['solve', '-n', '5', '-p', '2', queens]).stdout);
    expect([new Set(answers).size, answers.at(-1)]).toEqual([5 + 1, '']);
  });

  it('proves the optimum, also by free search, and that there is no solution', () => {
    const cost = /cost = \d+;/.exec(shop.gfd(['solve', cheapest]).stdout)![0];
    for (const free of [[], ['-f']]) {
      const { stdout } = shop.gfd(['solve', '-p', '2', ...free, cheapest]);
      expect(answersIn(stdout)).toEqual([expect.stringContaining(cost), '==========\n']);
    }
    expect(shop.gfd(['solve', '-p', '2', shop.save('pigeons.fzn', PIGEONS)]).stdout).toBe(
      '=====UNSATISFIABLE=====\n',
    );
  });

  it("stops at a gap by a worker's proved bound", () => {
    const model = shop.save('unproven.fzn', unprovenModel());
    const { stdout } = shop.gfd(['solve', '-f', '-p', '2', '--json', '--absolute-gap=1', model]);
    expect(jsonLines(stdout).at(-1)).toMatchObject(NEAR_ENOUGH);
  });

  it('refuses too many threads', () => {
    expect(shop.gfd(['solve', '-p', '5000', queens])).toMatchObject({
      status: 2,
      stderr: 'gfd: -p must be at most 256\n',
    });
  });
});

describe('the threads of gfd_control', () => {
  const program = shop.save(
    'threads.ecl',
    `:- lib(gfd).
    on(Xs, Method) :- search(Xs, 0, first_fail, indomain, Method, [control(gfd_control{threads:2})]).
    count :- length(Xs, 6), Xs :: 1..6, alldifferent(Xs), findall(Xs, on(Xs, complete), L),
      length(L, N), sort(L, S), length(S, M), writeln(N-M).
    unified :- [A,B] :: 0..9, C #= A - B + A, A = B, on([A,B], bb_min(C)), writeln(A-B-C).
    nested :- [A,B] :: 1..2, findall(A-B, (on([A], complete), once(on([B], complete))), L), sort(L, S), writeln(S).`,
  );

  it('enumerates, optimises over unified variables, and nests', () => {
    const { stdout } = shop.gfd(['run', program, '-e', 'count', '-e', 'unified', '-e', 'nested']);
    expect(stdout).toBe('720 - 720\n0 - 0 - 0\n[1 - 1, 2 - 1]\n');
  });

  it('reports a thread that dies', () => {
    const copy = join(shop.folder, 'broken');
    for (const part of ['bin', 'dist', 'package.json'])
      cpSync(join(GFD, '../..', part), join(copy, part), { recursive: true });
    writeFileSync(join(copy, 'dist/node-worker.cjs'), 'process.exit(7);');
    const { status, stderr } = shop.run([
      process.execPath,
      join(copy, 'bin/gfd.js'),
      'run',
      program,
      '-e',
      'count',
    ]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('a worker ended early, with the status 7'),
    ]);
  });

  it('counts threads as GFD does', () => {
    const settings = [1, 3, 2.7, 0, 0.5, -1, -0.25, -20, 0.01];
    expect(settings.map((each) => threadsMeant(each, 8))).toEqual([1, 3, 2, 8, 4, 7, 6, 1, 1]);
  });
});
