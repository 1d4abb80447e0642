// A file of the host that a command writes. It holds its old content or all of its new, whatever happens.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ArgumentError, escapeControls } from '../base';
import { reasonOf } from './host-files';

function statusOf(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

function isSameFile(path: string, other: string): boolean {
  if (resolve(path) === resolve(other)) return true;
  try {
    return realpathSync(path) === realpathSync(other);
  } catch {
    return false;
  }
}

function replace(path: string, text: string): void {
  const old = statusOf(path);
  // A device or a pipe, such as /dev/stdout, must not be renamed over.
  if (old && !old.isFile()) return writeFileSync(path, text);
  const target = old ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}`);
  try {
    const fd = openSync(draft, 'w');
    try {
      if (old) fchmodSync(fd, old.mode & 0o777);
      writeFileSync(fd, text);
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Refuses a bad path now, before the work has taken its time. The function that it returns writes a value there. */
export function outputFile(
  flag: string,
  path: string,
  inputs: readonly string[] = [],
  asText = asJson,
): (value: unknown) => void {
  function attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new ArgumentError(`${flag}: cannot write "${escapeControls(path)}": ${reasonOf(error)}`);
    }
  }

  attempt(() => {
    const old = statusOf(path);
    if (old?.isDirectory() || /(^|[\\/])$/.test(path)) throw new Error('it is a directory');
    if (inputs.some((input) => isSameFile(path, input))) throw new Error("it is one of the command's own inputs");
    accessSync(old ? path : dirname(path), constants.W_OK);
  });
  return (value) => attempt(() => replace(path, asText(value)));
}
