// Passes each limit, and prints what happened. limits.slow.test.ts runs this under a small heap.
import { _IOFBF, createRuntime, O_CREAT, O_RDWR, ref, SEEK_SET } from '../../src';
import { errnoName } from '../../src/base';

const MIB = 2 ** 20;

function thrown(attempt) {
  try {
    return attempt();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

function fill(rt, fd) {
  const block = new Uint8Array(16 * MIB);
  let total = 0;
  for (let written; (written = rt.write(fd, block)) > 0;) total += written;
  return total;
}

const cases = {
  disk: (rt) => fill(rt, rt.open('f', O_RDWR | O_CREAT)),
  output: (rt) => fill(rt, 1),
  descriptors(rt) {
    let count = 3;
    while (rt.fopen('f', 'w')) count++;
    return count;
  },
  name: (rt) => [255, 256].map((length) => rt.fopen('x'.repeat(length), 'w') !== null),
  path: (rt) => [4094, 4095, 10 * MIB].map((slashes) => rt.fopen(`${'/'.repeat(slashes - 4)}tmp/f`, 'w') !== null),
  buffer: (rt) => rt.setvbuf(rt.stdout, new Uint8Array(1), _IOFBF, 2 ** 40),
  memory: (rt) => rt.fmemopen(null, 2 ** 40, 'w'),
  line: (rt) => rt.getline(ref(null), ref(0), rt.fopen('/dev/zero', 'r')),
  width: (rt) => rt.fprintf(rt.fopen('/dev/null', 'w'), '%2000000000d', 1),
  sparse(rt) {
    const f = rt.fopen('f', 'w+');
    rt.fseek(f, 2 ** 40, SEEK_SET);
    rt.fputc(7, f);
    rt.fseek(f, 2 ** 40 - 1, SEEK_SET);
    const status = ref(null);
    rt.stat('f', status);
    return [rt.fgetc(f), rt.fgetc(f), status.value.st_size, status.value.st_blocks, thrown(() => rt.fs.readFile('f'))];
  },
  trace() {
    const rt = createRuntime({ trace: true });
    const f = rt.fopen('/dev/null', 'w');
    for (let i = 0; i < 600_000; i++) rt.fputs('a line of some length\n', f);
    return [rt.trace.events.length, rt.trace.dropped > 100_000];
  },
  calls: () =>
    thrown(() =>
      createRuntime({ maxCalls: 1e6 }).run((rt) => {
        for (;;) rt.getchar();
      }),
    ),
  diagnostics(rt) {
    for (let i = 0; i < 5000; i++) rt.diagnose('buffer-overflow', `${i}`);
    return rt.diagnostics.length;
  },
  churn(rt) {
    const block = new Uint8Array(MIB);
    for (let i = 0; i < 3000; i++) {
      const fd = rt.open('tmp', O_RDWR | O_CREAT);
      rt.write(fd, block);
      rt.fsync(fd);
      rt.close(fd);
      rt.rename('tmp', 'f');
    }
    globalThis.gc();
    return process.memoryUsage().arrayBuffers < 256 * MIB;
  },
};

const outcomes = Object.entries(cases).map(([name, attempt]) => {
  const rt = createRuntime();
  return [name, [attempt(rt), errnoName(rt.errno) ?? null]];
});
console.log(JSON.stringify(Object.fromEntries(outcomes)));
