// Reads JavaScript's stack, for the lines of a program that is written in it.
import type { Site } from './events';

/** One call under way in the program's own code. */
export interface Frame extends Site {
  /** Empty if it has no name. */
  readonly function: string;
}

/** A stack keeps this many of its innermost frames. */
export const MAX_FRAMES = 64;

export interface SiteFinder {
  /** It also knows where a program stands that is not running. */
  readonly isRecorded?: true;
  /** Where the program stands. */
  current(): Site | undefined;
  /** Where the program threw, or made the call that threw. */
  ofError(error: unknown): Site | undefined;
  /** The same places with their callers, innermost first. */
  stack(): Frame[];
  stackOfError(error: unknown): Frame[];
}

/** What to call a file of the program, given its path or URL. Null for one that is no part of the program. */
export type NameOf = (location: string) => string | null;

const FRAME = /^(?:\s*at (?:async )?(?:(.*?) \()?|(.*?)@)(.+?):(\d+):\d+\)?$/;
const FRAMES_SEARCHED = 48;
/** The runtime's function under which a program and its exit handlers run. */
const RUNS_MAIN = 'runToEnd';

// Kept from the start, since a time limit may strike while it is changed.
const { prepareStackTrace } = Error;

function pathOf(location: string): string {
  return location.startsWith('file://') ? decodeURIComponent(location.replace(/^file:\/\/(\/(?=\w:))?/, '')) : location;
}

/** Engines add what a function was called on, and as what. */
function plainName(printed: string | null | undefined): string {
  return (printed ?? '').replace(/^new | \[as .*/, '').replace(/^.*\.|<anonymous>/g, '');
}

function parseStack(stack: unknown): Frame[] {
  return (typeof stack === 'string' ? stack : '').split('\n').flatMap((frame) => {
    const match = FRAME.exec(frame);
    return match ? [{ file: pathOf(match[3]), line: Number(match[4]), function: plainName(match[1] ?? match[2]) }] : [];
  });
}

function withDepth<T>(depth: number, capture: () => T): T {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = depth;
  const stack = capture();
  Error.stackTraceLimit = limit;
  return stack;
}

/** Innermost first. It works in every engine, and source maps apply. */
function printedStack(depth: number): Frame[] {
  return parseStack(withDepth(depth, () => new Error().stack));
}

/** V8's own frames, which are several times as fast as having the stack printed. */
function rawStack(depth: number): Frame[] {
  const holder: { stack: NodeJS.CallSite[] } = { stack: [] };
  Error.prepareStackTrace = (_, stack) => stack;
  const frames = withDepth(depth, () => (Error.captureStackTrace(holder, rawStack), holder.stack));
  Error.prepareStackTrace = prepareStackTrace;
  return frames.map((frame) => ({
    file: pathOf(frame.getFileName() ?? ''),
    line: frame.getLineNumber() ?? 0,
    function: plainName(frame.getFunctionName()),
  }));
}

/** `raw` needs V8, and a program whose lines stand where they did in its source. */
export function stackFinder(nameOf: NameOf, { raw = false } = {}): SiteFinder {
  const read = raw ? rawStack : printedStack;
  const isProgram = ({ file }: Site): boolean => nameOf(file) !== null;
  const named = (site: Site | undefined): Site | undefined =>
    site && { file: nameOf(site.file) as string, line: site.line };
  // What lies beyond the call of `main` ran the program, and is no part of it.
  const ownFrames = (stack: readonly Frame[]): Frame[] => {
    const end = stack.findIndex((frame) => frame.function === RUNS_MAIN && !isProgram(frame));
    const own = (end < 0 ? stack : stack.slice(0, end)).filter(isProgram).slice(0, MAX_FRAMES);
    return own.map((frame) => ({ ...frame, ...named(frame) }));
  };
  // Each frame costs time, and the program's is most often as deep as it was the last time.
  let usualDepth = 0;
  return {
    current() {
      const usual = usualDepth > 0 ? read(usualDepth).find(isProgram) : undefined;
      if (usual) return named(usual);
      const stack = read(FRAMES_SEARCHED);
      usualDepth = stack.findIndex(isProgram) + 1;
      return named(stack[usualDepth - 1]);
    },
    ofError: (error) => named(parseStack((Object(error) as Partial<Error>).stack).find(isProgram)),
    stack: () => ownFrames(read(FRAMES_SEARCHED + MAX_FRAMES)),
    stackOfError: (error) => ownFrames(parseStack((Object(error) as Partial<Error>).stack)),
  };
}

let packageFolder: string | undefined;

/** Takes all that lies outside this package for the program. The package's own frame reveals its folder. */
export const defaultFinder = stackFinder((file) => {
  packageFolder ??= printedStack(1)[0]?.file.replace(/\b(trace|chunks)[\\/][^\\/]+$/, '') ?? '';
  return file.startsWith(packageFolder) || file.startsWith('node:') ? null : file;
});

/** For a program that keeps its own record of where it is, and has no exceptions with stacks. */
export function recordedFinder(current: () => Site | undefined, stack: () => Frame[]): SiteFinder {
  return { isRecorded: true, current, ofError: current, stack, stackOfError: stack };
}
