import { escapeControls } from '../../src/base';
import { isSignalEvent, type TraceEvent } from '../../src/trace';
import { h } from './dom';

export function spellCall(event: TraceEvent): string {
  const { call, args } = event;
  return isSignalEvent(event) ? call : escapeControls(`${call}(${args.join(', ')})`);
}

export function callText(event: TraceEvent): HTMLElement {
  return h('span', 'call', h('b', {}, event.call), spellCall(event).slice(event.call.length));
}

/** `brief` leaves out the result of a call that went wrong, to make room for what did. */
export function resultBadge({ result, errno, lost }: TraceEvent, brief = false): HTMLElement {
  const value = result === null ? '' : escapeControls(`= ${result}`);
  const trouble = [errno, lost && `${lost} lost`].filter(Boolean).join(', ');
  return trouble ? h('span', 'result failed', `${brief ? '' : value} ✕ ${trouble}`.trim()) : h('span', 'result', value);
}
