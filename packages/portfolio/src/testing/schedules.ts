// Small random scheduling problems, in the many ways in which people write them.
import { type Int, type IntVar, Random, Space, range, reified } from '@gfd/core/internal';
import {
  type Expression,
  add,
  eq,
  implies,
  le,
  maxOf,
  mul,
  ne,
  neg,
  or,
  sub,
  sumOf,
} from '@gfd/expr';
import {
  type Rectangle,
  cumulative,
  disjoint2,
  disjunctive,
  disjunctiveOptional,
  sum,
} from '@gfd/propagators-bc';
import { element, table } from '@gfd/propagators-gac';
import { cumulativesG } from '@gfd/propagators-vc';

export interface Schedule {
  readonly space: Space;
  readonly starts: IntVar[];
  readonly cost: IntVar;
}

const MACHINES = 2;

type Sharing = (space: Space, random: Random, starts: IntVar[]) => Int[];

const lengthsFor = (random: Random, starts: IntVar[]): number[] =>
  starts.map(() => random.between(1, 9));

function rectanglesFor(space: Space, random: Random, starts: IntVar[]): Rectangle[] {
  const WIDTH = 32;
  return starts.map((y) => {
    const w = 4 * random.between(2, 5);
    return { x: space.intVar(range(0, WIDTH - w)), y, w, h: random.between(1, 9) };
  });
}

function eachPair(count: number, visit: (i: number, j: number) => void): void {
  for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) visit(i, j);
}

/** Each posts the resources, and gives the durations. */
export const SHARINGS: Record<string, Sharing> = {
  'unary resources'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    for (let machine = 0; machine < MACHINES; machine++) {
      const isOn = (_: unknown, task: number): boolean => task % MACHINES === machine;
      space.post(disjunctive(starts.filter(isOn), lengths.filter(isOn)));
    }
    return lengths;
  },
  'a machine with a break'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    space.post(disjunctive([...starts, 11], [...lengths, 4]));
    return lengths;
  },
  'cumulative resources'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    for (const limit of [5, 7])
      space.post(
        cumulative(
          starts,
          lengths,
          starts.map(() => random.between(0, 4)),
          limit,
        ),
      );
    return lengths;
  },
  'modes in a table'(space, random, starts) {
    const modes = starts.map(() => space.intVars(2, range(1, 9)));
    for (const mode of modes)
      space.post(
        table(mode, [
          [random.between(1, 4), 4],
          [random.between(5, 9), 2],
        ]),
      );
    const [lengths, usages] = [0, 1].map((field) => modes.map((mode) => mode[field]));
    space.post(cumulative(starts, lengths, usages, 5));
    return lengths;
  },
  'pairs with setup times'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    const before = (i: number, j: number): Expression =>
      le(add(starts[i], lengths[i] + random.between(1, 2)), starts[j]);
    eachPair(
      starts.length,
      (i, j) => (i - j) % MACHINES === 0 && space.post(or(before(i, j), before(j, i))),
    );
    return lengths;
  },
  'a Boolean for each order'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    eachPair(starts.length, (i, j) => {
      if ((i - j) % MACHINES !== 0) return;
      const isFirst = space.boolVar();
      space.post(
        implies(isFirst, le(add(starts[i], lengths[i]), starts[j])),
        implies(neg(isFirst), le(add(starts[j], lengths[j]), starts[i])),
      );
    });
    return lengths;
  },
  'optional tasks'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    const chosen = starts.map(() => space.boolVars(MACHINES));
    for (const row of chosen) space.post(sum(row, 1));
    for (let machine = 0; machine < MACHINES; machine++)
      space.post(
        disjunctiveOptional(
          starts,
          lengths,
          chosen.map((row) => row[machine]),
        ),
      );
    return lengths;
  },
  'pairs on chosen machines'(space, random, starts) {
    const machines = space.intVars(starts.length, range(1, MACHINES));
    const lengths = space.intVars(starts.length, range(1, 9));
    machines.forEach((machine, i) =>
      space.post(element(machine, [random.between(1, 4), random.between(5, 9)], lengths[i])),
    );
    const before = (i: number, j: number): Expression => le(add(starts[i], lengths[i]), starts[j]);
    eachPair(starts.length, (i, j) =>
      space.post(or(ne(machines[i], machines[j]), before(i, j), before(j, i))),
    );
    return lengths;
  },
  'machines of some capacity'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    const machines = space.intVars(starts.length, range(0, MACHINES - 1));
    space.post(
      cumulativesG(
        starts,
        lengths,
        starts.map(() => random.between(1, 2)),
        machines,
        [2, 3],
      ),
    );
    return lengths;
  },
  'days and breaks'(space, random, starts) {
    const lengths = lengthsFor(random, starts);
    const DAY = 14;
    starts.forEach((start, i) => {
      const day = space.intVar(range(0, starts.length));
      if (i % 3 === 0) space.post(ne(start, 5), ne(start, 6), ne(start, 14));
      else space.post(le(mul(DAY, day), start), le(add(start, lengths[i]), mul(DAY, add(day, 1))));
    });
    space.post(
      cumulative(
        starts,
        lengths,
        starts.map(() => 1),
        2,
      ),
    );
    return lengths;
  },
  'rectangles beside a fixed one'(space, random, starts) {
    const rectangles = rectanglesFor(space, random, starts);
    space.post(disjoint2([...rectangles, { x: 0, y: 0, w: 8, h: 7 }]));
    return rectangles.map(({ h }) => h);
  },
  'pairs of rectangles'(space, random, starts) {
    const rectangles = rectanglesFor(space, random, starts);
    eachPair(starts.length, (i, j) => {
      const [a, b] = [rectangles[i], rectangles[j]];
      space.post(
        or(
          le(add(a.x, a.w), b.x),
          le(add(b.x, b.w), a.x),
          le(add(a.y, a.h), b.y),
          le(add(b.y, b.h), a.y),
        ),
      );
    });
    return rectangles.map(({ h }) => h);
  },
};

export function randomSchedule(share: Sharing, seed: number, count = 6): Schedule {
  const random = new Random(seed);
  const space = new Space();
  const starts = Array.from({ length: count }, () =>
    space.intVar(range(random.between(0, 4), 12 * count)),
  );
  const lengths = share(space, random, starts);
  const ends = starts.map((start, i): Expression => {
    if (seed % 2 === 0) return add(start, lengths[i]);
    const end = space.intVar(range(0, 12 * count + 9));
    space.post(eq(end, add(start, lengths[i])));
    return end;
  });
  eachPair(count, (i, j) => random.chance(1 / count) && space.post(le(ends[j], starts[i])));
  const cost = space.intVar(range(0, 1000 * count));
  const lateness = (end: Expression): Expression => sub(end, random.between(3, 15));
  const isLate = (end: Expression): IntVar => {
    const flag = space.boolVar();
    space.post(reified(le(1, lateness(end)), flag));
    return flag;
  };
  space.post(
    [
      () => eq(cost, maxOf(ends)),
      () => ends.map((end) => le(end, cost)),
      () => eq(cost, sumOf(ends.map((end) => mul(random.between(1, 3), maxOf(0, lateness(end)))))),
      () => eq(cost, add(mul(10, sumOf(ends.map(isLate))), maxOf(ends))),
    ][(seed >> 1) % 4](),
  );
  return { space, starts, cost };
}
