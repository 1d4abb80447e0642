import { createRuntime, type RuntimeOptions } from 'stdio-sim';
import { Ofstream } from 'stdio-sim/iostream';
import { NarrowCfileWriter, to } from 'stdio-sim/strf';
import { fastestInTurns, nanoseconds, report } from './measure';
import { LINE, prepare } from './workloads';

const CALLS = 100_000;

function strfWriter(): void {
  const rt = createRuntime();
  const f = rt.fopen('f', 'w')!;
  const writer = new NarrowCfileWriter(f);
  for (let i = 0; i < CALLS; i++) writer.write(LINE);
  writer.finish();
  rt.fclose(f);
}

function strfLines(): void {
  const rt = createRuntime();
  const f = rt.fopen('f', 'w')!;
  for (let i = 0; i < CALLS; i++) to(f).line(i, ' word ', i * 0.37);
  rt.fclose(f);
}

function ofstream(): void {
  const out = new Ofstream(createRuntime(), 'f');
  for (let i = 0; i < CALLS; i++) out.insert(LINE);
  out.close();
}

export function costs(): void {
  console.log('The cost of each layer, for one line: time, and times that of a plain fputs');
  const fputs = (options: RuntimeOptions): (() => unknown) => prepare('fputs', options, CALLS);
  const works = {
    fputs: fputs({}),
    '  a fault waits on write': fputs({ faults: [{ call: 'write', nth: 1e9, errno: 'EIO' }] }),
    '  a fault waits on fputs': fputs({ faults: [{ call: 'fputs', nth: 1e9, errno: 'EIO' }] }),
    '  maxCalls': fputs({ maxCalls: 1e9 }),
    '  traced': fputs({ trace: true }),
    'NarrowCfileWriter.write': strfWriter,
    'to(f).line(int, string, double)': strfLines,
    'Ofstream.insert': ofstream,
  };
  const times = fastestInTurns(Object.values(works));
  Object.keys(works).forEach((label, i) =>
    report(label, `${nanoseconds(times[i], CALLS)}${(times[i] / times[0]).toFixed(1).padStart(7)}x`),
  );
}
