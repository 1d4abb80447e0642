// `cat` and `echo`, resumable as the shell is. They are careful: each failure gives a message and status 1.
import { Errno } from '../../base';
import { O_RDONLY, type Process, RegularFile, STDERR_FILENO, STDIN_FILENO, STDOUT_FILENO, sys } from '../../kernel';
import { concatBytes, encodeUtf8 } from '../../text';
import type { Gate } from '../gate';

const BLOCK_SIZE = 2 ** 16;
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11, '\\': 92 };

function persist(process: Process, call: () => number): number {
  for (;;) {
    const result = call();
    if (result >= 0 || process.errno !== Errno.EINTR) return result;
  }
}

function writeAll(process: Process, fd: number, bytes: Uint8Array, count = bytes.length): boolean {
  for (let sent = 0; sent < count;) {
    const result = persist(process, () => sys.write(process, fd, bytes, sent, count - sent));
    if (result < 0) return false;
    sent += result;
  }
  return true;
}

export function complain({ process }: Gate, message: string): void {
  writeAll(process, STDERR_FILENO, encodeUtf8(`${message}\n`));
}

/** Tells of the call that has just failed, and returns the status for it. */
function failure(gate: Gate, subject: string): number {
  complain(gate, `${subject}: ${gate.libc.profile.strerror(gate.process.errno)}`);
  return 1;
}

function closeOutput(gate: Gate, name: string): number {
  return sys.close(gate.process, STDOUT_FILENO) === 0 ? 0 : failure(gate, `${name}: write error`);
}

type CopyOutcome = 'copied' | 'read error' | 'write error';

function copy(process: Process, fd: number): CopyOutcome {
  const block = process.once(() => new Uint8Array(BLOCK_SIZE));
  return process.repeat(() => {
    const count = persist(process, () => sys.read(process, fd, block, 0, BLOCK_SIZE));
    if (count <= 0) return count === 0 ? 'copied' : 'read error';
    return writeAll(process, STDOUT_FILENO, block, count) ? undefined : 'write error';
  });
}

/** Copying a file to its own end would never finish. */
function isOwnOutput({ descriptors }: Process, fd: number): boolean {
  const { node, offset = 0 } = descriptors.file(fd) ?? {};
  return node instanceof RegularFile && node === descriptors.file(STDOUT_FILENO)?.node && offset < node.content.size;
}

export function cat(gate: Gate, [, ...given]: readonly string[]): number {
  const { process } = gate;
  const names = given.filter((word) => word !== '-u' && word !== '--');
  const option = given.includes('--') ? undefined : names.find((word) => /^-./.test(word));
  if (option) return (complain(gate, `cat: ${option}: this cat has no options`), 1);
  let status = 0;
  for (const name of names.length > 0 ? names : ['-']) {
    const fd = name === '-' ? STDIN_FILENO : sys.open(process, name, O_RDONLY, 0);
    if (fd >= 0 && process.once(() => isOwnOutput(process, fd))) {
      complain(gate, `cat: ${name}: input file is output file`);
      status = 1;
    } else {
      const outcome = fd < 0 ? 'read error' : copy(process, fd);
      if (outcome === 'write error') return failure(gate, 'cat: write error');
      if (outcome === 'read error') status = failure(gate, `cat: ${name}`);
    }
    if (fd >= 0 && name !== '-') sys.close(process, fd);
  }
  return closeOutput(gate, 'cat') || status;
}

/** `\c` ends the output. */
function unescape(text: string): Uint8Array {
  const parts: Uint8Array[] = [];
  for (const [piece, escape] of text.matchAll(/\\(0[0-7]{0,3}|[1-7][0-7]{0,2}|[abcefnrtv\\])|[^\\]+|\\/g)) {
    if (escape === 'c') break;
    parts.push(escape ? Uint8Array.of(ESCAPES[escape] ?? parseInt(escape, 8)) : encodeUtf8(piece));
  }
  return concatBytes(parts);
}

/** The shell's own `echo` reads escapes such as `\n`. The program of that name does not. */
export function echo(gate: Gate, [, ...words]: readonly string[], readsEscapes: boolean): number {
  const text = words[0] === '-n' ? words.slice(1).join(' ') : `${words.join(' ')}\n`;
  const bytes = readsEscapes ? unescape(text) : encodeUtf8(text);
  return writeAll(gate.process, STDOUT_FILENO, bytes) ? closeOutput(gate, 'echo') : failure(gate, 'echo: write error');
}
