import { checkInteger, Errno, isRef, type Ref } from '../../base';
import { sys } from '../../kernel';
import {
  adoptDescriptor,
  close,
  discard,
  EOF,
  makeTemporary,
  openPath,
  openTemporary,
  reopen,
  temporaryName,
  temporaryNameIn,
} from '../../stdio';
import { type Bytes, byteView, encodeUtf8, toText } from '../../text';
import type { CFile } from '../cfile';
import type { Gate } from '../gate';
import { fit } from './arguments';

export interface FileFunctions {
  /** Returns the stream, or null. */
  fopen(path: Bytes, mode: Bytes): CFile | null;
  /** Opens another file under the stream, or with null the same file anew. If that fails, the stream is closed. */
  freopen(path: Bytes | null, mode: Bytes, stream: CFile): CFile | null;
  fdopen(fd: number, mode: Bytes): CFile | null;
  /** Returns 0, or `EOF` if the last flush or the close failed. The stream is closed either way. */
  fclose(stream: CFile): number;
  fileno(stream: CFile): number;
  tmpfile(): CFile | null;
  /** Returns a name that no file has, and stores it in `target` too. */
  tmpnam(target?: ArrayBufferView | null): string | null;
  /** Returns a name that no file has, in `folder` or with null in /tmp, that starts with `prefix`. */
  tempnam(folder: Bytes | null, prefix: Bytes | null): string | null;
  /** Makes a file from a name that ends in XXXXXX, and stores the real name back. Returns a descriptor, or -1. */
  mkstemp(template: Ref<string> | ArrayBufferView): number;
  remove(path: Bytes): number;
}

function storeName(gate: Gate, call: string, name: string, target: Uint8Array): void {
  const bytes = encodeUtf8(`${name}\0`);
  target.set(bytes.subarray(0, fit(gate.libc, call, bytes.length, target.length)));
}

/** `tempnam` for a program whose environment has this `TMPDIR`. */
export function nameTemporary(
  gate: Gate,
  folderGiven: Bytes | null,
  prefixGiven: Bytes | null,
  tmpdir: string | null,
): string | null {
  const folder = folderGiven === null ? null : toText('tempnam: folder', folderGiven);
  const prefix = prefixGiven === null ? null : toText('tempnam: prefix', prefixGiven);
  return gate.call({ call: 'tempnam', failure: null, args: () => [folder, prefix] }, () =>
    temporaryNameIn(gate.libc, { folder, prefix, tmpdir }),
  );
}

export function fileFunctions(gate: Gate): FileFunctions {
  return {
    fopen(pathGiven, modeGiven) {
      const [path, mode] = [toText('fopen: path', pathGiven), toText('fopen: mode', modeGiven)];
      const args = (): unknown[] => [path, mode];
      return gate.call({ call: 'fopen', path: gate.process.files.canonical(path), failure: null, args }, () =>
        gate.fileOf(openPath(gate.libc, path, mode)),
      );
    },

    freopen(pathGiven, modeGiven, file) {
      const stream = gate.streamOf('freopen', file);
      const path = pathGiven === null ? null : toText('freopen: path', pathGiven);
      const mode = toText('freopen: mode', modeGiven);
      const args = (): unknown[] => [path, mode];
      const anyway = (): boolean => close(stream);
      const request = {
        stream,
        path: path === null ? undefined : gate.process.files.canonical(path),
        failure: null,
        anyway,
        args,
      };
      return gate.call<CFile | null>({ call: 'freopen', ...request }, () => (reopen(stream, path, mode) ? file : null));
    },

    fdopen(fdGiven, modeGiven) {
      const [fd, mode] = [checkInteger('fdopen: fd', fdGiven), toText('fdopen: mode', modeGiven)];
      const args = (): unknown[] => [fd, mode];
      return gate.call({ call: 'fdopen', path: gate.process.descriptors.file(fd)?.path, failure: null, args }, () =>
        gate.fileOf(adoptDescriptor(gate.libc, fd, mode)),
      );
    },

    fclose(file) {
      const stream = gate.streamOf('fclose', file);
      const anyway = (): boolean => discard(stream);
      return gate.call({ call: 'fclose', stream, failure: EOF, anyway }, () => (close(stream) ? 0 : EOF));
    },

    fileno(file) {
      const stream = gate.streamOf('fileno', file);
      const { fd } = stream.channel;
      return gate.call({ call: 'fileno', stream, failure: -1 }, () =>
        fd >= 0 ? fd : (gate.libc.refuse(Errno.EBADF) ?? -1),
      );
    },

    tmpfile: () => gate.call({ call: 'tmpfile', failure: null }, () => gate.fileOf(openTemporary(gate.libc))),

    tmpnam(array = null) {
      const target = array === null ? null : byteView('tmpnam: target', array);
      return gate.call({ call: 'tmpnam', failure: null, args: () => [target] }, () => {
        const name = temporaryName(gate.libc);
        if (name !== null && target) storeName(gate, 'tmpnam', name, target);
        return name;
      });
    },

    tempnam: (folder, prefix) => nameTemporary(gate, folder, prefix, null),

    mkstemp(template) {
      const target = isRef(template) ? null : byteView('mkstemp: template (an array, or a ref of a string)', template);
      const text = toText('mkstemp: template', target ?? (template as Ref<string>).value);
      return gate.call({ call: 'mkstemp', failure: -1, args: () => [text] }, () => {
        const made = makeTemporary(gate.libc, text);
        if (made && target) target.set(encodeUtf8(made.path).subarray(0, target.length));
        else if (made) (template as Ref<string>).value = made.path;
        return made?.fd ?? -1;
      });
    },

    remove(pathGiven) {
      const path = toText('remove: path', pathGiven);
      return gate.call(
        { call: 'remove', path: gate.process.files.canonical(path), failure: -1, args: () => [path] },
        () => {
          const result = sys.unlink(gate.process, path);
          return result < 0 && gate.process.errno === Errno.EISDIR ? sys.rmdir(gate.process, path) : result;
        },
      );
    },
  };
}
