// The package as users get it: packed or cloned, then installed into an empty folder.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';

const ROOT = join(__dirname, '../..');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRIES = ['', '/strf', '/iostream', '/jest', '/wasm', '/conformance'].map((path) => `stdio-sim${path}`);
const home = realpathSync(mkdtempSync(join(tmpdir(), 'stdio-sim-package-')));
const source = join(home, 'source');

// npm tells its scripts about this project, and that must not reach the users' folders.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|config_local)|JEST_|NODE_ENV)/.test(name),
);
const env = { ...Object.fromEntries(inherited), STDIO_SIM_CACHE: join(home, 'cache'), NO_COLOR: '1' };

function attempt(cwd: string, command: string, ...args: string[]) {
  return spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
}

function succeed(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

function install(name: string, ...packages: string[]) {
  const cwd = join(home, name);
  const save = (file: string, text: string) => writeFileSync(join(cwd, file), text);
  mkdirSync(cwd);
  save('package.json', '{ "private": true }');
  succeed(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return {
    cwd,
    save,
    node: (...args: string[]) => succeed(cwd, 'node', ...args),
    npx: (...args: string[]) => succeed(cwd, 'npx', '--no', '--', ...args),
  };
}

const ours = (...names: string[]) => names.map((name) => `${name}@${manifest.devDependencies[name]}`);

const PROGRAM = `import type { Runtime } from 'stdio-sim';
import { to } from 'stdio-sim/strf';
export default function main(rt: Runtime): void {
  to(rt.stdout).line('x = ', 255);
}
`;

const TEST = `
import { createRuntime, EOF } from 'stdio-sim';
import { Ofstream } from 'stdio-sim/iostream';
import { matchers } from 'stdio-sim/jest';
import main from './program';

expect.extend(matchers);

test('a full disk shows at fclose', () => {
  const rt = createRuntime({ faults: [{ call: 'write', nth: 1, errno: 'ENOSPC' }] });
  const file = rt.fopen('out.txt', 'w')!;
  rt.fwrite('abc', 1, 3, file);
  expect(rt.inspect(file).pending).toEqual(Uint8Array.of(97, 98, 99));
  expect(rt.fclose(file)).toBe(EOF);
  expect(new Ofstream(rt, 'other.txt').isOpen()).toBe(true);
});

test('a careless program is found out', () => {
  expect(main).not.toSurviveFaults();
});
`;

let tarball: string;
let packed: string[];

// Both ways start from a copy of the working tree, so that what an old build left in dist/ plays no part.
beforeAll(() => {
  const generated = /^(\.git|node_modules|dist|coverage|reports|\.stryker-tmp)$/;
  cpSync(ROOT, source, { recursive: true, filter: (path) => !generated.test(relative(ROOT, path)) });
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  succeed(source, 'git', 'init', '--quiet');
  succeed(source, 'git', 'add', '.');
  succeed(source, 'git', ...author, 'commit', '--quiet', '--no-verify', '-m', 'Snapshot');
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  succeed(source, 'npm', 'pack', '--pack-destination', home);
  tarball = join(home, `${manifest.name}-${manifest.version}.tgz`);
  packed = succeed(home, 'tar', '-tzf', tarball)
    .trim()
    .split('\n')
    .map((path) => path.replace('package/', ''));
});

afterAll(() => rmSync(home, { recursive: true }));

describe('the tarball', () => {
  test('holds the build and its papers, and nothing else', () => {
    expect(packed.filter((path) => !path.startsWith('dist/')).sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
    expect(packed.filter((path) => /\.(map|tsbuildinfo|tar)$|(?<!\.d)\.ts$|^dist\/cli\/.*\.ts$/.test(path))).toEqual(
      [],
    );
    expect(statSync(tarball).size).toBeLessThan(2 * 2 ** 20);
  });

  test.each([
    ['publint', '--strict'],
    ['attw', '--no-definitely-typed'],
  ])('gives %s nothing to complain of', (tool, flag) => {
    const { status, stdout } = attempt(ROOT, 'npx', '--no', '--', tool, tarball, flag);
    expect({ status, stdout }).toMatchObject({ status: 0, stdout: expect.stringMatching(/All good|No problems/) });
  });
});

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(source)}`],
])('installed from %s', (name, spec) => {
  let user: ReturnType<typeof install>;
  beforeAll(() => void (user = install(name, spec())));

  test('require and import give the very same things, in every entry', () => {
    user.save(
      'same.mjs',
      `import assert from 'node:assert';
      import { createRequire } from 'node:module';
      for (const entry of process.argv.slice(2)) {
        const [imported, required] = [await import(entry), createRequire(import.meta.url)(entry)];
        assert.deepEqual(Object.keys(imported), Object.keys(required).sort());
        if (Object.keys(required).length > 0 && Object.keys(required).every((key) => imported[key] === required[key])) console.log(entry);
      }`,
    );
    expect(
      user
        .node('same.mjs', ...ENTRIES)
        .trim()
        .split('\n'),
    ).toEqual(ENTRIES);
  });

  test('"." and "/strf" load no other package', () => {
    const script = `require('stdio-sim'); require('stdio-sim/strf');
      [...new Set(Object.keys(require.cache).map((path) => path.match(/.*node_modules.([\\w@-]+)/)?.[1]))].join('')`;
    expect(user.node('-p', script)).toBe('stdio-sim\n');
  });

  test('bundling has renamed nothing, since names show in messages', () => {
    const script = `process.argv.slice(1).flatMap((entry) => Object.values(require(entry)).map((value) => value?.name)).join()`;
    const names = user.node('-p', script, ...ENTRIES).split(',');
    expect(names).toContain('Ofstream');
    expect(names.filter((name) => name.includes('$'))).toEqual([]);
  });

  test("a finding's site is in the user's file, and not in the package", () => {
    const main = `(rt) => void rt.fputs('text', rt.fopen('out', 'w'))`;
    user.save('site.cjs', `\nconsole.log(JSON.stringify(require('stdio-sim').sweep(${main}).findings[0].site));`);
    expect(JSON.parse(user.node('site.cjs'))).toEqual({ file: join(user.cwd, 'site.cjs'), line: 2 });
  });

  test('the command runs a TypeScript program', () => {
    user.save('program.ts', PROGRAM);
    expect(user.npx('stdio-sim', 'run', 'program.ts')).toBe('x = 255\n');
  });

  test('conform judges the simulation, and with the C file that it ships, a real library', () => {
    for (const target of [[], ['--cc', 'cc']]) {
      const { results } = JSON.parse(user.npx('stdio-sim', 'conform', ...target, '--only', 'fwrite/items', '--json'));
      expect(results).toMatchObject([{ id: 'fwrite/items', status: 'passed' }]);
    }
    expect(packed).toContain('dist/cli/conform/c/writers.cc');
  });

  test('without the compiler, C is refused with the command that installs it', () => {
    user.save('main.c', 'int main(void) { return 0; }');
    const { status, stderr } = attempt(user.cwd, 'npx', '--no', '--', 'stdio-sim', 'run', 'main.c');
    expect([status, stderr]).toEqual([125, expect.stringMatching(/npm install .*@yowasp\/clang/)]);
  });
});

describe('from other tools', () => {
  test('with the compiler, the command runs C on the headers that are embedded', () => {
    const withClang = install('clang', tarball, ...ours('@yowasp/clang'));
    withClang.save('main.c', '#include <stdio.h>\nint main(void) { printf("%d\\n", BUFSIZ); }');
    expect(withClang.npx('stdio-sim', 'run', 'main.c', '--libc', 'musl')).toBe('1024\n');
  });

  test('Jest with ts-jest on default settings type-checks and runs a test', () => {
    const user = install('jest', tarball, ...ours('jest', 'ts-jest', '@types/jest', 'typescript'));
    user.npx('ts-jest', 'config:init');
    user.save('program.ts', PROGRAM);
    user.save('save.test.ts', TEST);
    expect(JSON.parse(user.npx('jest', '--json'))).toMatchObject({ numPassedTests: 2, success: true });
  });

  test.each([
    ['cts', 'node16', 'node16'],
    ['mts', 'node16', 'node16'],
    ['ts', 'esnext', 'bundler'],
    ['ts', 'commonjs', 'node10'],
  ])('the declarations compile on their own, from .%s as %s by %s', (extension, module, resolution) => {
    const user = install(`types-${extension}-${resolution}`, tarball);
    user.save(`all.${extension}`, ENTRIES.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n'));
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', module, '--moduleResolution', resolution];
    expect(user.node(require.resolve('typescript/bin/tsc'), ...flags, `all.${extension}`)).toBe('');
  });

  describe('Vite', () => {
    let user: ReturnType<typeof install>;
    beforeAll(() => {
      user = install('vite', tarball, ...ours('vite', 'vitest'));
      user.save('program.ts', PROGRAM);
    });

    test('Vitest runs the same test', () => {
      user.save('save.test.ts', `import { expect, test } from 'vitest';${TEST}`);
      user.npx('vitest', 'run', '--reporter=json', '--outputFile=result.json');
      const result = JSON.parse(readFileSync(join(user.cwd, 'result.json'), 'utf8'));
      expect(result).toMatchObject({ numPassedTests: 2, success: true });
    });

    test("a bundle for the browser runs with none of Node's globals", () => {
      user.save('index.html', '<script type="module" src="./page.ts"></script>');
      user.save(
        'page.ts',
        `import { createRuntime, sweep } from 'stdio-sim';
        import { Ostringstream } from 'stdio-sim/iostream';
        import { compileC } from 'stdio-sim/wasm';
        import main from './program';
        report([createRuntime().run(main).stdout, sweep(main).ok, new Ostringstream().insert(7).str(), typeof compileC]);`,
      );
      const output = "{ format: 'iife', entryFileNames: 'page.js' }";
      user.save(
        'vite.config.mjs',
        `export default { build: { modulePreload: false, rolldownOptions: { output: ${output} } } };`,
      );
      user.npx('vite', 'build');
      const report = jest.fn();
      runInNewContext(readFileSync(join(user.cwd, 'dist/page.js'), 'utf8'), { report, TextEncoder, TextDecoder });
      expect(report.mock.calls).toEqual([[['x = 255\n', false, '7', 'function']]]);
    });
  });
});
