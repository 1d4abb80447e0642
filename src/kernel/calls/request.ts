// The usual ways to put a system call to the process's gate. A body returns a result, or a negated errno.
import { Errno } from '../../base';
import type { SystemCall } from '../../calls';
import { lookUp } from '../names';
import type { Node, OpenFile } from '../nodes';
import type { Process, SystemRequest } from '../process';

/** A call's arguments, of which the first is what it works on. */
type Arguments<First> = readonly [First, ...unknown[]];

export function descriptorRequest(process: Process, call: SystemCall, args: Arguments<number>): SystemRequest {
  const [fd] = args;
  const file = process.descriptors.file(fd);
  return { call, fd, file, path: file?.path, args: () => args };
}

export function onOpenFile(
  process: Process,
  request: SystemRequest,
  body: (file: OpenFile, size: number) => number,
): number {
  const { file } = request;
  return process.systemCall(request, (size) => (file ? body(file, size) : -Errno.EBADF));
}

export function onDescriptor(
  process: Process,
  call: SystemCall,
  args: Arguments<number>,
  body: (file: OpenFile) => number,
): number {
  return onOpenFile(process, descriptorRequest(process, call, args), body);
}

export function onPath(process: Process, call: SystemCall, args: Arguments<string>, body: () => number): number {
  return process.systemCall({ call, path: process.files.canonical(args[0]), args: () => args }, body);
}

/** For a path that must lead to something. */
export function onNode(
  process: Process,
  call: SystemCall,
  args: Arguments<string>,
  body: (node: Node) => number,
): number {
  return onPath(process, call, args, () => {
    const node = lookUp(process.files, args[0]);
    return typeof node === 'number' ? node : body(node);
  });
}
