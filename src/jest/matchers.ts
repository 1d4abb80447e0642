// Matchers for `expect.extend`. They use only what Jest and Vitest have in common, and load neither.
import { ArgumentError, checkRange, checkString, describe, escapeControls, wrongValue } from '../base';
import { renderSweep } from '../report';
import { CFile, isRuntime, type Main, type Runtime } from '../runtime';
import { sweep, type SweepOptions } from '../sweep';
import { plural } from '../text';
import { checkDiagnosticCode, type DiagnosticCode, type TraceEvent } from '../trace';
import {
  type CallPattern,
  type Equals,
  isSameCall,
  listed,
  matches,
  readPattern,
  spellEvent,
  spellPattern,
} from './calls';
import { compareContent, type ExpectedContent } from './content';

/** The part of a test runner's `this` that the matchers use. */
export interface MatcherContext {
  readonly equals: Equals;
}

export interface MatcherResult {
  readonly pass: boolean;
  message(): string;
}

/** A matcher's message is only read when it fails, so `pass` also tells whether `.not` was used. */
function verdict(received: string, name: string, pass: boolean, lines: () => string[]): MatcherResult {
  return { pass, message: () => [`expect(${received}).${pass ? 'not.' : ''}${name}`, '', ...lines()].join('\n') };
}

function checkRuntime(matcher: string, received: unknown): Runtime {
  if (isRuntime(received)) return received;
  throw wrongValue(`${matcher}: the value given to expect`, 'a runtime from createRuntime', received);
}

/** With no trace, or part of one, a negated matcher would pass by accident. */
function eventsOf(matcher: string, received: unknown): readonly TraceEvent[] {
  const { trace } = checkRuntime(matcher, received);
  if (!trace.enabled)
    throw new ArgumentError(`${matcher}: calls are not recorded; create the runtime with trace: true`);
  if (trace.dropped === 0) return trace.events;
  throw new ArgumentError(`${matcher}: the trace lacks ${plural(trace.dropped, 'call')}; raise traceLimit`);
}

function toSurviveFaults(received: unknown, options?: SweepOptions): MatcherResult {
  if (typeof received !== 'function') {
    throw wrongValue('toSurviveFaults: the value given to expect', 'a function (rt, argv) => status', received);
  }
  const result = sweep(received as Main, options);
  return verdict('main', 'toSurviveFaults()', result.ok, () => [renderSweep(result).trimEnd()]);
}

function toHaveFile(received: unknown, path: string, content?: ExpectedContent): MatcherResult {
  const { fs } = checkRuntime('toHaveFile', received);
  const name = `toHaveFile(${describe(checkString('toHaveFile: path', path))}${content === undefined ? '' : ', content'})`;
  if (!fs.exists(path) || fs.stat(path).kind !== 'file') {
    const lines = (): string[] => [
      'There is no such file. The files are:',
      ...listed([...fs.files().keys()].map(describe)),
    ];
    return verdict('rt', name, false, lines);
  }
  if (content === undefined) return verdict('rt', name, true, () => [`It has ${plural(fs.stat(path).size, 'byte')}.`]);
  const { pass, lines } = compareContent('toHaveFile: content', fs.readFile(path), content);
  return verdict('rt', name, pass, lines);
}

function toHavePending(received: unknown, content?: ExpectedContent): MatcherResult {
  if (!(received instanceof CFile)) throw wrongValue('toHavePending: the value given to expect', 'a CFile', received);
  const { pending, buffering } = received.runtime.inspect(received);
  const { pass, lines } = compareContent('toHavePending: content', pending, content ?? /[^]/);
  const name = `toHavePending(${content === undefined ? '' : 'content'})`;
  const anyBytes = [`Expected: ${pass ? 'no' : 'some'} pending bytes`];
  return verdict('stream', name, pass, () => [
    ...(content === undefined ? [...anyBytes, ...lines().slice(1)] : lines()),
    `The stream's buffering is "${buffering}".`,
  ]);
}

function toHaveMadeCall(this: MatcherContext, received: unknown, call: CallPattern, times?: number): MatcherResult {
  const pattern = readPattern('toHaveMadeCall: call', call);
  if (times !== undefined) checkRange('toHaveMadeCall: times', times, 0);
  const events = eventsOf('toHaveMadeCall', received);
  const count = events.filter((event) => matches(event, pattern, this.equals)).length;
  const pass = times === undefined ? count > 0 : count === times;
  return verdict('rt', 'toHaveMadeCall(call)', pass, () => {
    const alike = events.filter((event) => isSameCall(event, pattern));
    const often = times === undefined ? '' : `, ${plural(times, 'time')}`;
    return [
      `Expected: ${pass ? 'not ' : ''}${spellPattern(pattern)}${often}`,
      `Received: ${plural(count, 'such call')}, among these:`,
      ...listed((alike.length > 0 ? alike : events).map(spellEvent)),
    ];
  });
}

function toHaveMadeCalls(this: MatcherContext, received: unknown, calls: readonly CallPattern[]): MatcherResult {
  if (!Array.isArray(calls) || calls.length === 0) {
    throw wrongValue('toHaveMadeCalls: calls', 'an array of one call or more', calls);
  }
  const patterns = calls.map((call, i) => readPattern(`toHaveMadeCalls: calls[${i}]`, call));
  const events = eventsOf('toHaveMadeCalls', received).filter((event) => patterns.some((p) => isSameCall(event, p)));
  let agreed = 0;
  while (events[agreed] && patterns[agreed] && matches(events[agreed], patterns[agreed], this.equals)) agreed++;
  const pass = agreed === patterns.length && agreed === events.length;
  return verdict('rt', 'toHaveMadeCalls(calls)', pass, () => [
    pass ? 'Expected not:' : 'Expected:',
    ...listed(patterns.map(spellPattern), agreed),
    'Received:',
    ...listed(events.map(spellEvent), agreed),
    ...(pass ? [] : [`They differ at call ${agreed + 1}.`]),
  ]);
}

function toHaveDiagnostic(received: unknown, code?: DiagnosticCode): MatcherResult {
  const { diagnostics } = checkRuntime('toHaveDiagnostic', received);
  if (code !== undefined) checkDiagnosticCode('toHaveDiagnostic: code', code);
  const pass = diagnostics.some((diagnostic) => code === undefined || diagnostic.code === code);
  return verdict('rt', `toHaveDiagnostic(${code === undefined ? '' : describe(code)})`, pass, () => [
    'Received:',
    ...listed(diagnostics.map((found) => escapeControls(`${found.code}: ${found.message} (${found.clause})`))),
  ]);
}

/** Pass them to `expect.extend`. */
export const matchers = {
  toSurviveFaults,
  toHaveFile,
  toHavePending,
  toHaveMadeCall,
  toHaveMadeCalls,
  toHaveDiagnostic,
};
