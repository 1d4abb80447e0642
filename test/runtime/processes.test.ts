import { createRuntime, EINVAL, ESPIPE, ESRCH, O_RDWR, ref, SEEK_CUR, SIG_IGN, SIGPIPE } from 'stdio-sim';

const SIGTERM = 15;

test('a child is a process of its own', () => {
  const rt = createRuntime();
  let inChild;
  rt.signal(SIGPIPE, SIG_IGN);
  rt.fork(() => {
    inChild = [rt.getpid(), rt.getppid(), rt.umask(0o077), rt.signal(SIGPIPE, () => {})];
  });
  const old = ref(null);
  rt.sigaction(SIGPIPE, null, old);
  expect(inChild).toEqual([1001, 1000, 0o022, SIG_IGN]);
  expect([rt.getpid(), rt.umask(0), old.value]).toEqual([1000, 0o022, { sa_handler: SIG_IGN }]);
});

test("a stream that a child opened or reopened is not its parent's", () => {
  const rt = createRuntime();
  let own;
  const { stdout } = rt.run(() => {
    rt.fork(() => void [(own = rt.fopen('own', 'w')), rt.freopen('child', 'w', rt.stdout), rt.puts('child')]);
    rt.fork(() => void rt.puts('second'));
    rt.puts('parent');
    rt.fputs('late', own);
  });
  expect([stdout, rt.fs.readText('child')]).toEqual(['second\nparent\n', 'child\n']);
  expect(rt.diagnostics.map(({ code }) => code)).toEqual(['use-after-close']);
});

test('raise and kill follow the default action of each signal', () => {
  const result = createRuntime().run((rt) => {
    expect([rt.raise(17), rt.raise(99), rt.errno, rt.kill(7, SIGTERM), rt.errno]).toEqual([0, -1, EINVAL, -1, ESRCH]);
    rt.kill(rt.getpid(), SIGTERM);
  });
  expect(result).toMatchObject({ status: null, signal: 'SIGTERM' });
});

test('pread and pwrite leave the offset alone, and need one', () => {
  const rt = createRuntime({ files: { f: 'abcdef' }, trace: true });
  const [fd, got] = [rt.open('f', O_RDWR), new Uint8Array(2)];
  expect([rt.pwrite(fd, 'XY', 2, 3), rt.pread(fd, got, 2, 2), rt.lseek(fd, 0, SEEK_CUR)]).toEqual([2, 2, 0]);
  expect([String.fromCharCode(...got), rt.trace.events[1].args]).toEqual(['cX', ['3', '"XY"', '2', '3']]);
  expect([rt.pwrite(1, 'x', 1, 0), rt.errno, rt.pread(fd, got, 1, -1), rt.errno]).toEqual([-1, ESPIPE, -1, EINVAL]);
});

test('readv and writev make one call each', () => {
  const rt = createRuntime({ stdin: 'abc', trace: true });
  const parts = [Uint8Array.of(0, 0), Uint8Array.of(0, 7)];
  expect([rt.readv(0, parts), rt.writev(1, ['<', parts[0]])]).toEqual([3, 3]);
  expect([[...parts[1]], rt.trace.events.map(({ call }) => call)]).toEqual([
    [99, 7],
    ['read', 'write'],
  ]);
});
