// Keeps the order of the tasks that are not free, rather than their times, so that they can close up
// (a partial order schedule: Policella and others; Godard, Laborie and Nuijten).
import { type Int, TRUE, postPrecedenceIf } from '@gfd/core/internal';
import { type Resource, type Task, valueOf, variableOf } from '@gfd/model/internal';
import type { Terrain } from '../greedy/terrain.js';
import { UNKNOWN } from '../workspace.js';

/** False means that the space has failed. */
export function keepOrder(
  terrain: Terrain,
  solution: Int32Array,
  freed: ReadonlySet<number>,
): boolean {
  const { kernel, roles, workspace } = terrain;
  const { resources, orderChoices } = roles.schedule;
  const holds = (literal: number): boolean => solution[literal >> 1] === (~literal & 1);
  const isFree = new Uint8Array(solution.length);
  for (const x of freed) isFree[x] = 1;
  for (const { orders, others } of orderChoices) {
    if (orders.some(({ times }) => isFree[times[0]] || isFree[times[1]]) || others.some(holds))
      continue;
    const literal = workspace.varOf(orders.find((order) => holds(order.literal))?.literal ?? 0);
    if (literal !== 0 && !kernel.setTrue(literal)) return false;
  }
  terrain.charge(2 * orderChoices.length);
  return resources.every((resource) => chain(terrain, resource, solution, isFree));
}

/** Some units of a resource, and the task that held them last. */
interface Lane {
  readonly task: Task | undefined;
  readonly end: number;
  units: number;
}

/** Each task takes the units of tasks that ended before it, the latest first, and must follow those. */
function chain(
  terrain: Terrain,
  { tasks, isUnary, isFloor }: Resource,
  solution: Int32Array,
  isFree: Uint8Array,
): boolean {
  const { kernel, handles, roles } = terrain;
  const value = (argument: Int): number => valueOf(argument, solution);
  const isKept = ({ start, duration, usage, presence }: Task): boolean =>
    !isFree[roles.schedule.anchors[variableOf(start)]] &&
    value(start) !== UNKNOWN &&
    value(presence) === 1 &&
    value(duration) > 0 &&
    value(usage) > 0;
  const kept = tasks
    .filter(isKept)
    .sort(
      (a, b) =>
        (!isFloor && value(a.machine) - value(b.machine)) || value(a.start) - value(b.start),
    );
  terrain.charge(24 * kept.length);
  const varOf = (start: Int): number =>
    typeof start === 'number' ? kernel.constant(start) : handles[start.ordinal];
  const precede = (earlier: Task, { start }: Task): boolean =>
    postPrecedenceIf(kernel, TRUE, varOf(earlier.start), value(earlier.duration), varOf(start));
  if (isFloor) return stack(kept, value, precede);
  let lanes: Lane[] = [];
  for (const [at, task] of kept.entries()) {
    if (at === 0 || value(task.machine) !== value(kept[at - 1].machine)) lanes = [];
    const start = value(task.start);
    let needed = value(task.usage);
    // The lanes are in the order of their ends.
    for (let lane = lanes.length - 1; lane >= 0 && needed > 0; lane--) {
      const { task: earlier, end, units } = lanes[lane];
      if (end > start || earlier === undefined) continue;
      if (!precede(earlier, task)) return false;
      if ((lanes[lane].units -= needed) <= 0) lanes.splice(lane, 1);
      needed -= units;
    }
    const end = start + value(task.duration);
    lanes.splice(lanes.findLastIndex((lane) => lane.end <= end) + 1, 0, {
      task,
      end,
      units: isUnary ? 1 : value(task.usage),
    });
  }
  return true;
}

/** Each rectangle must follow those that it can see below itself. They come by rising start. */
function stack(
  rectangles: readonly Task[],
  value: (argument: Int) => number,
  precede: (earlier: Task, later: Task) => boolean,
): boolean {
  let tops: { task: Task; from: number; to: number }[] = [];
  for (const task of rectangles) {
    const from = value(task.machine);
    const to = from + value(task.usage);
    if (!tops.every((top) => top.to <= from || to <= top.from || precede(top.task, task)))
      return false;
    tops = [...tops.filter((top) => top.from < from || to < top.to), { task, from, to }];
  }
  return true;
}
