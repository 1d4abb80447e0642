// Builds the page into dist/playground, and the script and style of the HTML report into dist/viewer.
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { embedFiles } from '../scripts/embed-files.mjs';
import { compiledLessons } from './compiled-lessons.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const COMPILER = '@yowasp/clang';

const shared = { root: here('.'), configFile: false, base: './', logLevel: 'warn', plugins: [embedFiles()] };
const output = { target: 'es2022', cssTarget: ['chrome123', 'firefox120', 'safari17.5'], emptyOutDir: true };
// No module of the library does anything on loading, so a page carries only the parts that it uses.
const treeshake = { moduleSideEffects: (id) => !id.startsWith(here('../src/').replaceAll('\\', '/')) };
// Compiling the lessons takes most of the time, as it should.
const checks = { bundlerTimings: false };

await build({
  ...shared,
  build: {
    ...output,
    outDir: here('../dist/playground'),
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.txt' },
    rolldownOptions: { treeshake, checks },
  },
  // The command serves or copies the compiler beside the page. iconv-lite needs Node, so the page does without it.
  // Names are kept because a writer is labelled with its class.
  worker: {
    format: 'es',
    plugins: () => [embedFiles(), compiledLessons()],
    rolldownOptions: {
      checks,
      external: [COMPILER, 'iconv-lite'],
      output: { keepNames: true, paths: { [COMPILER]: '../compiler/bundle.js' } },
    },
  },
});

await build({
  ...shared,
  build: {
    ...output,
    outDir: here('../dist/viewer'),
    lib: {
      entry: 'viewer/report.ts',
      formats: ['iife'],
      name: 'report',
      fileName: () => 'viewer.js',
      cssFileName: 'viewer',
    },
    rolldownOptions: { treeshake },
  },
});
