// Tasks and rectangles. A violation is as large as the overlap that has to go.
import type {
  CumulativeForm,
  DisjunctiveForm,
  MachinesForm,
  RectanglesForm,
} from '@gfd/constraints/internal';
import { Pairs } from '../gauges/clashes.js';
import { overload } from '../gauges/measures.js';
import { HUGE, type Sum, constant } from '../network/builder.js';
import { MOST_TERMS } from './counting.js';
import type { Operand } from './compilation.js';
import type { Encoding } from './encoding.js';

const SWEEP_EFFORT = 5;

/** How far one of two intervals must move to clear the other. Each is a start and then a length. */
function depth(fields: Float64Array, a: number, b: number, isStrict: boolean): number {
  if (!isStrict && (fields[a + 1] <= 0 || fields[b + 1] <= 0)) return 0;
  return Math.max(
    0,
    Math.min(fields[a] + fields[a + 1] - fields[b], fields[b] + fields[b + 1] - fields[a]),
  );
}

function bounded(encoding: Encoding, x: Operand, max = Infinity): Sum {
  const sum = encoding.to.operand(x);
  encoding.need(sum, 0, max);
  return sum;
}

export function encodeDisjunctive(
  encoding: Encoding,
  { starts, durations, presences, isStrict }: DisjunctiveForm<Operand>,
): void {
  const { to } = encoding;
  const fields = starts.flatMap((start, i) => [
    bounded(encoding, presences?.[i] ?? 1, 1),
    to.operand(start),
    bounded(encoding, durations[i]),
  ]);
  encoding.forbid(
    new Pairs(
      to.nodesOf(fields),
      3,
      (all, a, b) => (all[a] && all[b] ? depth(all, a + 1, b + 1, isStrict) : 0),
      [1],
    ),
  );
}

export function encodeRectangles(
  encoding: Encoding,
  { rectangles, isStrict }: RectanglesForm<Operand>,
): void {
  const { to } = encoding;
  const fields = rectangles.flatMap(({ x, y, w, h, b = 1 }) => [
    bounded(encoding, b, 1),
    to.operand(x),
    bounded(encoding, w),
    to.operand(y),
    bounded(encoding, h),
  ]);
  encoding.forbid(
    new Pairs(
      to.nodesOf(fields),
      5,
      (all, a, b) =>
        all[a] && all[b]
          ? Math.min(depth(all, a + 1, b + 1, isStrict), depth(all, a + 3, b + 3, isStrict))
          : 0,
      [1, 3],
    ),
  );
}

function usageIf({ to }: Encoding, presence: Sum, usage: Sum): Sum {
  if (presence.terms.length === 0) return presence.constant === 0 ? presence : usage;
  return to.apply((isPresent, amount) => (isPresent ? amount : 0), [presence, usage], -HUGE, HUGE);
}

export function encodeCumulative(
  encoding: Encoding,
  { starts, durations, usages, limit, presences, isStrict }: CumulativeForm<Operand>,
): void {
  const fields = starts.flatMap((start, i) => [
    encoding.to.operand(start),
    bounded(encoding, durations[i]),
    usageIf(encoding, bounded(encoding, presences?.[i] ?? 1, 1), bounded(encoding, usages[i])),
  ]);
  encoding.forbidBy(
    [...fields, bounded(encoding, limit)],
    overload(starts.length, isStrict),
    SWEEP_EFFORT,
  );
}

export function encodeMachines(
  encoding: Encoding,
  { starts, durations, heights, machines, limits, bound, first }: MachinesForm<Operand>,
): boolean {
  const { to } = encoding;
  // A limit binds only while a task runs, which the sweep cannot tell if an idle machine would break it.
  if (
    bound === 'least' ||
    limits.some((limit) => limit < 0) ||
    limits.length * starts.length > MOST_TERMS
  )
    return false;
  for (const machine of encoding.sums(machines))
    encoding.need(machine, first, first + limits.length - 1);
  limits.forEach((limit, m) =>
    encoding.parts.push(() => {
      const fields = starts.flatMap((start, i) => [
        ...encoding.sums([start, durations[i]]),
        usageIf(encoding, to.equals(to.operand(machines[i]), first + m), to.operand(heights[i])),
      ]);
      encoding.forbidBy([...fields, constant(limit)], overload(starts.length, false), SWEEP_EFFORT);
    }),
  );
  return true;
}
