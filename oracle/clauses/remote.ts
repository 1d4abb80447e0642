// A process of server.c, driven synchronously: its functions, its memory and its standard streams.
import { execFileSync, spawn } from 'node:child_process';
import { closeSync, constants, mkdirSync, openSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { bytesOf, scratchFolder } from '../framework';

// The layout of `struct request`.
const [CALL, PEEK, POKE] = [0n, 1n, 2n];
const [WORDS, REALS, NAME_SIZE] = [16, 8, 32];
const [WORDS_AT, REALS_AT, NAME_AT] = [16, 16 + 8 * WORDS, 16 + 8 * (WORDS + REALS)];

const PIPE_CAPACITY = 1 << 16;

export class ProcessGone extends Error {}

export class RemoteProcess {
  /** The process's working directory. */
  readonly folder: string;
  errno = 0;
  private readonly requests: number;
  private readonly replies: number;
  private readonly outputs: Record<'stdout' | 'stderr', number>;

  constructor(executable: string) {
    const home = scratchFolder();
    const fifo = (name: string): string => join(home, name);
    this.folder = join(home, 'work');
    mkdirSync(this.folder);
    execFileSync('mkfifo', ['requests', 'replies', 'stdout', 'stderr'].map(fifo));

    const listen = (name: string): number => openSync(fifo(name), constants.O_RDONLY | constants.O_NONBLOCK);
    this.outputs = { stdout: listen('stdout'), stderr: listen('stderr') };
    const ends = [openSync(fifo('stdout'), 'w'), openSync(fifo('stderr'), 'w')];
    const child = spawn(executable, [fifo('requests'), fifo('replies')], {
      cwd: this.folder,
      stdio: ['ignore', ...ends],
    });
    if (child.pid === undefined) throw new Error(`cannot start ${executable}`);
    ends.forEach((fd) => closeSync(fd));
    this.requests = openSync(fifo('requests'), 'w');
    this.replies = openSync(fifo('replies'), 'r');
  }

  /** Calls a function that is under test, with `errno` going in and coming back. */
  call(name: string, words: readonly bigint[], reals: readonly number[] = []): bigint {
    this.send(CALL, words, reals, name);
    const reply = Buffer.from(this.receive(16));
    this.errno = Number(reply.readBigInt64LE(8));
    return reply.readBigInt64LE(0);
  }

  /** Calls a function for the bridge's own ends, which leaves no mark on `errno`. */
  assist(name: string, words: readonly (number | bigint)[], reals: readonly number[] = []): bigint {
    const { errno } = this;
    const result = this.call(name, words.map(BigInt), reals);
    this.errno = errno;
    return result;
  }

  peek(address: bigint, size: number): Uint8Array<ArrayBuffer> {
    this.send(PEEK, [address, BigInt(size)]);
    return this.receive(size);
  }

  peekWord(address: bigint): bigint {
    return new BigInt64Array(this.peek(address, 8).buffer)[0];
  }

  /** A C string, with its NUL. */
  peekString(address: bigint): Uint8Array {
    return this.peek(address, Number(this.assist('strlen', [address])) + 1);
  }

  poke(address: bigint, data: ArrayBufferView): void {
    this.send(POKE, [address, BigInt(data.byteLength)]);
    writeFileSync(this.requests, bytesOf(data));
  }

  /** Copies `data` to new memory. Zeros follow it, which end a string and leave room for any number. */
  place(data: ArrayBufferView): bigint {
    const address = this.assist('calloc', [data.byteLength + 32, 1]);
    this.poke(address, data);
    return address;
  }

  /** What has come down the pipe since the last time. */
  drain(name: 'stdout' | 'stderr'): Uint8Array {
    const chunk = new Uint8Array(PIPE_CAPACITY);
    try {
      return chunk.subarray(0, readSync(this.outputs[name], chunk));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      return chunk.subarray(0, 0);
    }
  }

  /** The server ends when its requests do. */
  close(): void {
    [this.requests, this.replies, ...Object.values(this.outputs)].forEach((fd) => closeSync(fd));
  }

  private send(kind: bigint, words: readonly bigint[], reals: readonly number[] = [], name = ''): void {
    if (words.length > WORDS || reals.length > REALS) throw new Error(`${name} has too many arguments for the bridge`);
    const request = Buffer.alloc(NAME_AT + NAME_SIZE);
    request.writeBigInt64LE(kind, 0);
    request.writeBigInt64LE(BigInt(this.errno), 8);
    words.forEach((word, i) => request.writeBigUInt64LE(BigInt.asUintN(64, word), WORDS_AT + 8 * i));
    reals.forEach((real, i) => request.writeDoubleLE(real, REALS_AT + 8 * i));
    request.write(name, NAME_AT);
    writeSync(this.requests, request);
  }

  private receive(size: number): Uint8Array<ArrayBuffer> {
    const data = new Uint8Array(size);
    for (let at = 0; at < size;) {
      const count = readSync(this.replies, data, at, size - at, null);
      if (count === 0) throw new ProcessGone('the real process has ended');
      at += count;
    }
    return data;
  }
}
