// Opening, closing, buffering and positioning a `FILE`.
import { Errno, INT_MAX, ref } from '../../base';
import { _IOFBF, _IONBF } from '../../stdio';
import { encodeUtf8 } from '../../text';
import type { Guest } from '../run/guest';
import { withUnlocked } from './aliases';

const LOCKING_BY_CALLER = 2;

function setvbuf(g: Guest, file: number, buffer: number, mode: number, size: number): number {
  const array = buffer === 0 || mode === _IONBF ? null : g.memory.upTo(buffer, size >>> 0);
  return g.rt.setvbuf(g.file(file), array, mode, size >>> 0);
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
  mkstemp: (g, template) => g.rt.mkstemp(g.memory.target(template, g.memory.string(template).length)),

  fflush: (g, file) => g.rt.fflush(file === 0 ? null : g.file(file)),
  setvbuf,
  setbuf: (g, file, buffer) => g.rt.setbuf(g.file(file), buffer === 0 ? null : g.memory.upTo(buffer, g.rt.BUFSIZ)),
  setbuffer: (g, file, buffer, size) => void setvbuf(g, file, buffer, buffer === 0 ? _IONBF : _IOFBF, size),
  setlinebuf: (g, file) => g.rt.setlinebuf(g.file(file)),

  fseek: (g, file, offset, whence) => g.rt.fseek(g.file(file), offset, whence),
  fseeko: (g, file, offset, whence) => g.rt.fseeko(g.file(file), offset, whence),
  ftell(g, file) {
    const position = g.rt.ftell(g.file(file));
    return position > INT_MAX ? g.fail(Errno.EOVERFLOW) : position;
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

  __fsetlocking: () => LOCKING_BY_CALLER,
  __freadable: (g, file) => g.rt.__freadable(g.file(file)),
  __fwritable: (g, file) => g.rt.__fwritable(g.file(file)),
  __fpurge: (g, file) => (g.rt.__fpurge(g.file(file)), 0),
  __fpending: (g, file) => g.rt.inspect(g.file(file)).pending.length,
  __fbufsize: (g, file) => g.rt.inspect(g.file(file)).bufferSize,
  __flbf: (g, file) => Number(g.rt.inspect(g.file(file)).buffering === 'line'),
});
