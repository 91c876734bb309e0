import { expect, test, vi } from 'vitest';
import { Output } from '../io/output.js';
import { ProgressLine } from './line.js';
import { styleFor } from './terminal.js';
import { screenAfter } from './testing.js';

const FIGURES = { nodes: 1234567, solutions: 3, objective: 0, bound: -5 };

function setUp(settings = {}) {
  const world = { time: 0, sent: '' };
  const write = (text) => (world.sent += text);
  const usual = {
    showsOutput: true,
    hasColour: true,
    columns: () => 80,
    isInBackground: () => false,
  };
  const terminal = { ...usual, write, ...settings };
  const output = new Output((to, bytes) => {
    if (to === 2 || terminal.showsOutput) write(bytes);
    return true;
  });
  const line = new ProgressLine(output, terminal, () => world.time);
  const screen = () => screenAfter(world.sent);
  const at = (time, figures = () => FIGURES) => {
    world.time = time;
    output.flush();
    line.update(figures);
    return screen();
  };
  return { world, output, line, at, screen };
}

test('it comes after a second, is rewritten in place, and goes at the end', () => {
  const { at, output, screen } = setUp();
  const unasked = vi.fn();
  expect(at(999, unasked)).toBe('');
  expect(at(1000)).toBe('1.0 s  1,234,567 nodes  best 0  bound -5');
  at(1100, unasked);
  expect(unasked).not.toHaveBeenCalled();
  expect(at(59_999, () => ({ nodes: 1, solutions: 0 }))).toBe('59.9 s  1 node');
  expect(at(61_000, () => ({ nodes: 999, solutions: 2 }))).toBe(
    '1 min 1 s  999 nodes  2 solutions',
  );
  expect(at(62_000, () => ({ bound: 9, gap: 0.00001234 }))).toBe('1 min 2 s  bound 9  gap 0.0012%');
  expect(at(3_720_000, () => ({ activity: 'compiling' }))).toBe('1 h 2 min  compiling');
  output.close();
  expect(screen()).toBe('');
});

test('it never mixes with other text, nor overwrites an unfinished line', () => {
  const { at, output } = setUp();
  at(1000);
  output.write('x = 1;\n');
  expect(at(2000, () => ({}))).toBe('x = 1;\n2.0 s');
  output.writeError('warning');
  expect(at(3000)).toBe('x = 1;\nwarning');
  output.writeError('\n');
  output.write('y');
  expect(at(4000)).toBe('x = 1;\nwarning\ny');
});

test('output to a file leaves it alone', () => {
  const { at, output } = setUp({ showsOutput: false });
  at(1000, () => ({}));
  output.write('x');
  expect([at(1001), at(2000, () => ({}))]).toEqual(['1.0 s', '2.0 s']);
});

test('it drops whole parts to fit the width', () => {
  const lines = [43, 42, 20, 4].map((width) => setUp({ columns: () => width }).at(1000));
  expect(lines.map((line) => line.length)).toEqual([40, 30, 5, 0]);
});

test('a new query starts the clock again, and a background job shows nothing', () => {
  const { at, line, world } = setUp();
  world.time = 9000;
  line.restart();
  expect([at(9999), at(10_500, () => ({}))]).toEqual(['', '1.5 s']);
  expect(setUp({ isInBackground: () => true }).at(1000)).toBe('');
});

test.each([
  ['terminal', 'terminal', { NO_COLOR: '' }, { showsOutput: true, hasColour: true }],
  ['file', 'terminal', { NO_COLOR: '1' }, { showsOutput: false, hasColour: false }],
  ['pipe', 'terminal', {}, undefined],
  ['terminal', 'pipe', {}, undefined],
  ['terminal', 'file', {}, undefined],
  ['terminal', 'terminal', { TERM: 'dumb' }, undefined],
])('output to a %s and errors to a %s, with %j', (output, errors, env, style) => {
  expect(styleFor(output, errors, env)).toEqual(style);
});

test.each([true, false])('it is styled only with colour: %s', (hasColour) => {
  const { at, world } = setUp({ hasColour });
  at(1000);
  expect(/\[\d+m/.test(world.sent)).toBe(hasColour);
});
