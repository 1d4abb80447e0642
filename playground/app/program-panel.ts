// The editor, with its buttons above and the state of the run below.
import type { Language, Program } from '../model/settings';
import { button, h } from '../viewer/dom';
import type { Mark, Progress } from '../worker/protocol';
import { Editor } from './editor';
import { segmented, type Widget } from './widgets';

interface Listener {
  onEdit(source: string): void;
  onLanguage(language: Language): void;
  onRun(): void;
  onStop(): void;
}

export class ProgramPanel {
  readonly element: HTMLElement;
  readonly editor: Editor;
  private readonly language: Widget<Language>;
  private readonly stop: HTMLButtonElement;
  private readonly status = h('p', { role: 'status' });
  private readonly bar = h('progress', { ariaLabel: 'Progress', hidden: true });
  private readonly problem = h('pre', { className: 'problem', role: 'alert', tabIndex: 0, hidden: true });

  constructor(listener: Listener) {
    this.editor = new Editor(listener);
    this.language = segmented('Language', { c: 'C', cpp: 'C++', js: 'JavaScript' }, listener.onLanguage);
    this.stop = button('Stop', listener.onStop);
    const run = Object.assign(button('Run', listener.onRun, 'primary'), { title: 'Ctrl+Enter' });
    this.element = h(
      'section',
      { className: 'panel program', ariaLabel: 'Editor' },
      h('div', 'panel-head', this.language.element, this.stop, run),
      this.editor.element,
      this.problem,
      h('div', 'status', this.status, this.bar),
    );
  }

  /** `mended` are the lines to mark as a lesson's fix. */
  open(program: Program, mended: readonly number[] = []): void {
    this.language.show(program.language);
    this.editor.open(program, mended);
  }

  showBusy({ text, fraction }: Progress): void {
    this.showStatus(text, true);
    if (fraction === undefined) this.bar.removeAttribute('value');
    else this.bar.value = fraction;
  }

  showStatus(text: string, isBusy = false): void {
    if (this.status.textContent !== text) this.status.textContent = text;
    this.bar.hidden = this.stop.disabled = !isBusy;
  }

  /** An empty message takes the last one away. */
  showProblem(message: string, marks: readonly Mark[] = []): void {
    this.problem.textContent = message;
    this.problem.hidden = message === '';
    this.editor.showErrors(marks);
  }
}
