// `stdio-sim sweep`.
import { renderSweep } from '../report';
import { type Main, programPort } from '../runtime';
import { sweep } from '../sweep';
import { DEFAULT_TIMEOUT, type Invocation, runtimeOptions, type SharedOptions, sharedOptions } from './options';
import { loadProgram } from './program';
import { engineFlags, type SweepFlags } from './sweep-flags';
import { printJson, Progress, stdout } from './terminal';
import { TimeoutError, withTimeLimit } from './time-limit';

/** Once a run has timed out, others will too. Each then gets this multiple of the slowest run that ended. */
const PATIENCE = 20;
const LEAST_SECONDS = 0.25;

/** A run that passes the limit throws a `HangError`, which the sweep reports with its fault. */
function limitEachRun(main: Main, timeout: number): Main {
  let slowest = 0;
  let impatient = false;
  return (rt, argv) => {
    const seconds = impatient ? Math.min(timeout, Math.max(LEAST_SECONDS, PATIENCE * slowest)) : timeout;
    const start = performance.now();
    try {
      return withTimeLimit(seconds, () => {
        const status = main(rt, argv);
        // Exiting here brings the atexit handlers under the limit.
        return status === undefined || Number.isInteger(status) ? rt.exit(status ?? 0) : status;
      });
    } catch (error) {
      if (error instanceof TimeoutError) {
        impatient = true;
        programPort(rt).stop(error);
      }
      slowest = Math.max(slowest, (performance.now() - start) / 1000);
      throw error;
    }
  };
}

/** The `run` that sets the program up as this sweep does. A finding's faults include those that were given. */
function replayWords({ files, options }: Invocation): string[] {
  const flags = sharedOptions().flatMap((option) => {
    const name = option.attributeName() as keyof SharedOptions;
    const values = name === 'fault' || name === 'faults' ? [] : [options[name] ?? []].flat();
    return values.flatMap((value) => (value === true ? [option.long!] : [option.long!, String(value)]));
  });
  return ['stdio-sim', 'run', ...files, ...flags];
}

export async function sweepCommand(invocation: Invocation<SweepFlags>): Promise<number> {
  const { options, args } = invocation;
  const settings = { ...runtimeOptions(options), ...engineFlags(options) };
  const { main, argv } = await loadProgram(invocation);
  const progress = new Progress();
  const onProgress = (done: number, total: number): void => progress.tick(`stdio-sim: run ${done} of ${total}`);
  let result;
  try {
    const limited = limitEachRun(main, options.timeout ?? DEFAULT_TIMEOUT);
    const recovery = options.recover && { recover: limited, recoverArgv: [argv[0], ...options.recover] };
    result = sweep(limited, { ...settings, ...recovery, argv, onProgress });
  } finally {
    progress.clear();
  }
  const command = replayWords(invocation);
  if (options.json) printJson(result);
  else stdout.write(renderSweep(result, { color: stdout.color, command, args }));
  return result.ok ? 0 : 1;
}
