// Scenarios of links, directories, permissions, locks and mappings. No path leads out of the scenario's folder.
import * as C from '../../src';
import type { Chooser } from '../framework';
import { type Scenario, several, text } from '../replay';
import { MAPPED, type SystemStep } from './steps';

const HERE = C.AT_FDCWD;
const many = (r: Chooser, make: () => SystemStep): SystemStep[] => several(r, () => [make(), make(), make(), make()]);

/**
 * A rename between two directories gets no trailing slash. If a file is then also moved onto its own ancestor, older
 * versions of Linux say ENOTDIR, and newer ones ENOTEMPTY.
 */
export function forRename(paths: readonly string[], startTogether = true): string[] {
  const areSiblings = startTogether && !paths.some((path) => /\/./.test(path));
  return paths.map((path) => (areSiblings ? path : path.replace(/\/$/, '')));
}

function nameStep(r: Chooser, fd: () => number): SystemStep {
  const path = (): string => r.pick('a', 'b', 'c', 'a', 'b', 'c', 'g', 'a/b', 'a/c', 'b/a', 'c/a/b', 'a/', 'b/', 'c/.');
  const flags =
    r.pick(C.O_CREAT, C.O_CREAT, C.O_CREAT | C.O_EXCL, C.O_DIRECTORY, C.O_PATH, 0) | r.pick(0, 0, C.O_NOFOLLOW);
  const [fromFd, toFd] = [fd(), fd()];
  const [from, to] = forRename([path(), path()], fromFd === toFd);
  return r.pick<SystemStep[]>(
    ['symlinkat', fd(), path(), path()],
    ['linkat', fd(), path(), fd(), path(), r.pick(0, C.AT_SYMLINK_FOLLOW)],
    ['openat', fd(), path(), flags | r.pick(C.O_RDONLY, C.O_RDONLY, C.O_RDWR)],
    ['mkdirat', fd(), path()],
    ['renameat2', fromFd, from, toFd, to, r.pick(0, 0, C.RENAME_NOREPLACE, C.RENAME_EXCHANGE)],
    ['unlinkat', fd(), path(), r.pick(0, C.AT_REMOVEDIR)],
    ['fstatat', fd(), path(), r.pick(0, C.AT_SYMLINK_NOFOLLOW)],
    r.pick(['readlinkat', fd(), path(), r.pick(2, 50)], ['list', r.pick('.', path())]),
  );
}

function links(r: Chooser): Scenario<SystemStep> {
  const resolve = (): SystemStep => ['realpath', r.pick('a', 'b', 'c', 'a/b', 'a/', 'b/.', 'a/b/..', 'c/a/../b')];
  return { steps: many(r, () => (r.below(6) ? nameStep(r, () => HERE) : resolve())) };
}

function directories(r: Chooser): Scenario<SystemStep> {
  const fd = (): number => r.pick(HERE, HERE, 3, 4, 4, 5);
  const move = (): SystemStep => r.pick(['chdir', r.pick('a', 'b', 'a/b')], ['fchdir', 3 + r.below(3)]);
  const start: SystemStep[] = [
    ['mkdir', 'top'],
    ['chdir', 'top'],
    ['mkdir', 'a'],
    ['open', '.', 0],
    ['open', 'a', 0],
  ];
  return { steps: [...start, ...many(r, () => (r.below(8) ? nameStep(r, fd) : move()))] };
}

function permissions(r: Chooser): Scenario<SystemStep> {
  const DIRECTORIES = ['a', 'b', 'a/d', 'b/d'];
  const path = (): string => r.pick('f', 'a/f', 'b/f', 'a/f', ...DIRECTORIES);
  const inner = (name: string): string => r.pick('a/', 'b/') + name;
  const id = (): number => r.pick(-1, 1000, 4321);
  const step = (): SystemStep =>
    r.pick<SystemStep[]>(
      ['chmod', path(), r.below(8) * 0o100 + r.pick(0, 0, 0o6055, 0o2000)],
      ['chmod', path(), 0o700],
      ['open', path(), r.pick(C.O_RDONLY, C.O_WRONLY | C.O_CREAT, C.O_RDWR)],
      r.pick(['access', path(), r.below(8)], ['list', path()], ['fstatat', HERE, path(), 0]),
      r.pick(['mkdir', inner('d')], ['rmdir', inner(r.pick('d', 'f'))], ['unlink', inner(r.pick('d', 'f'))]),
      r.pick(['rename', inner('f'), inner('f')], ['rename', inner('d'), inner('d')], ['chown', path(), id(), id()]),
    );
  const unlock = ['f', ...DIRECTORIES].map((each): SystemStep => ['chmod', each, 0o700]);
  return {
    content: text(r, 5),
    steps: [['mkdir', 'a'], ['mkdir', 'b'], ['mkdir', 'a/d'], ...many(r, step), ...unlock],
  };
}

