import type { Path } from '../lookup';
import { makeNode } from '../names';
import { PERMISSION_BITS } from '../nodes';
import { Pipe } from '../pipe';
import type { Process } from '../process';
import { onPath } from './request';

export function mkfifo(process: Process, path: Path, mode: number): number {
  const { files } = process;
  return onPath(process, 'mkfifo', [path, mode], () =>
    makeNode(files, path, new Pipe(mode & PERMISSION_BITS & ~files.umask, true)),
  );
}
