// A real C library as a target of the clause suite.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { StdioLayer, StdioSetup } from '../../src/conformance';
import { cstr } from '../../src/text';
import { Marshaller, RealStream } from './marshal';
import { ProcessGone, type RemoteProcess } from './remote';

/** The functions that return something other than an `int`. */
const RESULTS = {
  stream: /^(fopen|freopen|fdopen|tmpfile|fmemopen|open_memstream)$/,
  string: /^(strerror|setlocale|tmpnam)$/,
  array: /^(fgets|fgetws)$/,
  long: /^(ftello?|fread|fwrite|getline|getdelim|read|write|lseek)$/,
  wint: /(get|put)wc/,
};

const MARK = 0xff;
const END_OF_INPUT = '\x04';

const asInt = (word: bigint): number => Number(BigInt.asIntN(32, word));

function attachTerminal(remote: RemoteProcess, fd: number): number {
  const master = asInt(remote.assist('attach_terminal', [fd]));
  if (master < 0) throw new Error('this machine gives no pseudo-terminal');
  return master;
}

/** A terminal passes output on a little later, so this sends a mark after it, and reads up to that. */
function drainTerminal(remote: RemoteProcess, master: number): Uint8Array {
  const cell = remote.place(Uint8Array.of(MARK));
  remote.assist('write', [master + 1, cell, 1]);
  const bytes: number[] = [];
  while (remote.assist('read', [master, cell, 1]) === 1n && remote.peek(cell, 1)[0] !== MARK) {
    bytes.push(remote.peek(cell, 1)[0]);
  }
  return Uint8Array.from(bytes);
}

function supplyInput(remote: RemoteProcess, stdin: NonNullable<StdioSetup['stdin']>): void {
  const send = (fd: number, text: string): unknown =>
    remote.assist('write', [fd, remote.place(Buffer.from(text)), Buffer.byteLength(text)]);
  if (typeof stdin !== 'string') {
    send(
      attachTerminal(remote, 0),
      stdin.tty.map((line) => (line.endsWith('\n') ? line : line + END_OF_INPUT)).join(''),
    );
    return;
  }
  const ends = remote.place(new Int32Array(2));
  remote.assist('pipe', [ends]);
  const [reading, writing] = new Int32Array(remote.peek(ends, 8).buffer);
  send(writing, stdin);
  remote.assist('dup2', [reading, 0]);
  for (const fd of [reading, writing]) remote.assist('close', [fd]);
}

function capture(remote: RemoteProcess, stdout: StdioSetup['stdout']): StdioLayer['captured'] {
  const terminal = stdout === 'tty' ? attachTerminal(remote, 1) : undefined;
  const drain = (name: 'stdout' | 'stderr'): Uint8Array => {
    return name === 'stderr' || terminal === undefined ? remote.drain(name) : drainTerminal(remote, terminal);
  };
  const chunks = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[] };
  return (name) => {
    chunks[name].push(drain(name));
    return Buffer.concat(chunks[name]);
  };
}

export function realLayer(remote: RemoteProcess, { stdin = '', stdout }: StdioSetup): StdioLayer {
  const marshaller = new Marshaller(remote);
  const streams = new Map<bigint, RealStream>();
  const streamAt = (address: bigint): RealStream => {
    if (!streams.has(address)) streams.set(address, new RealStream(address));
    return streams.get(address)!;
  };

  function call(name: string, ...values: unknown[]): unknown {
    const { words, reals } = marshaller.marshal(name, values);
    const word = remote.call(name, words, reals);
    marshaller.copyBack();
    if (RESULTS.stream.test(name)) return word ? streamAt(word) : null;
    if (RESULTS.string.test(name)) return word ? cstr(remote.peekString(word)) : null;
    if (RESULTS.array.test(name)) return word ? values[0] : null;
    if (RESULTS.long.test(name)) return Number(word);
    return RESULTS.wint.test(name) ? asInt(word) >>> 0 : asInt(word);
  }

  supplyInput(remote, stdin);
  const inFolder = (path: string): string => resolve(remote.folder, path);
  const surroundings: StdioLayer = {
    get errno() {
      return remote.errno;
    },
    set errno(value: number) {
      remote.errno = value;
    },
    stdin: streamAt(remote.assist('standard_stream', [0])),
    stdout: streamAt(remote.assist('standard_stream', [1])),
    stderr: streamAt(remote.assist('standard_stream', [2])),
    BUFSIZ: asInt(remote.assist('buffer_size', [])),
    fs: {
      readFile: (path) => readFileSync(inFolder(path)),
      writeFile: (path, content) => writeFileSync(inFolder(path), content),
      exists: (path) => existsSync(inFolder(path)),
    },
    captured: capture(remote, stdout),
    run(main) {
      try {
        main();
        call('exit', 0);
      } catch (error) {
        if (!(error instanceof ProcessGone)) throw error;
      }
    },
  };
  return new Proxy(surroundings, { get: (_, name: keyof StdioLayer) => surroundings[name] ?? call.bind(null, name) });
}
