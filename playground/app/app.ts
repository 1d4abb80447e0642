// Joins the parts of the page around one state.
import type { Fault } from '../../src/faults';
import {
  findLesson,
  languagesOf,
  type Lesson,
  LESSONS,
  mendedLines,
  programOf,
  STARTER,
  twinOf,
  variantOf,
} from '../lessons';
import { canFail } from '../model/faults';
import { lessonState, type State, writeLink } from '../model/link';
import { DEFAULT_SETTINGS, type Language, type Settings } from '../model/settings';
import { button, h } from '../viewer/dom';
import { pageHeader } from '../viewer/header';
import { Viewer } from '../viewer/viewer';
import { Problem } from '../worker/protocol';
import { Controls } from './controls';
import { askForFault } from './fault-dialog';
import { Findings } from './findings';
import { LessonPanel } from './lesson-panel';
import { ProgramPanel } from './program-panel';
import { Runner, Stopped } from './runner';
import { lessonPicker, showLink } from './toolbar';

/** Where the slider stands once a run is shown. */
type SliderPosition = number | 'fault';

const UNAPPROVED = 'This program came from a link and has not run. Read it, then press Run.';

export class App {
  private state = lessonState(LESSONS[0].id);
  /** Code from a link runs only once the user has pressed Run. */
  private approved = false;
  /** The editor no longer holds the program that the picture shows. */
  private stale = false;
  private readonly runner = new Runner((progress) => this.program.showBusy(progress));
  private readonly picker = lessonPicker((id) => this.pick(id));
  private readonly notice = h('p', { className: 'notice', role: 'alert', hidden: true });
  private readonly lesson = new LessonPanel({
    onDemonstrate: (lesson, fixed, settings) => this.demonstrate(lesson, fixed, settings),
    onOpen: (id) => this.pick(id),
  });
  private readonly program: ProgramPanel = new ProgramPanel({
    onEdit: (source) => this.edit(source),
    onLanguage: (language) => this.switchLanguage(language),
    onRun: () => this.approveAndRun(),
    onStop: () => this.stop('Stopped. The picture shows the last run that finished.'),
  });
  private readonly controls = new Controls(
    (settings) => this.change(settings, this.viewer.isAtEnd ? Infinity : 0),
    (powerLoss) => this.sweep(powerLoss),
  );
  private readonly findings = new Findings((libc, { faults }) => this.replay({ libc, faults }));
  private readonly viewer: Viewer = new Viewer({
    onSite: (site) => this.program.editor.markLine(this.stale ? undefined : site?.line),
    faultMaker: {
      canFail,
      ask: (event, { events }) => askForFault(event, events, (fault) => this.addFault(fault)),
    },
  });

  constructor(page: HTMLElement) {
    const share = button('Share', () => showLink(this.link()));
    const left = h('div', 'column', this.notice, this.lesson.element, this.program.element, this.findings.element);
    const right = h('div', 'column', this.controls.element, this.viewer.element);
    page.append(pageHeader('playground', this.picker, share), h('main', 'layout', left, right));
  }

  open(state: State, notice = ''): void {
    this.picker.value = state.lesson ?? '';
    this.lesson.show(findLesson(state.lesson));
    this.load(state);
    if (notice) this.notify(notice);
  }

  private load(state: State): void {
    this.state = state;
    this.stale = false;
    this.approved = twinOf(state) !== undefined;
    const lesson = findLesson(state.lesson);
    this.program.open(state, lesson && mendedLines(lesson, state));
    this.controls.show(state.settings);
    this.findings.hide();
    this.notify(this.approved ? '' : UNAPPROVED);
    if (this.approved) return this.run(state.step);
    this.stop('Not run.');
    this.program.showProblem('');
    this.viewer.clear(UNAPPROVED);
  }

  private pick(id: string): void {
    if (this.stale) this.remember();
    this.open(id ? lessonState(id) : { ...programOf(STARTER), settings: DEFAULT_SETTINGS, step: 0 });
    history.pushState(null, '', id ? `#lesson=${id}` : writeLink(this.state));
  }

