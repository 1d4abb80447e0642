import { O_APPEND, type Process, RegularFile, sys } from '../kernel';

/** What lies under a stream. Files, memory and cookies differ only here. Each call answers as a system call does. */
export interface Channel {
  /** -1 if there is no descriptor. */
  readonly fd: number;
  readonly path: string | undefined;
  /** Set for `open_memstream` and `open_wmemstream`. */
  readonly grows?: boolean;
  /** The bytes that a `write` under way has already moved. The stream still counts them as buffered. */
  readonly delivered?: number;
  read(target: Uint8Array, at: number, count: number): number;
  write(source: Uint8Array, from: number, count: number): number;
  seek(offset: number, whence: number): number;
  close(): number;
  /** Called at the end of `fflush`. */
  flushed?(): void;
  /** What a forked child has in its place. Without it, the two share the channel. */
  copyFor?(child: Process): Channel;
  /** For a channel with state of its own: returns the function that puts the present state back. */
  save?(): () => void;
  /** Where the next read or write would go, found without a call; -1 if that cannot be told. */
  peekOffset(writing: boolean): number;
}

export class DescriptorChannel implements Channel {
  private isWriting = false;

  constructor(
    private readonly process: Process,
    readonly fd: number,
  ) {}

  get path(): string | undefined {
    return this.process.descriptors.file(this.fd)?.path;
  }

  get delivered(): number {
    return this.isWriting ? this.process.writtenUnreported(this.fd) : 0;
  }

  read(target: Uint8Array, at: number, count: number): number {
    return sys.read(this.process, this.fd, target, at, count);
  }

  write(source: Uint8Array, from: number, count: number): number {
    this.isWriting = true;
    try {
      return sys.write(this.process, this.fd, source, from, count);
    } finally {
      this.isWriting = false;
    }
  }

  seek(offset: number, whence: number): number {
    return sys.lseek(this.process, this.fd, offset, whence);
  }

  close(): number {
    return sys.close(this.process, this.fd);
  }

  copyFor(child: Process): Channel {
    return new DescriptorChannel(child, this.fd);
  }

  peekOffset(writing: boolean): number {
    const file = this.process.descriptors.file(this.fd);
    if (!(file?.node instanceof RegularFile)) return file?.node.kind === 'device' ? 0 : -1;
    return writing && file.flags & O_APPEND ? file.node.content.size : file.offset;
  }
}
