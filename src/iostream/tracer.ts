// Records the program's calls on a file buffer, and on its streams, as events of the layer 'iostream'.
// It wraps the members of single objects, so without a trace no member has anything to check.
import { describe, Double, errnoName, escapeControls, isRef } from '../base';
import type { Runtime } from '../runtime';
import { quote, quoteChar } from '../text';
import type { BufferView, Subject, TraceEvent } from '../trace';
import type { Streambuf } from './buffers/streambuf';
import type { Units } from './chars';
import { ios, modeNames, stateNames } from './constants';
import type { Ios } from './streams/ios';
import { Typed } from './typed';

// prettier-ignore
const MEMBERS = [
  'open', 'close', 'dispose', 'insert', 'put', 'write', 'flush', 'seekp', 'tellp',
  'extract', 'get', 'getline', 'ignore', 'peek', 'read', 'readsome', 'putback', 'unget', 'seekg', 'tellg',
  'pubsetbuf', 'pubseekoff', 'pubseekpos', 'pubsync', 'sgetc', 'sbumpc', 'snextc', 'sgetn', 'sputbackc', 'sungetc', 'sputc', 'sputn',
];
const TAKE_A_CHARACTER = ['put', 'putback', 'sputc', 'sputbackc'];
const WRITE_AN_ARRAY = ['write', 'sputn', 'xsputn'];
const READ_AN_ARRAY = ['read', 'readsome', 'sgetn', 'xsgetn'];

type Member = (...args: unknown[]) => unknown;

function spell(call: string, value: unknown, index: number): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number' && TAKE_A_CHARACTER.includes(call)) return quoteChar(value);
  if (typeof value === 'number' && call === 'open' && index === 1) return modeNames(value).join('|') || '0';
  if (typeof value === 'function') return escapeControls(value.name || 'manipulator');
  if (typeof value !== 'object') return describe(value);
  if (value === null) return 'NULL';
  if (ArrayBuffer.isView(value))
    return [...WRITE_AN_ARRAY, 'insert', 'operator<<'].includes(call) && 'length' in value
      ? quote(value as Units)
      : 'array';
  if (value instanceof Double) return `double(${spell(call, value.marked, index)})`;
  if (value instanceof Typed && value.type === 'char' && typeof value.marked === 'number')
    return quoteChar(value.marked);
  if (value instanceof Typed) return `(${value.type}) ${spell(call, value.marked, index)}`;
  if (isRef(value)) return 'ref';
  return escapeControls((value as { spelling?: string }).spelling ?? value.constructor?.name ?? 'object');
}

export class Tracer implements Subject {
  /** While a call is recorded, those that it makes on the same buffer are its own business. */
  private busy = false;
  private stream: Ios | undefined;

  constructor(
    private readonly rt: Runtime,
    private readonly buffer: Streambuf,
    private readonly viewBuffer: () => BufferView,
  ) {
    this.wrap(buffer, MEMBERS, () => this);
  }

  /** The buffer, with the state of the stream that used it last. */
  view(): BufferView {
    const view = this.viewBuffer();
    return { ...view, state: [...view.state, ...stateNames(this.stream?.stateBits ?? ios.goodbit)] };
  }

  because(reason: string): void {
    this.rt.trace.because(reason);
  }

  /** The stream may get another buffer later, so its tracer is looked up at each call. */
  watchStream(stream: Ios): void {
    this.wrap(stream, [...MEMBERS, 'sync'], () => stream.streambuf?.callTracer, stream);
  }

  private wrap(target: object, names: readonly string[], tracerNow: () => Tracer | undefined, stream?: Ios): void {
    for (const call of names) {
      const member: unknown = Reflect.get(target, call);
      if (typeof member !== 'function' || Object.hasOwn(target, call)) continue;
      const value: Member = (...args) => {
        const tracer = tracerNow();
        const perform = (): unknown => member.apply(target, args);
        return tracer ? tracer.record(call, args, perform, stream) : perform();
      };
      Object.defineProperty(target, call, { value, writable: true, configurable: true });
    }
  }

  record<T>(call: string, args: readonly unknown[], perform: () => T, stream?: Ios): T {
    if (this.busy) return perform();
    const { trace } = this.rt;
    const firstInner = trace.events.length + 1;
    const describeCall = (event: TraceEvent, result: unknown): void => {
      if (result === null) event.result = 'NULL';
      else if (typeof result !== 'number')
        event.result = stream ? stateNames(stream.stateBits).join('|') || 'good' : result ? 'this' : null;
      if (WRITE_AN_ARRAY.includes(call) || READ_AN_ARRAY.includes(call)) event.size = this.bytesAskedFor(args);
      const failed = stream ? stream.fail() : result === null || result === -1;
      if (failed && trace.events.slice(firstInner).some((inner) => inner.errno)) event.errno = errnoName(this.rt.errno);
      event.pending = this.buffer.putWindow.behind * this.buffer.charType.bytes;
    };
    [this.busy, this.stream] = [true, stream ?? this.stream];
    try {
      const spelt = args.flatMap((value, i) => (value === undefined ? [] : spell(call, value, i)));
      return trace.span({ layer: 'iostream', call, args: spelt, subject: this, describe: describeCall }, perform);
    } finally {
      this.busy = false;
    }
  }

  private bytesAskedFor([data, count]: readonly unknown[]): number {
    const { charType } = this.buffer;
    return Number(count ?? charType.encode('data', data).length) * charType.bytes;
  }
}
