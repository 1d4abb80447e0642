// The command's own output. It is written synchronously, so that the two streams keep their order
// and nothing is left in a queue at the exit.
import { fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { isMainThread } from 'node:worker_threads';
import { escapeControls, StdioSimError } from '../base';
import { palette } from '../report';

const RETRY_MILLISECONDS = 2;

/** The other end of a pipe has closed, as `head` does when it has seen enough. */
export class ReaderGone extends Error {}

function writeAll(fd: number, name: string, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET') throw new ReaderGone();
      if (code !== 'EAGAIN') throw new StdioSimError(`cannot write to ${name} (${code})`);
      waitBriefly();
    }
  }
}

/** For a descriptor that another process has made non-blocking. */
export function waitBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
}

/** Escapes what could drive a terminal, and keeps the layout of the text. */
export function harmless(text: string): string {
  return text.replace(/[^\n\t\r]+/g, escapeControls);
}

class HostStream {
  readonly isTerminal: boolean;
  /** Whether the last thing written stopped in the middle of a line. */
  midLine = false;
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly fd: number,
    private readonly name: 'stdout' | 'stderr',
  ) {
    this.isTerminal = isMainThread && isatty(fd);
  }

  get color(): boolean {
    const { NO_COLOR, TERM } = process.env;
    return this.isTerminal && !NO_COLOR && TERM !== 'dumb';
  }

  get width(): number | undefined {
    return (this.isTerminal && process[this.name].columns) || undefined;
  }

  write(data: string | Uint8Array): void {
    // A helper of --jobs would repeat what the main thread says.
    if (data.length === 0 || !isMainThread) return;
    this.midLine = data.at(-1) !== (typeof data === 'string' ? '\n' : 0x0a);
    // Node's own stream is synchronous on a terminal, and knows the Windows console.
    if (this.isTerminal) process[this.name].write(data);
    else writeAll(this.fd, this.name, typeof data === 'string' ? Buffer.from(data) : data);
  }

  /** The program's output: exact in a pipe or a file, and plain text on a terminal. */
  relay(bytes: Uint8Array): void {
    this.write(this.isTerminal ? harmless(this.decoder.decode(bytes, { stream: true })) : bytes);
  }
}

export const stdout = new HostStream(1, 'stdout');
export const stderr = new HostStream(2, 'stderr');

/** On one terminal, or after 2>&1. */
function streamsMeet(): boolean {
  const [out, err] = [fstatSync(1), fstatSync(2)];
  return stdout.isTerminal || (out.ino !== 0 && out.ino === err.ino && out.dev === err.dev);
}

/** Writes whole lines of the command's own to standard error, apart from what the program left there. */
export function remark(lines: string): void {
  if (lines === '') return;
  const midLine = stderr.midLine || (stdout.midLine && streamsMeet());
  stdout.midLine = false;
  stderr.write(midLine ? `\n${lines}` : lines);
}

export function say(message: string): void {
  remark(`${palette(stderr.color).bold('stdio-sim:')} ${harmless(message.trimEnd())}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves some controls as they are. Escaped, they mean the same and cannot drive a terminal.
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  stdout.write(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`);
}

const REDRAW_MILLISECONDS = 80;
/** In a log, the first line of progress comes after this long, and later ones twice as far apart. */
const LOG_MILLISECONDS = 5000;
const CLEAR_LINE = '\r\x1b[K';

/** A line on the terminal that says what is taking time, and leaves nothing behind. */
export class Progress {
  private drawnAt: number | undefined;
  private logAt = performance.now() + LOG_MILLISECONDS;

  static get visible(): boolean {
    return stderr.isTerminal && process.env.TERM !== 'dumb';
  }

  show(text: string): void {
    if (!Progress.visible) return;
    process.stderr.write(CLEAR_LINE + escapeControls(text).slice(0, (stderr.width ?? Infinity) - 1));
    this.drawnAt = performance.now();
  }

  /** Like `show`, for news that comes faster than anyone reads. Where there is no terminal, it logs a line now and then. */
  tick(text: string): void {
    const now = performance.now();
    if (Progress.visible) {
      if (this.drawnAt === undefined || now - this.drawnAt > REDRAW_MILLISECONDS) this.show(text);
    } else if (now >= this.logAt) {
      remark(`${escapeControls(text)}\n`);
      this.logAt = now + 2 * LOG_MILLISECONDS;
    }
  }

  clear(): void {
    if (this.drawnAt !== undefined) process.stderr.write(CLEAR_LINE);
    this.drawnAt = undefined;
  }
}
