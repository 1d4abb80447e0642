// The risks that a program may accept, by the run that shows them.
import { escapeControls } from '../../base';
import { CALLS } from '../../calls';
import type { Fault } from '../../faults';
import { type MachineView, observe } from '../../runtime';
import type { Risk } from '../findings';
import { corrupts, type Misuse } from '../misuse';
import type { Trial } from '../plan';
import type { Run } from '../run';
import { NO_STACK } from '../stacks';
import type { Subject } from '../subject';
import { type Harm, type Harmed, lostFiles } from '../verdict';
import { nameOf, sideBySide, sideBySideText } from '../wording';
import { watchStaleErrno } from './stale-errno';
import { watchTornAppend } from './torn-append';

function undefinedBehaviour({ diagnostic: { code, message, clause }, stack }: Misuse): Risk {
  const lines = [`the program does what C leaves undefined: ${code}`, `${escapeControls(message)} (${clause})`];
  return { code: 'undefined', stack, lines };
}

/** Much that C leaves undefined is defined by POSIX, so of the unharmed run's misuse only the worst is a risk. */
export function risksUnharmed({ unharmed }: Subject): Risk[] {
  const { run, history, attributes, openFiles, ignored, misuse } = unharmed;
  const machine = observe(run.rt);
  const replaced = attributes.replaced(machine, history).filter((path) => !ignored.has(path));
  return [
    ...attributes.risks(machine, replaced, (path) => history.savedBy.get(path)?.stack),
    ...(run.result?.status === 0 ? openFiles.risks(ignored) : []),
    ...[...misuse.found.values()].filter(corrupts).map(undefinedBehaviour),
  ];
}

export function nothingInjected({ settings: { narrowedBy } }: Subject): Risk[] {
  if (narrowedBy.length === 0) return [];
  const lines = [
    `no call of the program can fail in a way that ${narrowedBy.join(' and ')} allow, so nothing was tested`,
  ];
  return [{ code: 'nothing-injected', stack: NO_STACK, lines }];
}

/** Returns a function that gives the risks which must be seen as the run goes. `faults` are as its records name them. */
export function watchRisks(
  machine: MachineView,
  { unharmed }: Subject,
  trial: Trial,
  faults: readonly Fault[],
): (run: Run) => Risk[] {
  const { step, way, detour } = trial;
  const own = faults.slice(detour?.faults.length ?? 0);
  const stale = way.errno && watchStaleErrno(machine, own.at(-1) as Fault, unharmed.run);
  const torn =
    !trial.cut && step.call === 'write' && step.grows ? watchTornAppend(machine, own, step, unharmed) : undefined;
  return (run) => [...(stale?.(run) ?? []), ...(torn?.() ?? [])];
}

function isInTmp(path = ''): boolean {
  return path.startsWith('/tmp/');
}

function crossDevice({ trial: { step, way }, run }: Harmed): Risk[] {
  if (way.errno !== 'EXDEV' || run.result?.status === 0 || isInTmp(step.path) === isInTmp(step.newPath)) return [];
  const advice = '/tmp is often a file system of its own: make the file beside its final name, or copy it on EXDEV';
  return [{ code: 'cross-device', stack: step.stack, lines: ['the program gives up', advice] }];
}

/** The shell made the file of standard output, and an empty file holds nothing to save. */
function notDurable(subject: Subject, harmed: Harmed): Risk[] {
  const { history, outputPath } = subject.unharmed;
  const risks: Risk[] = [...lostFiles(subject, harmed)]
    .filter(({ path, expected, actual }) => path !== outputPath && (actual || expected?.size))
    .map((mismatch) => ({
      code: 'not-durable',
      stack: (history.savedBy.get(mismatch.path) ?? harmed.trial.step).stack,
      lines: [
        `the save of ${nameOf(mismatch.path)} is undone, though the status was 0`,
        ...sideBySide(mismatch),
        'fsync the file, and after making or renaming it, its directory too',
      ],
    }));
  return risks.length > 0 ? risks : rolledBack(subject, harmed);
}

/** All the files are as they should be, but one has come back, such as a journal, and the recovery acts on it. */
function rolledBack({ unharmed, recovery }: Subject, { trial, recovered }: Harmed): Risk[] {
  if (!recovery || !recovered || recovered().printed === recovery.last.printed) return [];
  const lines = [
    'the recovery undoes the save, though the status was 0',
    ...sideBySideText(recovery.last.printed, recovered().printed),
    'after removing a journal, fsync its directory',
  ];
  return [{ code: 'not-durable', stack: (unharmed.transactions.at(-1)?.start ?? trial.step).stack, lines }];
}

/** A failed chmod that the program lets pass. */
function modeNotSet({ unharmed }: Subject, { trial: { step }, run }: Harmed): Risk[] {
  const { attributes, history, ignored } = unharmed;
  const usual = observe(unharmed.run.rt);
  const replaced = attributes.replaced(usual, history).filter((path) => !ignored.has(path));
  if (run.result?.status !== 0 || attributes.risks(usual, replaced, () => undefined).length > 0) return [];
  return attributes.risks(observe(run.rt), replaced, () => step.stack);
}

/** The risks that show once a harmed run is over. */
export function risksAfter(subject: Subject, harmed: Harmed, harm: Harm | undefined): Risk[] {
  const { step, cut, detour } = harmed.trial;
  const succeeds = subject.unharmed.run.result?.status === 0;
  const misuses = [...harmed.misuse.found.values()].filter((misuse) => !corrupts(misuse));
  return [
    ...misuses.map(undefinedBehaviour),
    ...(succeeds ? crossDevice(harmed) : []),
    ...(succeeds && cut?.afterEnd && !detour && !harm ? notDurable(subject, harmed) : []),
    ...(!cut && CALLS[step.call].changes === 'metadata' ? modeNotSet(subject, harmed) : []),
  ];
}
