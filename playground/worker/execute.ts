import { MAX_RECORDED_EVENTS, Recorder, type Recording } from '../../src/report';
import { createRuntime, type Main, observe, type Runtime } from '../../src/runtime';
import { sweep, type SweepResult } from '../../src/sweep';
import { type Libc, runtimeOptions, type Settings, unattended, withBuffering } from '../model/settings';
import { type SweepChoices, sweepOptions } from '../model/sweep-choices';

/** A program that makes more calls than this is taken to be in an endless loop. */
export const MAX_CALLS = 1_000_000;

/** Runs a program once and records it. An exception from the program ends the recording, and is part of it. */
export function execute(main: Main, settings: Settings, libc: Libc): { rt: Runtime; recording: Recording } {
  const limits = { traceLimit: MAX_RECORDED_EVENTS, maxCalls: MAX_CALLS };
  const rt = createRuntime({ ...runtimeOptions(settings, libc), ...limits, trace: true, sites: true });
  const recorder = new Recorder(rt);
  try {
    rt.run(withBuffering(main, settings));
  } catch (error) {
    return {
      rt,
      recording: recorder.finish({ message: String(error), site: observe(rt).siteOfError(error) }),
    };
  }
  return { rt, recording: recorder.finish() };
}

/** A sweep starts from the unharmed program, so the faults of the page are left out. */
export function executeSweep(
  main: Main,
  settings: Settings,
  libc: Libc,
  choices: SweepChoices,
  onProgress?: (done: number, total: number) => void,
): SweepResult {
  const runtime = { ...runtimeOptions(unattended(settings), libc), faults: [] };
  return sweep(withBuffering(main, settings), { ...runtime, ...sweepOptions(choices, main), onProgress });
}
