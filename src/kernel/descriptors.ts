import { Errno, OPEN_MAX } from '../base';
import type { Disk } from './disk';
import type { OpenFile } from './nodes';
import { Pipe } from './pipe';

interface Descriptor {
  readonly file: OpenFile;
  closeOnExec: boolean;
}

/** One process's descriptors. */
export class DescriptorTable {
  private readonly slots: (Descriptor | undefined)[] = [];

  /** A child's table starts as a copy of its `parent`'s. */
  constructor(
    private readonly disk: Disk,
    parent?: DescriptorTable,
  ) {
    parent?.slots.forEach((slot, fd) => slot && this.install(fd, slot.file, slot.closeOnExec));
  }

  descriptor(fd: number): Descriptor | undefined {
    return this.slots[fd];
  }

  file(fd: number): OpenFile | undefined {
    return this.slots[fd]?.file;
  }

  files(): OpenFile[] {
    return this.slots.flatMap((slot) => slot?.file ?? []);
  }

  /** The lowest free descriptor from `least` on, or -EMFILE. */
  firstFree(least = 0): number {
    let fd = least;
    while (this.slots[fd]) fd++;
    return fd < OPEN_MAX ? fd : -Errno.EMFILE;
  }

  /** Makes `fd` stand for the file, in place of any other, and returns it. */
  install(fd: number, file: OpenFile, closeOnExec = false): number {
    if (file.references++ === 0) count(file, 1);
    this.close(fd);
    this.slots[fd] = { file, closeOnExec };
    return fd;
  }

  close(fd: number): boolean {
    const file = this.file(fd);
    if (!file) return false;
    this.slots[fd] = undefined;
    // Closing any descriptor of a file gives up all of the process's `fcntl` locks on it.
    this.disk.locks.releaseAll(file.node, this);
    if (--file.references === 0) {
      this.disk.locks.releaseAll(file.node, file);
      count(file, -1);
      this.disk.releaseIfUnused(file.node);
    }
    return true;
  }

  closeAll(): void {
    for (let fd = 0; fd < this.slots.length; fd++) this.close(fd);
  }
}

function count({ node, readable, writable }: OpenFile, step: number): void {
  node.opens += step;
  if (node instanceof Pipe && readable) node.readers += step;
  if (node instanceof Pipe && writable) node.writers += step;
}
