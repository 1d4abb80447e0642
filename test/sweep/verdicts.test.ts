import * as C from 'stdio-sim';
import { createRuntime, cstr, EOF, HangError, sweep } from 'stdio-sim';
import { Ofstream, standardStreams } from 'stdio-sim/iostream';
import { blamed, CREATE, lineAt, paste, save, writeAll } from './support';

const files = { data: 'old data\n' };

describe('hang', () => {
  const stubborn = (rt) => {
    while (rt.write(1, '!') < 0);
  };

  test('retrying an error that lasts passes the budget, and the replay brings the budget along', () => {
    const [finding, ...others] = sweep(stubborn).findings;
    expect([finding.verdict, finding.faults[0].repeat, others]).toEqual(['hang', true, []]);
    expect(() => paste(finding, { createRuntime, main: stubborn })).toThrow(HangError);
  });

  test('the budget is ten times the unharmed calls and 10,000 more, unless maxCalls gives it', () => {
    expect(sweep(stubborn).findings[0].message).toContain('more than 10020 calls');
    expect(sweep(stubborn, { maxCalls: 50 }).findings[0].message).toContain('more than 50 calls');
  });

  test('waiting for a message that was never sent is a hang', () => {
    const main = (rt) => {
      const ends = [];
      if (rt.pipe(ends) < 0) return 1;
      rt.write(ends[1], '!');
      rt.read(ends[0], new Uint8Array(1));
    };
    expect(blamed(main)).toEqual(["hang: rt.write(ends[1], '!');"]);
  });

  test('a loop on feof never ends once reads fail', () => {
    const main = (rt) => {
      while (!rt.feof(rt.stdin)) rt.getchar();
    };
    expect(blamed(main, { files, stdin: { file: 'data' } })).toEqual([expect.stringMatching(/^hang: while/)]);
  });
});

describe('crash', () => {
  test('an unchecked fopen is blamed, and the message also shows where the program fell', () => {
    const main = (rt) => {
      const file = rt.fopen('data', 'r');
      rt.fclose(file);
    };
    const [finding] = sweep(main, { files }).findings;
    expect([finding.verdict, lineAt(finding)]).toEqual(['crash', "const file = rt.fopen('data', 'r');"]);
    expect(finding.message).toContain('ArgumentError: fclose: stream: expected a CFile, got null');
    expect(finding.message).toContain(`at ${__filename}:${finding.site.line + 1}`);
  });

  test('abort is a crash, shown with its last words', () => {
    const main = (rt) => {
      if (save(rt, 'data', 'new')) return;
      rt.fputs('cannot save\n', rt.stderr);
      rt.abort();
    };
    expect(sweep(main, { calls: ['rename'] }).findings).toMatchObject([
      { verdict: 'crash', message: expect.stringMatching(/dies by SIGABRT\n.*"cannot save"/) },
    ]);
  });

  test('anything may be thrown', () => {
    const main = (rt) => {
      if (rt.dup(1) < 0) throw null;
    };
    expect(sweep(main).findings).toMatchObject([{ verdict: 'crash', message: expect.stringContaining('threw null') }]);
  });

  test('a second fclose on an error path is a crash, and under strict it throws', () => {
    const main = (rt) => {
      const file = rt.fopen('data', 'r');
      if (file && rt.fclose(file) === EOF) rt.fclose(file);
    };
    expect(sweep(main, { files }).findings).toMatchObject([{ verdict: 'crash', faults: [{ call: 'close' }] }]);
    expect(sweep(main, { files, strict: true }).findings[0].message).toContain('use-after-close');
  });
});

describe('clobbered', () => {
  test('truncate, then fail: checking every call does not help, and all the writes share one cause', () => {
    const main = (rt) => {
      const fd = rt.open('data', CREATE);
      if (fd < 0 || rt.write(fd, 'a') < 0) return 1;
      if (rt.write(fd, 'b') < 0) return 1;
      return rt.close(fd);
    };
    const { findings } = sweep(main, { files });
    expect(findings.map(({ verdict }) => verdict)).toEqual(['clobbered']);
    expect(findings[0].message).toContain(
      `given up by the open of "data" (${__filename}:${findings[0].site.line - 1})`,
    );
    expect(sweep(main).ok).toBe(true);
  });

  test.each([
    ['removes', (rt) => rt.unlink('data')],
    ['moves aside', (rt) => rt.rename('data', 'data.bak')],
  ])('a program that %s the old file first may be left with none', (_how, clear) => {
    const main = (rt) => Number(clear(rt) < 0 || !save(rt, 'data', 'new'));
    const [finding] = sweep(main, { files, calls: ['rename'] }).findings;
    expect(finding).toMatchObject({ verdict: 'clobbered', message: expect.stringContaining('actual:   no such file') });
  });

  test('an unchecked write spoils a save by rename', () => {
    const main = (rt) => {
      const fd = rt.open('tmp', CREATE);
      rt.write(fd, 'new data');
      return Number(rt.fsync(fd) < 0 || rt.close(fd) < 0 || rt.rename('tmp', 'data') < 0);
    };
    expect(blamed(main, { files })).toEqual(["clobbered: rt.write(fd, 'new data');"]);
  });

  test('a file that is renamed before it is flushed is no earlier save', () => {
    const main = (rt) => {
      const file = rt.fopen('tmp', 'w');
      if (!file || rt.fputs('new data', file) === EOF || rt.rename('tmp', 'data') < 0) return 1;
      return rt.fclose(file);
    };
    expect(blamed(main, { files })).toEqual(['clobbered: return rt.fclose(file);']);
  });

  test('a rotation that goes on after a failed rename overwrites a log', () => {
    const main = (rt) => {
      rt.rename('log.1', 'log.2');
      return rt.rename('log', 'log.1') === 0 && rt.open('log', CREATE) >= 0 ? 0 : 1;
    };
    const logs = { log: 'two', 'log.1': 'one' };
    expect(blamed(main, { files: logs })).toEqual(["silent-loss: rt.rename('log.1', 'log.2');"]);
  });
});

