import { MAX_INT, MIN_INT, Space, range, reified } from '@gfd/core';
import { compare } from '@gfd/core/internal';
import { checkConstraint } from '@gfd/core/testing';
import { describe, expect, test } from 'vitest';
import { relate, scalarProduct, sum } from './constraints.js';

const RELATIONS = ['=', '!=', '<', '<=', '>', '>='] as const;

const dot = (coefficients, values) =>
  values.reduce((total, value, i) => total + BigInt(coefficients[i]) * BigInt(value), 0n);

/** Equations are bounds consistent over the integers only if all coefficients are ±1. */
function claim(relation, coefficients) {
  if (relation !== '=') return 'domain';
  return coefficients.every((each) => Math.abs(each) <= 1) ? 'bounds' : 'value';
}

/** The total is near a value that the sum can take. */
function weightedCase(draw, coefficients, xs) {
  const relation = draw.pick([...RELATIONS, '=']);
  const sample = xs.map((x) => (typeof x === 'number' ? x : draw.pick(x.values())));
  const near = Number(dot(coefficients, sample)) + draw.pick([0, 0, 1, -1]);
  const total = draw.chance(0.7) && Number.isSafeInteger(near) ? near : draw.int();
  return {
    constraint: scalarProduct(coefficients, xs, relation, total),
    holds: (valueOf) => compare(dot(coefficients, valueOf(xs)), relation, BigInt(valueOf(total))),
    explained: true,
    consistency: claim(relation, coefficients),
    reifiedConsistency: relation === '=' || relation === '!=' ? 'value' : 'domain',
  };
}

describe('by brute force', () => {
  test('relate', () => {
    checkConstraint((draw) => {
      const [x, y] = draw.ints(2);
      const relation = draw.pick(RELATIONS);
      return {
        constraint: relate(x, relation, y),
        holds: (valueOf) => compare(valueOf(x), relation, valueOf(y)),
        explained: true,
        consistency: claim(relation, [1]),
      };
    });
  });

  test('sum', () => {
    checkConstraint((draw) => {
      const xs = draw.ints(draw.number(0, 3));
      const total = draw.int();
      return {
        constraint: sum(xs, total),
        holds: (valueOf) => valueOf(xs).reduce((a, b) => a + b, 0) === valueOf(total),
        consistency: 'bounds',
      };
    });
  });

  test.each([
    ['short', 0, 4, 4],
    ['short, with unit coefficients', 2, 3, 1],
    ['beyond 53 bits', 1, 3, 2 ** 52],
  ])('scalarProduct: %s', (_, fewest, most, largest) => {
    checkConstraint((draw) => {
      const xs = draw.ints(draw.number(fewest, most));
      const coefficients = draw
        .numbers(xs.length, -Math.min(4, largest), Math.min(4, largest))
        .map((small) => (largest > 4 ? small + draw.pick([0, largest, -largest]) : small));
      return { ...weightedCase(draw, coefficients, xs), reifiedConsistency: 'none' };
    });
  });

  test.each([
    ['few Booleans', 2, 4, 1],
    ['many Booleans', 7, 10, 1],
    ['long', 7, 8, 3],
  ])('scalarProduct: %s', (_, fewest, most, max) => {
    checkConstraint(
      (draw) => {
        const xs = draw.ints(draw.number(fewest, most), 0, max);
        const largest = draw.pick([1, 7]);
        const coefficients = xs.map(() => draw.number(1, largest) * draw.pick([1, -1]));
        const subject = weightedCase(draw, coefficients, xs);
        return subject.reifiedConsistency === 'domain'
          ? subject
          : { ...subject, reifiedConsistency: 'none' };
      },
      { runs: 100 },
    );
  });
});

describe('cycles over huge domains', () => {
  const huge = (count) => new Space().intVars(count, range(MIN_INT, MAX_INT));
  const settles = (...constraints) => {
    const { space } = constraints[0].args.flat().find((x) => x.space);
    const alive = space.batch(() => space.post(constraints), { timeout: 20_000 });
    expect(space.pending).toBe(false);
    return alive;
  };

  test('strict inequalities in a ring fail', () => {
    const [x, y, z] = huge(3);
    expect(settles(relate(x, '#<', y), relate(y, '#<', z), relate(z, '#=<', x))).toBe(false);
  });

  test('a ring through sums and coefficients fails', () => {
    const [x, y, z] = huge(3);
    const gap = x.space.intVar(range(1, 5));
    expect(
      settles(
        sum([x, gap], y),
        scalarProduct([3, -2], [y, z], '#=<', 0),
        scalarProduct([2, -3], [z, x], '#=<', 0),
      ),
    ).toBe(false);
  });

  test('a ring that a Boolean closes fails', () => {
    const [x, y] = huge(2);
    const b = x.space.boolVar();
    expect(settles(relate(x, '#<', y), reified(relate(y, '#<', x), b))).toBe(true);
    expect(settles(relate(b, '#=', 1))).toBe(false);
  });

  test('two equations that can only hold beyond the domains fail', () => {
    const [a, b, c] = new Space().intVars(3, range(0, 1e9));
    expect(
      settles(
        scalarProduct([1, -1, -1], [b, c, a], '=', -1e9),
        scalarProduct([1, -1], [b, c], '=', 2),
      ),
    ).toBe(false);
  });

  test('a slowly converging pair reaches its fixpoint', () => {
    const [x, y] = huge(2);
    const million = 1_000_000;
    expect(
      settles(relate(x, '#=<', y), scalarProduct([million, 1 - million], [y, x], '#=<', 7)),
    ).toBe(true);
    expect([x.max, y.max]).toEqual([7, 7]);
  });
});

test('a reified equality of two variables sees their holes', () => {
  const space = new Space();
  const [x, y, b] = [space.intVar([-3, 0, 3]), space.intVar(range(-2, 2)), space.boolVar()];
  space.post(reified(relate(x, '#=', y), b));
  space.post(relate(y, '!=', 0));
  expect(b.value).toBe(0);
});

test('bad arguments are named, and change nothing', () => {
  const space = new Space();
  const xs = space.intVars(2, range(0, 9));
  expect(() => space.post(sum(xs, '#<', 3), scalarProduct([1], xs, '#=', 3))).toThrow(
    'scalarProduct: coefficients has length 1, but xs has length 2',
  );
  expect(() => space.post(scalarProduct([1, 0.5], xs, '#=', 3))).toThrow('coefficients[1]');
  expect(() => space.post(sum(xs, '=:=', 3))).toThrow('sum: relation must be one of');
  expect(xs[0].max).toBe(9);
});

test.each([
  ['watch lists', (x, y) => relate(x, '#<', y)],
  ['propagators', (x, y) => scalarProduct([1, -1, 1, 1], [x, y, ...x.space.boolVars(2)], '#<', 0)],
])('a chain of %s settles in linear work, whichever way it is posted', (_, less) => {
  const links = 5000;
  for (const isBackwards of [false, true]) {
    const space = new Space();
    const xs = space.intVars(links + 1, range(0, 2 * links));
    const chain = xs.slice(1).map((y, i) => less(xs[i], y));
    space.post(isBackwards ? chain.reverse() : chain);
    expect([xs[0].max, xs[links].min]).toEqual([links, links]);
    expect(space.kernel.propagations).toBeLessThan(50 * links);
  }
});
