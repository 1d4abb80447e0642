// Compiles src/ to CommonJS in dist/, or in the folder given. tsc has already checked it and written the types.
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { embedFiles } from './embed-files.mjs';

const root = fileURLToPath(new URL('../', import.meta.url));
const require = createRequire(join(root, 'package.json'));
const [src, dist] = [join(root, 'src'), resolve(process.argv[2] ?? join(root, 'dist'))];
const cli = join(src, 'cli');
const entries = Object.values(require('./package.json').exports).filter((entry) => entry.import);

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
const nameOf = (source) => relative(src, source).replace(/\.ts$/, '').replaceAll(sep, '/');
const inDist = (path) => join(dist, relative('dist', path));

/** Leaves a module out of the bundle. `linkBuiltFiles` turns its mark into a path. */
const builtFile = (source) => ({ id: `built:${nameOf(source)}.js`, external: true });

const linkBuiltFiles = {
  name: 'link-built-files',
  renderChunk: (code, { fileName }) =>
    code.replace(/require\("built:(.+?)"\)/g, (_, path) => {
      return `require("./${posix.relative(posix.dirname(fileName), path)}")`;
    }),
};

// Chunks export through getters, which triple the time of the fast paths. No export is ever assigned again.
const plainExports = {
  name: 'plain-exports',
  renderChunk: (code) =>
    code.replace(
      /^Object\.defineProperty\(exports, ["'](\S+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$.]+);\s*\}\s*\}\);/gm,
      'exports.$1 = $2;',
    ),
};

function compile(input, plugins, output) {
  return build({
    cwd: root,
    input,
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    plugins: [...plugins, linkBuiltFiles, plainExports],
    platform: 'node',
    transform: { target: 'es2022' },
    output: { dir: dist, format: 'cjs', esModule: true, strict: true, ...output },
  });
}

/** The command stays file for file, since it finds its workers by their paths. Returns what it imports. */
async function buildCommand() {
  const imported = new Set();
  const libraryApart = {
    name: 'library-apart',
    async resolveId(id, importer) {
      const source = (await this.resolve(id, importer))?.id;
      if (!source?.startsWith(src + sep) || source.startsWith(cli + sep)) return null;
      imported.add(source);
      return builtFile(source);
    },
  };
  const sources = filesIn(cli).filter((path) => path.endsWith('.ts'));
  await compile(sources, [libraryApart], { preserveModules: true, preserveModulesRoot: src });
  // `conform` hands these to a compiler as they are.
  cpSync(join(cli, 'conform/c'), join(dist, 'cli/conform/c'), { recursive: true });
  return imported;
}

/** The library is bundled, since Node takes three times as long to load it file for file. */
async function buildLibrary(sources) {
  // What the source loads with `require` gets a file of its own, and is loaded only then.
  const lateModules = {
    name: 'late-modules',
    async resolveId(id, importer, { kind }) {
      if (kind !== 'require-call') return null;
      const source = (await this.resolve(id, importer)).id;
      this.emitFile({ type: 'chunk', id: source, fileName: `${nameOf(source)}.js` });
      return builtFile(source);
    },
  };
  const input = Object.fromEntries(sources.map((source) => [nameOf(source), source]));
  await compile(input, [embedFiles(), lateModules], { chunkFileNames: 'chunks/[name].js' });
}

/** Each only re-exports the CommonJS entry, so that `require` and `import` give the same classes. */
function writeEsModules() {
  for (const entry of entries) {
    const names = Object.keys(require(inDist(entry.default))).sort();
    writeFileSync(inDist(entry.import), `export { ${names.join(', ')} } from './index.js';\n`);
    writeFileSync(inDist(entry.import.replace(/mjs$/, 'd.mts')), "export * from './index.js';\n");
  }
}

const isOldLibraryFile = (path) => path.endsWith('.js') && !/^(playground|viewer)\b/.test(relative(dist, path));
if (existsSync(dist)) for (const path of filesIn(dist).filter(isOldLibraryFile)) rmSync(path);

const entrySources = entries.map((entry) => join(src, relative('dist', entry.default).replace(/js$/, 'ts')));
await buildLibrary([...entrySources, ...(await buildCommand())]);
writeEsModules();
