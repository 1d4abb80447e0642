import fc from 'fast-check';
import { ArgumentError, parseFaults, readFaultPlan, spellFault } from 'stdio-sim';

test.each([
  ['write:error=ENOSPC:when=3+', [{ call: 'write', nth: 3, repeat: true, errno: 'ENOSPC' }]],
  ['inject=close:error=5:when=2', [{ call: 'close', nth: 2, errno: 5 }]],
  ['write:short=10', [{ call: 'write', nth: 1, repeat: true, short: 10 }]],
  ['write:after=100:path=a:b.txt:error=EIO', [{ call: 'write', afterBytes: 100, path: 'a:b.txt', errno: 'EIO' }]],
  ['rename:signal=KILL:when=1', [{ call: 'rename', nth: 1, crash: 'kill' }]],
  ['read,write:error=EIO:when=1', ['read', 'write'].map((call) => ({ call, nth: 1, errno: 'EIO' }))],
  ['read:error=EIO:when=2..7+2', [2, 4, 6].map((nth) => ({ call: 'read', nth, errno: 'EIO' }))],
])('%s', (spelling, faults) => {
  expect(parseFaults(spelling)).toEqual(faults);
});

test.each([
  ['write:eror=EIO', 'unknown name "eror"; did you mean "error"?'],
  ['write:ENOSPC', 'expected KEY=VALUE'],
  ['write:error=EIO:when=0', 'when: expected N, N+ or N..M'],
  ['write:error=EIO:when=1..99999', 'a range of 1 to 1000 calls'],
  ['write:error=EIO:error=EIO', 'error is given twice'],
  ['write:short=-1', 'short: expected a whole number'],
  ['write', 'has no effect'],
])('%s is refused', (spelling, message) => {
  expect(() => parseFaults(spelling)).toThrow(message);
});

test('a fault reads back from its spelling', () => {
  const effect = fc.oneof(
    fc.record({ errno: fc.constantFrom('EIO', 'ENOSPC') }),
    fc.record({ short: fc.integer({ min: 1 }) }),
    fc.record({ crash: fc.constant('power'), state: fc.nat() }),
  );
  const where = fc.record(
    {
      call: fc.constantFrom('read', 'fwrite'),
      nth: fc.integer({ min: 1 }),
      repeat: fc.constant(true),
      path: fc.string({ minLength: 1 }),
    },
    { requiredKeys: ['call', 'nth'] },
  );
  const property = fc.property(where, effect, (first, second) => {
    const fault = { ...first, ...second };
    expect(parseFaults(spellFault(fault))).toEqual([fault]);
  });
  fc.assert(property, { seed: 1 });
});

test('no spelling or plan throws anything but an ArgumentError', () => {
  const piece = fc.oneof(
    fc.constantFrom('write', ':', '=', ',', 'error', 'when', 'path', 'EIO', '1', '+', '..', '\n', '__proto__'),
    fc.string(),
  );
  const input = fc.oneof(
    fc.array(piece).map((pieces) => pieces.join('')),
    fc.json(),
    fc.json().map((json) => `{"version":1,"faults":[${json}]}`),
  );
  const property = fc.property(input, fc.constantFrom(parseFaults, readFaultPlan), (text, read) => {
    try {
      return Array.isArray(read(text));
    } catch (error) {
      return error instanceof ArgumentError;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

describe('a stored plan', () => {
  test('of version 1 opens whole', () => {
    const stored = `{"version":1,"faults":[
      {"call":"write","nth":3,"repeat":true,"errno":"EIO","path":"out.txt"},{"call":"fwrite","short":2},
      {"call":"read","afterBytes":9,"errno":5},{"call":"rename","crash":"power","state":1}]}`;
    expect(readFaultPlan(`\ufeff${stored}`)).toEqual(JSON.parse(stored).faults);
  });

  test('of another version is refused', () => {
    expect(() => readFaultPlan('{"version":2,"faults":[]}')).toThrow('this release reads "version": 1, got 2');
  });
});
