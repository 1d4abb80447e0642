// One holder of bytes at one step.
import { escapeControls } from '../../src/base';
import { type Contents, countBy, type Holder, type Recording } from '../../src/report';
import { amount, cells } from './cells';
import { formatCount, h } from './dom';

const ALARMS = ['error', 'bad', 'fail', 'badbit', 'failbit'];
const MOST_ARRIVALS = 200;
const MOST_CHARACTERS = 4000;

function tag(word: string): HTMLElement {
  return ALARMS.includes(word) ? h('span', 'tag alarm', `! ${word}`) : h('span', 'tag', word);
}

function level({ bytes, capacity, unread }: Contents): string {
  if (capacity === 0 && bytes.length === 0) return 'no buffer';
  const size = capacity ? `${formatCount(bytes.length)} of ${amount({ ...bytes, length: capacity })}` : amount(bytes);
  return unread ? `${size} unread` : size;
}

function gauge(length: number, capacity: number): HTMLElement {
  const bar = h('span');
  bar.style.width = length === 0 ? '0' : `max(4px, ${Math.min(100, (100 * length) / capacity)}%)`;
  return h('div', 'gauge', bar);
}

export function holderCard(holder: Holder, contents: Contents | undefined): HTMLElement {
  if (!contents) {
    const label = h('b', {}, escapeControls(holder.history[0].label));
    return h('div', 'card unused', h('div', 'card-head', label), h('p', 'empty', 'not used yet'));
  }
  const { label, tags, bytes, capacity, lost } = contents;
  const fullness = h('span', 'level', level(contents));
  const isBuffer = capacity !== undefined;
  return h(
    'div',
    capacity === 0 ? 'card slim' : 'card',
    h('div', 'card-head', h('b', {}, escapeControls(label)), ...tags.map(tag), !isBuffer && fullness),
    bytes.length > 0 && cells(bytes),
    lost && h('div', 'lost', cells(lost), h('b', {}, `✕ ${amount(lost)} lost`)),
    isBuffer && h('div', 'card-foot', capacity > 0 && gauge(bytes.length, capacity), fullness),
  );
}

function showControls(text: string): string {
  return text.replace(/[^\n\t]+/g, escapeControls);
}

/** What a page offers for typing while the program waits. */
export interface TerminalKeys {
  /** Stands at the cursor. */
  readonly line?: HTMLElement;
  readonly buttons: readonly HTMLElement[];
}

/** The terminal or the pipe's reader, with the end of what has arrived there. */
export function screenCard(
  { arrivals, outlets, droppedOutput, steps }: Recording,
  step: number,
  keys?: TerminalKeys,
): HTMLElement {
  const end = countBy(arrivals, step);
  const spans: HTMLElement[] = [];
  let room = MOST_CHARACTERS;
  while (spans.length < Math.min(end, MOST_ARRIVALS) && room > 0) {
    const { stream, text, step: arrived } = arrivals[end - 1 - spans.length];
    spans.unshift(h('span', arrived === step ? `${stream} fresh` : stream, showControls(text.slice(-room))));
    room -= text.length;
  }
  const marked = (['stderr', 'typed'] as const).filter((name) => spans.some((span) => span.classList.contains(name)));
  const label = outlets.map((kind) => (kind === 'pipe' ? 'reader of the pipe' : kind)).join(' and ');
  const isCut = droppedOutput > 0 && step === steps.length - 1;
  return h(
    'div',
    'card screen',
    h('div', 'card-head', h('b', {}, label), h('span', 'level', ...marked.map((name) => h('span', name, name)))),
    (room < 0 || spans.length < end) && h('p', 'empty', 'Step back to see earlier output.'),
    h('pre', { tabIndex: 0, role: 'group', ariaLabel: 'Output' }, ...spans, keys?.line),
    keys && h('div', { className: 'keys', role: 'group', ariaLabel: 'Keys' }, ...keys.buttons),
    isCut && h('p', 'empty', `${amount({ length: droppedOutput })} of later output are not kept.`),
  );
}
