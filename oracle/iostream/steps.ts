// The steps of steps.cc, on the simulation.
import { O_RDWR, type Runtime } from '../../src';
import * as io from '../../src/iostream';
import { bytesOf, untilNul } from '../framework';
import type { ReplayStep, Stepper } from '../replay';

const { ios, ref } = io;
/** The result of a step that threw `ios::failure`. */
const THREW = -99;

type Outcome = readonly [result: number, stored?: ArrayBufferView];
type Handler = (...args: never[]) => unknown;

function bufferOfKind(rt: Runtime, wide: boolean, kind: string, mode: number, size: number): io.Streambuf {
  const OnOpenFile = wide ? io.WstdioFilebuf : io.StdioFilebuf;
  if (kind === 'filebuf') return new (wide ? io.Wfilebuf : io.Filebuf)(rt);
  if (kind === 'stringbuf') return new (wide ? io.Wstringbuf : io.Stringbuf)(mode);
  if (kind === 'descriptor') return new OnOpenFile(rt, rt.open('f', O_RDWR), mode, size);
  const file = rt.fopen('f', 'r+')!;
  if (kind === 'sync') return new (wide ? io.WstdioSyncFilebuf : io.StdioSyncFilebuf)(rt, file);
  rt.fputs('from C', file);
  return new OnOpenFile(rt, file, mode, size);
}

function insertable(type: string, text: string): io.Insertable {
  if (type === 'bool') return text !== '0';
  return io.typed(
    type.replace('-', ' ') as io.TypeName,
    type === 'float' || type === 'double' ? Number(text) : BigInt(text),
  );
}

function extractNumber(s: io.Iostream, type: string): Outcome {
  const [flag, real, whole] = [ref(true), ref(1), ref(1n)];
  const isReal = type === 'float' || type === 'double';
  s.extract(type === 'bool' ? flag : io.typed(type.replace('-', ' ') as io.TypeName, isReal ? real : whole));
  return [
    0,
    isReal ? Float64Array.of(real.value) : BigInt64Array.of(type === 'bool' ? BigInt(flag.value) : whole.value),
  ];
}

/** Each returns an `Outcome`, a number that is the result, or anything else for none. */
function handlers(s: io.Iostream, wide: boolean): Record<string, Handler> {
  const buffer = s.rdbuf() as io.Filebuf & Pick<io.Stringbuf, 'str' | 'view'>;
  const array = (length: number): io.Units => (wide ? new Uint32Array(length) : new Uint8Array(length));
  const Strings = wide ? io.Wstringbuf : io.Stringbuf;
  const intoArray = (size: number, take: (target: io.Units) => number): Outcome => {
    const target = array(size + 1);
    return [take(target), untilNul(target)];
  };
  const intoBlock = (size: number, take: (target: io.Units) => number): Outcome => {
    const target = array(size);
    const count = take(target);
    return [count, target.subarray(0, count)];
  };
  const intoString = (take: (cell: io.StringCell) => unknown): Outcome => {
    const cell = ref(array(1).fill(63)) as io.Ref<Uint8Array>;
    take(cell);
    return [0, cell.value];
  };
  const intoBuffer = (take: (target: io.Stringbuf) => number): Outcome => {
    const target = new Strings();
    return [take(target), target.view()];
  };

  return {
    open: (mode: number) => Number(buffer.open('f', mode) !== null),
    close: () => Number(buffer.close() !== null),
    imbue: (name: string) => s.imbue(name),
    pubsetbuf: (size: number) => buffer.pubsetbuf(size ? array(size) : null, size),
    setStr: (text: io.Units) => buffer.str(text),
    str: () => [0, buffer.view()],
    format: (flags: number, width: number, precision: number, fill: number) =>
      void [s.flags(flags), s.width(width), s.precision(precision), s.fill(fill)],
    exceptions: (mask: number) => void s.exceptions(mask),
    seekgTo: (position: number) => s.seekg(position),
    seekpTo: (position: number) => s.seekp(position),
    pubseekoff: (offset: number, direction: number) => buffer.pubseekoff(offset, direction),
    get: () => s.get() | 0,
    peek: () => s.peek() | 0,
    inAvail: () => buffer.inAvail(),
    endl: () => s.insert(io.endl),
    insertText: (text: io.Units) => s.insert(wide ? String.fromCodePoint(...text) : new TextDecoder().decode(text)),
    insertChar: (c: number) => s.insert(io.typed('char', c)),
    insertQuoted: (text: io.Units) => s.insert(io.quoted(text)),
    insertBuffer: (text: io.Units) => s.insert(new Strings(text)),
    insert: (type: string, text: string) => s.insert(insertable(type, text)),
    read: (size: number) => intoBlock(size, (target) => s.read(target, size).gcount()),
    readsome: (size: number) => intoBlock(size, (target) => s.readsome(target, size)),
    getArray: (size: number) => intoArray(size, (target) => s.get(target, size).gcount()),
    getline: (size: number) => intoArray(size, (target) => s.getline(target, size).gcount()),
    getBuffer: () => intoBuffer((target) => s.get(target).gcount()),
    getString: (delimiter: number) => intoString((cell) => io.getline(s, cell, delimiter)),
    ignore: (count: number, delimiter: number) => s.ignore(count, delimiter).gcount(),
    ws: () => s.extract(io.ws),
    extractWord: () => intoString((cell) => s.extract(cell)),
    extractChar() {
      const c = ref(63);
      s.extract(io.typed('char', c));
      return [0, array(1).fill(c.value)];
    },
    extractArray: () => intoArray(5, (target) => (s.extract(target.fill(63, 0, 1)), 0)),
    extractQuoted: () => intoString((cell) => s.extract(io.quoted(cell))),
    extractBuffer: () => intoBuffer((target) => (s.extract(target), 0)),
    extract: (type: string) => extractNumber(s, type),
  };
}

export const stepper: Stepper<ReplayStep> = (rt) => {
  let s: io.Iostream;
  let special: Record<string, Handler>;

  function perform([op, ...args]: ReplayStep): Outcome {
    if (op === 'make') {
      const [charType, kind, mode, size] = args as [string, string, number, number];
      const wide = charType.endsWith('wchar_t');
      s = new io.Iostream(
        charType.startsWith('encoded')
          ? new io.EncFilebuf(rt, new io.EncodingState(kind, args[2] as string))
          : bufferOfKind(rt, wide, kind, mode, size),
      );
      special = handlers(s, wide);
      return [0];
    }
    // Any other step is the member of that name.
    const returned: unknown = Reflect.apply(special[op] ?? Reflect.get(s, op), s, args);
    return Array.isArray(returned) ? (returned as unknown as Outcome) : [typeof returned === 'number' ? returned : 0];
  }

  return (step) => {
    let outcome: Outcome = [THREW];
    try {
      outcome = perform(step);
    } catch (error) {
      if (!(error instanceof io.IosFailure)) throw error;
    }
    const [result, stored] = outcome;
    const error = Number((s.rdstate() & ios.failbit) !== 0) + 2 * Number(s.bad());
    return { result, errno: 0, eof: Number(s.eof()), error, stored: stored && bytesOf(stored) };
  };
};
