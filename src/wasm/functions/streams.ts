// Opening, closing, buffering and positioning a `FILE`.
import { Errno, INT_MAX, ref } from '../../base';
import { LibraryPort } from '../../runtime';
import { _IOFBF, _IONBF, tooWideForLong } from '../../stdio';
import { encodeUtf8 } from '../../text';
import type { Guest } from '../run/guest';
import { watchLifetime } from '../run/lifetime';
import { withUnlocked } from './aliases';

/** A stream's buffer lies outside the program's memory, so `__freadptr` points to a copy. */
class ReadAheadCopy {
  block = 0;
}

function watchBuffer(g: Guest, file: number, buffer: number, size: number): void {
  g.own(LibraryPort).watchBuffer(g.file(file), watchLifetime(g, buffer, size));
}

function setvbuf(g: Guest, file: number, buffer: number, mode: number, size: number): number {
  const array = buffer === 0 || mode === _IONBF ? null : g.memory.upTo(buffer, size >>> 0);
  const result = g.rt.setvbuf(g.file(file), array, mode, size >>> 0);
  if (result === 0 && array?.length) watchBuffer(g, file, buffer, array.length);
  return result;
}

export const streamFunctions = withUnlocked('fflush fileno feof ferror clearerr', {
  fopen: (g, path, mode) => g.adopt(g.rt.fopen(g.text(path), g.text(mode))),
  fdopen: (g, fd, mode) => g.adopt(g.rt.fdopen(fd, g.text(mode))),
  freopen: (g, path, mode, file) =>
    g.rt.freopen(path === 0 ? null : g.text(path), g.text(mode), g.file(file)) ? file : 0,
  fclose: (g, file) => g.rt.fclose(g.file(file)),
  fileno: (g, file) => g.rt.fileno(g.file(file)),
  remove: (g, path) => g.rt.remove(g.text(path)),

  tmpfile: (g) => g.adopt(g.rt.tmpfile()),
  tmpnam(g, target) {
    const name = g.rt.tmpnam();
    if (name === null) return 0;
    if (target !== 0) g.memory.storeString(target, encodeUtf8(name));
    return target || g.constant(name);
  },
  tempnam(g, folder, prefix) {
    const text = (address: number): string | null => (address === 0 ? null : g.text(address));
    const name = g.own(LibraryPort).tempnam(text(folder), text(prefix), text(g.exports.getenv(g.constant('TMPDIR'))));
    const bytes = encodeUtf8(name ?? '');
    const block = name === null ? 0 : g.allocate(bytes.length + 1);
    if (block !== 0) g.memory.storeString(block, bytes);
    return block;
  },
  mkstemp: (g, template) => g.rt.mkstemp(g.memory.target(template, g.memory.string(template).length)),

  fflush: (g, file) => g.rt.fflush(file === 0 ? null : g.file(file)),
  setvbuf,
  setbuf(g, file, buffer) {
    const array = buffer === 0 ? null : g.memory.upTo(buffer, g.rt.BUFSIZ);
    g.rt.setbuf(g.file(file), array);
    if (array) watchBuffer(g, file, buffer, array.length);
  },
  setbuffer: (g, file, buffer, size) => void setvbuf(g, file, buffer, buffer === 0 ? _IONBF : _IOFBF, size),
  setlinebuf: (g, file) => g.rt.setlinebuf(g.file(file)),

  fseek: (g, file, offset, whence) => g.rt.fseek(g.file(file), offset, whence),
  fseeko: (g, file, offset, whence) => g.rt.fseeko(g.file(file), offset, whence),
  ftell(g, file) {
    const position = g.rt.ftell(g.file(file));
    if (position <= INT_MAX) return position;
    g.rt.diagnose('narrow-long', `ftell: ${tooWideForLong(position)}; ftello has 64`);
    return g.fail(Errno.EOVERFLOW);
  },
  ftello: (g, file) => BigInt(g.rt.ftello(g.file(file))),
  rewind: (g, file) => g.rt.rewind(g.file(file)),
  fgetpos(g, file, target) {
    const position = ref(0n);
    const result = g.rt.fgetpos(g.file(file), position);
    if (result === 0) g.memory.setInt64(target, position.value);
    return result;
  },
  fsetpos: (g, file, position) => g.rt.fsetpos(g.file(file), ref(g.memory.int64(position))),

  feof: (g, file) => g.rt.feof(g.file(file)),
  ferror: (g, file) => g.rt.ferror(g.file(file)),
  clearerr: (g, file) => g.rt.clearerr(g.file(file)),
  fwide: (g, file, mode) => g.rt.fwide(g.file(file), mode),

  flockfile: (g, file) => void g.file(file),
  ftrylockfile: (g, file) => (g.file(file), 0),
  funlockfile: (g, file) => void g.file(file),

  __fsetlocking: (g, file, type) => g.rt.__fsetlocking(g.file(file), type),
  __freadable: (g, file) => g.rt.__freadable(g.file(file)),
  __fwritable: (g, file) => g.rt.__fwritable(g.file(file)),
  __freading: (g, file) => g.rt.__freading(g.file(file)),
  __fwriting: (g, file) => g.rt.__fwriting(g.file(file)),
  __fpurge: (g, file) => (g.rt.__fpurge(g.file(file)), 0),
  __fpending: (g, file) => g.rt.__fpending(g.file(file)),
  __fbufsize: (g, file) => g.rt.__fbufsize(g.file(file)),
  __flbf: (g, file) => g.rt.__flbf(g.file(file)),
  _flushlbf: (g) => g.rt._flushlbf(),
  __freadahead: (g, file) => g.rt.__freadahead(g.file(file)),
  __freadptr(g, file, sizeAt) {
    const bytes = g.rt.__freadptr(g.file(file));
    const copy = g.own(ReadAheadCopy);
    const block = bytes ? g.allocate(bytes.length, copy.block) : 0;
    if (!bytes || block === 0) return 0;
    g.memory.store(block, bytes);
    g.memory.setInt(sizeAt, bytes.length);
    return (copy.block = block);
  },
  __freadptrinc: (g, file, count) => g.rt.__freadptrinc(g.file(file), count >>> 0),
  __fseterr: (g, file) => g.rt.__fseterr(g.file(file)),
});
