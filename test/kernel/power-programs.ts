// Seeded programs that use only the calls of version 0.1, and a digest of the disk that a power cut leaves of each.
import { createHash } from 'node:crypto';

const [O_RDONLY, O_RDWR_CREAT, O_TRUNC, O_APPEND, O_SYNC] = [0, 0o102, 0o1000, 0o2000, 0o4010000];
const PATHS = ['a', 'b', 'c', 'd/a', 'd/e', 'e/a'];

function generator(seed) {
  let state = seed * 2654435761 + 1;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  return { below, pick: (...values) => values[below(values.length)] };
}

function program(rt, seed) {
  const { below, pick } = generator(seed);
  const fds = [rt.open('a', O_RDWR_CREAT)];
  const size = () => pick(1, 7, 512, 700, 4096, 9000);
  const write = () => rt.write(pick(...fds), new Uint8Array(size()).fill(1 + below(255)));
  const open = () => fds.push(rt.open(pick(...PATHS), O_RDWR_CREAT | pick(0, 0, O_TRUNC, O_APPEND, O_SYNC)));
  const steps = [
    ...[write, write, write, write, open, open],
    () => rt.lseek(pick(...fds), pick(0, size()), 0),
    () => rt.ftruncate(pick(...fds), pick(0, size())),
    () => pick(rt.fsync, rt.fdatasync, rt.close)(pick(...fds)),
    () => rt.rename(pick(...PATHS), pick(...PATHS)),
    () => pick(rt.unlink, rt.unlink, rt.mkdir, rt.rmdir)(pick(...PATHS, 'e')),
    () =>
      pick(
        () => rt.fsync(rt.open(pick('.', 'd'), O_RDONLY)),
        () => rt.rename('d', 'e'),
      )(),
    () => rt.chmod(pick(...PATHS), pick(0o700, 0o750)),
  ];
  for (let left = 1 + below(24); left > 0; left--) pick(...steps)();
}

export function runSeeded(createRuntime, seed, faults) {
  const rt = createRuntime({ files: { a: 'old '.repeat(1500), 'd/a': 'inner' }, faults });
  rt.run(() => program(rt, seed));
  return rt;
}

/** Of the names, modes and bytes in the first `count` states, and in one far past the end. */
export function digestOfStates(createRuntime, seed, count) {
  const hash = createHash('sha256');
  for (const state of [...Array(count).keys(), 1_000_000]) {
    const { fs } = runSeeded(createRuntime, seed, [{ call: '_exit', crash: 'power', state }]);
    const paths = ['.'];
    for (const path of paths) {
      const { kind, mode, size } = fs.stat(path);
      hash.update(`${state} ${path} ${kind} ${mode} ${size}\n`);
      if (kind === 'file') hash.update(fs.readFile(path));
      else paths.push(...fs.list(path).map((name) => `${path}/${name}`));
    }
  }
  return hash.digest('hex').slice(0, 12);
}
