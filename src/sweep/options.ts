import {
  ArgumentError,
  checkBoolean,
  checkFunction,
  checkOneOf,
  checkOptions,
  checkRange,
  checkString,
  type ErrnoName,
  wrongValue,
} from '../base';
import { type CallName, CALLS, callsNamed, isSystemCall } from '../calls';
import { checkErrnoName } from '../faults';
import { canonicalPath } from '../kernel';
import { type Main, RUNTIME_OPTION_NAMES, type RuntimeOptions } from '../runtime';
import type { Baseline } from './baseline-format';
import { FALLIBLE_CALLS, POSSIBLE_ERRORS } from './failures';
import { type Outcome, WARNING_CODES, type WarningCode } from './result';

export const DEFAULT_MAX_RUNS = 10_000;

export interface SweepOptions extends RuntimeOptions {
  /** Passed to `rt.run`. */
  readonly argv?: readonly string[];
  /** Fails only these calls. A library call that is named here needs no `libraryCalls`. */
  readonly calls?: readonly CallName[];
  /** Tries only these errors, each on the calls that can give it. `'short'` stands for short transfers. */
  readonly errors?: readonly (ErrnoName | 'short')[];
  /** Also fails `fwrite`, `fputwc` and the rest directly. */
  readonly libraryCalls?: boolean;
  /** Also fails the program's own `malloc`, `calloc`, `realloc`, `strdup` and `new`. */
  readonly allocations?: boolean;
  /** Also cuts the power after each system call and after the end. */
  readonly powerLoss?: boolean;
  /** Sees each run that got no other verdict, and throws if it is wrong. */
  readonly check?: (outcome: Outcome) => unknown;
  /** Runs without faults on the disk that each harmed run left. It must exit 0, and print a state that was committed. */
  readonly recover?: Main;
  /** The arguments of `recover`. */
  readonly recoverArgv?: readonly string[];
  /** Files whose content does not matter, such as a log of errors, or `/dev/stdout`. */
  readonly ignore?: readonly string[];
  /** Warnings that fail the sweep. */
  readonly deny?: 'all' | readonly (WarningCode | 'all')[];
  /** Warnings that are left out of the result, even if `deny` names them. */
  readonly allow?: 'all' | readonly (WarningCode | 'all')[];
  /** Fails every call, however many share a stack and a file. */
  readonly exhaustive?: boolean;
  /** Past this many runs, a sample is taken. The default is 10,000. */
  readonly maxRuns?: number;
  /** Picks the sample. The default is 1. */
  readonly seed?: number;
  /** `[i, n]` makes the ith of n parts of the runs. Count from 1 or from 0: part 0 is part n. */
  readonly shard?: readonly [index: number, count: number];
  /** Accepts known findings and warnings: what `makeBaseline` or `--update-baseline` made, or its JSON text. */
  readonly baseline?: Baseline | string;
  /** Called after each run. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** The options, checked and with their defaults. */
export interface Settings extends Pick<
  SweepOptions,
  'argv' | 'errors' | 'check' | 'recover' | 'recoverArgv' | 'onProgress'
> {
  readonly runtime: RuntimeOptions;
  readonly calls: ReadonlySet<CallName>;
  readonly failsAllocations: boolean;
  readonly failsLibraryCalls: boolean;
  /** The options that were given to leave some of the usual failures out. */
  readonly narrowedBy: readonly ('calls' | 'errors')[];
  readonly powerLoss: boolean;
  readonly exhaustive: boolean;
  readonly deny: ReadonlySet<WarningCode>;
  readonly allow: ReadonlySet<WarningCode>;
  readonly ignore: readonly string[];
  readonly maxRuns: number;
  readonly seed: number;
  readonly shard: readonly [index: number, count: number];
}

// prettier-ignore
const OWN_OPTION_NAMES: readonly (keyof SweepOptions)[] = [
  'argv', 'calls', 'errors', 'libraryCalls', 'allocations', 'powerLoss', 'check', 'recover', 'recoverArgv', 'ignore',
  'deny', 'allow', 'exhaustive', 'maxRuns', 'seed', 'shard', 'onProgress',
];

function checkList<T>(name: string, list: unknown, checkItem: (name: string, item: unknown) => T): T[] | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list)) throw wrongValue(name, 'an array', list);
  return Array.from(list, (item, i) => checkItem(`${name}[${i}]`, item));
}

