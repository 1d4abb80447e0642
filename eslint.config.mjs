import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Top to bottom. A folder imports from its own row and the rows below, through their index.ts. */
const layers = [
  ['cli'],
  ['jest', 'conformance', 'report'],
  ['sweep', 'wasm'],
  ['strf', 'iostream'],
  ['runtime'],
  ['stdio'],
  ['kernel'],
  ['faults', 'trace', 'text'],
  ['calls'],
  ['base'],
];
const mayLoadPackages = ['cli', 'iostream', 'wasm'];

function importRules(folder, row) {
  const others = layers.flat().filter((name) => name !== folder);
  const above = [...layers.slice(0, row).flat(), 'index'];
  const patterns = [
    { regex: `^(\\.\\./)+(${above.join('|')})$`, message: 'Imports point down the layers, never up.' },
    { regex: `^(\\.\\./)+(${others.join('|')})/(?!project$)`, message: "Go through the folder's index.ts." },
  ];
  if (row < layers.findIndex((folders) => folders.includes('runtime'))) {
    patterns.push({
      regex: '^(\\.\\./)+(kernel|stdio)$',
      importNames: ['Machine', 'Process', 'Disk', 'Libc', 'Stream', 'sys'],
      message: "Above src/runtime, use C's functions, the observer or a port.",
    });
  }
  if (folder !== 'cli') {
    patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: "Only src/cli may use Node's APIs." });
  }
  if (!mayLoadPackages.includes(folder)) {
    patterns.push({ regex: '^[^.]', allowTypeImports: true, message: 'This layer loads no other package.' });
  }
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', 'reports', '.stryker-tmp'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'playground/**/*.ts', 'oracle/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    ignores: ['src/cli/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', '__dirname', '__filename', 'Date', 'performance'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  layers.flatMap((folders, row) => folders.map((folder) => importRules(folder, row))),
);
