// One harmed run, and all that it tells.
import { HangError } from '../base';
import type { Fault } from '../faults';
import type { MachineView, RunResult } from '../runtime';
import type { Diagnostic } from '../trace';
import { OutOfTime } from './budget';
import type { Case } from './causes';
import { type Drops, watchDrops } from './drops';
import { callsOfErrorPath, type NewCalls, watchExtraCalls } from './error-paths';
import { fillsDisk } from './failures';
import { caseOf, identityOf, type Risk, type Warned, warningOf } from './findings';
import { watchDoubts } from './ignored-failure';
import { isNotSimulated, MisuseWatch } from './misuse';
import type { Trial } from './plan';
import type { Recovered } from './recovery';
import { difference, type Run, runOnce, STDOUT } from './run';
import { stackOf } from './stacks';
import type { Subject } from './subject';
import { type Harm, type Harmed, judge, judgeByCheck } from './verdict';
import { risksAfter, watchRisks } from './warnings';

/** What a trial tells. It is plain data, which a thread can pass on. */
export interface Report {
  /** Whether the program told of the fault by its status, or did harm by the way in which it took it. */
  readonly handling?: 'reported' | 'mishandled';
  readonly found?: Case;
  readonly warnings?: readonly Warned[];
  /** The calls that only this run makes, if it took another way to success. */
  readonly errorPath?: readonly NewCalls[];
  readonly notSimulated?: readonly Diagnostic[];
}

/** Tells whether this is the first trial to show something, among those that this thread has made. */
export type IsFirst = (identity: string) => boolean;

export function runHarmed(
  subject: Subject,
  trial: Trial,
  watch?: (machine: MachineView, faults: readonly Fault[]) => void,
): Harmed {
  const { main, settings, unharmed, recovery } = subject;
  let seen!: { doubts: ReturnType<typeof watchDoubts>; misuse: MisuseWatch; drops: Drops };
  const run = runOnce(main, settings, {
    budget: unharmed.budget,
    faults: trial.faults,
    prepare(machine, faults) {
      seen = {
        doubts: watchDoubts(machine, faults),
        misuse: new MisuseWatch(machine, unharmed.misuse),
        drops: watchDrops(machine, unharmed.history.before),
      };
      watch?.(machine, faults);
    },
  });
  let recovered: Recovered | undefined;
  const recover = recovery && ((): Recovered => (recovered ??= recovery.of(run)));
  return { trial, run, doubts: seen.doubts(), drops: seen.drops, misuse: seen.misuse, recovered: recover };
}

/**
 * A disk that has filled refuses the rest of the write. If the program instead goes on to put the old bytes
 * back, a real disk would take them. Returns a function that tells whether the error met such another write.
 */
function watchStrayError(machine: MachineView, { step, way }: Trial, error: Fault | undefined): () => boolean {
  let isStray = false;
  machine.listen({
    systemCall({ fault, size }) {
      if (fault !== error || size === step.moved - (way.short as number) || step.within !== undefined) return;
      isStray = stackOf(machine.stack()).key !== step.stack.key;
    },
  });
  return () => isStray;
}

/** A program may well stop in silence once its reader has left. It is careless only if another error is lost too. */
function isOnlyReaderGone(subject: Subject, trial: Trial, harm: Harm): boolean {
  if (trial.way.errno !== 'EPIPE' || harm.verdict !== 'silent-loss') return false;
  if (!('mismatch' in harm) || harm.mismatch.path !== STDOUT) return false;
  const faults = trial.faults.with(-1, { ...(trial.faults.at(-1) as Fault), errno: 'EIO' });
  return judge(subject, runHarmed(subject, { ...trial, faults })) === undefined;
}

/** A run that the command's clock has stopped differs from its like, though the program may be deterministic. */
function timeOut({ thrown }: Run): Harm | undefined {
  return thrown instanceof OutOfTime ? { verdict: 'hang', error: thrown } : undefined;
}

function verdictOn(subject: Subject, harmed: Harmed): Harm | undefined {
  const { trial, run } = harmed;
  // Up to its fault a run is an earlier one over again, so the fault must strike.
  const due = trial.faults.length - Number(fillsDisk(trial.way));
  if (run.struck.length < due)
    return timeOut(run) ?? { verdict: 'nondeterministic', differs: 'the calls that it makes' };
  const harm = judge(subject, harmed);
  if (harm && !isOnlyReaderGone(subject, trial, harm)) return harm;
  const result = (trial.cut?.afterEnd && !trial.detour ? subject.unharmed.run : run).result as RunResult;
  return judgeByCheck(subject.settings, run, result, trial);
}

export function unsteadiness(run: Run, again: Run, ignored: ReadonlySet<string>): Harm | undefined {
  const differs = difference(run, again, ignored);
  return differs === undefined ? undefined : (timeOut(again) ?? { verdict: 'nondeterministic', differs });
}

/** Before a finding is believed, both runs that it rests on must come out the same again. A hang is not waited for twice. */
function doubleCheck({ main, settings, unharmed }: Subject, { trial, run }: Harmed): Harm | undefined {
  const { budget, ignored } = unharmed;
  const drift = unsteadiness(unharmed.run, runOnce(main, settings, { budget }), ignored);
  if (drift || run.thrown instanceof HangError) return drift;
  return unsteadiness(run, runOnce(main, settings, { budget, faults: trial.faults }), ignored);
}

export function attempt(subject: Subject, trial: Trial, isFirst: IsFirst): Report {
  let watched!: { risks: (run: Run) => Risk[]; hasExtraCalls?: () => boolean; isStray?: () => boolean };
  const harmed = runHarmed(subject, trial, (machine, faults) => {
    watched = {
      risks: watchRisks(machine, subject, trial, faults),
      hasExtraCalls: trial.explores ? watchExtraCalls(machine, subject, trial) : undefined,
      isStray: fillsDisk(trial.way) ? watchStrayError(machine, trial, faults.at(-1)) : undefined,
    };
  });
  if (watched.isStray?.()) return {};
  const { run } = harmed;
  const status = run.result?.status;
  const harm = verdictOn(subject, harmed);
  const isNew = harm && isFirst(identityOf(harm, trial));
  const risks = [...watched.risks(run), ...risksAfter(subject, harmed, harm)];
  const warnings = risks.map((risk) => warningOf(subject, risk, run, trial)).filter(({ cause }) => isFirst(cause));
  const notSimulated = run.rt.diagnostics.filter((each) => isNotSimulated(each) && isFirst(each.message));
  const isDetour = !harm && status === 0 && run.struck.length === trial.faults.length && watched.hasExtraCalls?.();
  const isReported = status !== subject.unharmed.run.result?.status && !trial.cut;
  return {
    ...(harm && !harm.blame?.root ? { handling: 'mishandled' } : isReported && { handling: 'reported' }),
    ...(isNew && { found: caseOf(subject, doubleCheck(subject, harmed) ?? harm, run, trial) }),
    ...(warnings.length > 0 && { warnings }),
    ...(isDetour && { errorPath: callsOfErrorPath(subject, trial) }),
    ...(notSimulated.length > 0 && { notSimulated }),
  };
}
