import * as C from 'stdio-sim';
import { createRuntime, sweep } from 'stdio-sim';
import { blamed, CREATE, save, writeAll } from './support';

const files = { data: 'old' };
const sync = (rt, path) => rt.fsync(rt.open(path, C.O_RDONLY));

/** Each distinct set of files that a power cut just after the end may leave. */
function statesAfter(main, given = files) {
  const states = Array.from({ length: 60 }, (_, state) => {
    const rt = createRuntime({ files: given, faults: [{ call: '_exit', crash: 'power', state }] });
    expect(rt.run((runtime) => void main(runtime)).signal).toBe('SIGKILL');
    const paths = [...rt.fs.files().keys()].sort();
    return paths.map((path) => `${path}=${rt.fs.readText(path)}`).join(' ');
  });
  return new Set(states);
}

describe("the disk's model", () => {
  test('data that was not synced may be lost, cut or kept', () => {
    const appends = (rt) => rt.write(rt.open('data', C.O_WRONLY | C.O_APPEND), 'more');
    expect(statesAfter(appends)).toEqual(new Set(['data=old', 'data=oldmo', 'data=oldmore', 'data=old\0\0\0\0']));
  });

  test('a truncation may last without the data after it', () => {
    const rewrites = (rt) => rt.write(rt.open('data', CREATE), 'ab');
    expect(statesAfter(rewrites)).toEqual(new Set(['data=old', 'data=', 'data=a', 'data=ab', 'data=\0\0']));
  });

  test('synced data lasts, but a new name only once its directory is synced', () => {
    const creates = (rt) => (rt.write(rt.open('new', CREATE), 'ab'), sync(rt, 'new'));
    expect(statesAfter(creates, {})).toEqual(new Set(['', 'new=ab']));
    expect(statesAfter((rt) => (creates(rt), sync(rt, '.')), {})).toEqual(new Set(['new=ab']));
  });

  test('a rename is atomic', () => {
    expect(statesAfter((rt) => save(rt, 'data', 'new'))).toEqual(
      new Set(['data=old', 'data=old data.tmp=new', 'data=new']),
    );
  });

  test('a later change may outlast an earlier one, unless it builds on it', () => {
    const removes = (rt) => (rt.unlink('a'), rt.unlink('b'));
    expect(statesAfter(removes, { a: '1', b: '2' })).toEqual(new Set(['a=1 b=2', 'a=1', 'b=2', '']));
    const shifts = (rt) => (rt.rename('b', 'c'), rt.rename('a', 'b'));
    expect(statesAfter(shifts, { a: '1', b: '2' })).toEqual(new Set(['a=1 b=2', 'a=1 c=2', 'b=1 c=2']));
    const tidies = (rt) => (rt.mkdir('d'), rt.rename('a', 'd/a'));
    expect(statesAfter(tidies, { a: '1' })).toEqual(new Set(['a=1', 'd/a=1']));
  });

  test("syncing one directory does nothing for another's changes", () => {
    const removes = (rt) => (rt.unlink('d/a'), sync(rt, '.'));
    expect(statesAfter(removes, { 'd/a': '1' })).toEqual(new Set(['d/a=1', '']));
  });

  test('a kill keeps all that reached the kernel', () => {
    const rt = createRuntime({ files, faults: [{ call: 'close', crash: 'kill' }] });
    rt.run(() => rt.close((rt.write(rt.open('data', CREATE), 'ab'), 3)));
    expect(rt.fs.readText('data')).toBe('ab');
  });
});

describe('powerLoss', () => {
  test('rename without fsync is one finding, at the rename, and it replays', () => {
    const main = (rt) => {
      const fd = rt.open('tmp', CREATE);
      if (fd < 0 || !writeAll(rt, fd, 'new') || rt.close(fd) < 0) return 1;
      if (rt.rename('tmp', 'data') < 0) return 1;
      return Number(!writeAll(rt, 1, 'saved'));
    };
    expect(blamed(main, { files })).toEqual([]);
    expect(blamed(main, { files, powerLoss: true })).toEqual([
      "clobbered: if (rt.rename('tmp', 'data') < 0) return 1;",
    ]);
    const rt = createRuntime({ files, faults: sweep(main, { files, powerLoss: true }).findings[0].faults });
    rt.run(main);
    expect(rt.fs.readText('data')).toBe('');
  });

  test('an overwrite in place may be torn', () => {
    const main = (rt) => {
      const fd = rt.open('data', C.O_WRONLY);
      rt.write(fd, 'new');
      rt.fsync(fd);
    };
    expect(blamed(main, { files, powerLoss: true, calls: [] })).toEqual(["clobbered: rt.write(fd, 'new');"]);
  });

  test('a check can ask that success outlasts a cut after the end', () => {
    const check = ({ status, fs }) => status === 0 && expect(fs.readText('data')).toBe('new');
    const options = { files, powerLoss: true, check };
    expect(sweep((rt) => Number(!save(rt, 'data', 'new')), options).findings).toMatchObject([
      { verdict: 'check', faults: [{ call: '_exit', crash: 'power' }], message: expect.stringContaining('has ended') },
    ]);
    expect(sweep((rt) => Number(!save(rt, 'data', 'new') || sync(rt, '.') < 0), options).findings).toEqual([]);
  });

  test("a cut after a child's end is not the program's end", () => {
    const main = (rt) => Number(rt.fork(() => Number(!save(rt, 'data', 'new'))).status !== 0 || sync(rt, '.') < 0);
    const ended = [];
    sweep(main, { files, powerLoss: true, calls: [], check: (outcome) => outcome.status === 0 && ended.push(outcome) });
    expect(ended.map(({ faults }) => faults)).toEqual([[], [{ call: '_exit', nth: 2, crash: 'power', state: 0 }]]);
  });
});
