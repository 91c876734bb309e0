// The JavaScript of every library package, as ESM and CommonJS. scripts/build-types.js writes the types.
import { defineConfig } from 'tsup';
import { droppableCode } from './scripts/droppable-code.js';
import { inlineConstants } from './scripts/inline-constants.js';

const ENTRIES = 'src/{index,browser,testing,internal,*-worker}.ts';

export default defineConfig({
  entry: [ENTRIES],
  format: ['esm', 'cjs'],
  platform: 'neutral',
  tsconfig: '../../tsconfig.base.json',
  external: [/^node:/],
  removeNodeProtocol: false,
  clean: true,
  silent: true,
  // Entry points share their classes through common chunks.
  splitting: true,
  // Rollup then writes the CommonJS. The usual converter garbles export names such as '#=', and
  // names that hide others from an `export *`.
  treeshake: true,
  // Inlines numeric constants, which V8 would otherwise load on every use.
  minifySyntax: true,
  plugins: [droppableCode()],
  esbuildPlugins: [inlineConstants()],
});
