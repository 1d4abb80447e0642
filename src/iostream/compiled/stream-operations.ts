// The members of `basic_istream` and `basic_ostream`. Each converts its arguments, and calls the member here.
import { INT_MAX, type Ref, ref } from '../../base';
import { INSPECT } from '../../runtime';
import { isEof, type Units } from '../chars';
import { ios } from '../constants';
import { flushAtExit } from '../standard-streams';
import type { StringCell } from '../streams/extraction';
import { beginInput } from '../streams/input';
import { insertNumber, insertString } from '../streams/insertion';
import { endl, ws } from '../streams/manipulators';
import { beginOutput, endOutput } from '../streams/output';
import { quoted } from '../streams/quoted';
import { type NumberTypeName, Typed } from '../typed';
import type { Bridge, Operation } from './bridge';
import { crossing, type ProgramBuffer, ProgramFilebuf, ProgramSyncFilebuf } from './buffers';
import { roomAt, unitsAt } from './characters';
import { Callback, IosLayout, type ProgramMemory } from './program';
import type { ProgramStream } from './stream';

/** libstdc++ builds a number's text on the stack, with its padding. */
const LONGEST_NUMBER = 8 * 2 ** 20;
const NO_DIRECTION = -1;

/** What the trace shows for a variable. */
const [CHAR, STRING, STREAMBUF] = ['char', 'string', 'streambuf'].map((spelling) => ({ spelling }));

type NumberType = NumberTypeName | 'bool' | 'void*';
/** In the order of `__sim::__number`. */
// prettier-ignore
const NUMBER_TYPES: readonly NumberType[] = [
  'bool', 'short', 'unsigned short', 'int', 'unsigned', 'long', 'unsigned long', 'float', 'double', 'void*',
];

type StreamOperation = (
  stream: ProgramStream,
  bridge: Bridge,
  a: number,
  b: number,
  c: number,
) => number | boolean | void;

const on =
  (operation: StreamOperation): Operation =>
  (bridge, object, a, b, c) =>
    operation(bridge.stream(object), bridge, a, b, c);

/** For unformatted input, which sets `gcount` even if it throws. */
const counted =
  (operation: StreamOperation): Operation =>
  (bridge, object, a, b, c) => {
    const stream = bridge.stream(object);
    try {
      return operation(stream, bridge, a, b, c);
    } finally {
      bridge.memory.setInt(object + IosLayout.gcount, Math.min(stream.gcount(), INT_MAX));
    }
  };

const text = ({ memory, kind }: Bridge, address: number, count: number): Units =>
  unitsAt(memory, kind.chars, address, count);
const room = ({ memory, kind }: Bridge, address: number, most: number): Units =>
  roomAt(memory, kind.chars, address, most);
const bufferOrNull = (bridge: Bridge, address: number): ProgramBuffer | null =>
  address === 0 ? null : bridge.buffer(address);

/** A `ref` that knows whether it was stored into. */
class Cell<T> implements Ref<T> {
  isSet = false;

  constructor(private held: T) {}

  get value(): T {
    return this.held;
  }

  set value(value: T) {
    this.held = value;
    this.isSet = true;
  }
}

/** A `std::basic_string`. `resize` is the program's function that gives it a length and returns its characters. */
function stringAt(bridge: Bridge, address: number, resize: number): StringCell {
  const cell: Ref<Units> = {
    get value() {
      return bridge.kind.chars.none;
    },
    set value(units) {
      text(bridge, bridge.callAside(Callback.resizeString, address, resize, units.length), units.length).set(units);
    },
  };
  return cell as StringCell;
}

/** A pointer is a hexadecimal integer. */
function asPointer(stream: ProgramStream, extraFlags: number, transfer: () => void): void {
  stream.formatting.flags = (stream.formatting.flags & ~(ios.basefield | ios.uppercase)) | ios.hex | extraFlags;
  transfer();
}

