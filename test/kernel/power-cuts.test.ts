import fc from 'fast-check';
import { createRuntime, O_CREAT, O_RDONLY, O_RDWR } from 'stdio-sim';
import { possibleStates } from '../../src/kernel';
import { observe } from '../../src/runtime';
import { afterEveryCut, letters } from './cuts';
import { digestOfStates } from './power-programs';
import recorded from './release-states.json';

const PAGE = 4096;
const put = (rt, fd, letter, size, offset) => rt.pwrite(fd, letter.repeat(size), size, offset);
const onFile = (body) => (rt) => body(rt, rt.open('f', O_RDWR | O_CREAT));
const contents = (options, body, unit = PAGE) => afterEveryCut(options, onFile(body), (rt) => letters(rt, 'f', unit));

test('every state of version 0.1 leaves the names, modes and bytes that it left there', () => {
  const digests = recorded.programs.map(([count], seed) => [count, digestOfStates(createRuntime, seed, count)]);
  expect(digests).toEqual(recorded.programs);
});

describe('unsynced writes', () => {
  test('each of 64 is lost alone, and kept alone', () => {
    const found = contents({ files: { f: 'o'.repeat(64 * PAGE) } }, (rt, fd) => {
      for (let i = 0; i < 64; i++) put(rt, fd, 'n', PAGE, i * PAGE);
    });
    const alone = (one, rest) => Array.from({ length: 64 }, (_, i) => rest.repeat(i) + one + rest.repeat(63 - i));
    expect(found).toEqual(expect.arrayContaining([...alone('o', 'n'), ...alone('n', 'o')]));
  });

  test('older ones are lost together', () => {
    const found = contents({ files: { f: '' } }, (rt, fd) => {
      for (let i = 0; i < 70; i++) put(rt, fd, 'n', PAGE, i * PAGE);
    });
    expect(found).toContain('0'.repeat(6) + 'n'.repeat(64));
  });

  test('any subset of a few pages lasts', () => {
    const found = contents({ files: { f: 'o'.repeat(3 * PAGE) } }, (rt, fd) => put(rt, fd, 'n', 3 * PAGE, 0));
    expect(found).toEqual(expect.arrayContaining(['ooo', 'oon', 'ono', 'onn', 'noo', 'non', 'nno', 'nnn']));
  });

  test('a page is torn between sectors, either way round', () => {
    const found = contents({ files: { f: 'o'.repeat(PAGE) } }, (rt, fd) => put(rt, fd, 'n', PAGE, 0), 512);
    expect(found).toEqual(expect.arrayContaining(['nooooooo', 'nnnnoooo', 'nnnnnnno', 'oooonnnn']));
  });

  test('a size lasts without its data', () => {
    expect(contents({ files: { f: 'ab' } }, (rt, fd) => put(rt, fd, 'n', 1, 2), 1)).toEqual(['ab', 'ab0', 'abn']);
  });

  test('a version that was written over can be the one that lasts', () => {
    const body = (rt, fd) => ['a', 'b', 'c'].forEach((letter) => put(rt, fd, letter, 1, 0));
    expect(contents({ files: { f: 'o' } }, body, 1)).toEqual(['a', 'b', 'c', 'o']);
  });

  test('two in one sector keep their order', () => {
    const body = (rt, fd) => [put(rt, fd, 'a', 1, 0), put(rt, fd, 'b', 1, 1)];
    expect(contents({ files: { f: 'oo' } }, body, 1)).toEqual(['ab', 'ao', 'oo']);
  });

  test('each sector holds what it held at some moment since the sync, so no byte beside a write changes', () => {
    const write = fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 20 }), fc.constantFrom(false, false, false, true));
    const property = fc.property(fc.array(write, { minLength: 1, maxLength: 6 }), (writes) => {
      let versions;
      const main = onFile((rt, fd) => {
        versions = [rt.fs.readText('f')];
        writes.forEach(([at, size, syncs], i) => {
          put(rt, fd, 'abcdef'[i], size * 300, at * 300);
          versions = [...(syncs && rt.fsync(fd) === 0 ? [] : versions), rt.fs.readText('f')];
        });
      });
      const files = { f: 'o'.repeat(6000) };
      const rt = createRuntime({ files });
      rt.run(main);
      // The state that cuts the written stretch in half is older than sectors, and keeps its number.
      const isNew = (state) => possibleStates(observe(rt).disk)[state].reordering !== undefined;
      for (const text of afterEveryCut({ files }, main, ({ fs }, state) => (isNew(state) ? fs.readText('f') : ''))) {
        for (let at = 0; at < text.length; at += 512) {
          const sector = text.slice(at, at + 512);
          expect(versions.map((old) => old.padEnd(text.length, '\0').substr(at, sector.length))).toContain(sector);
        }
      }
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test('the log and the count of states are bounded', () => {
    const rt = createRuntime();
    const fd = rt.open('f', O_RDWR | O_CREAT);
    for (let i = 0; i < 300; i++) put(rt, fd, 'n', 100_000, i % 3);
    const { disk } = observe(rt);
    const held = disk
      .files()
      .get('f')
      .log.writes.reduce((sum, { replaced }) => sum + replaced.length, 0);
    expect(held).toBeLessThan(400_000);
    for (let i = 0; i < 1000; i++) put(rt, fd, 'n', 10, i * PAGE);
    expect(possibleStates(disk).length).toBeLessThan(160);
  });

  test('restart carries the log', () => {
    const first = createRuntime({ files: { f: 'o'.repeat(2 * PAGE) } });
    first.run(onFile((rt, fd) => void [put(rt, fd, 'a', PAGE, 0), put(rt, fd, 'b', PAGE, PAGE)]));
    expect(
      afterEveryCut(
        first,
        () => 0,
        (rt) => letters(rt, 'f', PAGE),
      ),
    ).toContain('ob');
  });
});

describe('after a failed fsync', () => {
  const failing = (errno = 'EIO') => ({
    files: { f: 'o'.repeat(2 * PAGE) },
    faults: [{ call: 'fsync', nth: 1, errno }],
  });
  const failOnce = (rt, fd) => [put(rt, fd, 'n', 2 * PAGE, 0), rt.fsync(fd)];

  test('reads see the pages, and no later fsync stores them', () => {
    const rt = createRuntime(failing());
    const body = (rt, fd) => [...failOnce(rt, fd), rt.fsync(fd)];
    expect([onFile(body)(rt), letters(rt, 'f', PAGE), rt.fs.stat('f').synced]).toEqual([
      [2 * PAGE, -1, 0],
      'nn',
      false,
    ]);
    expect(contents(failing(), body)).toEqual(['oo']);
    expect(
      afterEveryCut(
        rt,
        onFile((rt, fd) => rt.fsync(fd)),
        (rt) => letters(rt, 'f', PAGE),
      ),
    ).toEqual(['oo']);
  });

  test('a page that is written again is stored whole', () => {
    const body = (rt, fd) => [failOnce(rt, fd), rt.fsync(fd), put(rt, fd, 'n', 1, PAGE + 5), rt.fsync(fd)];
    expect(contents(failing(), body)).toEqual(['on']);
  });

  test('the pages may have arrived all the same', () => {
    expect(contents(failing(), failOnce)).toEqual(expect.arrayContaining(['oo', 'nn']));
  });

  test('an interrupted fsync drops nothing', () => {
    expect(contents(failing('EINTR'), (rt, fd) => [failOnce(rt, fd), rt.fsync(fd)])).toEqual(['nn']);
  });
});

test.each([
  ['nothing', () => 0, [0o600, 0o644]],
  ['fdatasync', (rt, fd) => rt.fdatasync(fd), [0o600, 0o644]],
  ['fsync', (rt, fd) => rt.fsync(fd), [0o600]],
  ['fsync of the directory', (rt) => rt.fsync(rt.open('.', O_RDONLY)), [0o600]],
])('the modes that a cut can leave after chmod and %s', (_, sync, modes) => {
  const main = onFile((rt, fd) => [rt.fchmod(fd, 0o600), sync(rt, fd)]);
  expect(afterEveryCut({ files: { f: '' } }, main, ({ fs }) => fs.stat('f').mode)).toEqual(modes);
});
