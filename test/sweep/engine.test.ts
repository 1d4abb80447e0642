// Warnings' options, recovery, causes, thinning, budgets and threads.
import * as C from 'stdio-sim';
import { ArgumentError, EOF, StdioSimError, sweep } from 'stdio-sim';
import { renderSweep } from '../../src/report';
import { sweepShared } from '../../src/sweep';
import { blamed, CREATE, expectReplays, lineAt, save, summary, writeAll } from './support';

const files = { data: 'old' };

function text(rt, path) {
  const bytes = new Uint8Array(99);
  rt.read(rt.open(path, C.O_RDONLY), bytes);
  return C.cstr(bytes);
}

describe('warnings', () => {
  const leavesOpen = (rt) => Number(!writeAll(rt, rt.open('out', CREATE), 'text'));

  test.each([
    [{}, true, ['never-closed']],
    [{ deny: ['never-closed'] }, false, ['never-closed']],
    [{ deny: ['not-durable'] }, true, ['never-closed']],
    [{ deny: 'all' }, false, ['never-closed']],
    [{ deny: ['all'], allow: ['never-closed'] }, true, []],
    [{ allow: 'all' }, true, []],
    [{ ignore: ['out'] }, true, []],
  ])('with %j, ok is %p', (options, ok, codes) => {
    const result = sweep(leavesOpen, options);
    expect([result.ok, summary(result), result.warnings.some(({ denied }) => denied)]).toEqual([ok, codes, !ok]);
  });

  test('an unknown code is refused', () => {
    expect(() => sweep(leavesOpen, { deny: ['never-close'] })).toThrow('did you mean "never-closed"?');
    expect(() => sweep(leavesOpen, { allow: 'never-closed' })).toThrow(ArgumentError);
  });

  test('options that leave nothing to fail are not passed in silence', () => {
    const main = (rt) => void rt.puts('hi');
    const result = sweep(main, { calls: ['rename'] });
    expect(result).toMatchObject({ ok: true, warnings: [{ code: 'nothing-injected', site: null, faults: [] }] });
    expectReplays(result, main, {});
    expect(sweep(() => 0).warnings).toEqual([]);
  });

  test('many unchecked calls on one stream are one warning', () => {
    const main = (rt) => {
      rt.printf('%d', 1);
      rt.puts('two');
      return rt.fflush(rt.stdout);
    };
    expect(sweep(main).warnings.map(lineAt)).toEqual(["rt.printf('%d', 1);"]);
  });

  test('errno is not stale where the clean-up has its own message', () => {
    const main = (rt) => {
      if (save(rt, 'data', 'new')) return 0;
      rt.fputs('cannot save\n', rt.stderr);
      if (rt.unlink('data.tmp') < 0) rt.perror('data.tmp');
      return 1;
    };
    expect(summary(sweep(main, { files }))).toEqual([]);
  });

  test.each([
    ['rmdir cache', []],
    ['cannot list cache', ['stale-errno']],
  ])('after a failure that was let pass, the message %j gets %j', (words, expected) => {
    const main = (rt) => (rt.access('cache', 0) < 0 && rt.rmdir('cache') < 0 ? (rt.perror(words), 1) : 0);
    expect(summary(sweep(main, { files: { 'cache/a': '' } }))).toEqual(expected);
  });

  test('a rename between two directories of the same tree may give up on EXDEV', () => {
    expect(summary(sweep((rt) => rt.rename('a/x', 'b/x'), { files: { 'a/x': '1', 'b/y': '' } }))).toEqual([]);
  });
});

describe('a disk that fills', () => {
  test('lets a program put back the bytes that it overwrote', () => {
    const main = (rt) => {
      const fd = rt.open('data', C.O_WRONLY);
      if (fd < 0) return 1;
      if (rt.pwrite(fd, 'much longer', 11, 0) === 11) return rt.close(fd);
      rt.pwrite(fd, 'old', 3, 0);
      rt.ftruncate(fd, 3);
      return 1;
    };
    expect(blamed(main, { files })).toEqual([]);
  });
});

