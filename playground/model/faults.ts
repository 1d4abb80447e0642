// From a call in the trace to the fault that would strike it.
import { CALL_NAMES, type CallName, isSystemCall } from '../../src/calls';
import type { Fault } from '../../src/faults';
import type { TraceEvent } from '../../src/trace';

/** Whether a fault can name this call. The layer tells the kernel's `write` from a writer's. */
export function canFail({ call, layer }: TraceEvent): boolean {
  return CALL_NAMES.includes(call as CallName) && layer === (isSystemCall(call) ? 'kernel' : 'libc');
}

/** The part of a fault that picks out this call. */
export function aimAt(event: TraceEvent, events: readonly TraceEvent[]): Pick<Fault, 'call' | 'nth'> {
  const same = events.filter((other) => other.seq <= event.seq && other.call === event.call && canFail(other));
  return { call: event.call as CallName, nth: same.length };
}
