import type { Ending, Machine, Process, ProcessLibrary, Unsent } from '../kernel';
import { type Encoding, plural } from '../text';
import type { DiagnosticCode } from '../trace';
import { type Channel, DescriptorChannel } from './channel';
import { unsentCount } from './inspect';
import { Locale } from './locale';
import type { Access } from './modes';
import type { Profile } from './profile';
import { Stream } from './stream';

export type Newline = 'lf' | 'crlf';

const INPUT: Access = { readable: true, writable: false, appending: false, binary: false };
const OUTPUT: Access = { ...INPUT, readable: false, writable: true };

/** An object of a layer above, such as a C++ stream's buffer, which shares the fate of the process. */
export interface Attachment {
  /**
   * JavaScript cannot copy the objects that a program holds, so a forked child works on the same ones.
   * Called at the fork, it returns the function that undoes what the child did.
   */
  save(): () => void;
  /** A static object's destructor: called at `exit`, after the program's handlers and before the streams are flushed. */
  destroy?(): void;
  /** What would be lost if the process ended now. */
  unsent?(): Unsent;
}

/** The child's copy of an array that lies in the parent's own memory. Undefined for any other. */
export type Relocate = (array: Uint8Array) => Uint8Array | undefined;

/** Returns the function that puts the stream's present state back. */
function saveStream(stream: Stream): () => void {
  const fields = { ...stream, pushback: stream.pushback && [...stream.pushback] };
  const { buffer, staged, pushback } = fields;
  // Bytes that have been read matter too, since a seek or an `ungetc` can go back to them.
  const bytes = buffer.slice(0, Math.max(stream.readEnd, stream.writeAt));
  const units = stream.stagedCount > 0 ? staged.slice(0, stream.stagedCount) : undefined;
  const restoreChannel = stream.channel.save?.();
  return () => {
    restoreChannel?.();
    // A call that is made again allocates its buffer again, and may be holding that one.
    const isTwin = stream.buffer.length === buffer.length && !stream.hasOwnBuffer && !fields.hasOwnBuffer;
    Object.assign(stream, fields, { buffer: isTwin ? stream.buffer : buffer, pushback: pushback && [...pushback] });
    stream.buffer.set(bytes);
    if (units) staged.set(units);
  };
}

export interface LibcSettings {
  readonly profile: Profile;
  readonly newline: Newline;
  /** What `setlocale(LC_ALL, "")` picks. */
  readonly preferredLocale: string;
}

/** The C library of one process: its profile, its locale, its open streams and its exit handlers. */
export class Libc implements ProcessLibrary {
  readonly machine: Machine;
  readonly profile: Profile;
  readonly newline: Newline;
  readonly locale: Locale;
  /** The open streams, oldest first. */
  readonly streams = new Set<Stream>();
  /** Streams, open or closed, of which another process has a copy at the same address. */
  readonly forkedStreams = new Set<Stream>();
  readonly attachments: Set<Attachment>;
  readonly exitHandlers: (() => void)[];
  /** What `exit` was given. */
  exitStatus = 0;
  readonly stdin: Stream;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** What each buffer held at the fork. A child does right to leave that unflushed. */
  private inherited: ReadonlyMap<Stream | Attachment, number> | undefined;

  /** Set in a child of `vfork`, whose buffers are its parent's. Called when it ends or calls `exec`. */
  onRelease: (() => void) | undefined;

  /** With a `parent` it is the copy that `fork` makes. `relocate` is for a program that has memory of its own. */
  constructor(
    readonly process: Process,
    readonly settings: LibcSettings,
    parent?: Libc,
    readonly relocate?: Relocate,
  ) {
    process.library = this;
    this.machine = process.machine;
    this.profile = settings.profile;
    this.newline = settings.newline;
    this.locale = new Locale(process, this.profile.locales, settings.preferredLocale, parent?.locale);
    this.attachments = new Set(relocate ? [] : parent?.attachments);
    this.exitHandlers = parent ? [...parent.exitHandlers] : [];
    if (parent) {
      const copies = this.copyStreams(parent);
      [this.stdin, this.stdout, this.stderr] = [parent.stdin, parent.stdout, parent.stderr].map((own) =>
        copies.get(own)!,
      );
      this.noteInherited();
    } else {
      this.stdin = this.attach(new DescriptorChannel(process, 0), 'stdin', INPUT, 'stdin');
      this.stdout = this.attach(new DescriptorChannel(process, 1), 'stdout', OUTPUT, 'stdout');
      this.stderr = this.attach(new DescriptorChannel(process, 2), 'stderr', OUTPUT, 'stderr');
    }
  }

  get encoding(): Encoding {
    return this.locale.encoding;
  }

