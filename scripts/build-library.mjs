// Compiles src/ to CommonJS in dist/, file for file. tsc has already checked it and written the types.
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { embedFiles } from './embed-files.mjs';

const root = fileURLToPath(new URL('../', import.meta.url));
const require = createRequire(join(root, 'package.json'));
const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((path) => /(?<!\.d)\.ts$/.test(path));

// What the source loads with `require` stays a plain `require` of the compiled file, so that it is loaded late.
const lateModules = {
  name: 'late-modules',
  resolveId: (id, _importer, { kind }) => (kind === 'require-call' ? { id, external: true } : null),
};

// tsc's own output reaches every import through the getters of a folder's index.ts, which triples the
// time of the fast paths. Rolldown binds each import to the module that defines it.
await build({
  cwd: root,
  input: sources.map((path) => join('src', path)),
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  plugins: [embedFiles(), lateModules],
  platform: 'node',
  transform: { target: 'es2022' },
  output: {
    dir: 'dist',
    format: 'cjs',
    esModule: true,
    strict: true,
    preserveModules: true,
    preserveModulesRoot: 'src',
  },
});

// `conform` hands these to a compiler as they are.
cpSync(join(root, 'src/cli/conform/c'), join(root, 'dist/cli/conform/c'), { recursive: true });

// Each entry's ES module only re-exports the CommonJS one, so that `require` and `import` give the same classes.
for (const entry of Object.values(require('./package.json').exports)) {
  if (!entry.import) continue;
  const names = Object.keys(require(entry.default)).sort();
  writeFileSync(join(root, entry.import), `export { ${names.join(', ')} } from './index.js';\n`);
  writeFileSync(join(root, entry.import.replace(/mjs$/, 'd.mts')), "export * from './index.js';\n");
}
