// Fails if source files import one another in a circle, which would leave no order to read them in.
// Imports of types and dynamic imports count too. ESLint keeps the packages themselves in order.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from './workspace.js';

/** Types that cannot but name each other. The first file may import types, and only types, from the second. */
const INHERENT = [
  // A space makes variables, checks arguments and posts, and each of these knows its space.
  ['core/src/int-var', 'core/src/space'],
  ['core/src/arguments', 'core/src/space'],
  ['core/src/poster', 'core/src/space'],
  // A constraint is posted by a poster, and may post other constraints.
  ['core/src/constraint', 'core/src/poster'],
  // A constraint has a description, by which the poster reads its arguments.
  ['core/src/constraint', 'core/src/description'],
  // The kernel calls these parts of itself, which work on the whole of it.
  ['core/src/history/change-log', 'core/src/kernel/kernel'],
  ['core/src/kernel/creep', 'core/src/kernel/kernel'],
  ['core/src/kernel/subscriptions', 'core/src/kernel/kernel'],
  ['core/src/kernel/watch-lists/run', 'core/src/kernel/kernel'],
  // A reified constraint is explained by an explainer of its own, within the outer one.
  ['core/src/history/shadow-reasons', 'core/src/history/explainer'],
  // Lowering is a recursion over trees whose nodes bring their own steps, so that bundles stay small.
  ['expr/src/expression', 'expr/src/lowering/lowering'],
  ['expr/src/lowering/sums', 'expr/src/lowering/lowering'],
  ['expr/src/lowering/lowering', 'expr/src/nonlinear/application'],
  ['expr/src/lowering/value', 'expr/src/nonlinear/application'],
  // A member works on the board, and the board tells which member found a solution.
  ['portfolio/src/board', 'portfolio/src/member'],
  // A network holds gauges that read it, and a problem holds the parts that change it.
  ['local-search/src/network/gauge', 'local-search/src/network/network'],
  ...['moves/group', 'moves/tour', 'moves/arcs', 'moves/relay', 'ceiling'].map((name) => [
    `local-search/src/${name}`,
    'local-search/src/problem',
  ]),
].map((pair) => pair.map((name) => `packages/${name}.ts`));

function sourceFiles() {
  const folders = ['packages', 'apps']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}/src`))
    .filter((folder) => existsSync(join(ROOT, folder)));
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => `${folder}/${name.replaceAll(sep, '/')}`),
  );
}

const relativeImports = (file, text) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(file, '..', fileName.replace(/\.js$/, '.ts')));

function importsOf(file) {
  const text = readFileSync(join(ROOT, file), 'utf8');
  const exempt = INHERENT.filter(([from]) => from === file).map(([, to]) => to);
  const ofValues = relativeImports(file, text.replace(/^import type [^;]*;/gm, ''));
  const all = relativeImports(file, text);
  for (const to of exempt.filter((to) => !all.includes(to)))
    fail(`${file} no longer imports ${to}; take it out of INHERENT`);
  return all.filter((to) => !exempt.includes(to) || ofValues.includes(to));
}

/** A shortest way from a file back to itself, if there is one. */
function circleThrough(start, graph) {
  const ways = new Map([[start, [start]]]);
  for (const [file, way] of ways) {
    for (const next of graph.get(file) ?? []) {
      if (next === start) return way;
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

const graph = new Map(sourceFiles().map((file) => [file, importsOf(file)]));
const shown = new Set();
for (const file of graph.keys()) {
  const circle = shown.has(file) ? undefined : circleThrough(file, graph);
  if (circle === undefined) continue;
  fail(`An import circle: ${[...circle, file].join('\n  imports ')}`);
  for (const member of circle) shown.add(member);
}
