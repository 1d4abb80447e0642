// `stdio-sim sweep`.
import { availableParallelism } from 'node:os';
import { renderSweep } from '../report';
import type { Share, SweepResult } from '../sweep';
import { takeInputs } from './host-files';
import { type Invocation, runtimeOptions, type SharedOptions, sharedOptions } from './options';
import { openBaseline, openSarif } from './sweep-files';
import type { SweepFlags } from './sweep-flags';
import { Crew } from './sweep-jobs';
import { prepareSweep, type SweepRequest } from './sweep-setup';
import { printJson, Progress, stdout } from './terminal';

/** The `run` that sets the program up as this sweep does. A finding's faults include those that were given. */
function replayWords({ files, options }: Invocation): string[] {
  const flags = sharedOptions().flatMap((option) => {
    const name = option.attributeName() as keyof SharedOptions;
    const flag = option.long ?? option.short!;
    const values = name === 'fault' || name === 'faults' ? [] : [options[name] ?? []].flat();
    return values.flatMap((value) => (value === true ? [flag] : [flag, String(value)]));
  });
  return ['stdio-sim', 'run', ...files, ...flags];
}

function search(request: SweepRequest, sweep: (share: Share) => SweepResult): SweepResult {
  const { jobs } = request.invocation.options;
  const progress = new Progress();
  const crew = new Crew(request, {
    jobs: jobs ?? availableParallelism(),
    eager: jobs !== undefined,
    // The unharmed run is the first.
    onProgress: (done, total) => progress.tick(`stdio-sim: run ${done + 1} of ${total + 1}`),
  });
  try {
    return sweep(crew.share);
  } finally {
    crew.dismiss();
    progress.clear();
  }
}

export async function sweepCommand(invocation: Invocation<SweepFlags>): Promise<number> {
  const replay = { command: replayWords(invocation), args: invocation.args };
  const applyBaseline = openBaseline(invocation.options);
  const request = { invocation, runtime: runtimeOptions(invocation.options), madeAt: Date.now() };
  const sweep = await prepareSweep(request);
  const writeSarif = openSarif(invocation, replay, takeInputs());
  const result = applyBaseline(search(request, sweep));
  try {
    if (invocation.options.json) printJson(result);
    else stdout.write(renderSweep(result, { ...replay, color: stdout.color }));
  } finally {
    // Also if the report's reader has left.
    writeSarif(result);
  }
  return result.ok ? 0 : 1;
}
