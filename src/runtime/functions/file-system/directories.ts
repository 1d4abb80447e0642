import {
  checkFunction,
  checkInteger as int,
  checkRef,
  Errno,
  isPlainObject,
  type Ref,
  wrongValue,
} from '../../../base';
import type { InfallibleCall, LibraryCall } from '../../../calls';
import { type Dirent, type Path, sys } from '../../../kernel';
import { type Bytes, quote, toText } from '../../../text';
import {
  compareNames,
  DirectoryStream,
  expandPattern,
  type GlobErrorHandler,
  listDirectory,
  type Visitor,
  walkTree,
} from '../../directories';
import { GLOB_ABORTED, GLOB_APPEND } from '../../directories/constants';
import type { Gate } from '../../gate';
import { checkPathAt } from './arguments';

/** A `DIR *`. Only `opendir` and `fdopendir` make one. */
export class CDir {
  /** @internal */
  constructor(
    /** @internal */
    readonly gate: Gate,
    /** @internal */
    readonly stream: DirectoryStream,
  ) {}

  /** How the trace shows it. */
  toString(): string {
    return `DIR(${this.stream.fd})`;
  }
}

/** C's `glob_t`. */
export interface GlobResult {
  gl_pathc?: number;
  gl_pathv?: string[];
}

type Filter = ((entry: Dirent) => number | boolean) | null;
type Order = ((a: Dirent, b: Dirent) => number) | null;

export interface DirectoryFunctions {
  /** The working directory. It starts as `/home`. Once it has been removed, this gives `''` and `ENOENT`. */
  getcwd(): string;
  chdir(path: Bytes): number;
  fchdir(fd: number): number;
  opendir(path: Bytes): CDir | null;
  fdopendir(fd: number): CDir | null;
  /** Returns ".", "..", then the names in the order in which they were made. At the end, null leaves `errno` alone. */
  readdir(directory: CDir): Dirent | null;
  closedir(directory: CDir): number;
  dirfd(directory: CDir): number;
  telldir(directory: CDir): number;
  seekdir(directory: CDir, position: number): void;
  rewinddir(directory: CDir): void;
  /** Stores the entries that `filter` accepts, and returns their count. */
  scandir(path: Bytes, entries: Ref<Dirent[] | null>, filter?: Filter, compare?: Order): number;
  scandirat(fd: number, path: Bytes, entries: Ref<Dirent[] | null>, filter?: Filter, compare?: Order): number;
  alphasort(a: Pick<Dirent, 'd_name'>, b: Pick<Dirent, 'd_name'>): number;
  /** Fills `result`. Returns 0, `GLOB_NOMATCH`, `GLOB_ABORTED` or `GLOB_NOSPACE`. */
  glob(pattern: Bytes, flags: number, onError: GlobErrorHandler | null, result: GlobResult): number;
  /** Calls `visit` for `path` and all under it. `descriptors` is ignored, since it keeps none open. */
  nftw(path: Bytes, visit: Visitor, descriptors: number, flags: number): number;
}

function handleOf(gate: Gate, stream: DirectoryStream | null): CDir | null {
  if (stream) gate.libc.attachments.add(stream);
  return stream && new CDir(gate, stream);
}

interface StreamCall<T> {
  readonly call: LibraryCall | InfallibleCall;
  readonly failure: T;
  readonly args?: readonly number[];
  readonly data?: (result: T) => string | undefined;
  readonly anyway?: () => void;
}

function onStream<T>(gate: Gate, directory: CDir, request: StreamCall<T>, body: (stream: DirectoryStream) => T): T {
  const { call, failure, args = [] } = request;
  if (!(directory instanceof CDir) || directory.gate !== gate) {
    throw wrongValue(`${call}: directory`, 'what opendir of this runtime returned', directory);
  }
  const { stream } = directory;
  const path = stream.closed ? undefined : gate.process.descriptors.file(stream.fd)?.path;
  return gate.call({ ...request, path, args: () => [directory, ...args] }, () => {
    if (!stream.closed) return body(stream);
    gate.libc.diagnose('use-after-close', `${call} was given a directory that has been closed`);
    gate.process.errno = Errno.EBADF;
    return failure;
  });
}