/** A number crosses as a `double`, and one of 64 bits as its two halves. */
function insertValue(stream: ProgramStream, type: NumberType, low: number, high: number): void {
  if (type === 'bool') return void stream.traced('operator<<', [low !== 0], () => stream.insert(low !== 0));
  if (type === 'void*') return asPointer(stream, ios.showbase, () => insertValue(stream, 'unsigned', low, 0));
  const near = high * 2 ** 32 + low;
  const value = high === 0 ? low : Number.isSafeInteger(near) ? near : (BigInt(high) << 32n) + BigInt(low);
  stream.traced('operator<<', [value], () => insertNumber(stream, type, value));
}

function storeValue(
  { data }: ProgramMemory,
  type: NumberType,
  address: number,
  size: number,
  value: number | bigint,
): void {
  if (type === 'float') data.setFloat32(address, value as number, true);
  else if (type === 'double') data.setFloat64(address, value as number, true);
  else if (size === 8) data.setBigInt64(address, value as bigint, true);
  else if (size === 4) data.setInt32(address, value as number, true);
  else if (size === 2) data.setInt16(address, value as number, true);
  else data.setInt8(address, Number(value));
}

/** The variable keeps its value if nothing is read. */
function extractValue(
  stream: ProgramStream,
  memory: ProgramMemory,
  type: NumberType,
  address: number,
  size: number,
): void {
  if (type === 'void*') return asPointer(stream, 0, () => extractValue(stream, memory, 'unsigned', address, size));
  const cell = new Cell(type === 'bool' ? false : type === 'long' || type === 'unsigned long' ? 0n : 0);
  const item = type === 'bool' ? (cell as Ref<boolean>) : new Typed(type, cell as Ref<number>);
  try {
    stream.traced('operator>>', [{ spelling: type }], () => stream.withSpaces().extract(item));
  } finally {
    if (cell.isSet) storeValue(memory, type, memory.check(address, size, true), size, cell.value as number);
  }
}

function seek(member: 'seekg' | 'seekp'): Operation {
  return on((stream, _, offset, way) => {
    const direction = way === NO_DIRECTION ? undefined : way;
    stream.traced(member, [offset, direction], () => stream[member](offset, direction));
  });
}

const plain = (member: 'tellg' | 'tellp' | 'sync'): Operation =>
  on((stream) => stream.traced(member, [], () => stream[member]()));

const intoArray = (member: 'get' | 'getline'): Operation =>
  counted((stream, bridge, address, size, delimiter) => {
    const target = room(bridge, address, size);
    stream.traced(member, [target, size], () => stream[member](target, target.length, delimiter));
  });

/** libstdc++ flushes even these at exit. That moves nothing, and the program may have closed the FILE. */
function isKnownEmpty({ streambuf: buffer }: ProgramStream): boolean {
  if (buffer instanceof ProgramSyncFilebuf) return buffer[INSPECT]().pending.length === 0;
  return (
    buffer instanceof ProgramFilebuf && !buffer.placement.overrides(Callback.sync) && buffer.putWindow.behind === 0
  );
}

