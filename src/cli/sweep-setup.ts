// From a command line to a sweep that is ready to start. Each thread of `--jobs` does this for itself.
import { type Main, programPort, type RuntimeOptions } from '../runtime';
import { OutOfTime, type Share, type SweepResult, sweepShared } from '../sweep';
import { DEFAULT_TIMEOUT, type Invocation } from './options';
import { load } from './package';
import { loadOtherPrograms } from './other-programs';
import { loadProgram } from './program';
import { engineFlags, type SweepFlags } from './sweep-flags';
import { TimeoutError, withTimeLimit } from './time-limit';

/**
 * A run always gets this multiple of the slowest one that has ended, since one whose calls are all watched is slower.
 * Once a run has timed out, others will too, and each then gets no more than that.
 */
const PATIENCE = 20;
const LEAST_SECONDS = 0.5;

/** Plain data, so that it can be sent to a thread. */
export interface SweepRequest {
  readonly invocation: Invocation<SweepFlags>;
  /** Read once, since an input may be a pipe. */
  readonly runtime: RuntimeOptions;
  /** Just before the main thread read the program, as from `Date.now`. */
  readonly madeAt: number;
}

/** A run that passes the limit throws a `HangError`, which the sweep reports with its fault. */
function limitEachRun(main: Main, timeout: number): Main {
  let slowest = 0;
  let impatient = false;
  return (rt, argv) => {
    const least = impatient ? Math.min(timeout, LEAST_SECONDS) : timeout;
    const seconds = timeout && Math.max(least, PATIENCE * slowest);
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
        // Without the seconds, which depend on the runs that this thread has made.
        programPort(rt).stop(new OutOfTime('timed out: still running at the time limit (see --timeout)'));
      }
      slowest = Math.max(slowest, (performance.now() - start) / 1000);
      throw error;
    }
  };
}

export async function prepareSweep({ invocation, runtime }: SweepRequest): Promise<(share: Share) => SweepResult> {
  const { options } = invocation;
  const { timeout = DEFAULT_TIMEOUT } = options;
  const own =
    options.check === undefined
      ? undefined
      : await (load('./sweep-check') as typeof import('./sweep-check')).loadCheck(options.check, timeout);
  const programs = await loadOtherPrograms(invocation);
  const { main, argv } = await loadProgram(invocation, [options.libc ?? 'glibc']);
  const recovery = options.recover && {
    recover: limitEachRun(main, timeout),
    recoverArgv: [argv[0], ...options.recover],
  };
  const settings = { ...runtime, programs, ...engineFlags(options), ...recovery, argv, check: own?.check };
  return (share) => {
    const guarded: Share = (count, work) =>
      share(count, (index) => {
        const report = work(index);
        own?.assertSound();
        return report;
      });
    const result = sweepShared(limitEachRun(main, timeout), settings, guarded);
    own?.assertSound();
    return result;
  };
}