  private demonstrate(lesson: Lesson, fixed: boolean, changes?: Partial<Settings>): void {
    const start = lessonState(lesson.id);
    const language = languagesOf(lesson).find((offered) => offered === this.state.language);
    const settings = { ...start.settings, ...changes };
    this.load({ ...start, ...programOf(lesson, { language, fixed }), settings, step: Number.MAX_SAFE_INTEGER });
  }

  /** An unedited program is swapped for its twin. The user's own text stays. */
  private switchLanguage(language: Language): void {
    const listed = findLesson(this.state.lesson) ?? STARTER;
    const variant = variantOf(listed, this.state);
    if (variant && languagesOf(listed).includes(language)) {
      const program = programOf(listed, { ...variant, language });
      this.load({ ...this.state, ...program, step: this.viewer.position });
    } else if (variant) {
      this.pick('');
    } else {
      this.state = { ...this.state, language };
      this.program.open(this.state);
      this.edit(this.state.source);
    }
  }

  private edit(source: string): void {
    this.state = { ...this.state, source, step: 0 };
    this.stale = true;
    this.findings.hide();
    if (!this.runner.isBusy) this.program.showStatus('Edited. Press Run or Ctrl+Enter to update the picture.');
  }

  private change(settings: Partial<Settings>, position: SliderPosition): void {
    this.state = { ...this.state, settings: { ...this.state.settings, ...settings } };
    this.controls.show(this.state.settings);
    if (Object.keys(settings).some((name) => name !== 'faults' && name !== 'libc')) this.findings.hide();
    this.remember();
    if (this.approved) this.run(position);
  }

  private addFault(fault: Fault): void {
    this.change({ faults: [...this.state.settings.faults, fault] }, 'fault');
  }

  private replay(settings: Partial<Settings>): void {
    this.change(settings, 'fault');
    this.viewer.element.scrollIntoView({ block: 'nearest' });
  }

  private approveAndRun(): void {
    const position = this.approved ? 0 : this.state.step;
    this.approved = true;
    this.notify('');
    this.remember();
    this.run(position);
  }

  private run(position: SliderPosition): void {
    const { state } = this;
    this.attempt(this.runner.run(state, state.settings), (recordings) => {
      this.stale = this.state.source !== state.source;
      this.viewer.show(recordings, position === 'fault' ? 0 : position);
      if (position === 'fault') this.viewer.goToFault();
      const error = recordings.find(({ conclusion }) => conclusion.error)?.conclusion.error;
      if (error) this.program.showProblem(error.message, error.site && [{ ...error.site, message: error.message }]);
      return 'Ready. Step with the ← and → keys.';
    });
  }

  private sweep(powerLoss: boolean): void {
    if (!this.approved) return this.notice.scrollIntoView();
    this.attempt(this.runner.sweep(this.state, this.state.settings, powerLoss), (reports) => {
      this.findings.show(reports);
      return 'The sweep is done.';
    });
  }

  /** `show` gets the job's result, and returns the status to end on. */
  private attempt<T>(job: Promise<T>, show: (result: T) => string): void {
    this.program.showProblem('');
    job.then(
      (result) => this.program.showStatus(show(result)),
      (error: unknown) => {
        if (error instanceof Stopped) return;
        if (!(error instanceof Problem)) throw error;
        this.program.showStatus('The program did not run.');
        this.program.showProblem(error.message, error.marks);
        this.viewer.clear('There is nothing to show: the program did not run. The reason is under the editor.');
      },
    );
  }

  private stop(status: string): void {
    this.runner.stop();
    this.program.showStatus(status);
  }

  private notify(text: string): void {
    this.notice.textContent = text;
    this.notice.hidden = text === '';
  }

  private link(): string {
    return writeLink({ ...this.state, step: this.stale ? 0 : this.viewer.position });
  }

  /** Keeps the work in the address, so that it survives a reload. */
  private remember(): void {
    history.replaceState(null, '', writeLink({ ...this.state, step: 0 }));
  }
}
