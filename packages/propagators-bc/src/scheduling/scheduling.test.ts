import { MAX_INT, Space, range } from '@gfd/core/internal';
import { checkConstraint } from '@gfd/core/testing';
import { cumulatives } from '@gfd/propagators-vc';
import { afterEach, expect, test } from 'vitest';
import { scalarProduct } from '../linear/constraints.js';
import {
  cumulative,
  cumulativeNonstrict,
  cumulativeOptional,
  disjunctive,
  disjunctiveNonstrict,
  disjunctiveOptional,
} from './constraints.js';
import { ROOM } from './orders.js';
import { disjoint2, disjoint2Nonstrict, disjoint2Optional } from './rectangles/constraints.js';

const KINDS = ['plain', 'optional', 'nonstrict'];
const OPTIONS = { runs: 70 };

const { orders } = ROOM;
afterEach(() => void (ROOM.orders = orders));

/** Half of the cases take the form for learning that very many tasks would get. */
function drawForm(draw) {
  ROOM.orders = draw.chance(0.5) ? orders : -1;
}

function drawSize(draw) {
  if (draw.chance(0.3)) return draw.int(draw.pick([-1, 0, 1]), 3);
  return draw.extreme && draw.chance(0.4) ? Math.abs(draw.value()) : draw.number(0, 4);
}

function drawTasks(draw, kind) {
  const starts = draw.ints(draw.number(0, 5));
  const isOptional = kind === 'optional' || (kind === 'nonstrict' && draw.chance(0.3));
  const presences = starts.map(() => (isOptional && draw.chance(0.6) ? draw.bool() : 1));
  return [starts, starts.map(() => drawSize(draw)), presences];
}

const areApart = (s, d, i, j) => s[i] + d[i] <= s[j] || s[j] + d[j] <= s[i];
const everyPair = (items, holds) => items.every((i) => items.every((j) => i >= j || holds(i, j)));

test.each(KINDS)('disjunctive, %s', (kind) => {
  checkConstraint((draw) => {
    drawForm(draw);
    const [starts, durations, presences] = drawTasks(draw, kind);
    const post = {
      plain: disjunctive,
      optional: disjunctiveOptional,
      nonstrict: disjunctiveNonstrict,
    }[kind];
    return {
      constraint: post(starts, durations, presences),
      explained: true,
      holds(valueOf) {
        const [s, d, b] = [starts, durations, presences].map((xs) => valueOf(xs));
        const counted = [...s.keys()].filter((i) => b[i] && (kind !== 'nonstrict' || d[i] > 0));
        return d.every((each) => each >= 0) && everyPair(counted, (i, j) => areApart(s, d, i, j));
      },
    };
  }, OPTIONS);
});

test.each(KINDS)('cumulative, %s', (kind) => {
  checkConstraint((draw) => {
    drawForm(draw);
    const [starts, durations, presences] = drawTasks(draw, kind);
    const unit = draw.extreme ? draw.pick([1, 400_000_001]) : 1;
    const usages = starts.map(() => (draw.chance(0.2) ? draw.int(0, 3) : unit * draw.number(0, 3)));
    const limit = draw.chance(0.3)
      ? draw.int(3 * unit - 4, 3 * unit + 2)
      : unit * draw.number(1, 5);
    const post = {
      plain: cumulative,
      optional: cumulativeOptional,
      nonstrict: cumulativeNonstrict,
    }[kind];
    return {
      constraint: post(starts, durations, usages, limit, presences),
      explained: true,
      holds(valueOf) {
        const [s, d, u, b] = [starts, durations, usages, presences].map((xs) => valueOf(xs));
        const counted = [...s.keys()].filter((i) => b[i] && (kind !== 'nonstrict' || d[i] > 0));
        const meets = (i, j) =>
          i === j || ((d[i] > 0 ? s[j] <= s[i] : s[j] < s[i]) && s[i] < s[j] + d[j]);
        const loadAt = (i) => counted.reduce((sum, j) => sum + (meets(i, j) ? u[j] : 0), 0);
        return (
          [...d, valueOf(limit)].every((each) => each >= 0) &&
          counted.every((i) => loadAt(i) <= valueOf(limit))
        );
      },
    };
  }, OPTIONS);
});

test.each(KINDS)('disjoint2, %s', (kind) => {
  checkConstraint((draw) => {
    drawForm(draw);
    const place = () => (draw.extreme ? draw.int() : draw.int(0, 3));
    const rectangles = Array.from({ length: draw.number(0, 4) }, () => ({
      x: place(),
      y: place(),
      w: drawSize(draw),
      h: drawSize(draw),
      b: kind === 'optional' ? draw.bool() : 1,
    }));
    const post = { plain: disjoint2, optional: disjoint2Optional, nonstrict: disjoint2Nonstrict }[
      kind
    ];
    return {
      constraint: post(rectangles),
      explained: true,
      holds(valueOf) {
        const [x, y, w, h, b] = [...'xywhb'].map((key) =>
          rectangles.map((each) => valueOf(each[key])),
        );
        const counted = [...x.keys()].filter(
          (i) => b[i] && (kind !== 'nonstrict' || w[i] * h[i] > 0),
        );
        return (
          [...w, ...h].every((size) => size >= 0) &&
          everyPair(counted, (i, j) => areApart(x, w, i, j) || areApart(y, h, i, j))
        );
      },
    };
  }, OPTIONS);
});