describe('silent-loss', () => {
  test('short write: one write with no loop leaves a cut file', () => {
    const main = (rt) => {
      const fd = rt.open('out', CREATE);
      return Number(fd < 0 || rt.write(fd, 'x'.repeat(100)) < 0 || rt.close(fd) < 0);
    };
    const [finding] = sweep(main).findings;
    expect(finding.faults).toEqual([{ call: 'write', path: 'out', nth: 1, short: 50 }]);
    expect(finding.message).toMatch(/moves only 50 of 100 bytes, .* "out" is cut short/);
    expect(finding.message).toMatch(
      /expected: \.\.\."x{40}"\.\.\. \(100 bytes\)\n {2}actual: {3}\.\.\."x{12}" \(50 bytes\)/,
    );
  });

  test.each(['glibc', 'musl'])('on %s, the flush at exit is blamed on the last write to that stream', (libc) => {
    const main = (rt) => {
      const file = rt.fopen('out', 'w');
      if (!file) return 1;
      rt.fputs('one', file);
      rt.fputs('two', file);
      rt.printf('%d', 3);
      rt.fputs('done\n', rt.stderr);
      rt.exit(0);
    };
    expect(blamed(main, { libc }).sort()).toEqual([
      "silent-loss: rt.fputs('two', file);",
      "silent-loss: rt.printf('%d', 3);",
    ]);
  });

  test('also when the file has been renamed since', () => {
    const main = (rt) => {
      const file = rt.fopen('tmp', 'w');
      if (!file) return 1;
      rt.fputs('new', file);
      return rt.rename('tmp', 'out');
    };
    expect(blamed(main)).toEqual(["silent-loss: rt.fputs('new', file);"]);
  });

  test('so is the flush of cout', () => {
    const main = (rt) => {
      standardStreams(rt).cout.insert('hello');
    };
    expect(blamed(main)).toEqual(["silent-loss: standardStreams(rt).cout.insert('hello');"]);
  });

  test('quiet destructor: an ofstream must be closed, and asked', () => {
    const main = (closes) => (rt) => {
      const out = new Ofstream(rt, 'out');
      out.insert('abc');
      if (closes) out.close();
      const good = out.good();
      out.dispose();
      return Number(!good);
    };
    expect(blamed(main(false))).toEqual(['silent-loss: out.dispose();']);
    expect(blamed(main(true))).toEqual([]);
  });

  test('an exit handler has its own lines', () => {
    const main = (rt) => {
      rt.atexit(() => {
        rt.write(1, 'bye');
      });
    };
    expect(blamed(main)).toEqual(["silent-loss: rt.write(1, 'bye');"]);
  });

  test('reader gone: with SIGPIPE ignored, a loop of unchecked fprintf is one finding', () => {
    const main = (rt) => {
      rt.signal(C.SIGPIPE, C.SIG_IGN);
      for (let i = 0; i < 1000; i++) rt.fprintf(rt.stdout, '%9d\n', i);
    };
    expect(sweep(main).findings).toMatchObject([{ verdict: 'silent-loss', faults: [{ errno: 'ENOSPC' }] }]);
    expect(sweep(main, { errors: ['EPIPE'] }).findings).toMatchObject([{ faults: [{ errno: 'EPIPE' }] }]);
  });

  test('non-blocking pipe: flushing again after EAGAIN does not bring the bytes back', () => {
    const main = (rt) => {
      rt.fcntl(1, C.F_SETFL, C.O_NONBLOCK);
      rt.fputs('accepted', rt.stdout);
      while (rt.fflush(rt.stdout) === EOF) if (rt.errno !== C.EAGAIN) return 1;
    };
    expect(sweep(main).findings).toMatchObject([{ verdict: 'silent-loss', faults: [{ errno: 'EAGAIN' }] }]);
  });

  test('a failed read that is taken for the end of the input', () => {
    const main = (rt) => {
      const line = new Uint8Array(80);
      while (rt.fgets(line, 80, rt.stdin)) if (!writeAll(rt, 1, cstr(line))) return 1;
    };
    expect(blamed(main, { stdin: 'a\nb\n' })).toEqual([expect.stringMatching(/^silent-loss: while \(rt.fgets/)]);
  });

  test('an ignored fsync and rename are two causes, and the close after a good fsync is none', () => {
    const main = (rt) => {
      const fd = rt.open('tmp', CREATE);
      if (fd < 0 || !writeAll(rt, fd, 'new')) return 1;
      rt.fsync(fd);
      rt.close(fd);
      rt.rename('tmp', 'data');
    };
    expect(blamed(main, { files })).toEqual(['silent-loss: rt.fsync(fd);', "silent-loss: rt.rename('tmp', 'data');"]);
  });

  test('a second fsync does not make up for a failed one', () => {
    const main = (rt) => {
      const fd = rt.open('out', CREATE);
      return Number(fd < 0 || !writeAll(rt, fd, 'new') || (rt.fsync(fd) < 0 && rt.fsync(fd) < 0) || rt.close(fd) < 0);
    };
    expect(sweep(main).findings).toMatchObject([{ verdict: 'silent-loss', faults: [{ call: 'fsync' }] }]);
  });

  test('a file of a terabyte of holes is compared without being read', () => {
    const main = (rt) => {
      const fd = rt.open('sparse', CREATE);
      if (fd < 0) return 1;
      rt.lseek(fd, 2 ** 40, C.SEEK_SET);
      return Number(rt.write(fd, 'ends') < 0 || rt.close(fd) < 0);
    };
    expect(sweep(main).findings[0].message).toContain(`the same for ${2 ** 40 + 2} bytes`);
  });
});

describe('check', () => {
  const quiet = (rt) => Number(!save(rt, 'data', 'new'));

  test('it sees each run once, with its files and its faults', () => {
    const seen = [];
    const { runs, ok } = sweep(quiet, { files, check: (outcome) => seen.push(outcome) });
    expect([ok, seen.length]).toEqual([true, runs]);
    expect(seen[0]).toMatchObject({ status: 0, signal: null, stdout: '', faults: [], powerCut: false });
    expect(seen.map(({ status, fs }) => `${status} ${fs.readText('data')}`)).toContain('1 old data\n');
  });

  test('what it throws is the finding', () => {
    const check = ({ fs }) => expect(fs.list()).toEqual(['data']);
    const [finding] = sweep(quiet, { files, check, calls: ['rename'] }).findings;
    expect(finding).toMatchObject({ verdict: 'check', faults: [{ call: 'rename' }] });
    expect(finding.message).toContain('data.tmp');
    expect(finding.message).not.toMatch(/x1b/);
  });

  test('it comes after the other verdicts', () => {
    const check = ({ stdout }) => expect(stdout).toBe('hi\n');
    expect(sweep((rt) => void rt.puts('hi'), { check }).findings).toMatchObject([{ verdict: 'silent-loss' }]);
  });
});

describe('a program that is wrong unharmed is reported, and not swept', () => {
  const throws = () => {
    throw new RangeError('at once');
  };
  const aborts = (rt) => {
    rt.abort();
  };
  const spins = (rt) => {
    for (;;) rt.getchar();
  };

  test.each([
    [throws, "crash: throw new RangeError('at once');"],
    [aborts, 'crash: rt.abort();'],
    [spins, 'hang: for (;;) rt.getchar();'],
  ])('%p', (main, blame) => {
    expect(blamed(main, { maxCalls: 100 })).toEqual([blame]);
    expect(sweep(main, { maxCalls: 100 })).toMatchObject({ ok: false, runs: 1, findings: [{ faults: [] }] });
  });

  test('the unharmed run may make five million calls', () => {
    expect(sweep(spins).findings[0].message).toContain('more than 5000000 calls');
  });

  test('by its check', () => {
    expect(sweep(() => 0, { check: throws })).toMatchObject({ runs: 1, findings: [{ verdict: 'check', faults: [] }] });
  });
});

describe('a program that does not repeat itself is reported as such, and as nothing else', () => {
  test.each([
    ['its standard output', (rt, run) => rt.printf('%d', run) && 0],
    ['the file "out"', (rt, run) => Number(!save(rt, 'out', `${run}`))],
    ['how it ends', (_rt, run) => run],
    ['the calls that it makes', (rt, run) => Number(!save(rt, 'out', 'same') || (run === 1 && rt.dup(1) < 0))],
    ['the file "out"', (rt, run) => Number(!save(rt, 'out', run < 9 ? 'early' : 'late'))],
    ['the calls that it makes', (rt, run) => void (run < 3 && rt.dup(1))],
  ])('in %s', (what, main) => {
    let runs = 0;
    const { ok, findings } = sweep((rt) => main(rt, ++runs));
    expect([ok, findings.map(({ verdict }) => verdict)]).toEqual([false, ['nondeterministic']]);
    expect(findings[0].message).toContain(`does not repeat itself: like runs differ in ${what}`);
  });
});
