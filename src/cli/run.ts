// `stdio-sim run`. The program's streams become the command's; all that the command adds goes to standard error.
import { isatty } from 'node:tty';
import { ArgumentError, MAX_CAPTURE } from '../base';
import type { Fault } from '../faults';
import { renderDiagnostics, renderTrace } from '../report';
import { createRuntime, observe, type Runtime } from '../runtime';
import { copyOut, prepareOut } from './copy-out';
import { OWN_ERROR, statusOfSignal } from './exit-status';
import { describeFailure, type Failure, failureOf, inForce, sayUnfired } from './failure';
import { DEFAULT_TIMEOUT, type Invocation, runtimeOptions, STDOUT_PATH } from './options';
import { loadOtherPrograms } from './other-programs';
import { startReport } from './playground-report';
import { loadProgram, type Program } from './program';
import { runJson } from './run-json';
import { printJson, remark, say, stderr, stdout } from './terminal';
import { withTimeLimit } from './time-limit';
import { watch } from './watch';

/** An endless loop prints whatever the clock allowed, and its start says enough. */
const OUTPUT_SHOWN_AFTER_TIMEOUT = 2 ** 16;
/** A full trace takes seconds to record, and should not use up the default time limit. */
const TRACING_ALLOWANCE = 3;

export interface RunOptions {
  readonly trace?: boolean;
  readonly traceLimit?: number;
  readonly fold: boolean;
  readonly html?: string;
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly watch?: boolean;
}

export interface Run {
  readonly rt: Runtime;
  readonly status: number | null;
  readonly signal: string | null;
  readonly failure?: Failure;
  /** What standard output holds, if it was a file. */
  readonly redirected?: Uint8Array;
}

function execute(rt: Runtime, { main, argv }: Program, timeout: number): Run {
  try {
    const { status, signal } = withTimeLimit(timeout, () => rt.run(main, argv));
    return { rt, status, signal };
  } catch (error) {
    return {
      rt,
      status: null,
      signal: null,
      failure: failureOf(error, observe(rt).siteOfError(error)),
    };
  }
}

function redirectedOutput(rt: Runtime): Uint8Array | undefined {
  return rt.fs.exists(STDOUT_PATH) ? rt.fs.readFile(STDOUT_PATH) : undefined;
}

function relayOutput({ rt, failure, redirected }: Run): void {
  const { output } = observe(rt);
  const limit = failure?.name === 'TimeoutError' ? OUTPUT_SHOWN_AFTER_TIMEOUT : Infinity;
  let shown = 0;
  const first = redirected ? [{ stream: 'stdout', bytes: redirected }] : [];
  for (const { stream, bytes } of [...first, ...output.chunks()]) {
    (stream === 'stdout' ? stdout : stderr).relay(bytes.subarray(0, limit - shown));
    if ((shown += bytes.length) > limit) return say(`only the first ${limit / 1024} KiB of the output are shown`);
  }
  if (shown >= MAX_CAPTURE) say(`the output reached the limit of ${MAX_CAPTURE / 2 ** 20} MiB; later writes got EFBIG`);
}

function explainEnd({ rt, signal, failure }: Run, faults: readonly Fault[] | undefined): void {
  const unfired = rt.faults.unfired();
  if (failure) say(describeFailure(failure) + inForce(faults, unfired));
  else if (signal) say(`the program died by ${signal}${inForce(faults, unfired)}`);
  sayUnfired(unfired);
}

/** At a terminal, someone who pipes input in and forgets --stdin would otherwise see only an empty input. */
function watchForgottenInput(rt: Runtime): () => void {
  let read = false;
  if (stderr.isTerminal && !isatty(0)) {
    observe(rt).listen({ systemCall: ({ call, path }) => void (read ||= call === 'read' && path === '/dev/stdin') });
  }
  return () => void (read && say("the program's input was empty; to pass ours on, add --stdin -"));
}

async function runOnce(invocation: Invocation<RunOptions>): Promise<number> {
  const { trace = false, traceLimit, fold, html, json, timeout, out, overwrite = false } = invocation.options;
  const options = { ...runtimeOptions(invocation.options), programs: await loadOtherPrograms(invocation) };
  const rt = createRuntime({ ...options, trace: trace || html !== undefined, traceLimit, sites: true });
  const writeReport = html === undefined ? undefined : startReport(rt, invocation.files, html);
  const mentionInput = invocation.options.stdin === undefined ? watchForgottenInput(rt) : undefined;
  const seconds = timeout ?? DEFAULT_TIMEOUT * (rt.trace.enabled ? TRACING_ALLOWANCE : 1);
  const program = await loadProgram(invocation, [rt.libc]);
  if (out !== undefined) prepareOut(out);
  const ended = execute(rt, program, seconds);
  const run = { ...ended, redirected: invocation.options.stdout === 'file' ? redirectedOutput(rt) : undefined };
  if (json) {
    printJson(runJson(run, trace));
  } else {
    const { color, width } = stderr;
    if (trace) remark(`${renderTrace(rt.trace.events, { color, width, fold, dropped: rt.trace.dropped })}\n`);
    relayOutput(run);
    // Under --strict, the last diagnostic is also the failure.
    const thrown = run.failure?.name === 'UndefinedBehaviorError';
    remark(renderDiagnostics(thrown ? rt.diagnostics.slice(0, -1) : rt.diagnostics, { color }));
    explainEnd(run, options.faults);
    mentionInput?.();
  }
  writeReport?.(run.failure);
  if (out !== undefined) copyOut(rt.fs.entries(), out, overwrite);
  return run.signal ? statusOfSignal(run.signal) : (run.status ?? OWN_ERROR);
}

export function runCommand(invocation: Invocation<RunOptions>): Promise<number> {
  const { options } = invocation;
  if (options.overwrite && options.out === undefined) throw new ArgumentError('--overwrite goes with --out');
  if (options.watch && options.stdin === '-')
    throw new ArgumentError('--watch needs --stdin to name a file, to read it again');
  return options.watch ? watch(() => runOnce(invocation)) : runOnce(invocation);
}
