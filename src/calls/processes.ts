// The calls that make, signal, await and end processes, and those that let time pass.
import { libraryCalls, systemCalls } from './traits';

export const PROCESS_CALLS = systemCalls({
  fork: {
    params: [],
    aliases: ['clone', 'clone3', 'vfork'],
    classes: ['%process'],
    failures: [{ errors: ['EAGAIN'], rare: ['ENOMEM'] }],
  },
  execve: { params: ['path', 'words'], classes: ['%process'], failures: [{ errors: ['ENOMEM'] }] },
  waitpid: { params: ['int', 'word'], aliases: ['wait', 'wait4', 'waitid'], classes: ['%process'], failures: [] },
  kill: { params: ['int', 'word'], aliases: ['sigqueue', 'rt_sigqueueinfo'], classes: ['%process'], failures: [] },
  alarm: { params: ['word'], aliases: ['setitimer'], failures: [] },
  pause: { params: [], aliases: ['sigsuspend', 'rt_sigsuspend'], failures: [] },
  sigtimedwait: { params: ['word'], aliases: ['sigwait', 'sigwaitinfo', 'rt_sigtimedwait'], failures: [] },
  nanosleep: { params: ['word'], aliases: ['clock_nanosleep'], failures: [] },
  poll: { params: ['word', 'int'], aliases: ['ppoll', 'select', 'pselect6'], classes: ['%desc'], failures: [] },
  mkfifo: {
    params: ['path', 'mode'],
    aliases: ['mknod', 'mknodat'],
    changes: 'names',
    failures: [{ errors: ['EACCES', 'ENOSPC'], rare: ['EROFS'] }],
  },
  // It cannot fail, but a crash can come just before it.
  _exit: { params: ['int'], aliases: ['exit_group'], failures: [] },
});

/** They fail only through the system calls that they make. */
export const PROCESS_LIBRARY_CALLS = libraryCalls({
  system: { params: ['path'], failures: [] },
  popen: { params: ['path', 'text'], failures: [] },
  pclose: { params: ['stream'], failures: [] },
  sleep: { params: ['int'], failures: [] },
  usleep: { params: ['int'], failures: [] },
});
