// A sweep's findings and warnings, each of which a click replays, and what the sweep did not try.
import { escapeControls } from '../../src/base';
import { summarize } from '../../src/report/sweep-summary';
import type { Finding, Omission, SweepResult, Warning } from '../../src/sweep';
import type { Libc } from '../model/settings';
import { type SweepChoices, SWITCHES } from '../model/sweep-choices';
import { button, type Child, fill, formatCount, h } from '../viewer/dom';
import type { SweepReport } from '../worker/protocol';

interface Listener {
  onReplay(libc: Libc, item: Finding | Warning): void;
  /** Sweep again, with these choices as well. */
  onWiden(choices: SweepChoices): void;
}

const MOST_FRAMES = 8;

/** The message ends with code that repeats the run, which a click does here. There is only one file to name. */
function storyOf({ message }: Finding | Warning): string {
  const lines = message.split('\n').slice(0, -1);
  const plain = (line: string): string => line.replace(/^main\.\w+:\d+: /, '').replace(/main\.\w+:(?=\d)/g, 'line ');
  return lines.map((line) => plain(line).trim()).join('\n');
}

/** The title has the innermost line, so a stack of one frame adds nothing. */
function stackOf({ stack }: Finding | Warning): Child {
  if (stack.length < 2) return false;
  const lines = stack.map(({ function: name, line }, depth) => {
    const place = name ? `${escapeControls(name)}, line ${line}` : `line ${line}`;
    return `${depth === 0 ? 'in' : 'called from'} ${place}`;
  });
  const hidden = lines.length - MOST_FRAMES;
  if (hidden > 1) lines.splice(MOST_FRAMES / 2, hidden, `… ${hidden} more frames`);
  return h('span', 'stack', lines.join('\n'));
}

function listItem(item: Finding | Warning, onclick: () => void): HTMLElement {
  const label = 'verdict' in item ? item.verdict : `${item.denied ? 'denied ' : ''}warning ${item.code}`;
  const replay = h(
    'button',
    { className: 'verdict' in item || item.denied ? 'finding' : 'finding warning', onclick },
    h('b', {}, item.site ? `${label} at line ${item.site.line}` : label),
    h('span', {}, storyOf(item)),
    stackOf(item),
    h('u', {}, 'Replay'),
  );
  return h('li', {}, replay);
}

function remedy({ option }: Omission, { possibleRuns }: SweepResult): SweepChoices {
  return SWITCHES.some((name) => name === option) ? { [option]: true } : { maxRuns: possibleRuns };
}

export class Findings {
  readonly element = h('section', { className: 'panel findings', ariaLabel: 'Sweep', hidden: true });

  constructor(private readonly listener: Listener) {}

  /** `note` is about all the reports. */
  show(reports: readonly SweepReport[], note?: string): void {
    const head = h(
      'div',
      'panel-head',
      h('h2', {}, 'Sweep'),
      button('Close', () => this.hide()),
    );
    fill(this.element, head, ...reports.flatMap((report) => this.report(report)), note && h('p', 'coverage', note));
    this.element.hidden = false;
    this.element.scrollIntoView({ block: 'nearest' });
  }

  hide(): void {
    this.element.hidden = true;
  }

  private report({ libc, result }: SweepReport): Child[] {
    const { ok, findings, warnings, notTried, notSimulated } = result;
    // What was not tried gets buttons, in place of the options' names.
    const { totals, coverage } = summarize({ ...result, notTried: [] }, 'option');
    const items = [...findings, ...warnings].map((item) => listItem(item, () => this.listener.onReplay(libc, item)));
    const offers = notTried.map((omission) => {
      const offer = button(omission.what, () => this.listener.onWiden(remedy(omission, result)));
      const runs = omission.option === 'maxRuns' ? `, in ${formatCount(result.possibleRuns)} runs` : '';
      return Object.assign(offer, { ariaLabel: `Try ${omission.what}`, title: `Sweep again with this${runs}` });
    });
    return [
      h('h3', {}, `${ok ? '✓' : '✕'} ${libc}: ${totals}`),
      items.length > 0 && h('ul', {}, ...items),
      ...notSimulated.map(({ message }) => h('p', 'coverage', `⚠ ${escapeControls(message)}`)),
      h('p', 'coverage', coverage),
      offers.length > 0 && h('p', 'coverage not-tried', 'Not tried: ', ...offers),
    ];
  }
}
