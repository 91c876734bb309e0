import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Each package imports only from those before it.
const LAYERS = [
  'core',
  'constraints',
  'propagators-vc',
  'propagators-bc',
  'propagators-gac',
  'expr',
  'model',
  'local-search',
  'search-gecode',
  'search-generic',
  'bb',
  'search-learning',
  'relaxation',
  'portfolio',
  'gfd',
  'compat-ic',
  'parallel',
  'flatzinc',
  'eclipse',
];
// Stronger levels reach expressions as values, so that a bounds-only program needs no other.
const OTHER_LEVELS = ['propagators-vc', 'propagators-gac'];
const ALSO_FORBIDDEN = {
  'propagators-bc': OTHER_LEVELS,
  expr: OTHER_LEVELS,
};

// These are reached only under the condition "node" of the package's exports.
const NODE_ONLY = ['index.ts', 'internal.ts', 'node-worker.ts', 'node/*.ts'].map(
  (file) => `packages/parallel/src/${file}`,
);

const npmName = (folder) => (folder === 'gfd' ? folder : `@gfd/${folder}`);

function layerRules(folder, position) {
  const forbidden = [...LAYERS.slice(position), 'cli', ...(ALSO_FORBIDDEN[folder] ?? [])];
  const patterns = [
    {
      regex: `^(${forbidden.map(npmName).join('|')})(/|$)`,
      message: 'A package imports only from the layers before it; see docs/architecture.md.',
    },
    { regex: '^\\.\\./.*/src/', message: 'Import another package by its name.' },
  ];
  const ofNode = {
    regex: `^(node:|(${builtinModules.join('|')})$|[./]+/node[/-])`,
    message: 'Packages must run in browsers too.',
  };
  const files = [`packages/${folder}/src/**/*.ts`];
  return [
    {
      files,
      ignores: ['**/*.test.ts'],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    },
    {
      files,
      ignores: ['**/*.test.ts', ...NODE_ONLY],
      rules: {
        'no-restricted-imports': ['error', { patterns: [...patterns, ofNode] }],
        'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global'],
      },
    },
  ];
}

// Each of these folders of the interpreter imports only from those before it.
const INTERPRETER_LAYERS = [
  'terms',
  'arithmetic',
  'syntax',
  'streams',
  'code',
  'machine',
  'evaluation',
  'compiler',
  'engine',
];

function interpreterRules(folder, position) {
  const allowed = [
    'host\\.js$',
    ...INTERPRETER_LAYERS.slice(0, position).map((name) => `${name}/`),
  ];
  const patterns = [
    {
      regex: `^\\.\\./(?!${allowed.join('|')})`,
      message: 'A folder imports only from the layers before it; see docs/architecture.md.',
    },
  ];
  return {
    files: [`packages/eclipse/src/${folder}/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['**/dist', 'packages/*/types', '**/.turbo'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['**/*.test.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['apps/cli/bin/*.js', '**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  LAYERS.map(layerRules),
  {
    files: [
      'packages/{constraints,propagators-*,expr}/src/**/*.ts',
      'packages/compat-ic/src/constraints/*.ts',
    ],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportSpecifier[imported.name=/^(Kernel|Propagator|Definition)$/]',
          message:
            'Use BuiltInPropagator, BuiltInDefinition and the stores of core/src/built-in.ts.',
        },
      ],
    },
  },
  INTERPRETER_LAYERS.map(interpreterRules),
  {
    files: ['packages/core/src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Literal[value=/watch-lists.(encoding|sorted)/]',
          message: 'Only the files of kernel/watch-lists know how its entries are stored.',
        },
      ],
    },
  },
  {
    files: ['packages/{flatzinc,eclipse}/src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportSpecifier[imported.name='Definition']",
          message:
            'Workers know only the constraints of the layers before @gfd/parallel: define it there.',
        },
      ],
    },
  },
);
