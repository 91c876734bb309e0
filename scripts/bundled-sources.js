// Vitest runs a module with a getter call for each use of an import, which makes the solver several
// times slower than its build. This plugin has esbuild compile the packages' sources once, with their
// constants inlined, and has the tests import those as plain modules.
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT, published } from './workspace.js';

const PACKAGES = join(ROOT, 'packages');

const isSource = (path) => /packages.[\w-]+.src.*(?<!\.test|\.d)\.ts$/.test(path);

function sourceFiles() {
  return published('packages').flatMap(({ folder }) =>
    readdirSync(join(folder, 'src'), { recursive: true })
      .map((name) => join(folder, 'src', name))
      .filter(isSource),
  );
}

/** Code that looks for files beside itself must find those beside its source. */
const keepOwnUrls = {
  name: 'keep-own-urls',
  setup(esbuild) {
    esbuild.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const url = JSON.stringify(pathToFileURL(path).href);
      const contents = readFileSync(path, 'utf8').replaceAll('import.meta.url', url);
      return { contents, loader: 'ts' };
    });
  },
};

/** Gives the path of each source file's compiled module. */
async function compile() {
  // Vitest leaves what lies in node_modules to Node.
  const cache = join(ROOT, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outdir = mkdtempSync(join(cache, 'gfd-tests-'));
  process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
  const entryPoints = sourceFiles();
  await build({
    entryPoints,
    outdir,
    outbase: PACKAGES,
    outExtension: { '.js': '.mjs' },
    tsconfig: join(ROOT, 'tsconfig.json'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: ['vitest'],
    minifySyntax: true,
    sourcemap: true,
    plugins: [keepOwnUrls],
  });
  const compiled = (path) => join(outdir, relative(PACKAGES, path).replace(/\.ts$/, '.mjs'));
  return new Map(entryPoints.map((path) => [path.replaceAll(sep, '/'), compiled(path)]));
}

export function bundledSources() {
  let isWatching = false;
  let modules;
  return {
    name: 'bundled-sources',
    enforce: 'pre',
    configureVitest({ vitest }) {
      isWatching = vitest.config.watch;
    },
    async resolveId(id, importer, options) {
      const found = await this.resolve(id, importer, options);
      // A watcher must see each edit, so it gets the sources themselves.
      if (isWatching || !isSource(found?.id ?? '')) return found;
      return (await (modules ??= compile())).get(found.id) ?? found;
    },
  };
}
