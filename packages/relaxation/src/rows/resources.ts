// Rows for the energy of a resource: the tasks within a window need no more than it holds.
import type { CumulativeForm, DisjunctiveForm } from '@gfd/constraints/internal';
import type { Int } from '@gfd/core/internal';
import type { Program } from './program.js';
import { type Sum, combine, exact, minus } from './sums.js';

/** Windows begin at so many of the earliest starts, and end at so many of the latest ends. */
const MOST_EDGES = 6;

export function addEnergy(
  program: Program,
  form: CumulativeForm<Int> | DisjunctiveForm<Int>,
): void {
  const { kernel } = program;
  const isUnary = form.family === 'disjunctive';
  const limit = program.varOf(isUnary ? 1 : form.limit);
  if (kernel.min(limit) < 0 || !program.affords(MOST_EDGES ** 2 * form.starts.length)) return;
  const tasks = form.starts.map((given, at) => {
    const [start, duration, usage, presence] = program.varsOf([
      given,
      form.durations[at],
      isUnary ? 1 : form.usages[at],
      form.presences?.[at] ?? 1,
    ]);
    const [length, height] = [kernel.min(duration), kernel.min(usage)];
    const area = exact(length * height);
    // A product of variables is at least its tangent at their minima.
    const energy: Sum = kernel.isTrue(presence)
      ? combine([program.sumOf(duration), program.sumOf(usage)], [height, length], -area)
      : combine([program.sumOf(presence)], [area]);
    const end = kernel.max(start) + kernel.max(duration);
    return { from: kernel.min(start), to: end, energy, isSound: length >= 0 && height >= 0 };
  });
  if (!tasks.every(({ isSound }) => isSound)) return;
  const edges = (times: number[]): number[] => {
    const sorted = [...new Set(times)].sort((a, b) => a - b);
    const step = Math.ceil(sorted.length / MOST_EDGES);
    return sorted.filter((_, at) => at % step === 0);
  };
  for (const from of edges(tasks.map((task) => task.from))) {
    for (const to of edges(tasks.map((task) => -task.to)).map((time) => -time)) {
      const inside = tasks.filter((task) => task.from >= from && task.to <= to);
      const energy = combine(inside.map((task) => task.energy));
      if (to > from) program.atMost(minus(energy, combine([program.sumOf(limit)], [to - from])), 0);
    }
  }
}
