// What a learning search posts for tasks that must not overlap. Each way in which a pair can lie
// apart gets a Boolean, which implies a precedence in the watch lists. The search can then branch
// on the order of two tasks, and learn clauses about it.
import {
  FALSE,
  type Literal,
  MAX_INT,
  type PostingStore,
  TRUE,
  type Var,
  conditionsOfPrecedence,
  postClause,
} from '@gfd/core/internal';
import { postLinear } from '../linear/post.js';
import type { Task } from './tasks.js';

/** The most Booleans for one constraint, and the most variables that a model may have with them. Tests lower these. */
export const ROOM = { orders: 8192, variables: 200_000 };

/** Whether there is room for so many Booleans for each pair of `size` tasks. */
export function affordsOrders(store: PostingStore, size: number, perPair: number): boolean {
  const count = (perPair * size * (size - 1)) / 2;
  return count <= ROOM.orders && store.variableCount + count <= ROOM.variables;
}

/** Tasks along one axis. */
class Line {
  private readonly store: PostingStore;
  private readonly tasks: readonly Task[];
  /** For each task that has needed them, variables that add up to its end. */
  private readonly ends: Var[][] = [];

  constructor(store: PostingStore, tasks: readonly Task[]) {
    this.store = store;
    this.tasks = tasks;
  }

  /** Whether the bounds keep two tasks apart, or the model or another resource orders them already. */
  areApart(i: number, j: number): boolean {
    const { store } = this;
    const forth = this.conditionsOf(i, j);
    const back = this.conditionsOf(j, i);
    return (
      [...forth, ...back].some((condition) => store.isTrue(condition)) ||
      forth.some((condition) => back.includes(condition ^ 1))
    );
  }

  mayPrecede(i: number, j: number): boolean {
    const { store, tasks } = this;
    return store.min(tasks[i].start) + store.min(tasks[i].duration) <= store.max(tasks[j].start);
  }

  /** Under `whenTrue` task i ends by the start of task j, and under `whenFalse` it does not. */
  postPrecedes(i: number, j: number, whenTrue: Literal, whenFalse: Literal = FALSE): void {
    const { store } = this;
    const vars = [...(this.ends[i] ??= this.newEnd(i)), this.tasks[j].start ^ 1];
    const ones = vars.map(() => 1);
    if (!postLinear(store, ones, vars, '<=', 0, whenTrue, whenFalse)) store.fail();
  }

  private conditionsOf(i: number, j: number): Literal[] {
    const { store, tasks } = this;
    const { start, duration } = tasks[i];
    const longest = store.max(duration);
    if (store.max(start) + longest <= store.min(tasks[j].start)) return [TRUE];
    return conditionsOfPrecedence(store, start, longest, tasks[j].start);
  }

  private newEnd(i: number): Var[] {
    const { store } = this;
    const { start, duration } = this.tasks[i];
    const latest = store.max(start) + store.max(duration);
    if (store.isFixed(duration) || latest > MAX_INT) return [start, duration];
    const end = store.newVar(store.min(start), latest);
    if (!postLinear(store, [1, 1, -1], [start, duration, end], '=', 0)) store.fail();
    return [end];
  }
}

/** Any two present tasks that `clash` lie apart along one of the axes, which list the same tasks. */
export function postOrders(
  store: PostingStore,
  axes: readonly (readonly Task[])[],
  clash: (i: number, j: number) => boolean = () => true,
): void {
  const lines = axes.map((tasks) => new Line(store, tasks));
  const [tasks] = axes;
  for (let j = 1; j < tasks.length; j++) {
    for (let i = 0; i < j && !store.failed; i++) {
      if (!clash(i, j)) continue;
      const absences = [tasks[i].presence ^ 1, tasks[j].presence ^ 1];
      if (absences.some((absence) => store.isTrue(absence))) continue;
      if (lines.some((line) => line.areApart(i, j))) continue;
      const ways = lines.flatMap((line): Way[] => [
        { line, before: i, after: j },
        { line, before: j, after: i },
      ]);
      const open = ways.filter(({ line, before, after }) => line.mayPrecede(before, after));
      postChoice(store, open, absences);
    }
  }
}

interface Way {
  readonly line: Line;
  readonly before: number;
  readonly after: number;
}

function postChoice(store: PostingStore, ways: readonly Way[], absences: readonly Literal[]): void {
  const isSure = absences.every((absence) => store.isFalse(absence));
  const isOneLine = ways.length > 0 && ways.every(({ line }) => line === ways[0].line);
  if (isSure && isOneLine) {
    const isFirst = ways.length === 1 ? TRUE : store.newVar(0, 1);
    ways.forEach(({ line, before, after }, k) => line.postPrecedes(before, after, isFirst ^ k));
    return;
  }
  const taken = ways.map(({ line, before, after }) => {
    const isTaken = store.newVar(0, 1);
    line.postPrecedes(before, after, isTaken, isTaken ^ 1);
    return isTaken;
  });
  if (!postClause(store, [...absences, ...taken])) store.fail();
}
