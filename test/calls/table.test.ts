import { readFileSync } from 'node:fs';
import { createRuntime, EIO, O_CREAT, O_WRONLY, parseFaults, spellFault, sweep } from 'stdio-sim';
import { callNamesPage } from '../../scripts/call-names';
import { CALL_NAMES, CALLS } from '../../src/calls';

const callsOf = (spelling) => parseFaults(spelling).map(({ call }) => call);

test('the docs list every name', () => {
  expect(readFileSync('docs/call-names.md', 'utf8')).toBe(callNamesPage());
});

test('no alias hides behind the name of a call', () => {
  expect(CALL_NAMES.flatMap((call) => CALLS[call].aliases ?? []).filter((alias) => alias in CALLS)).toEqual([]);
});

describe("strace's names", () => {
  test.each([
    ['openat', 'open'],
    ['writev', 'write'],
    ['pwrite64', 'write'],
    ['renameat2', 'rename'],
    ['write,writev,pwrite64', 'write'],
  ])('%s is %s', (name, call) => {
    expect(callsOf(`${name}:error=EIO`)).toEqual([call]);
  });

  test('%file is the system calls that take a path', () => {
    const calls = callsOf('%file:error=EIO');
    expect(calls).toEqual(expect.arrayContaining(['open', 'stat', 'rename', 'unlink', 'mkdir']));
    expect(calls.filter((call) => ['write', 'close', 'fopen'].includes(call))).toEqual([]);
  });

  test('a class leaves out the calls that the fault does not suit', () => {
    expect(callsOf('%desc:short=1')).toEqual(['read', 'write']);
  });

  test('work in a fault object, with an error in lower case', () => {
    const rt = createRuntime({ faults: [{ call: 'unlinkat', errno: 'eio' }], files: { a: '' } });
    expect([rt.unlink('a'), rt.errno]).toEqual([-1, EIO]);
  });

  test('work in the options of a sweep', () => {
    const main = (rt) => void rt.write(rt.open('f', O_WRONLY | O_CREAT), 'x');
    const { findings } = sweep(main, { calls: ['pwrite64'], errors: ['eio'] });
    expect(findings.map(({ faults }) => faults)).toEqual([[{ call: 'write', path: 'f', nth: 1, errno: 'EIO' }]]);
  });

  test.each([
    ['all:error=EIO', `strace's "all" is not taken`],
    ['!write:error=EIO', `strace's "!write" is not taken`],
    ['%net:error=EIO', 'expected one of "%file", "%desc", "%process"'],
    ['write:retval=3', "strace's retval= is not taken"],
  ])('%s is refused', (spelling, message) => {
    expect(() => parseFaults(spelling)).toThrow(message);
  });
});

test('when=2+3 strikes the second call and every third after it', () => {
  const faults = parseFaults('write:error=EIO:when=2+3');
  const rt = createRuntime({ faults });
  expect(Array.from({ length: 9 }, () => rt.write(1, 'x'))).toEqual([1, -1, 1, 1, -1, 1, 1, -1, 1]);
  expect(spellFault(faults[0])).toBe('write:error=EIO:when=2+3');
  expect(() => rt.faults.add({ call: 'write', errno: 'EIO', step: 2 })).toThrow('step needs repeat');
});

describe('a star in a path', () => {
  test.each([
    ['*.seg', '1000.seg', true],
    ['*.seg', '/tmp/a.seg', true],
    ['*.seg', 'a.segment', false],
    ['/tmp/*', '/tmp/a', true],
    ['/tmp/*', 'a', false],
    ['a*b*c', 'a-b-c', true],
    ['a*b*c', 'a-c-b', false],
    ['ab*bc', 'abc', false],
    ['a\\*', 'a*', true],
    ['a\\*', 'ab', false],
    ['a\\*', 'a\\*', true],
  ])('%s on %s: %s', (path, name, strikes) => {
    const rt = createRuntime({ faults: [{ call: 'open', path, errno: 'EIO' }] });
    expect(rt.open(name, O_WRONLY | O_CREAT) < 0).toBe(strikes);
  });

  test("does not throw off a sweep's aim", () => {
    const main = (rt) => {
      if (rt.write(rt.open('ab', O_WRONLY | O_CREAT), 'x') < 0) return 1;
      rt.write(rt.open('a*', O_WRONLY | O_CREAT), 'x');
    };
    expect(sweep(main, { calls: ['write'] }).findings[0].message).toContain('"a*" is empty');
  });
});