describe('a source', () => {
  test('that is written out again only after its removal is at risk', () => {
    const main = (rt) => {
      const content = text(rt, 'data');
      return Number(rt.unlink('data') < 0 || !save(rt, 'copy', content));
    };
    expect(summary(sweep(main, { files, calls: ['write'] }))).toEqual(['clobbered']);
  });

  test('whose product is whole under a temporary name is not lost', () => {
    const main = (rt) => {
      const [content, fd] = [text(rt, 'data'), rt.open('out.tmp', CREATE)];
      if (!writeAll(rt, fd, content.toUpperCase()) || rt.close(fd) < 0) return 1;
      return rt.unlink('data') || rt.rename('out.tmp', 'out');
    };
    expect(blamed(main, { files, calls: ['rename'] })).toEqual([]);
  });

  test('is lost if the close of its product fails after the removal', () => {
    const main = (rt) => {
      const [content, fd] = [text(rt, 'data'), rt.open('out', CREATE)];
      return Number(!writeAll(rt, fd, content.toUpperCase()) || rt.unlink('data') < 0 || rt.close(fd) < 0);
    };
    const [{ verdict, message }] = sweep(main, { files, calls: ['close'] }).findings;
    expect([verdict, message]).toEqual(['clobbered', expect.stringContaining('may never reach the disk')]);
  });
});

describe('recovery', () => {
  const recover = (rt) => void rt.puts(text(rt, 'data'));

  test('accepts each save that was made on the way', () => {
    const main = (rt) => Number(!save(rt, 'data', 'one') || !save(rt, 'data', 'two'));
    expect(blamed(main, { files, recover, powerLoss: true })).toEqual([]);
  });

  test('does not accept the gap between two versions', () => {
    const main = (rt) => Number(rt.unlink('data') < 0 || !save(rt, 'data', 'new'));
    expect(sweep(main, { files, recover, calls: ['rename'] }).findings).toMatchObject([
      { verdict: 'clobbered', message: expect.stringContaining('never committed') },
    ]);
  });

  test('does not excuse a lost save, nor a file that it never opens', () => {
    const main = (rt) => {
      save(rt, 'data', 'new');
      save(rt, 'report', 'done');
    };
    const { findings } = sweep(main, { files, recover, calls: ['rename'] });
    expect(findings).toMatchObject([{ verdict: 'silent-loss', message: expect.stringContaining('the same happens') }]);
  });

  test('gets its arguments', () => {
    const seen = new Set();
    sweep(() => 0, { recover: (_rt, argv) => void seen.add(argv.join()), recoverArgv: ['db', 'check'] });
    expect(seen).toEqual(new Set(['db,check']));
  });

  test.each([
    [(rt) => (rt.fputs('no such table\n', rt.stderr), 3), /before the program runs, .* status 3: no such table/],
    [(rt) => Number(text(rt, 'data') === 'new'), /that the unharmed run leaves, but it exits with status 1/],
    [(rt) => rt.abort(), /dies by SIGABRT/],
  ])('that fails on a good disk is an error: %#', (broken, message) => {
    const attempt = () => sweep((rt) => Number(!save(rt, 'data', 'new')), { files, recover: broken });
    expect(attempt).toThrow(StdioSimError);
    expect(attempt).toThrow(message);
  });
});

describe('causes', () => {
  const store = (rt, name) => {
    const file = rt.fopen(name, 'w');
    if (!file || rt.fputs('x', file) === EOF) rt.exit(1);
    rt.fclose(file);
  };

  test('a careless helper is one finding, which names its other callers', () => {
    const main = (rt) => {
      store(rt, 'a');
      store(rt, 'b');
    };
    const [finding, ...others] = sweep(main).findings;
    expect([lineAt(finding), others]).toEqual(['rt.fclose(file);', []]);
    expect(finding.stack.map((frame) => frame.function)).toEqual(['store', 'main']);
    expect(finding.message).toContain(`by way of ${__filename}:${finding.stack[1].line + 1}`);
  });

  test("a wrapper that drops a careful helper's result is one finding", () => {
    const tryToSave = (rt, name) => void save(rt, name, 'x');
    const main = (rt) => {
      if (!save(rt, 'a', 'x')) return 1;
      tryToSave(rt, 'b');
      tryToSave(rt, 'c');
    };
    expect(sweep(main, { calls: ['rename'] }).findings).toMatchObject([{ stack: [{}, { function: 'tryToSave' }, {}] }]);
  });

  test('a truncation is one finding, whether a failure or a power cut follows', () => {
    const main = (rt) => {
      const fd = rt.open('data', CREATE);
      return Number(fd < 0 || !writeAll(rt, fd, 'new') || rt.fsync(fd) < 0 || rt.close(fd) < 0);
    };
    expect(sweep(main, { files, powerLoss: true }).findings[0].message).toMatch(/needs no power cut: .* ENOSPC/);
    expect(blamed(main, { files, powerLoss: true })).toEqual(["clobbered: const fd = rt.open('data', CREATE);"]);
  });

  test.each(['glibc', 'musl'])('on %s, the file of tmpfile is a temporary file', (libc) => {
    const main = (rt) => {
      const file = rt.tmpfile();
      if (!file || rt.fputs('x', file) === EOF) return 1;
      rt.rewind(file);
      return Number(rt.putchar(rt.getc(file)) === EOF || rt.fflush(rt.stdout) === EOF);
    };
    expect(sweep(main, { libc }).findings[0].message).toContain('when the write to a temporary file in rewind fails');
  });

  test("a child's crash is one, though its parent reports it", () => {
    const main = (rt) => Number(rt.fork(() => (rt.dup(1) < 0 ? rt.abort() : 0)).status !== 0);
    expect(sweep(main).findings).toMatchObject([{ verdict: 'crash', message: expect.stringContaining('a child') }]);
  });

  test('the flush at exit is blamed on the last write, after thousands too', () => {
    const main = (rt) => {
      for (let i = 0; i < 3000; i++) rt.putchar(97);
      rt.putchar(10);
    };
    expect(blamed(main)).toEqual(['silent-loss: rt.putchar(10);']);
  });
});

