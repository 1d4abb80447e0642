import { createRuntime, EBADF, EILSEQ, EIO, ENOSPC, EOF, LC_ALL, O_CREAT, O_RDWR, SEEK_SET, WEOF } from 'stdio-sim';
import { LIBRARY_CALLS, SYSTEM_CALLS } from '../../src/calls';
import { opened } from '../support';

function writeThrice(fault) {
  const rt = createRuntime({ faults: [fault] });
  const fd = rt.open('f', O_RDWR | O_CREAT);
  return { rt, results: ['aaaa', 'bbbb', 'cccc'].map((data) => rt.write(fd, data)), stored: rt.fs.readText('f') };
}

describe('a fault on a system call', () => {
  test.each([
    [{ nth: 2, errno: 'EIO' }, [4, -1, 4], 'aaaacccc'],
    [{ errno: EIO }, [-1, 4, 4], 'bbbbcccc'],
    [{ nth: 2, errno: 'EIO', repeat: true }, [4, -1, -1], 'aaaa'],
    [{ nth: 2, short: 1 }, [4, 1, 4], 'aaaabcccc'],
    [{ nth: 2, short: 3, repeat: true }, [4, 3, 3], 'aaaabbbccc'],
    [{ afterBytes: 6, errno: 'ENOSPC' }, [4, 2, -1], 'aaaabb'],
    [{ afterBytes: 0 }, [-1, -1, -1], ''],
    [{ errno: 'EIO', path: './sub/../f' }, [-1, 4, 4], 'bbbbcccc'],
  ])('%j', (fault, results, stored) => {
    const outcome = writeThrice({ call: 'write', ...fault });
    expect(outcome).toMatchObject({ results, stored });
    expect(outcome.rt.faults.unfired()).toEqual([]);
  });

  test.each([{ nth: 4, errno: 'EIO' }, { short: 4 }, { afterBytes: 12 }, { errno: 'EIO', path: 'other' }])(
    '%j never strikes, and is listed as unfired',
    (fields) => {
      const fault = { call: 'write', ...fields };
      const { rt, results } = writeThrice(fault);
      expect([results, rt.faults.unfired()]).toEqual([[4, 4, 4], [fault]]);
    },
  );

  test('with a path, only calls on that file count, also under its new name', () => {
    const rt = createRuntime({ faults: [{ call: 'write', nth: 2, errno: 'EIO', path: 'b' }] });
    const fd = rt.open('a', O_RDWR | O_CREAT);
    const before = [rt.write(fd, 'x'), rt.write(1, 'x')];
    rt.rename('a', 'b');
    expect([...before, rt.write(fd, 'x'), rt.write(fd, 'x')]).toEqual([1, 1, 1, -1]);
  });

  test('a failed close still frees the descriptor', () => {
    const rt = createRuntime({ faults: [{ call: 'close', errno: 'EIO' }] });
    expect([rt.close(1), rt.errno, rt.close(1), rt.errno]).toEqual([-1, EIO, -1, EBADF]);
  });

  test('of two faults on one call, a failure stands over a short count', () => {
    const rt = createRuntime({
      faults: [
        { call: 'write', errno: 'EIO' },
        { call: 'write', short: 1 },
      ],
    });
    expect([rt.write(1, 'abc'), rt.faults.unfired()]).toEqual([-1, [{ call: 'write', short: 1 }]]);
  });

  test('a crash comes before the call, and after the bytes that afterBytes allows', () => {
    const rt = createRuntime({ faults: [{ call: 'write', afterBytes: 3, crash: 'kill' }] });
    expect(rt.run(() => rt.puts('abcdef') && 0)).toMatchObject({ status: null, signal: 'SIGKILL', stdout: 'abc' });
  });
});

