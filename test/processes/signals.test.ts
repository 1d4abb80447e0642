import {
  createRuntime,
  EINTR,
  HangError,
  InputNeeded,
  parseFaults,
  POLLIN,
  ref,
  SA_RESTART,
  SIG_BLOCK,
  SIG_SETMASK,
  SIGALRM,
  SIGCHLD,
  SIGINT,
  SIGUSR1,
  SIGUSR2,
  spellFault,
} from 'stdio-sim';
import { observe } from '../../src/runtime';

function emptyPipe(rt) {
  const ends = [0, 0];
  rt.pipe(ends);
  return ends;
}

describe('a handler that interrupts a read', () => {
  const interrupted = (sa_flags) => {
    const rt = createRuntime();
    const [input, output] = emptyPipe(rt);
    rt.sigaction(SIGALRM, { sa_handler: () => void rt.write(output, 'x'), sa_flags });
    rt.alarm(3);
    return [rt.read(input, new Uint8Array(1)), rt.errno, observe(rt).time];
  };

  test('makes it fail with EINTR', () => expect(interrupted(0)).toEqual([-1, EINTR, 3]));
  test('has it made again under SA_RESTART', () => expect(interrupted(SA_RESTART)[0]).toBe(1));
});

test('sleep returns what was left, and poll is never made again', () => {
  const rt = createRuntime();
  rt.signal(SIGALRM, () => {});
  rt.alarm(2);
  expect(rt.sleep(5)).toBe(3);
  rt.alarm(1);
  expect([rt.poll([{ fd: emptyPipe(rt)[0], events: POLLIN }], -1), rt.errno]).toEqual([-1, EINTR]);
});

test('signals that were blocked come once each, and the handler of the last runs first', () => {
  const rt = createRuntime();
  const [heard, pending] = [[], ref(null)];
  for (const signal of [SIGUSR1, SIGUSR2]) rt.signal(signal, (number) => void heard.push(number));
  rt.sigprocmask(SIG_BLOCK, [SIGUSR1, SIGUSR2]);
  for (const signal of [SIGUSR2, SIGUSR1, SIGUSR2]) rt.raise(signal);
  rt.sigpending(pending);
  expect([heard, pending.value]).toEqual([[], [SIGUSR1, SIGUSR2]]);
  rt.sigprocmask(SIG_SETMASK, []);
  expect(heard).toEqual([SIGUSR2, SIGUSR1]);
});

test('SIGCHLD follows the end of a child', () => {
  const rt = createRuntime();
  const handler = jest.fn();
  rt.signal(SIGCHLD, handler);
  rt.fork(() => 0);
  expect(handler.mock.calls).toEqual([[SIGCHLD]]);
});

test('a pause that nothing can end is a hang', () => {
  const rt = createRuntime();
  expect(() => rt.pause()).toThrow(new HangError('pause would wait for ever: nothing will send a signal'));
});

describe('the fault signal=', () => {
  const writing = (spelling) => {
    const rt = createRuntime({ faults: parseFaults(spelling) });
    let heard = 0;
    rt.sigaction(SIGINT, { sa_handler: () => void heard++ });
    return [rt.write(1, 'abc'), heard, rt.captured('stdout').length];
  };

  test('lets the call be made', () => expect(writing('write:signal=SIGINT')).toEqual([3, 1, 3]));
  test('goes with an error', () => expect(writing('write:error=EINTR:signal=2')).toEqual([-1, 1, 0]));

  test('on a library call, kills after the call, and the buffer is lost', () => {
    const rt = createRuntime({ faults: parseFaults('puts:signal=TERM:when=2') });
    expect(rt.run(() => rt.puts('a') + rt.puts('lost'))).toMatchObject({ signal: 'SIGTERM', stdout: '' });
    expect(rt.diagnostics[0].message).toBe('the process died by SIGTERM with 7 bytes in the buffer of stdout');
  });

  test('is spelt as in strace, and a wrong name is refused', () => {
    expect(parseFaults('read:signal=int:when=2').map(spellFault)).toEqual(['read:signal=SIGINT:when=2']);
    expect(() => parseFaults('read:signal=SIGITN')).toThrow('did you mean "SIGINT"');
  });
});

describe('the keyboard', () => {
  const typing = (tty, main) => createRuntime({ stdin: { tty, open: true } }).run(main);
  const echo = (rt) => {
    for (let c; (c = rt.getchar()) >= 0;) rt.putchar(c);
  };

  test('is waited for until Ctrl-D', () => {
    expect(() => typing(['a\n'], echo)).toThrow(InputNeeded);
    expect(typing(['a\n', ''], echo).stdout).toBe('a\n');
  });

  test('Ctrl-C can come in the middle of a sleep', () => {
    const { status } = typing([{ signal: 'SIGINT', at: 1.5 }], (rt) => (rt.signal(SIGINT, () => {}), rt.sleep(10)));
    expect(status).toBe(8);
  });

  test('silence lets an alarm ring', () => {
    const impatient = (rt) => (rt.alarm(2), echo(rt));
    expect(() => typing([], impatient)).toThrow(expect.objectContaining({ nextTimer: 2 }));
    expect(typing([{ until: 5 }], impatient).signal).toBe('SIGALRM');
  });

  test('a key that sends no signal is refused', () => {
    expect(() => typing([{ signal: 'SIGTERM' }], echo)).toThrow('stdin.tty[0].signal');
  });
});
