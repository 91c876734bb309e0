import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { openSite } from './site.js';

let site;
let page;
/** Uncaught errors, and requests that failed or left the page's folder. */
const faults = [];

const text = (selector) => expect.poll(() => page.locator(selector).textContent());
const count = (selector) => expect.poll(() => page.locator(selector).count());

/** A frame lays out what has changed, and the next draws the tree for that size. */
const drawn = () =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(globalThis.requestAnimationFrame);
  });

async function picture() {
  await drawn();
  return page.locator('#tree').evaluate((canvas) => canvas.toDataURL());
}

async function type(source, goal) {
  await page.click('.cm-content');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(source);
  // The editor learns of typing from an observer, and then the picker drops its example.
  await text('.cm-content').toBe(source.replaceAll('\n', ''));
  await expect.poll(() => page.inputValue('#example')).toBe('');
  if (goal !== undefined) await page.fill('#goal', goal);
}

async function run(status) {
  await page.click('#run');
  await text('#status').toMatch(status);
  await drawn();
}

async function changesPicture(action) {
  const before = await picture();
  await action();
  await expect.poll(picture).not.toBe(before);
}

beforeAll(async () => {
  site = await openSite();
});
beforeEach(async () => {
  page = await site.browser.newPage({ hasTouch: true });
  page.setDefaultTimeout(0);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) => request.url().startsWith(site.address) || faults.push(request.url()),
  );
  page.on('response', (response) => response.ok() || faults.push(response.url()));
  await page.goto(site.address);
});
afterEach(async () => {
  await page.close();
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => site?.close());

it('solves and draws each example', async () => {
  for (const [example, status, shapes, wanted] of [
    ['Queens', 'Finished: 1 solution', '.queen', 8],
    ['Sudoku', 'Finished: 1 solution', '#drawing text', 81],
    ['Job shop', 'Finished: best cost 25', '.task', 20],
    ['Shortest tour', 'Finished: best cost 284', '#drawing circle', 10],
    ['Golomb ruler (FlatZinc)', 'Optimal: cost 34', '#drawing text', 8],
    ['Send more money (FlatZinc)', 'Finished: 1 solution', '#values dt', 8],
  ]) {
    await page.selectOption('#example', example);
    await text('#status').toBe('Ready');
    await run(status);
    await count(shapes).toBe(wanted);
    expect(await page.isVisible('#chart circle >> nth=0')).toBe(status.includes('cost'));
  }
});

it('shows the bound and the gap of a FlatZinc optimisation', async () => {
  await page.selectOption('#example', { label: 'Golomb ruler (FlatZinc)' });
  await run(/^Optimal/);
  await text('#figures').toMatch(/^bound \d+ · gap 0% · /);
  await count('#chart .bound').toBe(1);
});

it('draws another size, and steps through its solutions', async () => {
  await page.fill('#goal', 'queens(6, Qs)');
  await page.check('#all');
  await run('Finished: 4 solutions');
  await count('.queen').toBe(6);
  await page.click('#previous');
  await text('#position').toBe('3 of 4');
  await text('#values dd').toBe('[4, 1, 5, 2, 6, 3]');
  await text('#domains').toBe('Qs[1]4Qs[2]1Qs[3]5Qs[4]2Qs[5]6Qs[6]3');
  await page.fill('#goal', 'Qs = [1, a]');
  await run('Finished: 1 solution');
  await text('#drawing').toBe('The queens drawing needs a list of numbers.');
});

it('explores the tree by keyboard, mouse and touch', async () => {
  await run('Finished');
  await text('#domains dd >> nth=1').toBe('1..8');
  await page.press('#tree', 'ArrowDown');
  await text('#decision').toBe('Qs[1] #= 1');
  await text('#domains dd >> nth=1').toBe('3..8');
  await page.press('#tree', 'ArrowDown');
  await text('#node').toMatch(/nodes folded/);
  await page.press('#tree', 'Enter');
  await text('#node').toMatch(/node 2$/);

  // With the root folded, the one node stands at the top, in the middle.
  await page.press('#tree', 'Home');
  await page.click('#fold');
  await text('#node').toMatch(/41 nodes folded/);
  await page.locator('#tree').scrollIntoViewIfNeeded();
  await drawn();
  const { x, y, width } = await page.locator('#tree').boundingBox();
  const root = { x: x + width / 2, y: y + 24 };
  await page.mouse.move(root.x, root.y + 100);
  await page.mouse.down();
  await changesPicture(() => page.mouse.move(root.x + 60, root.y + 100));
  await page.mouse.up();
  await page.mouse.dblclick(root.x + 60, root.y);
  await text('#node').toMatch(/node 0$/);
  await page.press('#tree', 'ArrowDown');
  await text('#node').toMatch(/node 1$/);
  await page.touchscreen.tap(root.x + 60, root.y - 10);
  await text('#decision').toBe('root');

  await changesPicture(() => page.mouse.wheel(0, -200));
  await changesPicture(() => page.click('#fit'));
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...gaps) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: gaps.map((gap, id) => ({ id, x: root.x + gap, y: root.y + 50 })),
    });
  await touch('touchStart', -20, 20);
  await changesPicture(() => touch('touchMove', -60, 60));
  await touch('touchEnd');
  await changesPicture(() => page.uncheck('#collapse'));
});

