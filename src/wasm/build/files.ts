// The files that the compiler sees: the program's, and the package's own under `OWN_FOLDER`.

export const OWN_FOLDER = '/.stdio-sim';
/** The headers and libraries that come with the compiler. */
export const SYSROOT = `${OWN_FOLDER}/usr`;

/** A file's bytes, a folder, or nothing. Two names of one file give the same array. */
export type Entry = Uint8Array | 'folder' | undefined;

export interface Files {
  /** `path` is absolute, and may hold `.` and `..`. */
  find(path: string): Entry;
  /** Every file by its path, for a compiler that cannot ask as it goes. */
  list(): Iterable<readonly [string, Uint8Array]>;
}

/** An absolute path without `.` and `..`. A relative name starts at the root. */
export function resolvePath(name: string): string {
  const parts: string[] = [];
  for (const part of name.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

export function isUnder(folder: string, path: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

export function filesInMemory(given: Iterable<readonly [string, Uint8Array]>): Files {
  const files = new Map(Array.from(given, ([name, bytes]) => [resolvePath(name), bytes]));
  const folders = new Set(['/']);
  for (const path of files.keys()) {
    for (let end = path.indexOf('/', 1); end > 0; end = path.indexOf('/', end + 1)) folders.add(path.slice(0, end));
  }
  return {
    find: (path) => files.get(resolvePath(path)) ?? (folders.has(resolvePath(path)) ? 'folder' : undefined),
    list: () => files,
  };
}

/** `inner` answers for the paths under `folder`, and `outer` for the rest. */
export function mount(outer: Files, folder: string, inner: Files): Files {
  return {
    find: (path) => (isUnder(folder, resolvePath(path)) ? inner : outer).find(path),
    list: () => [...outer.list(), ...inner.list()],
  };
}
