// A plugin for Vite. The module `compiled-lessons:c` is the lessons' C, compiled, and likewise `:cpp`.
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { embedFiles } from '../scripts/embed-files.mjs';

const PREFIX = 'compiled-lessons:';
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundled, since the library takes far longer to load from its source. It must lie where it finds the compiler. */
async function loadCompiler() {
  const folder = here('../dist/playground-build');
  mkdirSync(folder, { recursive: true });
  try {
    const file = join(folder, 'compile.cjs');
    await build({
      input: here('lessons/compile.ts'),
      external: (id) => !id.startsWith('.') && !isAbsolute(id),
      plugins: [embedFiles()],
      platform: 'node',
      output: { file, format: 'cjs', codeSplitting: false },
    });
    return createRequire(import.meta.url)(file).compileLessons;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

let compiler;

export function compiledLessons() {
  return {
    name: 'compiled-lessons',
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : null),
    async load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return null;
      const compileLessons = await (compiler ??= loadCompiler());
      const image = await compileLessons(id.slice(PREFIX.length + 1), here('../node_modules/.cache/lessons'));
      const variants = image.variants.map((variant) => ({
        ...variant,
        code: Buffer.from(variant.code).toString('base64'),
      }));
      return `export default ${JSON.stringify({ ...image, variants })};`;
    },
  };
}
