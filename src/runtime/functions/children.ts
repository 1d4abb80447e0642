import { checkInteger, checkRef, type Ref, wrongValue } from '../../base';
import { type PollRequest, sys } from '../../kernel';
import { type Bytes, toText } from '../../text';
import type { CFile } from '../cfile';
import { children } from '../children/load';
import type { Gate } from '../gate';

export interface ChildFunctions {
  /** The first process is 1000. */
  getpid(): number;
  getppid(): number;
  /** Runs a command with `sh -c`, and returns its wait status. With null, 1: there is a shell. */
  system(command: Bytes | null): number;
  /** A stream from the command's output (`'r'`) or to its input (`'w'`), or null. */
  popen(command: Bytes, mode: Bytes): CFile | null;
  /** Closes a stream of `popen`, and returns the command's wait status, or -1. */
  pclose(stream: CFile): number;
  /** Runs one of `programs` in place of this one, and drops what is buffered. Returns only if it fails. */
  execv(path: Bytes, argv: readonly string[]): number;
  /** The same, but it also finds `sh`, `cat`, `echo`, `true` and `false` by their bare names. */
  execvp(name: Bytes, argv: readonly string[]): number;
  waitpid(pid: number, status: Ref<number> | null, options: number): number;
  mkfifo(path: Bytes, mode: number): number;
  /** Sets each request's `revents`. `timeout` is in milliseconds, and -1 for none. */
  poll(requests: readonly PollRequest[], timeout: number): number;
}

const INIT_PID = 1;
const MILLISECOND = 1_000_000n;

export function checkArguments(name: string, argv: unknown): string[] {
  if (Array.isArray(argv) && argv.every((word) => typeof word === 'string')) return [...argv];
  throw wrongValue(name, 'an array of strings', argv);
}

function checkRequests(requests: readonly PollRequest[]): void {
  if (!Array.isArray(requests)) throw wrongValue('poll: requests', 'an array of { fd, events }', requests);
  for (const [index, request] of requests.entries()) {
    for (const field of ['fd', 'events']) checkInteger(`poll: requests[${index}].${field}`, request?.[field]);
  }
}

export function childFunctions(gate: Gate): ChildFunctions {
  const exec = (call: string, path: Bytes, argv: unknown, searches: boolean): number =>
    children().exec(gate, {
      path: toText(`${call}: path`, path),
      argv: checkArguments(`${call}: argv`, argv),
      searches,
    });
  return {
    getpid: () => gate.process.pid,
    getppid: () => gate.process.parent?.pid ?? INIT_PID,

    system(given) {
      const command = given === null ? null : toText('system: command', given);
      return gate.call({ call: 'system', failure: -1, args: () => [command] }, () =>
        command === null ? 1 : children().system(gate, command),
      );
    },

    popen(commandGiven, modeGiven) {
      const [command, mode] = [toText('popen: command', commandGiven), toText('popen: mode', modeGiven)];
      return gate.call({ call: 'popen', failure: null, args: () => [command, mode] }, () =>
        gate.fileOf(children().popen(gate, command, mode)),
      );
    },

    pclose(file) {
      const stream = gate.streamOf('pclose', file);
      const close = (): number => children().pclose(gate, stream);
      return gate.call({ call: 'pclose', stream, failure: -1, anyway: close }, close);
    },

    execv: (path, argv) => exec('execv', path, argv, false),
    execvp: (name, argv) => exec('execvp', name, argv, true),

    waitpid(pid, status, options) {
      if (status !== null) checkRef('waitpid: status', status);
      const found = sys.waitpid(
        gate.process,
        checkInteger('waitpid: pid', pid),
        checkInteger('waitpid: options', options),
      );
      if (status && found.pid > 0) status.value = found.status;
      return found.pid;
    },

    mkfifo: (path, mode) => sys.mkfifo(gate.process, toText('mkfifo: path', path), checkInteger('mkfifo: mode', mode)),

    poll(requests, timeout) {
      checkRequests(requests);
      return sys.poll(gate.process, requests, BigInt(checkInteger('poll: timeout', timeout)) * MILLISECOND);
    },
  };
}
