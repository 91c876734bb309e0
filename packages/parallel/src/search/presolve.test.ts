// Workers with a seat break symmetries, each at its own moment, while the others split the whole tree.
import { Random } from '@gfd/core/internal';
import { MEMBERS } from '@gfd/portfolio/internal';
import { solve } from '@gfd/search-gecode';
import * as gfd from 'gfd';
import { expect, it, vi } from 'vitest';
import { LocalCrew, searchingWith } from '../testing/local-crew.js';

const SEEDS = Number(process.env.GFD_SEEDS ?? 1);

it('workers that break symmetries prove the right optimum', () => {
  const presolve = MEMBERS.find(({ name }) => name === 'presolve');
  const created = vi.spyOn(presolve, 'create');
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const space = new gfd.Space();
    // A bin holds any two items and no three. The one that is larger, if any, holds three.
    const count = 11;
    const sizes = Array.from({ length: count }, () => random.between(34, 45));
    const larger = seed % 2 ? random.between(0, count - 1) : -1;
    const rows = sizes.map(() => space.boolVars(count));
    const used = space.boolVars(count);
    space.post(rows.map((row) => gfd.sum(row, '=', 1)));
    used.forEach((isUsed, bin) => {
      const column = [...rows.map((row) => row[bin]), isUsed];
      space.post(gfd.scalarProduct([...sizes, bin === larger ? -135 : -100], column, '<=', 0));
    });
    const cost = space.intVar();
    space.post(gfd.sum(used, '=', cost));
    const crew = new LocalCrew([2, 3, 6][seed % 3], random, 20_000);
    const result = solve(space, used, { minimize: cost, ...searchingWith(crew, 'auto') });
    expect(result, `seed ${seed}`).toMatchObject({
      status: 'optimal',
      objective: larger < 0 ? 6 : 5,
    });
  }
  const moves = created.mock.calls.filter(([board]) => board.deepStudy).length;
  created.mockRestore();
  if (process.env.GFD_SEEDS) console.log({ moves });
  expect(moves).toBeGreaterThan(0);
});
