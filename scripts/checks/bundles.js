// What a program that needs little has to install and to ship.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from '../workspace.js';
import { exampleOf } from './installed.js';
import { install, node } from './npm.js';

const SMALLEST_SET = ['core', 'constraints', 'propagators-bc', 'expr', 'search-gecode'];

const A_LITTLE = "export { Space, alldifferent, labeling, range } from 'gfd';";

/** N-Queens, from the smallest set. */
const queens = () => exampleOf(join(ROOT, 'packages/search-gecode'));

export function checkSmallestSet(libraries, project) {
  install(
    libraries.filter(({ id }) => SMALLEST_SET.includes(id)),
    project,
  );
  const { code, printed } = queens();
  const output = node(['--input-type=module', '-e', code], project);
  return output === printed ? [] : [`N-Queens printed\n${output}`];
}

/** Bundled for a browser, minified and gzipped. The limits lie just above the sizes, to show growth. */
export function checkSizes(project) {
  const programs = [
    { name: 'N-Queens', contents: queens().code, limit: 35_700 },
    // One constraint and a search in user code must bring no other constraint, and no default search.
    { name: 'a little of gfd', contents: A_LITTLE, limit: 22_000 },
    { name: 'all of gfd', contents: "export * from 'gfd';", limit: 275_000 },
  ];
  return programs.flatMap(({ name, contents, limit }) => {
    const options = { bundle: true, minify: true, format: 'esm', write: false };
    const { outputFiles } = buildSync({ ...options, stdin: { contents, resolveDir: project } });
    const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    console.log(`       ${name}: ${size} bytes`);
    return size < limit ? [] : [`${name} must stay under ${limit} bytes`];
  });
}