// A choice that can never strike would make every program pass, so it is refused.
function checkCall(name: string, value: unknown): CallName[] {
  const calls = callsNamed(name, value).filter((call) => FALLIBLE_CALLS.includes(call));
  if (calls.length > 0) return calls;
  throw new ArgumentError(`${name}: ${value} fails only on wrong arguments, so a sweep has no error to try on it`);
}

function checkError(name: string, value: unknown): ErrnoName | 'short' {
  const error = checkErrnoName(name, value, ['short']);
  if (error === 'short' || POSSIBLE_ERRORS.includes(error)) return error;
  throw new ArgumentError(`${name}: a sweep never gives ${error}; it has ${POSSIBLE_ERRORS.join(', ')} and "short"`);
}

function checkCodes(name: string, value: unknown): Set<WarningCode> {
  const checkCode = (where: string, code: unknown): WarningCode | 'all' =>
    checkOneOf(where, code, [...WARNING_CODES, 'all'] as const);
  const codes = checkList(name, value === 'all' ? [value] : value, checkCode) ?? [];
  return new Set(codes.flatMap((code) => (code === 'all' ? WARNING_CODES : code)));
}

function checkShard(shard: unknown): [number, number] {
  if (!Array.isArray(shard) || shard.length !== 2) throw wrongValue('shard', '[index, count], such as [1, 4]', shard);
  const count = checkRange('shard: count', shard[1], 1);
  return [checkRange('shard: index', shard[0], 0, count), count];
}

/** The runtime's own options are left for `createRuntime` to check. */
export function readOptions(options: SweepOptions): Settings {
  checkOptions('sweep: options', options, [...RUNTIME_OPTION_NAMES, ...OWN_OPTION_NAMES]);
  const { argv, calls, errors, check, recover, recoverArgv, ignore, deny, allow, onProgress, ...others } = options;
  const { libraryCalls = false, allocations = false, powerLoss = false, exhaustive = false, ...rest } = others;
  const { maxRuns = DEFAULT_MAX_RUNS, seed = 1, shard, ...runtime } = rest;
  checkBoolean('libraryCalls', libraryCalls);
  checkBoolean('allocations', allocations);
  if (recover !== undefined) checkFunction('recover', recover);
  if (check !== undefined) checkFunction('check', check);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const isUsual = (call: CallName): boolean =>
    isSystemCall(call) || (CALLS[call].allocates ? allocations : libraryCalls);
  const failed = checkList('calls', calls, checkCall)?.flat() ?? FALLIBLE_CALLS.filter(isUsual);
  return {
    runtime,
    argv: checkList('argv', argv, checkString),
    calls: new Set(failed),
    failsAllocations: failed.some((call) => CALLS[call].allocates),
    failsLibraryCalls: failed.some((call) => !isSystemCall(call) && !CALLS[call].allocates),
    narrowedBy: (['calls', 'errors'] as const).filter((name) => options[name] !== undefined),
    errors: checkList('errors', errors, checkError),
    powerLoss: checkBoolean('powerLoss', powerLoss),
    exhaustive: checkBoolean('exhaustive', exhaustive),
    check,
    recover,
    recoverArgv: checkList('recoverArgv', recoverArgv, checkString),
    deny: checkCodes('deny', deny),
    allow: checkCodes('allow', allow),
    ignore: checkList('ignore', ignore, checkString)?.map((path) => canonicalPath(path)) ?? [],
    maxRuns: checkRange('maxRuns', maxRuns, 1),
    seed: checkRange('seed', seed, 0, 2 ** 32 - 1),
    shard: checkShard(shard === undefined ? [1, 1] : shard),
    onProgress,
  };
}
