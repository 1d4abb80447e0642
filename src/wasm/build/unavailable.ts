// What a program cannot have, and why. Each is kept out of the link, so that using it is an error.

const REASONS: Readonly<Record<string, string>> = {
  'a simulated program is a single process':
    'fork vfork popen pclose system execl execlp execv execvp execve wait waitpid',
  'a simulated program has a single thread': 'pthread_create thrd_create',
  'no signal arrives from outside': 'alarm pause',
  'the simulation has no network': 'accept accept4 getsockopt recv send shutdown',
  'the simulation has no links or special files': 'link linkat symlink symlinkat readlink readlinkat realpath mkfifo',
  'the simulation does not list directories': 'opendir fdopendir readdir closedir rewinddir scandir',
  'the simulation does not have this call':
    'chdir openat fstatat mkdirat renameat unlinkat faccessat fchmodat utime utimes utimensat futimens statvfs ' +
    'fstatvfs posix_fallocate poll select pselect ioctl mmap munmap preadv pwritev mkdtemp',
  'it works on the inside of another library’s FILE':
    'fgetln fpurge open_wmemstream _flushlbf __freadahead __freadptr __freadptrinc __fseterr __freading __fwriting',
};

const REASON_FOR = new Map(
  Object.entries(REASONS).flatMap(([reason, names]) => names.split(' ').map((name) => [name, reason] as const)),
);

export const UNAVAILABLE = [...REASON_FOR.keys()];

/** The symbols that the linker found no definition of. Those of C++ are demangled. */
export function undefinedSymbols(messages: string): string[] {
  return Array.from(messages.matchAll(/undefined symbol: (.+)$/gm), ([, symbol]) => symbol);
}

/** The linker's messages, with the reason in place of each complaint about an unavailable function. */
export function explainLinkErrors(messages: string): string {
  const lines = messages.split('\n').map((line) => {
    const [name = ''] = undefinedSymbols(line);
    const reason = REASON_FOR.get(name);
    return reason ? `error: '${name}' is not available: ${reason}` : line;
  });
  return [...new Set(lines)].join('\n');
}
