// A process of a real C library as a layer for the stdio clauses.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConformanceError, NotOffered, type StdioLayer, type StdioSetup } from '../../../conformance';
import { WEOF } from '../../../runtime';
import { cstr } from '../../../text';
import type { Abi } from './abi';
import type { ServerBuild } from './build';
import { isFormatted, signatureOf, typedArguments } from './formats';
import { Marshaller, FILE } from './marshal';
import { ProcessGone, type RemoteProcess } from './remote';

/** The functions that return something other than a plain number. */
const RESULTS = {
  stream: /^(fopen|freopen|fdopen|tmpfile|fmemopen|open_memstream)$/,
  string: /^(strerror|setlocale|tmpnam)$/,
  array: /^(fgets|fgetws)$/,
  wint: /(get|put)wc/,
};

const MARK = 0xff;
const END_OF_INPUT = '\x04';

/** Every member but the functions under test, which `call` serves. */
export class NativeLayer {
  errno = 0;
  /** A variadic call that the executable was not built with. The clause has to be tried again with it. */
  missingSignature: string | undefined;
  /** Whether the process ended because the clause asked for that. */
  hasExited = false;

  readonly fs: StdioLayer['fs'] = {
    readFile: (path) => {
      if (!this.fs!.exists(path)) throw new ConformanceError(`the file "${path}": expected that it exists, got none`);
      return readFileSync(resolve(this.remote.folder, path));
    },
    writeFile: (path, content) => writeFileSync(resolve(this.remote.folder, path), content),
    exists: (path) => existsSync(resolve(this.remote.folder, path)),
  };

  private readonly marshaller: Marshaller;
  private readonly streams = new Map<bigint, FILE>();
  private readonly output = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[] };
  /** The other side of standard output, if that is a terminal. */
  private screen: number | undefined;

  constructor(
    private readonly remote: RemoteProcess,
    private readonly abi: Abi,
    private readonly build: ServerBuild,
  ) {
    this.marshaller = new Marshaller(remote, abi);
  }

  /** Attaches the terminals that the clause asks for, and gives it its view of the process. */
  start({ stdin, stdout }: StdioSetup): StdioLayer {
    if (typeof stdin === 'object') {
      const typed = Buffer.from(stdin.tty.map((line) => (line.endsWith('\n') ? line : line + END_OF_INPUT)).join(''));
      this.marshaller.assist('write', this.attachTerminal(0), this.marshaller.place(typed), typed.length);
    }
    if (stdout === 'tty') this.screen = this.attachTerminal(1);
    return new Proxy(
      {},
      { get: (_, name: string) => this.member(name), set: (_, name, value) => Reflect.set(this, name, value) },
    );
  }

  private member(name: string): unknown {
    if (name === 'errno' || name === 'fs') return this[name];
    if (name === 'run' || name === 'captured') return this[name].bind(this);
    if (name === 'BUFSIZ') return this.abi.constant(name);
    if (/^std(in|out|err)$/.test(name)) return this.streamAt(this.marshaller.assist(name));
    return this.build.lacking.has(name) ? undefined : (...values: unknown[]) => this.call(name, values);
  }

  private call(name: string, values: readonly unknown[]): unknown {
    const { abi, marshaller, remote } = this;
    const typed = isFormatted(name) ? typedArguments(name, values) : undefined;
    const request = typed ? signatureOf(name, typed) : name;
    if (typed && !this.build.signatures.has(request)) this.missingSignature = request;
    const words = typed ? marshaller.formatted(name, typed) : marshaller.plain(name, abi.translate(name, values));
    remote.enter(name);
    this.hasExited = name === 'exit' || name === '_exit';
    const reply = remote.call(request, words, abi.ownErrno(this.errno));
    if (!reply) throw new NotOffered(`the target has no ${name} for these arguments`);
    this.errno = abi.linuxErrno(reply.errno);
    marshaller.copyBack();
    return this.resultOf(name, reply.result, words[0], values[0]);
  }

  private resultOf(name: string, word: bigint, firstWord: bigint, firstValue: unknown): unknown {
    if (RESULTS.wint.test(name) && Number(word) === this.abi.constant('WEOF')) return WEOF;
    if (RESULTS.stream.test(name)) return word ? this.streamAt(word) : null;
    if (RESULTS.string.test(name)) return word ? cstr(this.marshaller.peekString(word)) : null;
    if (RESULTS.array.test(name)) return word === firstWord ? firstValue : word ? 'another pointer' : null;
    return Number(word);
  }

  private streamAt(address: bigint): FILE {
    if (!this.streams.has(address)) this.streams.set(address, new FILE(address));
    return this.streams.get(address)!;
  }

  private run(main: () => void): void {
    try {
      main();
      this.call('exit', [0]);
    } catch (error) {
      if (!(error instanceof ProcessGone && this.hasExited && this.remote.hasEnded)) throw error;
    }
  }

  private captured(name: 'stdout' | 'stderr'): Uint8Array {
    const onScreen = name === 'stdout' && this.screen !== undefined;
    this.output[name].push(onScreen ? this.readScreen(this.screen!) : this.remote.drain(name));
    return Buffer.concat(this.output[name]);
  }

  private attachTerminal(fd: number): number {
    const master = this.build.lacking.has('terminals') ? -1 : Number(this.marshaller.assist('attach terminal', fd));
    if (master < 0) throw new NotOffered('the target has no pseudo-terminals');
    return master;
  }

  /** A terminal passes output on a little later, so this sends a mark after it, and reads up to that. */
  private readScreen(master: number): Uint8Array {
    const { marshaller, remote } = this;
    const cell = marshaller.place(Uint8Array.of(MARK));
    marshaller.assist('write', master + 1, cell, 1);
    const bytes: number[] = [];
    while (marshaller.assist('read', master, cell, 1) === 1n) {
      const [byte] = remote.peek(cell, 1);
      if (byte === MARK) break;
      bytes.push(byte);
    }
    return Uint8Array.from(bytes);
  }
}
