import { createRuntime, ENOSPC, O_CREAT, O_RDONLY, O_WRONLY } from 'stdio-sim';

const CUT_AT_END = [{ call: '_exit', crash: 'power' }];
const append = (text) => (rt) => void rt.fputs(text, rt.fopen('log', 'a'));

test.each([
  ['an exit', [], 'old new'],
  ['a kill', [{ call: 'write', crash: 'kill' }], 'old'],
  ['a power cut', CUT_AT_END, 'old'],
])('the next program finds the disk as %s left it', (_, faults, content) => {
  const rt = createRuntime({ files: { log: 'old' }, faults });
  rt.run(append(' new'));
  const next = rt.restart();
  expect(next.run(append('!')).status).toBe(0);
  expect([next.fs.readText('log'), rt.fs.readText('log')]).toEqual([`${content}!`, content]);
});

test('what the first program never synced can still be lost', () => {
  const rt = createRuntime({ files: { log: 'old', gone: 'back' } });
  rt.run(() => void [append(' new')(rt), rt.mkdir('d'), rt.rename('gone', 'd/moved')]);
  const next = rt.restart({ faults: CUT_AT_END });
  expect(next.fs.readText('d/moved')).toBe('back');
  next.run(() => 0);
  expect([next.fs.list(), next.fs.readText('log'), next.fs.readText('gone')]).toEqual([['gone', 'log'], 'old', 'back']);
});

test("keeps the machine's options and modes, and takes new ones", () => {
  const rt = createRuntime({ libc: 'musl', diskSize: 10, stdin: 'x' });
  rt.write(rt.open('a', O_WRONLY | O_CREAT, 0o600), 'six by');
  rt.write(rt.open('b', O_WRONLY | O_CREAT), 'gone');
  rt.unlink('b');
  const next = rt.restart({ files: { c: 'c' } });
  expect([next.libc, next.getchar(), next.fs.stat('a').mode, next.open('a', O_RDONLY)]).toEqual(['musl', -1, 0o600, 3]);
  const fd = next.open('d', O_WRONLY | O_CREAT);
  expect([next.write(fd, 'four'), next.write(fd, 'x'), next.errno]).toEqual([3, -1, ENOSPC]);
  expect(rt.restart({ libc: 'glibc' }).libc).toBe('glibc');
  expect(() => rt.restart({ file: {} })).toThrow('restart: options: unknown option "file"');
});