describe('thinning', () => {
  const struck = (count, options = {}) => {
    const seen = [];
    const main = (rt) => Number(Array.from({ length: count }, () => rt.write(1, '.')).includes(-1));
    const check = ({ faults }) => seen.push(...faults.map(({ nth }) => nth));
    return [sweep(main, { errors: ['EINTR'], check, ...options }).sampled, seen];
  };

  test('leaves 16 calls alone, and takes the ends and the middle of more', () => {
    expect(struck(16)).toEqual([false, Array.from({ length: 16 }, (_, i) => i + 1)]);
    expect(struck(17)).toEqual([true, [1, 2, 9, 16, 17]]);
    expect(struck(200)).toEqual([true, [1, 2, 97, 199, 200]]);
    expect(struck(17, { exhaustive: true })[1]).toHaveLength(17);
  });

  test('keeps the round of a loop that follows another call', () => {
    const main = (rt) => {
      for (let i = 0; i < 40; i++) {
        if (i === 7) rt.isatty(1);
        if (rt.write(1, '.') < 0 && i !== 7) return 1;
      }
    };
    expect(sweep(main)).toMatchObject({ sampled: true, findings: [{ faults: [{ nth: 8 }] }] });
  });
});

describe('the budget', () => {
  test('is renewed by new input, so a slow fallback is no hang', () => {
    const main = (rt) => {
      if (rt.dup(1) >= 0) return 0;
      for (const byte = new Uint8Array(1); rt.read(0, byte) > 0;);
      return 1;
    };
    expect(blamed(main, { stdin: 'x'.repeat(12_000) })).toEqual([]);
  });

  test('stops a loop that only fills buffers', () => {
    const main = (rt) => {
      for (const failed = rt.dup(1) < 0; failed;) rt.fputs('again'.repeat(500), rt.stdout);
    };
    expect(sweep(main, { errors: ['EMFILE'] }).findings).toMatchObject([{ verdict: 'hang' }]);
  });
});

test('the last line says so if the program fails without any fault', () => {
  const result = sweep((rt) => (rt.fopen('input', 'r') ? 0 : (rt.perror('input'), 2)));
  expect(result.failsUnharmed).toEqual({ status: 2, signal: null, lastWords: 'input: No such file or directory' });
  expect(renderSweep(result)).toMatch(/^No findings.* exits with status 2 \("input: No such file or directory"\)/);
  expect(sweep(() => 0)).not.toHaveProperty('failsUnharmed');
});

test('the order in which threads make the runs does not change the result', () => {
  const main = (rt) => {
    rt.puts('saving');
    rt.puts('now');
    if (!save(rt, 'data', 'new')) rt.write(rt.open('data', CREATE), 'new');
    save(rt, 'other', 'new');
  };
  const backwards = (count, work) =>
    Array.from({ length: count }, (_, i) => structuredClone(work(count - 1 - i))).reverse();
  const options = { files, powerLoss: true };
  const result = sweep(main, options);
  expect(JSON.stringify(sweepShared(main, options, backwards))).toBe(JSON.stringify(result));
  expect(Object.values(result.tried).reduce((sum, count) => sum + count, 1)).toBe(result.runs);
  expect([result.findings.length > 3, result.warnings.length > 0, result.tried['error-path'] > 0]).not.toContain(false);
});
