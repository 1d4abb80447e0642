import {
  ArgumentError,
  checkBoolean,
  checkOneOf,
  checkOptions,
  checkRange,
  checkString,
  ERRNO_NAMES,
  errnoName,
  type ErrnoName,
  wrongValue,
} from '../base';
import { type CallName, callsNamed, isSystemCall, PARTIAL_CALLS, SIGNAL_NAMES, type SignalName } from '../calls';

/** A failure to inject. It is plain data, and survives JSON. */
export interface Fault {
  /** A system call or a library function. Of library calls, only the program's own count. */
  readonly call: CallName;
  /** Which such call it strikes, counted from 1 and from when the fault was added. The default is 1. */
  readonly nth?: number;
  /** It strikes every later call too. */
  readonly repeat?: boolean;
  /** With `repeat`, it strikes only every so many calls: `nth`, `nth + step` and so on. The default is 1. */
  readonly step?: number;
  /** The call fails with this error, given by name or number. */
  readonly errno?: ErrnoName | number;
  /** The call moves at most this many bytes; for `fread` and `fwrite`, items. */
  readonly short?: number;
  /** This many bytes pass, the last call short, and all later calls fail. */
  readonly afterBytes?: number;
  /** Only calls on this file count. `*` stands for any run of characters. */
  readonly path?: string;
  /** The process dies before the call. `'power'` also drops what was not synced. */
  readonly crash?: 'kill' | 'power';
  /** With `crash: 'power'`, which of the states that the disk may be left in. The default, 0, keeps the least. */
  readonly state?: number;
  /** The process gets this signal during the call, which is still made unless `errno` says otherwise. */
  readonly signal?: SignalName;
}

const FIELDS = ['call', 'nth', 'repeat', 'step', 'errno', 'short', 'afterBytes', 'path', 'crash', 'state', 'signal'];

/** An error's name, in either case, as it is written in capitals. */
export function checkErrnoName<Other extends string = never>(
  name: string,
  value: unknown,
  others: readonly Other[] = [],
): ErrnoName | Other {
  const capitals = (typeof value === 'string' && value.toUpperCase()) as ErrnoName;
  return ERRNO_NAMES.includes(capitals) ? capitals : checkOneOf(name, value, [...ERRNO_NAMES, ...others]);
}

function checkErrno(name: string, errno: unknown): ErrnoName | number {
  if (typeof errno !== 'number') return checkErrnoName<never>(name, errno);
  if (errnoName(errno)) return errno;
  throw wrongValue(name, 'a name such as "ENOSPC", or its number', errno);
}

/** Why the fields, each valid alone, make no fault together. */
function contradiction(fault: Fault): string | undefined {
  const { call, nth, repeat, step, errno, short, afterBytes, crash, state, signal } = fault;
  const isPartial = short !== undefined || afterBytes !== undefined;
  if (errno === undefined && !isPartial && !crash && !signal)
    return 'has no effect; give it errno, short, afterBytes, crash or signal';
  if (signal && (crash || afterBytes !== undefined)) return 'signal cannot go with crash or afterBytes';
  if (crash && (errno !== undefined || short !== undefined)) return 'crash cannot go with errno or short';
  if (state !== undefined && crash !== 'power') return `state needs crash: "power"`;
  if (step !== undefined && (!repeat || afterBytes !== undefined)) return 'step needs repeat, and no afterBytes';
  if (call === '_exit' && !crash && (!signal || errno !== undefined))
    return '_exit cannot fail; only crash applies to it, or signal';
  if (isPartial && !PARTIAL_CALLS.includes(call)) {
    return `short and afterBytes apply to ${PARTIAL_CALLS.join(', ')}, and not to ${call}`;
  }
  if (afterBytes !== undefined && (nth !== undefined || short !== undefined)) {
    return 'afterBytes counts bytes and not calls, so it cannot go with nth or short';
  }
  if (short !== undefined && errno !== undefined && isSystemCall(call)) {
    return `a short ${call} succeeds and sets no errno; give short or errno, or use afterBytes for one and then the other`;
  }
  if (call === 'write' && short === 0 && repeat && (step ?? 1) === 1)
    return 'with short: 0 and repeat, the C library would retry for ever';
  return undefined;
}

/** Returns a copy of the fault for each call that it names, or throws an error that says what is wrong with it. */
export function checkFault(name: string, value: unknown): Fault[] {
  checkOptions(name, value, FIELDS);
  const fault = { ...(value as Fault) };
  const calls = callsNamed(`${name}.call`, fault.call);
  for (const field of ['nth', 'step', 'short', 'afterBytes', 'state'] as const) {
    if (fault[field] !== undefined)
      fault[field] = checkRange(`${name}.${field}`, fault[field], field === 'nth' || field === 'step' ? 1 : 0);
  }
  if (fault.repeat !== undefined) checkBoolean(`${name}.repeat`, fault.repeat);
  if (fault.errno !== undefined) fault.errno = checkErrno(`${name}.errno`, fault.errno);
  if (fault.crash !== undefined) checkOneOf(`${name}.crash`, fault.crash, ['kill', 'power']);
  if (fault.signal !== undefined) checkOneOf(`${name}.signal`, fault.signal, SIGNAL_NAMES);
  if (fault.path !== undefined && checkString(`${name}.path`, fault.path) === '') {
    throw wrongValue(`${name}.path`, 'the name of a file', '');
  }
  // Of a class, only the calls that the fault suits are meant: `%desc:short=1` is about read and write.
  const faults = calls.map((call) => ({ ...fault, call }));
  const suited = faults.filter((each) => !contradiction(each));
  if (suited.length === 0) throw new ArgumentError(`${name}: ${contradiction(faults[0])}`);
  return suited;
}

export function checkFaults(name: string, value: unknown): Fault[] {
  if (!Array.isArray(value)) throw wrongValue(name, 'an array of faults', value);
  return Array.from(value, (fault, i) => checkFault(`${name}[${i}]`, fault)).flat();
}