  /** Makes an open stream over the channel. */
  attach(
    channel: Channel,
    name: string,
    access: Access,
    role: 'stdin' | 'stdout' | 'stderr' | 'other' = 'other',
  ): Stream {
    const stream = new Stream(this, channel, name, access);
    this.profile.buffers.opened(stream, role);
    this.streams.add(stream);
    return stream;
  }

  isStandard(stream: Stream): boolean {
    return stream === this.stdin || stream === this.stdout || stream === this.stderr;
  }

  /** Looks without a system call. */
  isTerminal(stream: Stream): boolean {
    return this.process.descriptors.file(stream.channel.fd)?.node.kind === 'terminal';
  }

  diagnose(code: DiagnosticCode, message: string, clause?: string): void {
    this.machine.diagnostics.report(code, message, clause);
  }

  /** Sets errno, and gives the null that reports it. */
  refuse(errno: number): null {
    this.process.errno = errno;
    return null;
  }

  /** Runs a step whose failure the program never hears of. */
  quietly<T>(step: () => T): T {
    const { errno } = this.process;
    const result = step();
    this.process.errno = errno;
    return result;
  }

  closeFastPaths(): void {
    for (const stream of this.streams) stream.readLimit = stream.writeLimit = 0;
  }

  /** Has the stream put back as it is now, if the call under way must wait and start again. */
  keep(stream: Stream): void {
    const { journal } = this.process;
    journal?.keep(stream, saveStream);
    // A read flushes the prompt.
    if (journal && stream.readable && this.stdout?.buffering === 'line') journal.keep(this.stdout, saveStream);
  }

  keepAll(): void {
    for (const stream of this.streams) this.keep(stream);
  }

  /** Takes all that is buffered now for the parent's. */
  noteInherited(): void {
    this.inherited = new Map(this.unsent().map(({ holder, count }) => [holder, count]));
  }

  /** For the library of a new program: the runtime's `stdin`, `stdout` and `stderr` stand for its own too. */
  shareHandles(other: Libc): void {
    for (const name of ['stdin', 'stdout', 'stderr'] as const) {
      this[name].handle = other[name].handle;
      this.forkedStreams.add(this[name]);
      other.forkedStreams.add(other[name]);
    }
  }

  /** Makes its streams and exit handlers as a child of `vfork` has left them. */
  takeBack(child: Libc): void {
    const copies = new Map([...child.forkedStreams].map((copy) => [copy.handle, copy]));
    for (const stream of this.streams) {
      const { buffer, channel, handle } = stream;
      const isOwnMemory = child.relocate?.(buffer) !== undefined;
      if (handle) Object.assign(stream, copies.get(handle)?.copyFor(this), { channel }, isOwnMemory && { buffer });
      if (stream.closed) this.streams.delete(stream);
    }
    this.exitHandlers.splice(0, Infinity, ...child.exitHandlers);
  }

  halted(ending: Ending | undefined): void {
    this.closeFastPaths();
    if (ending) this.reportLoss(`the process ${ending.signal ? `died by ${ending.signal}` : 'ended'}`);
  }

  /** Tells of the output that will now never be written. `event` is what has happened. */
  reportLoss(event: string): void {
    if (this.onRelease) return this.onRelease();
    for (const { holder, name, count } of this.unsent()) {
      if (count === 0 || count === this.inherited?.get(holder)) continue;
      this.machine.trace.lose(count);
      this.diagnose('unflushed-at-death', `${event} with ${plural(count, 'byte')} in the buffer of ${name}`);
    }
  }

  unsent(): (Unsent & { holder: Stream | Attachment })[] {
    return [
      ...[...this.streams].map((holder) => ({
        holder,
        name: holder.name,
        count: Math.max(0, unsentCount(holder) - (holder.channel.delivered ?? 0)),
        fd: holder.channel.fd,
      })),
      ...[...this.attachments].flatMap((holder) => (holder.unsent ? { holder, ...holder.unsent() } : [])),
    ];
  }

  private copyStreams(parent: Libc): Map<Stream, Stream> {
    for (const stream of [...parent.streams, parent.stdin, parent.stdout, parent.stderr])
      parent.forkedStreams.add(stream);
    const originals = new Set([...parent.streams, ...parent.forkedStreams]);
    const copies = new Map([...originals].map((stream) => [stream, stream.copyFor(this)]));
    for (const [{ buffer, nextBuffer }, copy] of copies) {
      copy.buffer = this.relocate?.(buffer) ?? copy.buffer;
      copy.nextBuffer = nextBuffer && (this.relocate?.(nextBuffer) ?? copy.nextBuffer);
      this.forkedStreams.add(copy);
      if (!copy.closed) this.streams.add(copy);
    }
    return copies;
  }
}
