// One run, or two side by side, under one slider. The playground and the HTML report both show this.
import { escapeControls } from '../../src/base';
import { explainStep, pidAt, type Recording, siteAt, type Step } from '../../src/report';
import type { Diagnostic, Site } from '../../src/trace';
import { CallList, type FaultMaker } from './call-list';
import type { TerminalKeys } from './card';
import { fill, h, prose } from './dom';
import { Picture } from './picture';
import { timeline } from './timeline';
import { Transport } from './transport';

export interface ViewerOptions {
  /** Hears which line of the program the step belongs to. */
  readonly onSite: (site: Site | undefined) => void;
  readonly faultMaker?: FaultMaker;
  readonly keysAt?: (recording: Recording, step: number) => TerminalKeys | undefined;
}

interface Pane {
  readonly element: HTMLElement;
  show(step: number): void;
}

function diagnosticItem({ code, clause, message, site }: Diagnostic): HTMLElement {
  const where = site ? `line ${site.line}, ${clause}` : clause;
  return h('li', {}, h('b', {}, `⚠ ${code} `), escapeControls(message), h('span', 'muted', ` (${where})`));
}

export class Viewer {
  readonly element: HTMLElement;
  private readonly transport = new Transport((position) => this.draw(position));
  private readonly stage = h('div', 'panes', h('p', 'placeholder', 'Starting…'));
  private recordings: readonly Recording[] = [];
  private panes: Pane[] = [];
  private positions: number[][] = [[]];

  constructor(private readonly options: ViewerOptions) {
    const properties = { className: 'viewer panel', ariaLabel: 'Where the bytes are' };
    this.element = h('section', properties, this.transport.element, this.stage);
  }

  get position(): number {
    return this.transport.position;
  }

  get isAtEnd(): boolean {
    return this.position > 0 && this.position === this.positions.length - 1;
  }

  show(recordings: readonly Recording[], position = 0): void {
    this.recordings = recordings;
    this.positions = timeline(recordings);
    this.panes = recordings.map((recording, index) => this.pane(recording, index));
    fill(this.stage, ...this.panes.map((pane) => pane.element));
    this.transport.reset(this.positions.length, position);
  }

  /** Shows a line of text in place of a run. */
  clear(text: string): void {
    this.show([]);
    fill(this.stage, h('p', 'placeholder', text));
  }

  goTo(position: number): void {
    this.transport.goTo(position);
  }

  /** Goes to the first step from this position on that `fits` in one of the runs, or else to the end. */
  goToFirst(fits: (step: Step, recording: Recording) => boolean, from = 0): void {
    const { positions, recordings } = this;
    const position = positions.findIndex(
      (steps, at) => at >= from && recordings.some((recording, run) => fits(recording.steps[steps[run]], recording)),
    );
    this.goTo(position < 0 ? Infinity : position);
  }

  /** Puts the cursor where the terminal takes keys, if it does at this step. */
  focusKeys(): void {
    this.stage.querySelector<HTMLElement>('.typing, .keys button')?.focus();
  }

  private pane(recording: Recording, index: number): Pane {
    const goTo = (step: number): void => this.goTo(this.positions.findIndex((steps) => steps[index] === step));
    const sentence = h('p', { className: 'sentence', ariaLive: 'polite' });
    const [who, clock] = [h('span', 'who'), h('span', { className: 'clock', title: 'Time since the start' })];
    clock.hidden = !recording.steps.at(-1)?.time;
    const picture = new Picture(recording);
    const calls = new CallList(recording, goTo, this.options.faultMaker);
    const diagnostics = h('ul', 'diagnostics', ...recording.diagnostics.map(diagnosticItem));
    const { stuck, error } = recording.conclusion;
    if (stuck && error)
      diagnostics.prepend(h('li', {}, h('b', {}, '⚠ '), escapeControls(error.message.replace(/^HangError: /, ''))));
    const element = h(
      'div',
      'pane',
      h('div', 'caption', h('div', 'badges', h('h2', {}, recording.libc), who, clock), sentence),
      h('div', 'pane-body', h('div', {}, picture.element, diagnostics), calls.element),
    );
    const show = (step: number): void => {
      fill(sentence, ...prose(explainStep(recording, step)));
      diagnostics.hidden = diagnostics.childElementCount === 0 || step < recording.steps.length - 1;
      const pid = recording.processes.length > 1 ? pidAt(recording, step) : undefined;
      who.hidden = pid === undefined;
      who.textContent = `process ${pid}`;
      clock.textContent = `${Number((recording.steps[step].time ?? 0).toFixed(6))} s`;
      picture.show(step, this.options.keysAt?.(recording, step));
      calls.show(step);
    };
    return { element, show };
  }

  private draw(position: number): void {
    const steps = this.positions[position];
    this.panes.forEach((pane, index) => pane.show(steps[index]));
    this.options.onSite(this.recordings.map((recording, index) => siteAt(recording, steps[index])).find(Boolean));
  }
}
