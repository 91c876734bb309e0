import { Random, Space, range } from '@gfd/core/internal';
import { abs, eq, mul, sub, sumOf } from '@gfd/expr';
import { finish } from '@gfd/model/internal';
import { disjunctive } from '@gfd/propagators-bc';
import { solutions, solve } from '@gfd/search-gecode';
import { LearningSearch } from '@gfd/search-learning/internal';
import { expect, test } from 'vitest';
import { prepareTimetable } from '../sequences/prepare.js';
import { readMachines } from '../sequences/tabu/machines.js';
import { TabuSearch } from '../sequences/tabu/tabu-search.js';
import { listBy } from '../sequences/task-list.js';
import { studyTask } from '../study.js';
import { aloneFor } from '../testing/alone.js';
import { SHARINGS, randomSchedule } from '../testing/schedules.js';
import { Workspace } from '../workspace.js';
import { SEQUENCES } from './sequences.js';

function expectOptimum(space, cost, seed) {
  const { objective } = solve(space, cost, {
    minimize: cost,
    engine: (task) => new LearningSearch(task),
  });
  let best;
  for (best of solutions(space, cost, { minimize: cost, engine: aloneFor(SEQUENCES, 2000) })) {
    if (best === objective) break;
  }
  expect(best, `seed ${seed}`).toBe(objective);
}

test.each(Object.entries(SHARINGS))('it reaches the optimum with %s', (_, share) => {
  for (let seed = 0; seed < 8; seed++) {
    const { space, cost } = randomSchedule(share, seed);
    expectOptimum(space, cost, seed);
  }
});

test('a task that costs more when it is early waits', () => {
  for (let seed = 0; seed < 4; seed++) {
    const random = new Random(seed);
    const space = new Space();
    const starts = space.intVars(6, range(0, 200));
    const cost = space.intVar(range(0, 9999));
    space.post(
      disjunctive(
        starts,
        starts.map(() => random.between(3, 9)),
      ),
      eq(
        cost,
        sumOf(
          starts.map((start) => mul(random.between(1, 4), abs(sub(start, random.between(50, 65))))),
        ),
      ),
    );
    expectOptimum(space, cost, seed);
  }
});

test.each([
  'unary resources',
  'optional tasks',
  'pairs on chosen machines',
  'pairs with setup times',
  'a Boolean for each order',
])(
  'with %s, tabu search improves the first schedule, and reckons its cost as the timetable does',
  (name) => {
    for (const seed of [0, 8, 9]) {
      const random = new Random(seed);
      const { space, cost } = randomSchedule(SHARINGS[name], seed, 24);
      const task = { space, objective: cost.handle };
      const home = new Workspace(task, Int32Array.from(space.kernel.variables));
      const timetable = finish(prepareTimetable(finish(studyTask(task)), home));
      const build = (list) => {
        timetable.list.set(list);
        timetable.evaluate(false);
        timetable.keep();
        return timetable.cost;
      };
      finish(timetable.takeChoices(() => undefined, random));
      timetable.modes.forEach((own, each) => own && timetable.setMode(each, 0));
      const first = build(
        listBy(
          timetable.scheduler.predecessors,
          timetable.list.map(() => random.between(0, 99)),
        ),
      );
      finish(timetable.studyCost());
      const tabu = new TabuSearch(finish(readMachines(timetable)), timetable.scheduler, random);
      tabu.start(timetable.list, (each) => timetable.modeOf(each));
      // The graph is looked at after every step, since a cycle need not last until a best schedule.
      const { graph } = tabu;
      for (let steps = 0; steps < 150 && tabu.step(); steps++) {
        for (const option of graph.options)
          if (timetable.modes[option.task]) timetable.setMode(option.task, option.mode);
        expect(build(graph.order), `seed ${seed}`).toBe(graph.cost);
      }
      expect(tabu.cost).toBeLessThan(first);
    }
  },
);
