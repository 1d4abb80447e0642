import { ArgumentError, cstr } from 'stdio-sim';
import {
  Destination,
  fixed,
  float,
  fmt,
  gen,
  hex,
  multi,
  NarrowCfileWriter,
  numpunct,
  punct,
  right,
  sci,
  to,
  toRange,
  toString,
} from 'stdio-sim/strf';
import { open } from './support';

describe('toString', () => {
  test('has the whole printing syntax', () => {
    expect(toString('x = ', hex(255))).toBe('x = ff');
    expect(toString.with(numpunct(3)).line(punct(1234))).toBe('1,234\n');
    expect(toString.tr('{1}{0}', 'a', 'b')).toBe('ba');
    expect(toString()).toBe('');
  });

  test('keeps characters whole across its buffers, and decodes arrays', () => {
    const text = `x${'😀é'.repeat(1000)}`;
    expect(toString(text, Uint8Array.of(0xc3, 0xa9))).toBe(`${text}é`);
  });
});

describe('printing into an array', () => {
  test.each([
    ['abcd', 'abcd\0?', { ptr: 4, truncated: false }],
    ['abcde', 'abcde\0', { ptr: 5, truncated: false }],
    ['abcdef', 'abcde\0', { ptr: 5, truncated: true }],
    ['', '\0?????', { ptr: 0, truncated: false }],
  ])('to ends %j with a NUL', (text, stored, result) => {
    const array = Buffer.from('??????');
    expect(to(array)(text)).toEqual(result);
    expect(array.toString()).toBe(stored);
  });

  test('toRange uses every unit, and adds no NUL', () => {
    const array = Buffer.from('???');
    expect([toRange(array)('a'), array.toString()]).toEqual([{ ptr: 1, truncated: false }, 'a??']);
    expect([toRange(array)(123), array.toString()]).toEqual([{ ptr: 3, truncated: false }, '123']);
    expect(toRange(array.subarray(3))('a')).toEqual({ ptr: 0, truncated: true });
  });

  test("the array's type sets the encoding, and long text crosses buffers", () => {
    const [wide, utf16] = [new Uint32Array(201), new Uint16Array(4)];
    expect(to(wide)(right('😀', 201, 'é'))).toEqual({ ptr: 200, truncated: false });
    expect(cstr(wide)).toBe(`${'é'.repeat(199)}😀`);
    to(utf16)('😀');
    expect([...utf16]).toEqual([0xd83d, 0xde00, 0, 0]);
  });

  test('padding stops once the array is full', () => {
    expect(to(new Uint8Array(4))(multi('x', 2 ** 31 - 1))).toEqual({ ptr: 3, truncated: true });
  });

  test.each([
    [() => to(new Uint8Array(0)), 'to: array: it has no room for the NUL'],
    [() => to(new Float32Array(4)), 'to: array: expected a Uint8Array'],
    [() => to(new Uint8Array(4), { char: 'char16' }), 'to: options: expected none'],
    [() => toRange('abc'), 'toRange: array: expected a Uint8Array'],
  ])('a wrong array is named: %#', (call, message) => {
    expect(call).toThrow(message);
  });
});

test.each([
  [float(0.1), '0.1'],
  [float(1 / 3), '0.33333334'],
  [float(16777217), '16777216'],
  [float(1e5), '1e+05'],
  [float(-0), '-0'],
  [float(1e-45), '1e-45'],
  [float(1e39), 'inf'],
  [float(2097152.25), '2097152.2'],
  [float(2 ** 87), '1.5474251e+26'],
  [fixed(float(0.1), 12), '0.100000000000'],
  [sci(float(3.4028235e38), 2), '3.40e+38'],
  [gen(float(0.1), 12), '0.1'],
  [hex(float(0.1)), '0x1.99999ap-4'],
  [hex(float(1e-45)), '0x0.000002p-126'],
])('a float prints from its own shortest digits: %#', (value, text) => {
  expect(toString(value)).toBe(text);
});

test.each([
  [2, '11111111111111111111111100000001 11111111 0b11111111'],
  [8, '37777777401 377 0377'],
  [10, '-255 +255 255'],
  [16, 'ffffff01 ff 0xff'],
])('base(%d) takes a sign or a prefix, whichever that base has', (base, text) => {
  const number = fmt(255).base(base);
  expect(toString(fmt(-255).base(base), ' ', number.showsign(), ' ', number.showbase())).toBe(text);
});

test('the last choice of a base wins, and only integers have one', () => {
  expect(toString(hex(9).base(2), ' ', fmt(9).base(2).oct())).toBe('1001 11');
  expect(() => fmt(9).base(3)).toThrow('base: base: expected 2, 8, 10 or 16, got 3');
  expect(() => toString(fmt(0.5).base(16))).toThrow('base() does not apply to a double');
  expect(() => float('1')).toThrow(ArgumentError);
});

test('flush hands the buffer to the stream, and leaves the writer good', () => {
  const { rt, file, flushes } = open();
  const writer = new NarrowCfileWriter(file);
  writer.write('abc');
  writer.flush();
  expect([flushes(), writer.good(), rt.fs.readText('out')]).toEqual([[3], true, '']);
});

test('setPointer and setEnd are the older names of the setters', () => {
  class Halves extends Destination {
    recycle() {
      this.setPointer(64);
      this.setEnd(130);
    }
  }
  const halves = new Halves({ buffSize: 200 });
  halves.flush();
  expect([halves.bufferPtr(), halves.bufferEnd()]).toEqual([64, 130]);
});
