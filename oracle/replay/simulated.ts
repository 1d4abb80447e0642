import { createRuntime, LC_ALL, type Runtime, type TraceEvent } from '../../src';
import { fnv1a, type LibcName } from '../framework';
import type { Observation, Scenario, ReplayStep, StepOutcome } from './scenario';

/** What `report` in replay.h is told. `stored` is the bytes that a reading step got. */
export type StepReport = Omit<StepOutcome, 'data' | 'calls'> & { readonly stored?: Uint8Array };

/** The simulation's side of a file of steps: given a new runtime, it returns the function that performs one. */
export type Stepper<S extends ReplayStep> = (rt: Runtime) => (step: S) => StepReport;

const LOGGED_CALLS = ['read', 'write', 'lseek'];

/** The calls that traps.h logs, and its words for them. */
export const isLogged = ({ layer, call }: TraceEvent): boolean => layer === 'kernel' && LOGGED_CALLS.includes(call);
export const spellCall = ({ call, size, result }: TraceEvent): string =>
  call === 'lseek' ? `lseek=${result}` : `${call}(${size})=${result}`;

export function observeSimulated<S extends ReplayStep>(
  scenario: Scenario<S>,
  stepper: Stepper<S>,
  libc: LibcName,
): Observation {
  const { locale = 'C', content, faults = [], steps } = scenario;
  const rt = createRuntime({ libc, files: content ? { f: content } : {}, faults: [...faults], trace: true });
  let seen = 0;
  const newCalls = (): string[] => {
    const events = rt.trace.events.slice(seen);
    seen += events.length;
    return events.filter(isLogged).map(spellCall);
  };

  const outcomes: StepOutcome[] = [];
  rt.run(() => {
    rt.setlocale(LC_ALL, locale);
    const perform = stepper(rt);
    for (const step of steps) {
      const { stored, ...outcome } = perform(step);
      outcomes.push({ ...outcome, data: stored ? fnv1a(stored) : 0, calls: newCalls() });
    }
  });
  return { steps: outcomes, atExit: newCalls(), file: rt.fs.exists('f') ? rt.fs.readFile('f') : undefined };
}