describe('Stop', () => {
  it('keeps the best solution of a search that never ends', async () => {
    const source = ':- lib(ic), lib(branch_and_bound).\np(5). p(3). p(1) :- repeat, fail.';
    await type(source, 'minimize(p(X), X)');
    await run('Running: best cost 3');
    await page.click('#stop');
    await text('#status').toBe('Stopped: best cost 3');
    await text('#values dd').toBe('3');
  });

  it('works in a flood, whose caps the page names', async () => {
    await type(':- lib(ic).', 'length(L, 40), L :: 0..1, labeling(L), writeln(L)');
    await page.check('#all');
    await run('Running');
    await text('#caps').toMatch(/output.*1,000 solutions and the latest.*50,000 nodes/);
    await page.click('#stop');
    await text('#status').toMatch(/^Stopped: [\d,]{6,} solutions$/);
  });
});

it('marks errors at their lines, in both languages', async () => {
  await type('p :-\n    true,\n    length(_, a).\n', 'p');
  await page.keyboard.press('ControlOrMeta+Enter');
  await text('#problems').toMatch(/^Line 3type error/);
  await text('.cm-line:has(.cm-lintRange-error)').toBe('    length(_, a).');
  await page.selectOption('#language', 'FlatZinc');
  await type('var 1..2: x;\nconstraint int_le(x, y);\nsolve satisfy;');
  await run('Error');
  await text('.cm-line:has(.cm-lintRange-error)').toBe('constraint int_le(x, y);');
});

it('shares a program, which waits for Run and whose text stays text', async () => {
  const source = `% draw: tour(P, N)\n:- writeln("<i>é</i>"). p([c('<i>', 0, 0)], [1]).`;
  await type(source, 'p(P, N)');
  await page.click('#share');
  await text('#notice').toMatch(/^The link is/);
  const link = page.url();
  await page.goto('about:blank');
  await page.goto(link);
  await text('.cm-content').toBe(source.replace('\n', ''));
  expect([await page.textContent('#status'), page.workers()]).toEqual(['Ready', []]);
  await run('Finished');
  await text('#output').toBe('<i>é</i>\n');
  await text('#drawing text').toBe('<i>');
  await count('i').toBe(0);
  // The run rewrites the address in the background, which must not meet the next link.
  await page.goto('about:blank');
  await page.goto(link.slice(0, -9));
  await text('#notice').toMatch(/damaged/);
});

it('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.selectOption('#example', 'Job shop');
  await run('Finished');
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
});
