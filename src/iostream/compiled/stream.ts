import { IosFailure } from '../constants';
import { CLASSIC, type Locale, UTF8_LOCALE } from '../locale';
import { Iostream } from '../streams/iostream';
import type { Bridge, Mirror } from './bridge';
import { Callback, Facet, IosLayout, saveBytes } from './program';

const SPACE = 0x20;

/** Stands for a `basic_ios` of the program's, with the operations of both directions. */
export class ProgramStream extends Iostream implements Mirror {
  private tieAddress = 0;

  constructor(
    private readonly bridge: Bridge,
    private readonly address: number,
  ) {
    super(null);
    this.charType = bridge.kind.chars;
  }

  load(): void {
    const { address, formatting } = this;
    const { data } = this.bridge.memory;
    this.bridge.memory.check(address, IosLayout.size, true);
    this.stateBits = data.getInt32(address + IosLayout.state, true) & 7;
    this.throwsOn = data.getInt32(address + IosLayout.exceptions, true);
    this.tieAddress = data.getInt32(address + IosLayout.tie, true);
    formatting.flags = data.getInt32(address + IosLayout.flags, true);
    formatting.precision = data.getInt32(address + IosLayout.precision, true);
    formatting.width = data.getInt32(address + IosLayout.width, true);
    // Only `flushTied` uses more of the tie than whether there is one.
    formatting.tie = this.tieAddress === 0 ? null : this;
    if (formatting.width > 0) formatting.fill = this.readFill();
  }

  store(): void {
    const { data } = this.bridge.memory;
    data.setInt32(this.address + IosLayout.state, this.stateBits, true);
    data.setInt32(this.address + IosLayout.width, this.formatting.width, true);
  }

  save(): () => void {
    const { address, stateBits, formatting } = this;
    const { width } = formatting;
    const restore = saveBytes(this.bridge.memory, address + IosLayout.width, address + IosLayout.exceptions);
    return () => {
      restore();
      [this.stateBits, formatting.width] = [stateBits, width];
    };
  }

  /** Before an operation that may skip white space. */
  withSpaces(): this {
    const isClassic = this.bridge.memory.int(this.address + IosLayout.locale) === this.bridge.classicLocale;
    this.formatting.locale = isClassic ? CLASSIC : this.otherLocale();
    return this;
  }

  /** Records the program's call in the trace, if the buffer is on a file. */
  traced<T>(call: string, args: readonly unknown[], perform: () => T): T {
    const tracer = this.streambuf?.callTracer;
    return tracer ? tracer.record(call, args, perform, this) : perform();
  }

  /** A crash, or the end of the process, is not an exception of the program's. */
  override absorb(error: unknown, bit?: number): void {
    if (!(error instanceof IosFailure)) throw error;
    super.absorb(error, bit);
  }

  override flushTied(): void {
    if (this.tieAddress === 0) return;
    this.streambuf?.callTracer?.because('a tied stream is flushed first');
    const tied = this.bridge.stream(this.tieAddress);
    tied.traced('flush', [], () => tied.flush());
  }

  /** libc++ holds an `int_type`, and then whether it has been set. */
  private readFill(): number {
    const { data } = this.bridge.memory;
    const at = this.address + IosLayout.fill;
    if (this.charType.bytes === 2) return data.getUint8(at + 2) ? data.getUint16(at, true) : SPACE;
    if (!data.getUint8(at + 4)) return SPACE;
    return this.charType.wide ? data.getUint32(at, true) : data.getUint8(at);
  }

  private otherLocale(): Locale {
    const { bridge, address } = this;
    const facet = bridge.callAside(Callback.ctypeOf, address);
    if (facet !== Facet.own) return facet === Facet.utf8 ? UTF8_LOCALE : CLASSIC;
    return { ...CLASSIC, isSpace: (c) => (c | 0) !== -1 && bridge.callAside(Callback.isSpace, address, c) !== 0 };
  }
}