function scandir(gate: Gate, path: Path, target: Ref<Dirent[] | null>, filter: Filter, compare: Order): number {
  checkRef('scandir: entries', target);
  if (filter !== null) checkFunction('scandir: filter', filter);
  if (compare !== null) checkFunction('scandir: compare', compare);
  return gate.call(
    { call: 'scandir', path: gate.process.files.canonical(path), failure: -1, args: () => [path] },
    () => {
      const entries = listDirectory(gate.libc, path)?.filter((entry) => !filter || filter(entry));
      if (entries) target.value = compare ? entries.sort(compare) : entries;
      return entries?.length ?? -1;
    },
  );
}

export function directoryFunctions(gate: Gate): DirectoryFunctions {
  return {
    getcwd: () => sys.getcwd(gate.process) ?? '',
    chdir: (path) => sys.chdir(gate.process, toText('chdir: path', path)),
    fchdir: (fd) => sys.fchdir(gate.process, int('fchdir: fd', fd)),

    opendir(given) {
      const path = toText('opendir: path', given);
      const request = { path: gate.process.files.canonical(path), failure: null, args: () => [path] };
      return gate.call({ call: 'opendir', ...request }, () => handleOf(gate, DirectoryStream.open(gate.libc, path)));
    },

    fdopendir(given) {
      const fd = int('fdopendir: fd', given);
      const request = { path: gate.process.descriptors.file(fd)?.path, failure: null, args: () => [fd] };
      return gate.call({ call: 'fdopendir', ...request }, () => handleOf(gate, DirectoryStream.adopt(gate.libc, fd)));
    },

    readdir(directory) {
      const data = (entry: Dirent | null): string | undefined => (entry ? quote(entry.d_name) : undefined);
      return onStream(gate, directory, { call: 'readdir', failure: null, data }, (stream) => stream.read(gate.process));
    },

    closedir(directory) {
      const close = (): number => {
        gate.libc.attachments.delete(directory.stream);
        return directory.stream.closed ? -1 : directory.stream.close(gate.process);
      };
      return onStream(gate, directory, { call: 'closedir', failure: -1, anyway: close }, close);
    },

    dirfd: (directory) => onStream(gate, directory, { call: 'dirfd', failure: -1 }, ({ fd }) => fd),
    telldir: (directory) => onStream(gate, directory, { call: 'telldir', failure: -1 }, ({ position }) => position),
    rewinddir: (directory) =>
      onStream<void>(gate, directory, { call: 'rewinddir', failure: undefined }, (stream) =>
        stream.seek(gate.process, 0),
      ),
    seekdir(directory, given) {
      const position = int('seekdir: position', given);
      onStream<void>(gate, directory, { call: 'seekdir', failure: undefined, args: [position] }, (stream) =>
        stream.seek(gate.process, position),
      );
    },

    scandir: (path, entries, filter = null, compare = null) =>
      scandir(gate, toText('scandir: path', path), entries, filter, compare),
    scandirat: (fd, path, entries, filter = null, compare = null) =>
      scandir(gate, checkPathAt(gate, 'scandirat', fd, path), entries, filter, compare),
    alphasort: (a, b) => compareNames(a.d_name, b.d_name),

    glob(given, givenFlags, onError, result) {
      const [pattern, flags] = [toText('glob: pattern', given), int('glob: flags', givenFlags)];
      if (onError !== null) checkFunction('glob: onError', onError);
      if (!isPlainObject(result as unknown)) throw wrongValue('glob: result', 'an object to fill', result);
      const earlier = flags & GLOB_APPEND ? (result.gl_pathv ?? []) : [];
      const store = (paths: string[]): unknown => Object.assign(result, { gl_pathc: paths.length, gl_pathv: paths });
      store(earlier);
      return gate.call({ call: 'glob', failure: GLOB_ABORTED, args: () => [pattern, flags] }, () => {
        const paths = expandPattern(gate.libc, pattern, flags, onError);
        if (typeof paths === 'number') return paths;
        store(earlier.concat(paths));
        return 0;
      });
    },

    // Not a call in the trace, which would hide the visitor's own calls inside it.
    nftw(path, visit, _descriptors, flags) {
      checkFunction('nftw: visit', visit);
      return walkTree(gate.libc, toText('nftw: path', path), visit, int('nftw: flags', flags));
    },
  };
}
