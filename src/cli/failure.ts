import { describe, StdioSimError } from '../base';
import { type Fault, spellFault } from '../faults';
import { formatSite } from '../report';
import type { Site } from '../trace';
import { say } from './terminal';

/** Why a program did not reach its end, as plain data. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly site?: Site;
}

export function failureOf(thrown: unknown, site: Site | undefined): Failure {
  const { name, message } = Object(thrown) as Partial<Error>;
  if (typeof name !== 'string' || typeof message !== 'string') {
    return { name: 'Error', message: `the program threw ${describe(thrown)}`, site };
  }
  // Our own messages explain themselves.
  return { name, message: thrown instanceof StdioSimError ? message : `${name}: ${message}`, site };
}

export function describeFailure({ message, site }: Failure): string {
  return site ? `${formatSite(site)}: ${message}` : message;
}

/** The end of a message about a bad ending: the faults that had struck, if any. */
export function inForce(given: readonly Fault[] = [], unfired: readonly Fault[]): string {
  const idle = new Set(unfired.map(spellFault));
  const struck = given.map(spellFault).filter((fault) => !idle.has(fault));
  return struck.length > 0 ? `\n  with ${struck.map((fault) => `--fault ${fault}`).join(' ')} in force` : '';
}

export function sayUnfired(unfired: readonly Fault[]): void {
  // A class such as %file gives one fault for each of many calls, and they read best as they were typed.
  const callsBySettings = new Map<string, string[]>();
  for (const fault of unfired) {
    const settings = spellFault(fault).slice(fault.call.length);
    callsBySettings.set(settings, [...(callsBySettings.get(settings) ?? []), fault.call]);
  }
  const faults = [...callsBySettings].map(([settings, calls]) => calls.join() + settings).join(', ');
  if (unfired.length > 0)
    say(unfired.length === 1 ? `the fault ${faults} never struck` : `these faults never struck: ${faults}`);
}
