// The calls that make, move and remove names.
import { makeDirectory, removeDirectory, removeFile, renameNode } from '../names';
import { PERMISSION_BITS } from '../nodes';
import type { Process } from '../process';
import { onPath } from './request';

export function rename(process: Process, from: string, to: string): number {
  const { files, machine } = process;
  const [path, newPath] = [files.canonical(from), files.canonical(to)];
  return process.systemCall({ call: 'rename', path, newPath, args: () => [from, to] }, () => {
    const result = renameNode(files, from, to);
    if (result < 0) return result;
    for (const { descriptors } of machine.processes.values()) {
      for (const file of descriptors.files()) if (file.path === path) file.path = newPath;
    }
    return 0;
  });
}

export function unlink(process: Process, path: string): number {
  return onPath(process, 'unlink', [path], () => removeFile(process.files, path));
}

export function mkdir(process: Process, path: string, mode: number): number {
  const { files } = process;
  return onPath(process, 'mkdir', [path, mode], () =>
    makeDirectory(files, path, mode & PERMISSION_BITS & ~files.umask),
  );
}

export function rmdir(process: Process, path: string): number {
  return onPath(process, 'rmdir', [path], () => removeDirectory(process.files, path));
}