function startsIn(...windows) {
  const space = new Space();
  return [space, windows.map(([from, to]) => space.intVar(range(from, to)))];
}

test('a unary resource finds precedences, edges and tasks that are not last', () => {
  const [space, [a, b, c]] = startsIn([0, 14], [1, 17], [14, 30]);
  space.post(disjunctive([a, b, c], [11, 10, 5]));
  expect(c.min).toBe(21);
  const [edges, starts] = startsIn([0, 8], [0, 8], [0, 8], [0, 50]);
  edges.post(disjunctive(starts, [3, 3, 3, 3]));
  expect(starts[3].min).toBe(9);
  const [notLast, tasks] = startsIn([0, 14], [1, 17], [4, 18]);
  notLast.post(disjunctive(tasks, [11, 10, 2]));
  expect(tasks[2].max).toBe(15);
});

test.each([10, 150])(
  '%i tasks that fill a window push out another, and an optional one',
  (count) => {
    // The energies are far beyond 2^53.
    const [length, usage] = [10_000_000, 2 ** 29];
    const end = (count / 2) * length;
    const [space, starts] = startsIn(
      ...Array(count).fill([0, end - length]),
      [0, MAX_INT],
      [0, end - 1],
    );
    const presence = space.boolVar();
    const all = (value) => starts.map(() => value);
    const presences = all(1).with(-1, presence);
    expect(
      space.post(cumulativeOptional(starts, all(length), all(usage), 2 * usage, presences)),
    ).toBe(true);
    expect([starts[count].min, presence.max]).toEqual([end, 0]);
  },
);

test('time-tabling makes holes, and bounds durations, usages and the limit', () => {
  const [space, [start, duration, usage, limit]] = startsIn([0, 9], [1, 50], [0, 9], [0, 4]);
  space.post(cumulative([4, start, 0, 5], [2, 2, duration, 1], [3, 2, 2, usage], limit));
  expect(start.values()).toEqual([0, 1, 2, 6, 7, 8, 9]);
  expect([duration.max, usage.max, limit.min]).toEqual([4, 1, 3]);
});

test('a rectangle is swept past a wall of several, and areas must fit', () => {
  const [space, [x, y]] = startsIn([0, 1_000_000], [0, 3]);
  const wall = [0, 3].map((at) => ({ x: 0, y: at, w: 5 + at, h: 2 }));
  space.post(disjoint2([...wall, { x, y, w: 2, h: 2 }]));
  expect(x.min).toBe(5);
  const [tight, corners] = startsIn(...Array(20).fill([0, 4]));
  const squares = corners.slice(10).map((at, i) => ({ x: at, y: corners[i], w: 2, h: 2 }));
  expect(tight.post(disjoint2(squares))).toBe(false);
});

test.each([
  ['disjunctive', (s, d) => disjunctive(s, [d, d])],
  ['cumulative', (s, d) => cumulative([...s, -5, -5], [d, d, 1, 1], [2, 2, 1, 1], 3)],
  ['cumulatives', (s, d) => cumulatives(s, [d, d], [2, 2], [1, 1], [3])],
  ['disjoint2', (s, d) => disjoint2(s.map((x) => ({ x, y: 0, w: d, h: 1 })))],
])('%s does not creep round a cycle with long tasks', (_, post) => {
  const length = 1_000_000_000;
  const [space, starts] = startsIn([0, length - 1], [1, 2 * length]);
  space.post(post(starts, length), scalarProduct([-1, 1], starts, '#<', length));
  expect(space.failed).toBe(true);
  expect(space.kernel.propagations).toBeLessThan(1_000_000);
});

test('bad arguments are named, and a rectangle is copied', () => {
  const space = new Space();
  const rejects = (constraint, message) => expect(() => space.post(constraint)).toThrow(message);
  rejects(disjunctive([0, 1], [1]), 'disjunctive: durations has length 1');
  rejects(disjunctiveOptional([0], [-1]), 'disjunctiveOptional: presences must be an array');
  rejects(cumulative([0], [1], [-1], 1), 'cumulative: usages[0] must not be negative');
  rejects(cumulative([0], [-1], [1], NaN), 'cumulative: limit must be an integer');
  rejects(disjoint2([[0, 0, 1, 1]]), 'disjoint2: rectangles[0] must be an object');
  rejects(disjoint2Optional([{ x: 0, y: 0, w: 1, h: 1 }]), 'rectangles[0].b must be a variable');
  const moved = { x: 1, y: 0, w: 1, h: 1 };
  const apart = disjoint2([{ ...moved, x: 0 }, moved]);
  moved.x = 0;
  expect(space.post(apart)).toBe(true);
});
