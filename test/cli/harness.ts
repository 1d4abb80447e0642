// Runs the real command in a process of its own, from a fresh build of src/.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');

function put(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

function install(folder: string): void {
  cpSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, [join(ROOT, 'scripts/build-library.mjs'), join(folder, 'dist')]);
}

/** Gives a test file the command, and each of its tests an empty working directory. */
export function useCommand() {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'stdio-sim-test-')));
  const bin = join(home, 'package/dist/cli/bin.js');
  const cache = join(home, 'cache');
  let cwd: string;
  beforeAll(() => install(join(home, 'package')), 300_000);
  beforeEach(() => void (cwd = mkdtempSync(join(home, 'work '))));
  afterAll(() => rmSync(home, { recursive: true }));

  const settings = (env = {}) => ({ cwd, env: { ...process.env, STDIO_SIM_CACHE: cache, ...env } });
  const wordsOf = (line: string | string[]) => (typeof line === 'string' ? line.split(' ').filter(Boolean) : line);

  function run(line: string | string[], { env = {}, input = undefined, nodeFlags = [] } = {}) {
    const options = { ...settings(env), input, timeout: 240_000, maxBuffer: 2 ** 26 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, bin, ...wordsOf(line)], options);
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: [...stdout.subarray(0, 1024)] };
  }

  function save(files: Record<string, string | Uint8Array>): void {
    for (const [name, content] of Object.entries(files)) put(join(cwd, name), content);
  }

  return {
    cache,
    run,
    save,
    json: (line: string) => JSON.parse(run(line).stdout),
    start: (line: string) => spawn(process.execPath, [bin, ...wordsOf(line)], settings()),
    /** Pastes a line that starts with `stdio-sim` into a shell. */
    paste: (line: string) => {
      const script = line.trim().replace(/^stdio-sim/, '"$0" "$1"');
      return spawnSync('sh', ['-c', script, process.execPath, bin], { ...settings(), encoding: 'utf8' });
    },
    /** Has the command believe that both of its outputs are a terminal. */
    runOnTerminal(line: string, env = {}) {
      save({ 'terminal.cjs': `process.stdout; process.stderr; require('node:tty').isatty = (fd) => fd > 0;` });
      return run(line, { env: { TERM: 'xterm', NO_COLOR: '', ...env }, nodeFlags: ['--require', './terminal.cjs'] });
    },
  };
}

/** A module whose `main` has this body. Its first line is the file's first. */
export const program = (body: string) => `export default (rt, argv) => { ${body} };\n`;

export const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
