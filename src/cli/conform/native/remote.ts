// A process of server.c, driven synchronously: its functions, its memory and its standard streams.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { constants as system } from 'node:os';
import { join } from 'node:path';
import { StdioSimError } from '../../../base';
import type { Watchdog } from './watchdog';

// The layout of `request` in server.c, and the descriptor that it comes by. The replies have the next.
const [CALL, PEEK, POKE] = [0n, 1n, 2n];
const [MOST_ARGUMENTS, NAME_SIZE] = [24, 48];
const NAME_AT = 8 * (2 + MOST_ARGUMENTS);
const REQUESTS = 8;

const FIFOS = ['requests', 'replies', 'stdin', 'stdout', 'stderr'];
const PIPE_CAPACITY = 2 ** 16;
/** No core files, and a runaway write stops at 64 MiB or so. */
const LIMITS = 'ulimit -c 0; ulimit -f 131072';
/** Seconds for a function that has hung before. A library may hang in one that most clauses call. */
const SHORT_LIMIT = 0.5;

/** The process ended before it had answered. */
export class ProcessGone extends Error {}

export interface Launch {
  /** Holds the FIFOs, and each process's working directory. */
  readonly folder: string;
  readonly executable: string;
  /** The shell's words to put in front of the executable. */
  readonly runner: string;
  /** For each call, in seconds. */
  readonly timeout: number;
  readonly watchdog: Watchdog;
  /** The functions that have hung so far. */
  readonly hung: Set<string>;
}

export interface Reply {
  readonly result: bigint;
  readonly errno: number;
}

export function makeFifos(folder: string): void {
  const { status } = spawnSync('mkfifo', FIFOS, { cwd: folder, stdio: 'ignore' });
  if (status !== 0) throw new StdioSimError(`--cc: mkfifo cannot make named pipes in ${folder}`);
}

/** Both ends of a FIFO. Unlike Node's own pipes, they block. */
function openEnds(path: string): [reading: number, writing: number] {
  const placeholder = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writing = openSync(path, 'w');
  const reading = openSync(path, 'r');
  closeSync(placeholder);
  return [reading, writing];
}

function describeStatus(status: number | null, signal: string | null): string {
  const name = signal ?? Object.entries(system.signals).find(([, number]) => 128 + number === status)?.[0];
  return name ? `a crash by ${name}` : `an exit with status ${status}`;
}

export class RemoteProcess {
  /** The process's working directory. */
  readonly folder: string;
  private readonly group: number;
  private readonly exit: Promise<unknown[]>;
  private readonly requests: number;
  private readonly replies: number;
  private readonly outputs: Record<'stdout' | 'stderr', number>;
  /** Requests that need no reply wait here for the next one that does. */
  private queued: Uint8Array[] = [];
  private latestCall = 'the start';
  private loss: 'ended' | 'hung' | undefined;

  /** Standard input is a pipe that holds `input`. */
  constructor(
    private readonly launch: Launch,
    input: string,
  ) {
    const fifo = (name: string): string => join(launch.folder, name);
    const listen = (name: string): number => openSync(fifo(name), constants.O_RDONLY | constants.O_NONBLOCK);
    this.folder = mkdtempSync(join(launch.folder, 'work-'));
    this.outputs = { stdout: listen('stdout'), stderr: listen('stderr') };
    const [requests, replies, stdin] = ['requests', 'replies', 'stdin'].map((name) => openEnds(fifo(name)));
    [this.requests, this.replies] = [requests[1], replies[0]];
    writeFileSync(stdin[1], input);
    closeSync(stdin[1]);

    const standard = [stdin[0], openSync(fifo('stdout'), 'w'), openSync(fifo('stderr'), 'w')];
    const unused = Array<'ignore'>(REQUESTS - standard.length).fill('ignore');
    const child = spawn('sh', ['-c', `${LIMITS}; ${launch.runner} "$1"`, 'sh', launch.executable], {
      cwd: this.folder,
      env: { ...process.env, TMPDIR: this.folder },
      stdio: [...standard, ...unused, requests[0], replies[1]],
      detached: true,
    });
    [...standard, requests[0], replies[1]].forEach((fd) => closeSync(fd));
    this.exit = once(child, 'exit');
    if (child.pid === undefined) {
      this.exit.catch(() => {});
      throw new StdioSimError('--cc: cannot start a shell');
    }
    this.group = child.pid;
  }

