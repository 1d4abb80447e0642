// Ending, and other processes.
import { Errno, ref } from '../../base';
import { childInfo, SIGCHLD } from '../../kernel';
import { fork } from '../run/fork';
import type { Guest, HostFunctions } from '../run/guest';
import { infoWords } from './signals';

const WORD = 4;
const RUSAGE_SIZE = 32;
/** The values of `idtype_t`. */
const [P_ALL, P_PID, P_PGID] = [0, 1, 2];

/** An array of strings that ends in NULL, such as `argv`. Variable arguments are laid out in the same way. */
function words(g: Guest, at: number): string[] {
  const found: string[] = [];
  for (let word; at !== 0 && (word = g.memory.int(at + WORD * found.length)) !== 0;) found.push(g.text(word));
  return found;
}

const ownEnvironment = (g: Guest): string[] =>
  words(
    g,
    g.enter(() => g.exports.__sim_environ()),
  );

/** Children start with the environment as `setenv` has left it. */
function exportEnvironment(g: Guest): void {
  const environment = ownEnvironment(g);
  g.port.once(() => (g.port.environment = environment));
}

function exec(g: Guest, path: number, argv: string[], searches: boolean, environment = ownEnvironment(g)): number {
  return g.port.exec({ path: g.text(path), argv, environment, searches });
}

const listed = (g: Guest, first: number, rest: number): string[] =>
  first === 0 ? [] : [g.text(first), ...words(g, rest)];

function waitpid(g: Guest, pid: number, statusAt: number, options: number, usageAt = 0): number {
  const status = ref(0);
  const found = g.rt.waitpid(pid, status, options);
  if (found > 0 && statusAt !== 0) g.memory.setInt(statusAt, status.value);
  if (found > 0 && usageAt !== 0) g.memory.target(usageAt, RUSAGE_SIZE).fill(0);
  return found;
}

function waitid(g: Guest, kind: number, id: number, infoAt: number, options: number): number {
  const isValid = kind === P_ALL || (kind === P_PID && id > 0) || (kind === P_PGID && id >= 0);
  if (!isValid) return g.fail(Errno.EINVAL);
  const { pid, status } = g.port.waitid(kind === P_ALL ? -1 : kind === P_PID ? id : -id, options);
  if (pid < 0) return -1;
  if (infoAt !== 0) g.memory.store(infoAt, infoWords(SIGCHLD, pid > 0 ? childInfo(pid, status) : undefined));
  return 0;
}

export const processFunctions: HostFunctions = {
  exit: (g, status) => g.rt.exit(status),
  _exit: (g, status) => g.rt._exit(status),
  _Exit: (g, status) => g.rt._exit(status),
  abort: (g) => g.rt.abort(),
  atexit: (g, handler) => g.rt.atexit(() => g.call(handler)),
  on_exit: (g, handler, argument) => g.rt.atexit(() => g.call(handler, g.port.exitStatus, argument)),
  /** For the destructors of C++'s static objects. */
  __cxa_atexit: (g, handler, object) => g.rt.atexit(() => g.call(handler, object)),

  fork: (g) => fork(g, false),
  _Fork: (g) => fork(g, false),
  vfork: (g) => fork(g, true),
  wait: (g, status) => waitpid(g, -1, status, 0),
  waitpid: (g, pid, status, options) => waitpid(g, pid, status, options),
  waitid,
  wait3: (g, status, options, usage) => waitpid(g, -1, status, options, usage),
  wait4: (g, pid, status, options, usage) => waitpid(g, pid, status, options, usage),

  execv: (g, path, argv) => exec(g, path, words(g, argv), false),
  execvp: (g, name, argv) => exec(g, name, words(g, argv), true),
  execve: (g, path, argv, environment) => exec(g, path, words(g, argv), false, words(g, environment)),
  execvpe: (g, name, argv, environment) => exec(g, name, words(g, argv), true, words(g, environment)),
  execl: (g, path, first, rest) => exec(g, path, listed(g, first, rest), false),
  execlp: (g, name, first, rest) => exec(g, name, listed(g, first, rest), true),
  execle(g, path, first, rest) {
    const argv = listed(g, first, rest);
    return exec(g, path, argv, false, words(g, g.memory.int(rest + WORD * argv.length)));
  },

  system(g, command) {
    exportEnvironment(g);
    return g.rt.system(command === 0 ? null : g.text(command));
  },
  popen(g, command, mode) {
    exportEnvironment(g);
    return g.adopt(g.rt.popen(g.text(command), g.text(mode)));
  },
  pclose: (g, file) => g.rt.pclose(g.file(file)),
  mkfifo: (g, path, mode) => g.rt.mkfifo(g.text(path), mode),
  mkfifoat: (g, fd, path, mode) => g.port.mkfifoat(fd, g.text(path), mode),

  getpid: (g) => g.rt.getpid(),
  getppid: (g) => g.rt.getppid(),
  getpgrp: (g) => g.port.getpgid(0),
  getpgid: (g, pid) => g.port.getpgid(pid),
  setpgid: (g, pid, group) => g.port.setpgid(pid, group),
  setpgrp: (g) => g.port.setpgid(0, 0),
  __sim_daemon_forks_twice: (g) => Number(g.dialect.signals.daemonForksTwice),
  getsid: (g, pid) => g.port.getsid(pid),
  setsid: (g) => g.port.setsid(),
};