/** No pattern ends in a slash, where glibc doubles it or drops it, and the simulation does as POSIX says. */
function globs(r: Chooser): Scenario<SystemStep> {
  const tree: SystemStep[] = [
    ...['top', 'top/in'].flatMap((path): SystemStep[] => [
      ['mkdir', path],
      ['chdir', path],
    ]),
    ...['a', 'ab', '.d', 'a/b'].map((path): SystemStep => ['mkdir', path]),
    ...['b', 'B1', 'a.c', '.h', 'a/x', 'a/.y', 'a/b/a', 'ab/b', '[x]', 'a*', '-'].map((path): SystemStep => [
      'open',
      path,
      C.O_CREAT,
    ]),
    ['symlinkat', HERE, 'l', 'a'],
    ['symlinkat', HERE, 'gone', 'nothing'],
  ];
  const piece = (): string =>
    r.pick(
      '*',
      '*',
      '*',
      '?',
      'a',
      'b',
      'l',
      'gone',
      '.c',
      '.[a-z]',
      '[a-b]',
      '[!a]',
      '[[:upper:]]',
      '[]-]',
      '\\*',
      '\\[x]',
      '{a,b*}',
    );
  const name = (): string => piece() + r.pick('', '', piece());
  const pattern = (): string => name() + r.pick('', '', '', `/${name()}`, `/${name()}/${name()}`);
  const flags = (): number => r.pick(0, 0, C.GLOB_MARK, C.GLOB_NOESCAPE) | r.pick(0, C.GLOB_BRACE);
  return { steps: [...tree, ...many(r, () => ['glob', pattern(), flags()])] };
}

function times(r: Chooser): Scenario<SystemStep> {
  const nanoseconds = (): number => r.pick(0, r.below(1e9), C.UTIME_NOW, C.UTIME_OMIT, C.UTIME_OMIT, C.UTIME_OMIT, 1e9);
  const retime = (): SystemStep => [
    'retime',
    r.pick('f', 'f', 'd'),
    r.below(9) - 2,
    nanoseconds(),
    r.below(9),
    nanoseconds(),
  ];
  const change = (): SystemStep =>
    r.pick(
      ['write', 3, 1, text(r, 1)],
      ['read', 3, 1],
      ['ftruncate', 3, r.below(3)],
      ['chmod', 'f', 0o600],
      ['mkdir', 'd/e'],
      ['rmdir', 'd/e'],
      ['list', 'd'],
    );
  return {
    content: text(r, 5),
    steps: [['open', 'f', C.O_RDWR], ['mkdir', 'd'], ...many(r, () => r.pick(retime, retime, change)())],
  };
}

/** One process can meet its own locks only through those of open files. */
function locks(r: Chooser): Scenario<SystemStep> {
  const fd = (): number => 3 + r.below(3);
  const open = (): SystemStep => ['open', 'f', r.pick(C.O_RDWR, C.O_RDWR, C.O_RDONLY, C.O_WRONLY)];
  const lock = (command: number, type: number): SystemStep => [
    'lock',
    fd(),
    command,
    type,
    r.pick(0, 0, 1, 2),
    r.below(12) - 1,
    r.below(9) - 2,
  ];
  const step = (): SystemStep =>
    r.pick<SystemStep[]>(
      lock(C.F_SETLK, r.below(3)),
      lock(C.F_OFD_SETLK, r.below(3)),
      // Which of several locks is named is left open, so it asks about a byte that only one can hold.
      ['lock', fd(), C.F_GETLK, C.F_RDLCK, 0, r.below(16), 1],
      ['flock', fd(), r.pick(C.LOCK_SH, C.LOCK_EX, C.LOCK_UN, 0) | C.LOCK_NB],
      r.pick(open(), ['close', fd()], ['dup3', fd(), fd(), r.pick(0, C.O_CLOEXEC)], ['lseek', fd(), r.below(5), 0]),
    );
  return { content: text(r, 5), steps: [open(), open(), open(), ...many(r, step)] };
}

/** Each store is followed by a call on the file, since that is when the simulation sees it. */
function contents(r: Chooser): Scenario<SystemStep> {
  const [fd, slot] = [(): number => 3 + r.below(3), (): number => r.below(2)];
  const step = (): SystemStep[] =>
    r.pick<SystemStep[][]>(
      [['map', slot(), C.MAP_SHARED, fd(), r.pick(0, 0, 4096, 100)]],
      [
        ['poke', slot(), r.below(MAPPED), r.below(256)],
        ['read', 3, 0],
      ],
      [['peek', slot()]],
      [
        ['lseek', fd(), r.below(20_000), 0],
        ['write', fd(), 300, text(r, 300)],
      ],
      [
        r.pick(
          ['read', fd(), 9000],
          ['msync', slot(), r.pick(C.MS_SYNC, C.MS_ASYNC, 5)],
          ['copy', fd(), fd(), r.below(5000)],
        ),
      ],
      [['fallocate', fd(), r.below(30_000) - 100, r.below(9000)]],
    );
  const opens = [C.O_RDWR, C.O_RDWR, r.pick(C.O_RDONLY, C.O_WRONLY)].map((flags): SystemStep => ['open', 'f', flags]);
  return { content: text(r, MAPPED + 4096), steps: [...opens, ...several(r, () => [...step(), ...step(), ...step()])] };
}

export const FILE_API_FAMILIES = { links, directories, permissions, globs, times, locks, contents };
