// What descriptors 0, 1 and 2 stand for when a process starts, as a shell would set them up.
import { ArgumentError, describe, errnoName } from '../base';
import { O_CREAT, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } from './constants';
import { Keyboard, type Typed } from './keyboard';
import { openNode } from './names';
import { OpenFile } from './nodes';
import { Outlet, type OutputName } from './output';
import { canonicalPath } from './paths';
import { Pipe } from './pipe';
import type { Process } from './process';

export type InputSource =
  { readonly pipe: Uint8Array } | { readonly file: string } | { readonly tty: Typed[]; readonly open: boolean };
export type OutputTarget = 'pipe' | 'tty' | { readonly file: string };

function redirect({ files }: Process, option: string, path: string, flags: number): OpenFile {
  const node = openNode(files, path, flags, 0o644);
  if (typeof node !== 'number') return new OpenFile(node, flags & ~(O_CREAT | O_TRUNC), canonicalPath(path));
  const hint = flags === O_RDONLY ? '; give its content in `files`' : '';
  throw new ArgumentError(`${option}.file: cannot open ${describe(path)} (${errnoName(-node)})${hint}`);
}

function openInput(process: Process, source: InputSource): OpenFile {
  if ('file' in source) return redirect(process, 'stdin', source.file, O_RDONLY);
  if ('tty' in source) {
    const { machine } = process;
    machine.keyboard = new Keyboard(machine, source.tty, source.open);
    if (source.tty.some((entry) => !ArrayBuffer.isView(entry))) machine.startScheduler();
    return new OpenFile(new Outlet('terminal', machine.output, 'stdout', machine.keyboard), O_RDWR, '/dev/stdin');
  }
  const pipe = new Pipe();
  pipe.preload(source.pipe);
  return new OpenFile(pipe, O_RDONLY, '/dev/stdin');
}

function openOutput(process: Process, name: OutputName, target: OutputTarget): OpenFile {
  if (typeof target === 'object') return redirect(process, name, target.file, O_WRONLY | O_CREAT | O_TRUNC);
  const outlet = new Outlet(target === 'tty' ? 'terminal' : 'pipe', process.machine.output, name);
  return new OpenFile(outlet, target === 'tty' ? O_RDWR : O_WRONLY, `/dev/${name}`);
}

export function openStandardFiles(
  process: Process,
  stdin: InputSource,
  stdout: OutputTarget,
  stderr: OutputTarget,
): void {
  const { disk } = process.machine;
  const journal = [...disk.journal];
  const input = openInput(process, stdin);
  const output = openOutput(process, 'stdout', stdout);
  const errors = openOutput(process, 'stderr', stderr);
  // Sent to one file, the two share an offset, as after 2>&1.
  const files = [input, output, errors.node === output.node ? output : errors];
  ['stdin', 'stdout', 'stderr'].forEach((name, fd) => {
    process.descriptors.install(fd, files[fd]);
    disk.devices.entries.set(name, files[fd].node);
  });
  // The shell's own work is not in doubt.
  disk.journal = journal;
}
