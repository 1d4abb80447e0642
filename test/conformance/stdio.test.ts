import { createRuntime, EOF } from 'stdio-sim';
import { runClauses, stdioClauses } from 'stdio-sim/conformance';
import { DEPARTURES } from '../../src/conformance/stdio/departures';

const kept = stdioClauses.filter(({ kind, departures }) => kind === 'required' && !departures?.glibc);

/** The clauses that a runtime fails once `changes(rt)` has replaced some of its functions. */
function brokenBy(changes, clauses = kept) {
  const target = (setup) => {
    const rt = createRuntime(setup);
    const own = changes(rt);
    return new Proxy(rt, {
      get: (_, name) => own[name] ?? rt[name],
      set: (_, name, value) => Reflect.set(rt, name, value),
    });
  };
  return runClauses(clauses, target)
    .filter(({ status }) => status === 'failed')
    .map(({ id }) => id);
}

describe('a faulty layer fails just the clauses that it breaks', () => {
  test('an fclose that hides its errors', () => {
    expect(brokenBy((rt) => ({ fclose: (f) => (rt.fclose(f), 0) }))).toEqual([
      'fclose/error',
      'fclose/EBADF',
      'fputc/ENOSPC',
    ]);
  });

  test('a getc that returns a signed char', () => {
    expect(brokenBy((rt) => ({ getc: (f) => (rt.getc(f) << 24) >> 24 }))).toEqual(['getc/next', 'getc/all-values']);
  });

  test.each([
    [
      'an fwrite that drops all past 65,536 items',
      'fwrite/large',
      (rt) => ({ fwrite: (p, size, n, f) => (rt.fwrite(p, size, Math.min(n, 65_536), f), n) }),
    ],
    ['an fread that counts in 16 bits', 'fread/large', (rt) => ({ fread: (...args) => rt.fread(...args) & 0xffff })],
    ['an fputs that flushes', 'buffering/full-for-all', (rt) => ({ fputs: (s, f) => rt.fputs(s, f) | rt.fflush(f) })],
    ['an fflush that flushes every stream', 'streams/independent', (rt) => ({ fflush: () => rt.fflush(null) })],
    [
      'an fflush that clears the indicators',
      'ferror/only-cleared-by-name',
      (rt) => ({ fflush: (f) => (rt.clearerr(f), rt.fflush(f)) }),
    ],
    [
      'an ftell that drops the pushback',
      'streams/queries',
      (rt) => ({ ftell: (f) => (rt.fseek(f, 0, 1), rt.ftell(f)) }),
    ],
    [
      'an fopen that zeroes errno',
      'errno/never-zeroed',
      (rt) => ({ fopen: (...args) => ((rt.errno = 0), rt.fopen(...args)) }),
    ],
    [
      'an fgetc that ends at Ctrl-Z',
      'fgetc/all-values',
      (rt) => ({ fgetc: (f) => [rt.fgetc(f)].map((c) => (c === 0x1a ? EOF : c))[0] }),
    ],
  ])('%s fails %s', (_, id, changes) => {
    expect(
      brokenBy(
        changes,
        kept.filter((clause) => clause.id === id),
      ),
    ).toEqual([id]);
  });

  test('a rewind that is only a seek', () => {
    expect(brokenBy((rt) => ({ rewind: (f) => void rt.fseek(f, 0, 0) }))).toEqual(['rewind/start']);
  });

  test('an snprintf that returns what it stored', () => {
    const changes = (rt) => ({
      snprintf: (array, n, ...rest) => Math.min(rt.snprintf(array, n, ...rest), Math.max(n - 1, 0)),
    });
    expect(brokenBy(changes)).toEqual(['snprintf/long', 'snprintf/measures']);
  });

  test('an fopen that ignores "x"', () => {
    expect(brokenBy((rt) => ({ fopen: (path, mode) => rt.fopen(path, mode.replace('x', '')) }))).toEqual([
      'fopen/exclusive',
    ]);
  });
});

test('no required clause passes on a layer that does nothing', () => {
  const inert = () => {
    const { fs } = createRuntime();
    return new Proxy({}, { get: (_, name) => (name === 'fs' ? fs : () => undefined) });
  };
  const passed = runClauses(
    stdioClauses.filter(({ kind }) => kind === 'required'),
    inert,
  ).filter(({ status }) => status === 'passed');
  expect(passed.map(({ id }) => id)).toEqual([]);
});

test('a layer with streams of its own kind is judged on what it offers, and skips the rest', () => {
  class Layer {
    stdin;
    constructor({ stdin = '' }) {
      this.stdin = { left: [...Buffer.from(stdin.tty?.join('') ?? stdin)], eof: 0 };
    }
    getc(f) {
      f.eof = Number(f.left.length === 0);
      return f.left.shift() ?? EOF;
    }
    getchar() {
      return this.getc(this.stdin);
    }
    feof = (f) => f.eof;
    ferror = () => 0;
  }
  const judged = runClauses(stdioClauses, (setup) => new Layer(setup)).filter(({ status }) => status !== 'skipped');
  expect(judged).toMatchObject([{ id: 'getchar/stdin', status: 'passed' }]);
});

test('a layer with no errno skips the clauses about errno', () => {
  const clauses = stdioClauses.filter(({ id }) => id === 'fopen/ENOENT');
  expect(runClauses(clauses, () => ({ fopen: () => null }))).toMatchObject([
    { status: 'skipped', detail: 'the target has no errno' },
  ]);
});

test('a runtime given in place of a function that makes one is named as the mistake', () => {
  expect(runClauses(stdioClauses.slice(0, 1), createRuntime())[0].detail).toMatch('target: expected a function');
});

test('every section of C17 that describes a function has a clause', () => {
  const lastSubsection = {
    '7.21.4': 4,
    '7.21.5': 6,
    '7.21.6': 14,
    '7.21.7': 10,
    '7.21.8': 2,
    '7.21.9': 5,
    '7.21.10': 4,
    '7.29.2': 12,
    '7.29.3': 10,
  };
  const sections = Object.entries(lastSubsection).flatMap(([parent, last]) =>
    Array.from({ length: last }, (_, i) => `C17 ${parent}.${i + 1}`),
  );
  const covered = stdioClauses.map(({ section }) => section.replace(/p\d+$/, ''));
  expect(sections.filter((section) => !covered.includes(section))).toEqual([]);
});

test('every departure belongs to a required clause', () => {
  const ids = stdioClauses.filter(({ departures }) => departures).map(({ id }) => id);
  expect(ids.sort()).toEqual(Object.keys(DEPARTURES).sort());
});
