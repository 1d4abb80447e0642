// `system`, `popen` and `pclose`.
import { Errno } from '../../base';
import { maskOf, type Process, SIG_BLOCK, SIG_IGN, SIG_SETMASK, SIGCHLD, SIGINT, SIGQUIT, sys } from '../../kernel';
import { adoptDescriptor, type Channel, close, DescriptorChannel, type Stream } from '../../stdio';
import type { Gate } from '../gate';
import { exitAtOnce } from '../lifecycle';
import { exec } from './exec';
import { NOT_FOUND } from './shell';
import { spawn } from './spawn';

/** Under a stream of `popen`. */
class CommandChannel extends DescriptorChannel {
  /** The command's wait status, once it is known. */
  status: number | undefined;

  constructor(
    private readonly owner: Process,
    fd: number,
    readonly pid: number,
    private readonly waitsAtClose: boolean,
  ) {
    super(owner, fd);
  }

  override close(): number {
    const closed = super.close();
    if (!this.waitsAtClose) return closed;
    this.status = closed < 0 ? -1 : awaitStatus(this.owner, this.pid);
    return this.status === 0 ? 0 : -1;
  }

  override copyFor(child: Process): Channel {
    return new CommandChannel(child, this.fd, this.pid, this.waitsAtClose);
  }
}

/** The child's wait status, or -1. A signal does not end the wait. */
export function awaitStatus(process: Process, child: number): number {
  for (;;) {
    const { pid, status } = sys.waitpid(process, child, 0);
    if (pid > 0) return status;
    if (process.errno !== Errno.EINTR) return -1;
  }
}

/** `prepare` runs in the child, before the shell does. */
function startShell(gate: Gate, command: string, prepare: (child: Process) => boolean): number {
  return spawn(gate, () => {
    if (prepare(gate.process)) exec(gate, { path: '/bin/sh', argv: ['sh', '-c', command], searches: false });
    return exitAtOnce(gate.process, NOT_FOUND);
  });
}

/** While the command runs, Ctrl-C is for it alone, and no handler of SIGCHLD can take its status away. */
export function system(gate: Gate, command: string): number {
  const { process, libc } = gate;
  const { signals } = process;
  const earlier = process.once(() =>
    [SIGINT, SIGQUIT].map((signal) => {
      const action = signals.actionOf(signal);
      signals.setAction(signal, { handler: SIG_IGN, mask: 0n, flags: 0 });
      return { signal, action };
    }),
  );
  const mask = sys.sigprocmask(process, SIG_BLOCK, maskOf(SIGCHLD))!;
  const restoreActions = (target: Process): void =>
    earlier.forEach(({ signal, action }) => target.signals.setAction(signal, action));
  const pid = startShell(gate, command, (child) => {
    child.once(() => (restoreActions(child), child.signals.forgetHandlers()));
    return sys.sigprocmask(child, SIG_SETMASK, mask) !== undefined;
  });
  const status = pid > 0 ? awaitStatus(process, pid) : libc.profile.commands.statusWithoutShell;
  process.once(() => restoreActions(process));
  libc.quietly(() => sys.sigprocmask(process, SIG_SETMASK, mask));
  return status;
}

export function popen(gate: Gate, command: string, mode: string): Stream | null {
  const { process, libc } = gate;
  const rules = libc.profile.commands;
  if (!rules.modes.test(mode)) return libc.refuse(Errno.EINVAL);
  const reads = mode.replaceAll('e', '').startsWith('r');
  const ends = process.once((): number[] => []);
  if (sys.pipe(process, (...made) => ends.push(...made)) < 0) return null;
  const [own, other, standard] = reads ? [ends[0], ends[1], 1] : [ends[1], ends[0], 0];
  const earlier = [...libc.streams].filter(({ channel }) => channel instanceof CommandChannel);

  const pid = startShell(gate, command, (child) => {
    for (const fd of [own, ...earlier.map(({ channel }) => channel.fd)]) sys.close(child, fd);
    return other === standard || (sys.dup2(child, other, standard) >= 0 && sys.close(child, other) === 0);
  });
  libc.quietly(() => (pid > 0 ? [other] : ends).forEach((fd) => sys.close(process, fd)));
  if (pid < 0) return libc.refuse(rules.popenFailure ?? process.errno);
  return process.step(() => {
    process.descriptors.descriptor(own)!.closeOnExec = mode.includes('e');
    const stream = adoptDescriptor(libc, own, reads ? 'r' : 'w');
    if (stream) stream.channel = new CommandChannel(process, own, pid, rules.closeWaits);
    return stream;
  });
}

export function pclose({ process, libc }: Gate, stream: Stream): number {
  const { channel } = stream;
  const isClosed = close(stream);
  const command = channel instanceof CommandChannel ? channel : undefined;
  if (libc.profile.commands.closeWaits) return command?.status || (isClosed ? 0 : -1);
  return command ? awaitStatus(process, command.pid) : process.fail(Errno.ECHILD);
}
