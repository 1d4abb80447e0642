// Runs the stdio clauses on the C library that a compiler links, each in a process and a folder of its own.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { StdioSimError } from '../../../base';
import { type Clause, type ClauseResult, runClauses, type StdioTarget } from '../../../conformance';
import { shellWord } from '../../../report';
import { createRuntime } from '../../../runtime';
import { LIBC_NAMES } from '../../../stdio';

import { Abi } from './abi';
import { ServerBuild } from './build';
import { isFormatted, signatureOf, typedArguments } from './formats';
import { NativeLayer } from './layer';
import { type Launch, makeFifos, ProcessGone, RemoteProcess } from './remote';
import { Watchdog } from './watchdog';

type StdioClause = Clause<StdioTarget>;

export interface LibraryOptions {
  /** A shell command, to which the sources and `-o` are added. */
  readonly cc: string;
  /** More to compile or link. */
  readonly files?: readonly string[];
  /** A shell command, to which the executable is added. */
  readonly run?: string;
  /** For each call, in seconds. Zero means no limit. */
  readonly timeout: number;
}

/** C cannot make up a variadic call at run time. A rehearsal on the simulation tells which ones to compile. */
function rehearse(clauses: readonly StdioClause[]): Set<string> {
  const signatures = new Set<string>();
  for (const libc of LIBC_NAMES) {
    runClauses(clauses, (setup) => {
      const rt = createRuntime({ ...setup, libc });
      const noting =
        (name: string) =>
        (...values: unknown[]): unknown => {
          signatures.add(signatureOf(name, typedArguments(name, values)));
          return Reflect.apply(Reflect.get(rt, name), rt, values);
        };
      return new Proxy(rt, {
        get: (_, name: string) => (isFormatted(name) ? noting(name) : Reflect.get(rt, name)),
        set: (_, name, value) => Reflect.set(rt, name, value),
      });
    });
  }
  return signatures;
}

/** The runner starts in another folder, so a relative path among its words is made absolute. */
function anchored(command: string): string {
  const isPath = (word: string): boolean => word.includes('/') && existsSync(word);
  return command.replace(/'[^']*'|"[^"]*"|[^\s'"]+/g, (word) => {
    const bare = word.replace(/^(['"])(.*)\1$/s, '$2');
    return isPath(bare) ? shellWord(resolve(bare)) : word;
  });
}

async function askAbi(launch: Launch): Promise<Abi> {
  const remote = new RemoteProcess(launch, '');
  let abi: Abi | undefined;
  let messages = '';
  try {
    abi = new Abi(remote);
  } catch (error) {
    messages = error instanceof ProcessGone ? Buffer.from(remote.drain('stderr')).toString() : (error as Error).message;
  }
  const loss = await remote.close();
  if (abi) return abi;
  const hint = launch.runner ? `--run "${launch.runner}"` : 'this machine; does it need --run?';
  const ending = loss ? ` (${loss.slice(loss.indexOf('got ') + 'got '.length)})` : '';
  throw new StdioSimError(`the program that --cc built does not answer${ending} on ${hint}\n${messages}`);
}

async function check(clause: StdioClause, launch: Launch, abi: Abi, build: ServerBuild): Promise<ClauseResult> {
  let remote: RemoteProcess | undefined;
  let layer: NativeLayer | undefined;
  const [result] = runClauses([clause], (setup) => {
    remote = new RemoteProcess(launch, typeof setup.stdin === 'string' ? setup.stdin : '');
    layer = new NativeLayer(remote, abi, build);
    return layer.start(setup);
  });
  const loss = await remote?.close();
  if (layer?.missingSignature) {
    build.add([layer.missingSignature]);
    return check(clause, launch, abi, build);
  }
  if (!loss || (layer?.hasExited && /an exit with/.test(loss))) return result;
  return { ...result, status: clause.kind === 'undefined' ? 'observed' : 'failed', detail: loss };
}

/** Yields each result as it comes. The temporary folder goes when the iteration ends, or the process does. */
export async function* checkLibrary(
  clauses: readonly StdioClause[],
  options: LibraryOptions,
): AsyncGenerator<ClauseResult> {
  const folder = mkdtempSync(join(tmpdir(), 'stdio-sim-conform-'));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', removeFolder);
  const watchdog = await Watchdog.start();
  try {
    const build = new ServerBuild(folder, options.cc, options.files ?? []);
    build.add(rehearse(clauses));
    makeFifos(folder);
    const { executable } = build;
    const runner = anchored(options.run ?? '');
    const launch: Launch = { folder, executable, runner, timeout: options.timeout, watchdog, hung: new Set() };
    const abi = await askAbi(launch);
    for (const clause of clauses) yield await check(clause, launch, abi, build);
  } finally {
    watchdog.stop();
    process.off('exit', removeFolder);
    removeFolder();
  }
}
