import { checkInteger, checkRange, escapeControls, MAX_ALLOCATION, wrongValue } from '../../base';
import {
  attach,
  bytesAvailable,
  type CFile,
  detach,
  hasEnded,
  INSPECT,
  type Inspection,
  peekDescriptor,
  type Runtime,
} from '../../runtime';
import { plural, toText } from '../../text';
import { checkSameKind, Streambuf } from '../buffers/streambuf';
import type { Relocate } from '../buffers/window';
import { checkCount, isEof, notEof, type Units, WIDE } from '../chars';
import { byteCodec, type Codec, withCrlf } from '../charsets/codecs';
import { checkMode, ios, NO_POSITION, passesThroughCatch } from '../constants';
import { checkFile, checkRuntime, globalLocale } from '../host';
import { type Locale, localeNamed } from '../locale';
import { snapshot } from '../snapshot';
import type { Ios } from '../streams/ios';
import { Tracer } from '../tracer';
import { Connection, LONG_RUN } from './connection';
import { Converter } from './converter';
import { inspectFile, attachmentFor, unsentCount, viewFile } from './inspection';
import { OpenFile } from './open-file';

/** What `pubsetbuf` settles before the file is opened. Without an array, each open allocates one. */
interface Plan {
  readonly array?: Units;
  readonly size: number;
}

/** `std::filebuf`. It calls `read` and `write` itself, so no `FILE`'s buffer is involved. */
export class Filebuf extends Streambuf {
  /** @internal */ declare readonly hostRuntime: Runtime;
  /** @internal Undefined while closed. */ fileConnection: Connection | undefined;
  /** @internal The file stream that it is a part of. */ ownerStream: Ios | undefined;
  /** @internal */ readonly asAttachment = attachmentFor(this);
  /** @internal For the trace and the diagnostics. */ className = this.constructor.name;
  #plan: Plan;
  #name = '';