describe('a fault on a library call', () => {
  test('a short fwrite takes so many items, and sets the error flag', () => {
    const { rt, f } = opened('w', { faults: [{ call: 'fwrite', nth: 2, short: 3 }] });
    expect([rt.fwrite('ab', 1, 2, f), rt.ferror(f)]).toEqual([2, 0]);
    expect([rt.fwrite('1122334455', 2, 5, f), rt.ferror(f), rt.errno]).toEqual([3, 1, EIO]);
    rt.fclose(f);
    expect(rt.fs.readText('f')).toBe('ab112233');
  });

  test('afterBytes counts whole items', () => {
    const { rt, f } = opened('w', { faults: [{ call: 'fwrite', afterBytes: 7 }] });
    expect([1, 2, 3].map(() => rt.fwrite('aabb', 2, 2, f))).toEqual([2, 1, 0]);
    expect(rt.errno).toBe(ENOSPC);
  });

  test('a short fread that meets the end of the file first is no error', () => {
    const { rt, f } = opened('r', { files: { f: 'ab' }, faults: [{ call: 'fread', short: 5 }] });
    expect([rt.fread(new Uint8Array(9), 1, 9, f), rt.feof(f), rt.ferror(f)]).toEqual([2, 1, 0]);
  });

  test('fputwc returns WEOF and sets the error flag', () => {
    const { rt, f } = opened('w', { faults: [{ call: 'fputwc', nth: 2, errno: 'EILSEQ' }] });
    expect([rt.fputwc(97, f), rt.fputwc(98, f), rt.ferror(f), rt.errno]).toEqual([97, WEOF, 1, EILSEQ]);
  });

  test("only the program's own calls count", () => {
    const faults = ['fwrite', 'fputc', 'fflush'].map((call) => ({ call, errno: 'EIO' }));
    const { rt, f } = opened('w', { faults });
    expect([rt.fputs('a', f), rt.putc(98, f), rt.fclose(f), rt.faults.unfired()]).toEqual([1, 98, 0, faults]);
  });

  test('one added later strikes a stream that is on its fast path', () => {
    const { rt, f } = opened('w');
    rt.fputs('warm', f);
    rt.faults.add({ call: 'fputc', nth: 2, errno: 'EIO' });
    expect([1, 2, 3].map(() => rt.fputc(97, f))).toEqual([97, EOF, 97]);
  });

  test('a failed fclose drops the buffer, and frees the descriptor', () => {
    const { rt, f } = opened('w', { faults: [{ call: 'fclose', errno: 'ENOSPC' }] });
    rt.fputs('abc', f);
    expect([rt.fclose(f), rt.errno, rt.fs.readText('f'), rt.dup(0)]).toEqual([EOF, ENOSPC, '', 3]);
  });

  test('a failed seek leaves the error flag alone', () => {
    const { rt, f } = opened('w', { faults: [{ call: 'fseek', errno: 'EIO' }] });
    expect([rt.fseek(f, 0, SEEK_SET), rt.errno, rt.ferror(f)]).toEqual([-1, EIO, 0]);
  });

  test('a function that returns a pointer returns null', () => {
    const rt = createRuntime({ faults: ['fopen', 'tmpfile', 'setlocale'].map((call) => ({ call, errno: 'ENOMEM' })) });
    expect([rt.fopen('f', 'w'), rt.tmpfile(), rt.setlocale(LC_ALL, 'C'), rt.fs.list()]).toEqual([null, null, null, []]);
  });
});

test('every call that a fault can name is a function of the runtime', () => {
  const rt = createRuntime();
  const others = [...SYSTEM_CALLS, ...LIBRARY_CALLS].filter((call) => typeof rt[call] !== 'function');
  // No program calls the first two by name. JavaScript has `execv` and `execvp`, and only C has `sigtimedwait`.
  expect(others).toEqual(['getdents', 'page_fault', 'execve', 'sigtimedwait']);
});

test.each([
  [{ call: 'write', errno: 'ENOSPACE' }, 'faults[0].errno: unknown name "ENOSPACE"; did you mean "ENOSPC"?'],
  [{ call: 'wirte', errno: 'EIO' }, 'faults[0].call: unknown name "wirte"; did you mean "write"?'],
  [{ call: 'write', erno: 'EIO' }, 'faults[0]: unknown option "erno"; did you mean "errno"?'],
  [{ call: 'write', nth: 0, errno: 'EIO' }, 'faults[0].nth: expected a whole number of 1 or more, got 0'],
  [{ call: 'write', errno: 999 }, 'faults[0].errno: expected a name such as "ENOSPC", or its number, got 999'],
  [{ call: 'write', nth: 1 }, 'faults[0]: has no effect'],
  [{ call: 'close', short: 1 }, 'short and afterBytes apply to read, write, fread, fwrite, and not to close'],
  [{ call: 'write', short: 1, errno: 'EIO' }, 'a short write succeeds and sets no errno'],
  [{ call: 'write', short: 0, repeat: true }, 'would retry for ever'],
  [{ call: 'write', afterBytes: 1, nth: 2 }, 'afterBytes counts bytes and not calls'],
  [{ call: 'write', crash: 'kill', errno: 'EIO' }, 'crash cannot go with errno or short'],
  [{ call: 'write', crash: 'kill', state: 1 }, 'state needs crash: "power"'],
  [{ call: '_exit', errno: 'EIO' }, '_exit cannot fail'],
  [null, 'faults[0]: expected an object, got null'],
])('the fault %j is refused', (fault, message) => {
  expect(() => createRuntime({ faults: [fault] })).toThrow(message);
});
