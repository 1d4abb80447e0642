import type { ErrnoName } from '../../src/base';
import { PARTIAL_CALLS } from '../../src/calls';
import type { Fault } from '../../src/faults';
import type { TraceEvent } from '../../src/trace';
import { aimAt } from '../model/faults';
import { spellCall } from '../viewer/call-text';
import { button, h } from '../viewer/dom';
import { checkbox, field, openDialog, select } from './widgets';

const ERRORS: Partial<Record<ErrnoName, string>> = {
  EIO: 'an input/output error',
  ENOSPC: 'the disk is full',
  EINTR: 'a signal interrupts it',
  EAGAIN: 'it would have to wait',
  EPIPE: 'the pipe has no reader',
  EACCES: 'permission is denied',
  ENOENT: 'there is no such file',
  ENOMEM: 'there is no memory left',
  EMFILE: 'too many files are open',
  EILSEQ: 'a character cannot be encoded',
};

/** Asks how the call should fail. */
export function askForFault(event: TraceEvent, events: readonly TraceEvent[], add: (fault: Fault) => void): void {
  const target = aimAt(event, events);
  const size = event.size ?? 0;
  const errors = Object.entries(ERRORS);
  const how = select({
    ...Object.fromEntries(errors.map(([name, meaning]) => [name, `${name}: ${meaning}`])),
    ...(PARTIAL_CALLS.includes(target.call) && size > 1 && { short: 'It moves only some of the data' }),
    signal: 'Ctrl-C is pressed during it',
    kill: 'The process is killed just before it',
    power: 'The power fails just before it',
  });
  const short = h('input', { type: 'number', min: '1', value: String(Math.max(1, size >> 1)), required: true });
  const repeat = h('input');
  const shortField = field(event.layer === 'kernel' ? 'Bytes that it moves' : 'Items that it moves', short);
  const repeatField = checkbox(`Every later ${target.call} too`, repeat);
  const isCrash = (): boolean => how.value === 'kill' || how.value === 'power';
  const showFields = (): void => {
    shortField.hidden = short.disabled = how.value !== 'short';
    repeatField.hidden = isCrash();
  };
  const effect = (): Partial<Fault> => {
    if (isCrash()) return { crash: how.value as Fault['crash'] };
    if (how.value === 'signal') return { signal: 'SIGINT', ...(repeat.checked && { repeat: true }) };
    const failure = how.value === 'short' ? { short: short.valueAsNumber } : { errno: how.value as ErrnoName };
    return repeat.checked ? { ...failure, repeat: true } : failure;
  };
  how.onchange = showFields;
  showFields();
  const form = h(
    'form',
    { method: 'dialog', onsubmit: () => add({ ...target, ...effect() }) },
    h('code', {}, spellCall(event)),
    field('What goes wrong', how),
    shortField,
    repeatField,
    h(
      'div',
      'actions',
      button('Cancel', () => dialog.close()),
      h('button', 'primary', 'Make it fail'),
    ),
  );
  const dialog = openDialog('Make this call fail', form);
}
