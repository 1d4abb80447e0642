// The table of calls: one row for each, gathered from the files of its groups.
import { ArgumentError, checkOneOf, describe } from '../base';
import { ALLOCATION_TABLE } from './allocations';
import { DESCRIPTOR_CALLS } from './descriptors';
import { DIRECTORY_CALLS } from './directories';
import { PATH_CALLS } from './paths';
import { PROCESS_CALLS, PROCESS_LIBRARY_CALLS } from './processes';
import { INFALLIBLE_CALLS, STDIO_CALLS } from './stdio';
import { type CallClass, type CallTraits, libraryCalls, systemCalls } from './traits';

export const SYSTEM_TABLE = systemCalls({ ...DESCRIPTOR_CALLS, ...PATH_CALLS, ...PROCESS_CALLS });
const LIBRARY_TABLE = libraryCalls({ ...STDIO_CALLS, ...DIRECTORY_CALLS, ...PROCESS_LIBRARY_CALLS });

/** The public types are made from these lists, so that they show nothing of the rows. */
const namesIn = <Name extends string>(table: Record<Name, unknown>): readonly Name[] => Object.keys(table) as Name[];

export const SYSTEM_CALLS = namesIn(SYSTEM_TABLE);
export const LIBRARY_CALLS = namesIn(LIBRARY_TABLE);
export const ALLOCATION_CALLS = namesIn(ALLOCATION_TABLE);

export type SystemCall = (typeof SYSTEM_CALLS)[number];
export type LibraryCall = (typeof LIBRARY_CALLS)[number];
export type AllocationCall = (typeof ALLOCATION_CALLS)[number];
export type InfallibleCall = keyof typeof INFALLIBLE_CALLS;
/** A call that a fault can name. */
export type CallName = SystemCall | LibraryCall | AllocationCall;

export const CALLS: Readonly<Record<CallName | InfallibleCall, CallTraits>> = {
  ...SYSTEM_TABLE,
  ...LIBRARY_TABLE,
  ...ALLOCATION_TABLE,
  ...INFALLIBLE_CALLS,
};

export const CALL_NAMES: readonly CallName[] = [...SYSTEM_CALLS, ...LIBRARY_CALLS, ...ALLOCATION_CALLS];
export const CALL_CLASSES: readonly CallClass[] = ['%file', '%desc', '%process'];

/** The calls that can move less than they were asked to: system calls first, and reading before writing. */
export const PARTIAL_CALLS = [SYSTEM_CALLS, LIBRARY_CALLS].flatMap((calls: readonly CallName[]) =>
  calls.filter((call) => CALLS[call].shortIn).sort(),
);

export function isSystemCall(call: string): call is SystemCall {
  return Object.hasOwn(SYSTEM_TABLE, call);
}

/** The row of a name that may stand for no call, such as `exit`. */
export function traitsOf(call: string): CallTraits | undefined {
  return Object.hasOwn(CALLS, call) ? CALLS[call as CallName] : undefined;
}

function isInClass(call: CallName, name: CallClass): boolean {
  const { params, classes } = CALLS[call];
  const implied = name === '%file' ? params.includes('path') : name === '%desc' && params.includes('fd');
  return isSystemCall(call) && (implied || classes?.includes(name) === true);
}

/** The calls that a name stands for: itself, those that have it as an alias, or the members of a class. */
export function callsNamed(where: string, name: unknown): CallName[] {
  if (CALL_NAMES.includes(name as CallName)) return [name as CallName];
  if (typeof name === 'string' && /^[!?/]|^all$/.test(name)) {
    throw new ArgumentError(
      `${where}: strace's ${describe(name)} is not taken; name the calls, or a class such as %file`,
    );
  }
  const aliases = CALL_NAMES.flatMap((call) => CALLS[call].aliases ?? []);
  const isClass = typeof name === 'string' && name.startsWith('%');
  const known = checkOneOf(where, name, isClass ? CALL_CLASSES : [...CALL_NAMES, ...aliases]);
  return CALL_NAMES.filter((call) =>
    isClass ? isInClass(call, known as CallClass) : CALLS[call].aliases?.includes(known),
  );
}
