// The simulated kernel against Linux.
import { join } from 'node:path';
import { O_APPEND, O_CREAT, O_DIRECTORY, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } from '../../src';
import type { Chooser, Suite } from '../framework';
import { replaySuite, type Scenario, several, size, text } from '../replay';
import { FILE_API_FAMILIES, forRename } from './file-api';
import { stepper, type SystemStep } from './steps';

export { fileCalls } from './calls';

const many = (r: Chooser, make: () => SystemStep): SystemStep[] => several(r, () => [make(), make(), make()]);
const access = (r: Chooser): number => r.pick(O_RDONLY, O_WRONLY, O_RDWR, O_RDWR);

function write(r: Chooser, fd: number, length = size(r)): SystemStep {
  return ['write', fd, length, text(r, length)];
}

function fileStep(r: Chooser): SystemStep {
  const fd = 3 + r.below(3);
  const far = r.pick(size(r), size(r), 65530, 200_000);
  return r.pick(
    ['open', 'f', access(r) | O_CREAT | r.pick(0, 0, O_APPEND, O_TRUNC)],
    write(r, fd),
    write(r, fd),
    ['read', fd, size(r)],
    ['lseek', fd, r.pick(far, far, -far), r.below(3)],
    r.pick(['ftruncate', fd, far], ['fsync', fd], ['close', fd], ['size', 'f']),
  );
}

function nameStep(r: Chooser): SystemStep {
  const path = (): string => r.pick('a', 'b', 'a', 'b', 'a/b', 'a/c', 'b/a', 'a/b/c', 'a/', 'b/.', 'a/../b');
  const flags = r.pick(O_CREAT, O_CREAT | O_EXCL, O_DIRECTORY, 0) | access(r);
  const [from, to] = forRename([path(), path()]);
  return r.pick(
    ['open', path(), flags],
    ['mkdir', path()],
    ['rename', from, to],
    [r.pick('rmdir', 'unlink', 'remove', 'size'), path()],
  );
}

const families: Record<string, (r: Chooser) => Scenario<SystemStep>> = {
  files: (r) => ({ content: text(r, size(r)), steps: [['open', 'f', O_RDWR], ...many(r, () => fileStep(r))] }),
  names: (r) => ({ steps: many(r, () => nameStep(r)) }),
  pipes: (r) => ({
    steps: [['pipe'], ...many(r, () => r.pick(write(r, 4), write(r, 4, r.below(30_000)), ['read', 3, size(r)]))],
  }),
  ...FILE_API_FAMILIES,
};

const count = { run: 200, recorded: 30 };

export const system: Suite<Scenario<SystemStep>> = {
  ...replaySuite({ name: 'system', libcs: ['glibc'], families, count, stepsFile: join(__dirname, 'steps.c'), stepper }),
  // Each step is itself one system call, and the real side logs only those on files.
  optional: { name: 'logged calls', remove: (line) => line.replace(/ (read\(|write\(|lseek=)\S+/g, '') },
};