  /** Undefined if the server does not know the name. `errno` is in the library's own numbering. */
  call(name: string, words: readonly bigint[] = [], errno = 0): Reply | undefined {
    this.queue(CALL, words, name, errno);
    const reply = Buffer.from(this.exchange(24).buffer);
    if (reply.readBigInt64BE(0) === 0n) return undefined;
    return { result: reply.readBigInt64BE(8), errno: Number(reply.readBigInt64BE(16)) };
  }

  /** Names the function under test, which is to blame if the process is lost from now on. */
  enter(name: string): void {
    if (!this.loss) this.latestCall = name;
  }

  peek(address: bigint, size: number): Uint8Array<ArrayBuffer> {
    this.queue(PEEK, [address, BigInt(size)]);
    return this.exchange(size);
  }

  poke(address: bigint, bytes: Uint8Array): void {
    this.queue(POKE, [address, BigInt(bytes.length)]);
    this.queued.push(bytes.slice());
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

  /** Whether the process has ended by itself. */
  get hasEnded(): boolean {
    return this.loss === 'ended';
  }

  /** Ends the process and removes its folder. If a call lost it earlier, says how. */
  async close(): Promise<string | undefined> {
    // Without requests the server ends, and its end closes the replies.
    closeSync(this.requests);
    const { watchdog, timeout } = this.launch;
    watchdog.guard(this.group, timeout, () => {
      while (readSync(this.replies, new Uint8Array(PIPE_CAPACITY)) > 0);
    });
    [this.replies, ...Object.values(this.outputs)].forEach((fd) => closeSync(fd));
    const [status, signal] = (await this.exit) as [number | null, string | null];
    rmSync(this.folder, { recursive: true, force: true });
    if (!this.loss) return undefined;
    const outcome = this.loss === 'hung' ? 'a hang (see --timeout)' : describeStatus(status, signal);
    return `${this.latestCall}: expected a return, got ${outcome}`;
  }

  private queue(kind: bigint, words: readonly bigint[], name = '', errno = 0): void {
    if (words.length > MOST_ARGUMENTS) throw new RangeError(`${name} has too many arguments for server.c`);
    const request = Buffer.alloc(NAME_AT + NAME_SIZE);
    [kind, BigInt(errno), ...words].forEach((word, i) => request.writeBigUInt64BE(BigInt.asUintN(64, word), 8 * i));
    request.write(name, NAME_AT);
    this.queued.push(request);
  }

  /** Sends what is queued, and reads the reply. */
  private exchange(size: number): Uint8Array<ArrayBuffer> {
    const { watchdog, timeout, hung } = this.launch;
    const [requests, reply] = [Buffer.concat(this.queued), new Uint8Array(size)];
    this.queued = [];
    const limit = hung.has(this.latestCall) ? Math.min(timeout, SHORT_LIMIT) : timeout;
    if (!this.loss && !watchdog.guard(this.group, limit, () => this.transfer(requests, reply))) {
      this.loss = watchdog.hasFired ? 'hung' : 'ended';
      if (watchdog.hasFired) hung.add(this.latestCall);
    }
    if (this.loss) throw new ProcessGone();
    return reply;
  }

  /** False if the process is gone. */
  private transfer(requests: Uint8Array, reply: Uint8Array): boolean {
    try {
      writeFileSync(this.requests, requests);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
      throw error;
    }
    for (let at = 0, count; at < reply.length; at += count) {
      count = readSync(this.replies, reply, at, reply.length - at, null);
      if (count === 0) return false;
    }
    return true;
  }
}
