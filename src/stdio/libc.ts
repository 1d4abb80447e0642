import type { Ending, Machine, Process, ProcessLibrary } from '../kernel';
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
  unsent?(): { readonly name: string; readonly count: number };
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
  readonly forkedStreams: Stream[] = [];
  readonly attachments: Set<Attachment>;
  readonly exitHandlers: (() => void)[];
  readonly stdin: Stream;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** What each buffer held at the fork. A child does right to leave that unflushed. */
  private readonly inherited: ReadonlyMap<Stream | Attachment, number> | undefined;

  /** With a `parent` it is the copy that `fork` makes. */
  constructor(
    readonly process: Process,
    readonly settings: LibcSettings,
    parent?: Libc,
  ) {
    process.library = this;
    this.machine = process.machine;
    this.profile = settings.profile;
    this.newline = settings.newline;
    this.locale = new Locale(process, this.profile.locales, settings.preferredLocale, parent?.locale);
    this.attachments = new Set(parent?.attachments);
    this.exitHandlers = parent ? [...parent.exitHandlers] : [];
    if (parent) {
      const copies = this.copyStreams(parent);
      [this.stdin, this.stdout, this.stderr] = [parent.stdin, parent.stdout, parent.stderr].map((own) =>
        copies.get(own)!,
      );
      this.inherited = new Map(this.unsent().map(({ holder, count }) => [holder, count]));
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
    for (const stream of this.streams) stream.disarm();
  }

  halted(ending: Ending | undefined): void {
    this.closeFastPaths();
    if (!ending) return;
    for (const { holder, name, count } of this.unsent()) {
      if (count === 0 || count === this.inherited?.get(holder)) continue;
      this.machine.trace.lose(count);
      const how = ending.signal ? `died by ${ending.signal}` : 'ended';
      this.diagnose('unflushed-at-death', `the process ${how} with ${plural(count, 'byte')} in the buffer of ${name}`);
    }
  }

  private copyStreams(parent: Libc): Map<Stream, Stream> {
    const originals = new Set([...parent.streams, parent.stdin, parent.stdout, parent.stderr, ...parent.forkedStreams]);
    const copies = new Map([...originals].map((stream) => [stream, stream.copyFor(this)]));
    parent.forkedStreams.splice(0, Infinity, ...originals);
    for (const copy of copies.values()) {
      this.forkedStreams.push(copy);
      if (!copy.closed) this.streams.add(copy);
    }
    return copies;
  }

  private unsent(): { holder: Stream | Attachment; name: string; count: number }[] {
    return [
      ...[...this.streams].map((holder) => ({ holder, name: holder.name, count: unsentCount(holder) })),
      ...[...this.attachments].flatMap((holder) => (holder.unsent ? { holder, ...holder.unsent() } : [])),
    ];
  }
}
