// Every call of the run. Only the rows in sight exist, so the length of the trace costs nothing.
import type { Recording } from '../../src/report';
import type { TraceEvent } from '../../src/trace';
import { callText, resultBadge, spellCall } from './call-text';
import { formatCount, h } from './dom';

const ROW_HEIGHT = 28;
const ROWS_DRAWN = 40;
const ROWS_ABOVE = 5;

/** How a page lets its user make a call fail. */
export interface FaultMaker {
  canFail(event: TraceEvent): boolean;
  ask(event: TraceEvent, recording: Recording): void;
}

export class CallList {
  readonly element: HTMLElement;
  private readonly sheet = h('div', 'call-sheet');
  private readonly port = h('div', { className: 'call-port', onscroll: () => this.draw() }, this.sheet);
  private readonly rows = new Map<number, HTMLElement>();
  /** The step at which each call returns. For one that never does, the last. */
  private readonly returns: number[];
  private step = 0;

  constructor(
    private readonly recording: Recording,
    private readonly goTo: (step: number) => void,
    private readonly faultMaker?: FaultMaker,
  ) {
    const { events, dropped, steps } = recording;
    this.returns = events.map(() => steps.length - 1);
    steps.forEach(({ kind, seq }, step) => seq !== undefined && kind !== 'wait' && (this.returns[seq] = step));
    this.sheet.style.height = `${events.length * ROW_HEIGHT}px`;
    const count = formatCount(events.length) + (dropped > 0 ? ` of ${formatCount(events.length + dropped)}` : '');
    this.element = h('div', 'calls', h('div', 'calls-head', h('b', {}, 'Calls'), h('span', {}, count)), this.port);
  }

  show(step: number): void {
    this.step = step;
    const { steps, events } = this.recording;
    const seq = steps[step].kind === 'end' ? events.length : (steps[step].seq ?? steps[step - 1]?.seq ?? 0);
    const { scrollTop, clientHeight } = this.port;
    const top = seq * ROW_HEIGHT;
    if (top < scrollTop || top + ROW_HEIGHT > scrollTop + clientHeight) this.port.scrollTop = top - clientHeight / 2;
    this.draw();
  }

  /** Rows that stay in sight are kept, and with them the keyboard's focus. */
  private draw(): void {
    const first = Math.max(0, Math.floor(this.port.scrollTop / ROW_HEIGHT) - ROWS_ABOVE);
    const end = Math.min(first + ROWS_DRAWN, this.recording.events.length);
    for (const [seq, row] of this.rows) {
      if (seq >= first && seq < end) continue;
      row.remove();
      this.rows.delete(seq);
    }
    for (let seq = end - 1; seq >= first; seq--) {
      let row = this.rows.get(seq);
      if (!row) {
        row = this.sheet.insertBefore(this.row(this.recording.events[seq]), this.rows.get(seq + 1) ?? null);
        this.rows.set(seq, row);
      }
      row.ariaCurrent = seq === this.recording.steps[this.step].seq ? 'step' : null;
      row.classList.toggle('waits', this.recording.steps[this.step].kind === 'wait');
      row.classList.toggle('ahead', this.returns[seq] > this.step);
    }
  }

  private row(event: TraceEvent): HTMLElement {
    const { recording, faultMaker } = this;
    const title = spellCall(event);
    const onclick = (): void => this.goTo(this.returns[event.seq]);
    const jump = h('button', { className: 'jump', title, onclick }, callText(event), resultBadge(event, true));
    let depth = 0;
    for (let seq = event.parent; seq !== null; seq = recording.events[seq].parent) depth++;
    jump.style.paddingLeft = `${8 + 12 * Math.min(depth, 6)}px`;
    const ask = (): void => faultMaker?.ask(event, recording);
    const fail =
      faultMaker?.canFail(event) &&
      h('button', { className: 'fail', ariaLabel: `Fail ${title}`, onclick: ask }, 'Fail');
    const isChild = event.pid !== recording.processes[0].pid;
    if (isChild) jump.prepend(h('span', 'pid', String(event.pid)));
    const row = h('div', `call-row from-${event.layer}`, jump, fail);
    row.style.top = `${event.seq * ROW_HEIGHT}px`;
    row.style.height = `${ROW_HEIGHT}px`;
    return row;
  }
}