export const streamOperations: Record<string, Operation> = {
  beginOutput: on(beginOutput),
  endOutput: on(endOutput),
  insertText: on((stream, bridge, address, count) => {
    const units = text(bridge, address, count);
    stream.traced('operator<<', [units], () => insertString(stream, units));
  }),
  insertChar: on((stream, _, c) => {
    stream.traced('operator<<', [new Typed('char', c)], () => stream.insert(new Typed('char', c)));
  }),
  insertNumber: on((stream, { program }, type, low, high) => {
    const { width, precision, flags } = stream.formatting;
    if (width > LONGEST_NUMBER || (precision > LONGEST_NUMBER && flags & ios.floatfield)) program.overflowStack();
    insertValue(stream, NUMBER_TYPES[type], low, high);
  }),
  insertBuffer: on((stream, bridge, address) => {
    const source = bufferOrNull(bridge, address);
    stream.traced('operator<<', [source && STREAMBUF], () => stream.insert(source));
  }),
  endl: on((stream) => void stream.traced('operator<<', [endl], () => endl(stream))),
  put: on((stream, _, c) => void stream.traced('put', [c], () => stream.put(c))),
  write: on((stream, bridge, address, count) => {
    const units = text(bridge, address, count);
    stream.traced('write', [units, count], () => stream.write(units));
  }),
  flush: on((stream) => void stream.traced('flush', [], () => stream.flush())),
  tellp: plain('tellp'),
  seekp: seek('seekp'),
  flushAtExit: on((stream, { program }, name) => {
    if (!isKnownEmpty(stream)) flushAtExit(program.rt, program.text(name), stream);
  }),

  beginInput: on((stream, _, isFormatted) => beginInput(stream.withSpaces(), isFormatted !== 0)),
  extractNumber: on((stream, bridge, type, address, size) =>
    extractValue(stream, bridge.memory, NUMBER_TYPES[type], address, size),
  ),
  /** Gives the character, or -1. */
  extractChar: on((stream) => {
    const cell = ref(-1);
    stream.traced('operator>>', [CHAR], () => stream.withSpaces().extract(new Typed('char', cell)));
    return cell.value;
  }),
  extractArray: on((stream, bridge, address, size) => {
    const target = room(bridge, address, size);
    stream.traced('operator>>', [target], () => stream.withSpaces().extract(target));
  }),
  extractString: on((stream, bridge, address, resize) => {
    const cell = stringAt(bridge, address, resize);
    stream.traced('operator>>', [STRING], () => stream.withSpaces().extract(cell));
  }),
  /** `marks` is the address of the delimiter and the escape. */
  extractQuoted: on((stream, bridge, address, resize, marks) => {
    const text = quoted(stringAt(bridge, address, resize), bridge.memory.int(marks), bridge.memory.int(marks + 4));
    stream.traced('operator>>', [text], () => stream.withSpaces().extract(text));
  }),
  extractBuffer: on((stream, bridge, address) => {
    const target = bufferOrNull(bridge, address);
    stream.traced('operator>>', [target && STREAMBUF], () => stream.withSpaces().extract(target));
  }),
  getString: on((stream, bridge, address, resize, delimiter) => {
    const cell = stringAt(bridge, address, resize);
    stream.traced('getline', [STRING], () => stream.getline(cell, delimiter));
  }),
  ws: on((stream) => void stream.traced('operator>>', [ws], () => ws(stream.withSpaces()))),
  get: counted((stream) => crossing(stream.traced('get', [], () => stream.get()))),
  getArray: intoArray('get'),
  getline: intoArray('getline'),
  getBuffer: counted((stream, bridge, address, delimiter) => {
    const target = bridge.buffer(address);
    stream.traced('get', [STREAMBUF], () => stream.get(target, delimiter));
  }),
  ignore: counted((stream, _, count, delimiter) => {
    const shown = [count, isEof(delimiter) ? undefined : delimiter];
    stream.traced('ignore', shown, () => stream.ignore(count === INT_MAX ? Infinity : count, delimiter));
  }),
  peek: counted((stream) => crossing(stream.traced('peek', [], () => stream.peek()))),
  read: counted((stream, bridge, address, count) => {
    const target = room(bridge, address, count);
    stream.traced('read', [target, count], () => stream.read(target));
  }),
  readsome: counted((stream, bridge, address, count) => {
    const target = room(bridge, address, count);
    return stream.traced('readsome', [target, count], () => stream.readsome(target));
  }),
  putback: counted((stream, _, c) => void stream.traced('putback', [c], () => stream.putback(c))),
  unget: counted((stream) => void stream.traced('unget', [], () => stream.unget())),
  sync: plain('sync'),
  tellg: plain('tellg'),
  seekg: seek('seekg'),
};