  constructor(rt: Runtime) {
    super();
    this.hostRuntime = checkRuntime(`${new.target.name}: rt`, rt);
    this.currentLocale = globalLocale(rt);
    this.#plan = { size: rt.BUFSIZ };
    if (this.xsputn === Filebuf.prototype.xsputn) this.plainCopyLimit = LONG_RUN;
    if (rt.trace.enabled) {
      this.callTracer = new Tracer(rt, this, () =>
        viewFile(this, this.fileConnection, this.fileLabel(), this.#plan.size),
      );
    }
  }

  isOpen(): boolean {
    return this.fileConnection !== undefined;
  }

  /** Returns null if a file is open already, if no `fopen` mode stands for `mode`, or if opening fails. */
  open(path: string, mode: number, protection?: number): this | null;
  /** Attaches a descriptor, which `close` closes, or a FILE's descriptor, which it leaves open. */
  open(source: number | CFile | null, array?: ArrayBufferView | null, size?: number): this | null;
  open(source: string | number | CFile | null, second?: number | ArrayBufferView | null, third?: number): this | null {
    return this.openAny(source, second, third, ios.in | ios.out);
  }

  /** Flushes and closes. Returns null if either fails, or if no file was open; the file is closed all the same. */
  close(): this | null {
    const connection = this.fileConnection;
    if (!connection) return null;
    let flushed = false;
    let closed: boolean;
    try {
      flushed = connection.endOutput('closing flushes');
    } finally {
      if (!flushed) this.hostRuntime.trace.lose((connection.lost = unsentCount(this, connection)));
      this.#connect(undefined);
      this.fileCodec()?.reset?.();
      closed = connection.close();
    }
    return flushed && closed ? this : null;
  }

  /** The destructor. It closes the file and reports nothing, so a loss raises the warning `success-hides-loss`. */
  dispose(): void {
    const connection = this.fileConnection;
    if (!connection || hasEnded(this.hostRuntime)) return;
    try {
      if (this.close() || !connection.writable) return;
    } catch (error) {
      if (passesThroughCatch(error)) throw error;
    }
    const lost = connection.lost ? `lost ${plural(connection.lost, 'byte')}` : 'could not close the file';
    this.hostRuntime.diagnose(
      'success-hides-loss',
      `the destructor of ${this.fileLabel()} ${lost}, and reports nothing`,
      'C17 7.21.5.1p3; C++17 [filebuf.cons]',
    );
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  [INSPECT](): Inspection {
    return inspectFile(this.hostRuntime, this, this.fileConnection, this.#plan.size);
  }

  override swap(other: Filebuf): void {
    checkSameKind(this, other, Filebuf);
    if (other.hostRuntime !== this.hostRuntime) throw wrongValue('swap: other', 'one of the same runtime', other);
    super.swap(other);
    [this.#plan, other.#plan] = [other.#plan, this.#plan];
    [this.#name, other.#name] = [other.#name, this.#name];
    const mine = this.fileConnection;
    this.#connect(other.fileConnection);
    other.#connect(mine);
  }

  /** @internal Either form of `open`. A descriptor is attached for `directions`. */
  openAny(source: unknown, second: unknown, third: unknown, directions: number): this | null {
    const rt = this.hostRuntime;
    if (typeof source === 'string' || ArrayBuffer.isView(source)) {
      const mode = checkMode('open: mode', second);
      const protection = third === undefined ? undefined : checkRange('open: protection', third, 0, 0o7777);
      if (this.isOpen() || !this.useFile(OpenFile.byName(rt, toText('open: path', source), mode, protection)))
        return null;
      if (!(mode & ios.ate) || this.seekoff(0, ios.end) !== NO_POSITION) return this;
      this.close();
      return null;
    }
    const array = second === undefined || second === null ? undefined : this.charType.view('open: array', second);
    const size = array
      ? checkCount('open: size', third, array)
      : this.checkBufferSize('open: size', third ?? this.#plan.size);
    const file =
      typeof source === 'number' ? undefined : checkFile('open: source', source, 'a path, a descriptor or a FILE');
    if (this.isOpen() || file === null) return null;
    const fd = file ? rt.fileno(file) : checkInteger('open: descriptor', source);
    const plan = second === undefined && third === undefined ? this.#plan : { array, size };
    return this.useFile(OpenFile.attaching(rt, fd, directions, !file), plan) ? this : null;
  }

  /** @internal */
  useFile(file: OpenFile | null, plan = this.#plan): boolean {
    if (!file) return false;
    const { hostRuntime: runtime } = this;
    const { array, size } = (this.#plan = plan.size > 0 ? plan : { size: 1 });
    const converter = this.#converterFor(file, this.fileCodec());
    this.#name = escapeControls(peekDescriptor(runtime, file.fd).path ?? `fd ${file.fd}`);
    this.#connect(new Connection(runtime, file, this, array?.subarray(0, size) ?? size, converter));
    return true;
  }

  /** @internal */
  override copyFromParent(parent: this, relocate: Relocate): void {
    const { array, size } = parent.#plan;
    [this.#plan, this.#name, this.className] = [
      { array: array && relocate(array), size },
      parent.#name,
      parent.className,
    ];
    this.#connect(parent.fileConnection?.copyFor(this, relocate));
    super.copyFromParent(parent, relocate);
  }

  /** @internal */
  override saveState(): () => void {
    const { fileConnection: connection, getWindow, putWindow, ownerStream: stream } = this;
    return snapshot(this, getWindow, putWindow, connection, connection?.converter, stream, stream?.formatting);
  }

  /** @internal Brings the areas up to date, where something else moves their pointers. */
  refreshAreas(): void {}

  /** @internal An open file goes on in the encoding of `locale`. */
  convertAs(locale: Locale): void {
    const [connection, codec] = [this.fileConnection, this.fileCodec(locale)];
    const converter =
      connection && codec !== this.fileCodec() && this.#converterFor(connection.file, codec ?? byteCodec);
    if (converter) connection.convertWith(converter);
  }

  /** @internal */
  checkBufferSize(name: string, size: unknown): number {
    return checkRange(name, size, 0, MAX_ALLOCATION / this.charType.bytes);
  }

  /** @internal The encoding of the file. Undefined where characters are bytes. */
  fileCodec(locale = this.currentLocale): Codec | undefined {
    return this.charType.wide ? locale.codec : undefined;
  }

  /** @internal */
  fileLabel(): string {
    return `${this.className}${this.#name && ` (${this.#name})`}`;
  }

  /** Only while no file is open. `(null, 0)` turns buffering off. */
  protected override setbuf(array: Units | null, size: number): this {
    if (!this.isOpen() && (array === null) === (size === 0)) this.#plan = array ? { array, size } : { size: 1 };
    return this;
  }

  protected override imbue(locale: string): void {
    this.convertAs(localeNamed('imbue: locale', locale));
  }

  protected override showmanyc(): number {
    const connection = this.fileConnection;
    if (!connection?.readable) return -1;
    const available = bytesAvailable(this.hostRuntime, connection.file.fd);
    return this.getWindow.ahead + (connection.converter?.charactersIn(available) ?? available);
  }

  protected override underflow(): number {
    return this.fileConnection?.underflow() ?? this.charType.eof;
  }

  /** Backs up in the file if it must. A character other than the file's takes the one putback position. */
  protected override pbackfail(c: number = this.charType.eof): number {
    const { fileConnection: connection, getWindow: get, charType } = this;
    if (!connection?.readable || !connection.stopWriting()) return charType.eof;
    const taken = connection.shelved !== undefined;
    if (get.behind > 0) get.next--;
    else if (this.seekoff(-1, ios.cur) === NO_POSITION || isEof(this.underflow())) return charType.eof;
    if (isEof(c) || c === get.units[get.next]) return notEof(c);
    if (taken) return charType.eof;
    connection.substitute(c);
    return c;
  }

  protected override overflow(c: number = this.charType.eof): number {
    return this.fileConnection?.overflow(c) ?? this.charType.eof;
  }

  protected override sync(): number {
    return (this.fileConnection?.flush() ?? true) ? 0 : -1;
  }

  /** There is one position for reading and writing. */
  protected override seekoff(offset: number, direction: number, which?: number): number;
  protected override seekoff(offset: number, direction: number): number {
    return this.fileConnection?.seekBy(offset, direction) ?? NO_POSITION;
  }

  protected override seekpos(position: number, which?: number): number;
  protected override seekpos(position: number): number {
    this.fileConnection?.dropPutback();
    return this.fileConnection?.seek(position, ios.beg) ?? NO_POSITION;
  }

  protected override xsgetn(target: Units, count: number): number {
    const { fileConnection: connection, getWindow: get } = this;
    if (!connection) return super.xsgetn(target, count);
    if (!connection.stopWriting()) return 0;
    let first = 0;
    if (connection.shelved && get.ahead > 0 && count > 0) target[first++] = get.units[get.next++];
    connection.dropPutback();
    if (connection.readsDirectly(count - first))
      return first + connection.readDirectly(target.subarray(first, count) as Uint8Array);
    return first + super.xsgetn(first ? target.subarray(first) : target, count - first);
  }

  protected override xsputn(source: Units, count: number): number {
    const connection = this.fileConnection;
    return connection?.writesDirectly(count)
      ? connection.writeDirectly(source.subarray(0, count) as Uint8Array)
      : super.xsputn(source, count);
  }

  #connect(connection: Connection | undefined): void {
    this.fileConnection = connection;
    if (connection) connection.overflowEof = () => this.overflow(this.charType.eof);
    (connection ? attach : detach)(this.hostRuntime, this.asAttachment);
  }

  #converterFor(file: OpenFile, codec: Codec | undefined): Converter | undefined {
    const translates = this.hostRuntime.newline === 'crlf' && !(file.mode & ios.binary);
    const whole = translates ? withCrlf(codec ?? byteCodec) : codec;
    const atStart = peekDescriptor(this.hostRuntime, file.fd, !(file.mode & ios.in)).offset <= 0;
    return whole && new Converter(whole, atStart);
  }
}

export class Wfilebuf extends Filebuf {
  /** @internal */ static override readonly charType = WIDE;
}
