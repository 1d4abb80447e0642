// The system calls of WASI preview 1, as far as Clang and LLD need them. A tool reads the files that it is given,
// and what it writes stays in memory.
import { concatBytes, decodeUtf8, encodeUtf8, NO_BYTES } from '../../../text';
import { type Entry, type Files, resolvePath } from '../files';

const Result = { ok: 0, EBADF: 8, EINVAL: 28, ENOENT: 44, ENOSYS: 52, ESPIPE: 70 } as const;
const FileType = { unknown: 0, folder: 3, file: 4 } as const;
const O_CREAT = 1;
const ROOT_FD = 3;
const STAT_SIZE = 64;
/** `__DATE__` is 1 January 2000, so that a build repeats. */
const NOW_NANOSECONDS = 946_684_800_000_000_000n;

interface Descriptor {
  readonly path: string;
  /** Undefined for a file that is being written. */
  readonly entry?: Entry;
  /** Writes always append. */
  readonly written?: Uint8Array[];
  position: number;
}

type SystemCall = (...args: never[]) => number;

export class WasiProcess {
  readonly stdout: Uint8Array[] = [];
  readonly stderr: Uint8Array[] = [];
  readonly created = new Map<string, Uint8Array[]>();
  memory!: { readonly buffer: ArrayBuffer };
  private readonly inodes = new Map<unknown, number>();
  private readonly descriptors: (Descriptor | undefined)[] = [
    { path: '', position: 0 },
    { path: '', position: 0, written: this.stdout },
    { path: '', position: 0, written: this.stderr },
    { path: '/', position: 0, entry: 'folder' },
  ];

  constructor(
    private readonly args: readonly string[],
    private readonly files: Files,
  ) {}

  /** The function to import as `name`. */
  systemCall(name: string): SystemCall {
    return this.calls[name] ?? (() => Result.ENOSYS);
  }

  private get view(): DataView {
    return new DataView(this.memory.buffer);
  }

  private bytes(at: number, size: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, at >>> 0, size >>> 0);
  }

  private store(at: number, value: number | bigint): number {
    if (typeof value === 'bigint') this.view.setBigUint64(at >>> 0, value, true);
    else this.view.setUint32(at >>> 0, value, true);
    return Result.ok;
  }

  private pathAt(at: number, size: number): string {
    return `/${decodeUtf8(this.bytes(at, size))}`;
  }

  private buffers(vector: number, count: number): Uint8Array[] {
    const word = (index: number): number => this.view.getUint32((vector >>> 0) + 4 * index, true);
    return Array.from({ length: count }, (_, i) => this.bytes(word(2 * i), word(2 * i + 1)));
  }

  private read({ entry }: Descriptor, from: number, targets: readonly Uint8Array[]): number {
    const content = typeof entry === 'object' ? entry : NO_BYTES;
    let at = from;
    for (const target of targets) {
      const piece = content.subarray(at, at + target.length);
      target.set(piece);
      at += piece.length;
    }
    return at - from;
  }

  /** Clang tells files apart by their inodes, as for `#pragma once`. */
  private stat(path: string, entry: Entry, at: number): number {
    const isFile = typeof entry === 'object';
    const identity = isFile ? entry : resolvePath(path);
    if (!this.inodes.has(identity)) this.inodes.set(identity, this.inodes.size + 1);
    this.bytes(at, STAT_SIZE).fill(0)[16] = entry ? FileType[isFile ? 'file' : 'folder'] : FileType.unknown;
    this.store(at + 8, this.inodes.get(identity)!);
    return this.store(at + 32, isFile ? entry.length : 0);
  }

  private on<Args extends unknown[]>(call: (file: Descriptor, ...args: Args) => number) {
    return (fd: number, ...args: Args): number => {
      const file = this.descriptors[fd];
      return file ? call(file, ...args) : Result.EBADF;
    };
  }

  private readonly calls: Readonly<Record<string, SystemCall>> = {
    args_sizes_get: (count: number, size: number) => {
      this.store(count, this.args.length);
      return this.store(size, encodeUtf8(this.args.join('\0')).length + 1);
    },
    args_get: (pointers: number, at: number) => {
      this.args.forEach((word, index) => {
        const bytes = encodeUtf8(`${word}\0`);
        this.bytes(at, bytes.length).set(bytes);
        this.store(pointers + 4 * index, at);
        at += bytes.length;
      });
      return Result.ok;
    },
    environ_sizes_get: (count: number, size: number) => this.store(count, 0) | this.store(size, 0),
    environ_get: () => Result.ok,
    clock_time_get: (_clock: number, _precision: bigint, at: number) => this.store(at, NOW_NANOSECONDS),
    random_get: () => Result.ok,
    proc_exit: (code: number) => {
      throw Object.assign(new Error(`exit status ${code}`), { code });
    },

    fd_prestat_get: (fd: number, at: number) =>
      fd === ROOT_FD ? this.store(at, 0) | this.store(at + 4, '/'.length) : Result.EBADF,
    fd_prestat_dir_name: (_fd: number, at: number) => (this.bytes(at, 1).set(encodeUtf8('/')), Result.ok),
    // No type and every right.
    fd_fdstat_get: this.on((_file, at: number) => (this.bytes(at, 24).fill(0xff).fill(0, 0, 8), Result.ok)),
    fd_filestat_get: this.on(({ path, entry }, at: number) => this.stat(path, entry, at)),
    fd_close: (fd: number) => ((this.descriptors[fd] = undefined), Result.ok),
    fd_read: this.on((file, vector: number, count: number, result: number) => {
      const size = this.read(file, file.position, this.buffers(vector, count));
      file.position += size;
      return this.store(result, size);
    }),
    fd_pread: this.on((file, vector: number, count: number, offset: bigint, result: number) =>
      this.store(result, this.read(file, Number(offset), this.buffers(vector, count))),
    ),
    fd_write: this.on(({ written }, vector: number, count: number, result: number) => {
      const bytes = concatBytes(this.buffers(vector, count));
      return written?.push(bytes) ? this.store(result, bytes.length) : Result.EBADF;
    }),
    fd_seek: () => Result.ESPIPE,
    fd_readdir: (_fd: number, _at: number, _size: number, _cookie: bigint, result: number) => this.store(result, 0),

    path_open: (_root: number, _lookup: number, at: number, size: number, flags: number, ...rest: number[]) => {
      const path = this.pathAt(at, size);
      const file: Descriptor =
        flags & O_CREAT ? { path, position: 0, written: [] } : { path, position: 0, entry: this.files.find(path) };
      if (file.written) this.created.set(path, file.written);
      else if (!file.entry) return Result.ENOENT;
      return this.store(rest.at(-1)!, this.descriptors.push(file) - 1);
    },
    path_filestat_get: (_root: number, _lookup: number, at: number, size: number, result: number) => {
      const path = this.pathAt(at, size);
      const entry = this.files.find(path);
      return entry ? this.stat(path, entry, result) : Result.ENOENT;
    },
    path_readlink: () => Result.EINVAL,
    path_unlink_file: () => Result.ok,
    path_rename: (_root: number, at: number, size: number, _newRoot: number, newAt: number, newSize: number) => {
      this.created.set(this.pathAt(newAt, newSize), this.created.get(this.pathAt(at, size)) ?? []);
      return Result.ok;
    },
  };
}
