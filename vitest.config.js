import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

import { bundledSources } from './scripts/bundled-sources.js';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  plugins: [bundledSources()],
  resolve: {
    // Tests import the packages' sources, so an edit needs no build.
    alias: [
      { find: /^(?:@gfd\/([\w-]+)|(gfd))$/, replacement: `${packages}/$1$2/src/index.ts` },
      { find: /^(?:@gfd\/([\w-]+)|(gfd))\/(\w+)$/, replacement: `${packages}/$1$2/src/$3.ts` },
    ],
  },
  test: {
    include: ['{packages,apps,examples,bench}/**/*.test.ts'],
    // These need a native MiniZinc; see `npm run test:minizinc`.
    exclude: ['**/node_modules/**', '**/*.native.test.ts'],
    // The solver has no global state, so test files can share their modules.
    isolate: false,
    // The property tests make many short-lived objects, which a larger nursery collects less often.
    execArgv: ['--max-semi-space-size=64'],
    maxWorkers: '100%',
    testTimeout: 120_000,
  },
});
