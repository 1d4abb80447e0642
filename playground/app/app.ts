// Joins the parts of the page around one state.
import { ArgumentError } from '../../src/base';
import type { Fault } from '../../src/faults';
import type { Recording } from '../../src/report';
import {
  findLesson,
  isListed,
  languagesOf,
  type Lesson,
  LESSONS,
  mendedLines,
  programOf,
  STARTER,
  variantOf,
} from '../lessons';
import { canFail } from '../model/faults';
import { lessonState, type State, writeLink } from '../model/link';
import { type Language, NEW_PROGRAM_SETTINGS, type Program, type Settings, unattended } from '../model/settings';
import type { SweepChoices } from '../model/sweep-choices';
import { button, h } from '../viewer/dom';
import { pageHeader } from '../viewer/header';
import { Viewer } from '../viewer/viewer';
import { Problem } from '../worker/protocol';
import { Controls } from './controls';
import { askForFault } from './fault-dialog';
import { Findings } from './findings';
import { LessonPanel } from './lesson-panel';
import { readProgram } from './open-file';
import { ProgramPanel } from './program-panel';
import { Runner, Stopped } from './runner';
import { needsKeys, showRun, type SliderPosition } from './slider-position';
import { terminalKeys } from './terminal-keys';
import { lessonPicker, openFileButton, showLink } from './toolbar';

const UNAPPROVED = 'This program came from a link and has not run. Read it, then press Run.';
const INPUT_ENDS = 'No one types during a sweep: the input ends after what has been typed so far.';

export class App {
  private state = lessonState(LESSONS[0].id);
  /** Code from a link runs only once the user has pressed Run. */
  private approved = false;
  /** The editor no longer holds the program that the picture shows. */
  private stale = false;
  private recordings: readonly Recording[] = [];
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
    (choices) => this.sweep(choices),
  );
  private readonly findings = new Findings({
    onReplay: (libc, { faults }) => this.replay({ libc, faults }),
    onWiden: (more) => this.sweep({ ...this.state.sweep, ...more }),
  });
  private readonly viewer: Viewer = new Viewer({
    onSite: (site) => this.program.editor.markLine(this.stale ? undefined : site?.line),
    faultMaker: {
      canFail,
      ask: (event, { events }) => askForFault(event, events, (fault) => this.addFault(fault)),
    },
    keysAt: (recording, step) =>
      terminalKeys(this.state.settings, recording, step, (typed) => this.change({ typed }, 'onward')),
  });

  constructor(page: HTMLElement) {
    const share = button('Share', () => showLink(this.link()));
    const left = h('div', 'column', this.notice, this.lesson.element, this.program.element, this.findings.element);
    const right = h('div', 'column', this.controls.element, this.viewer.element);
    const fresh = button('New program', () => this.pick(''));
    const file = openFileButton((chosen) => void this.openFile(chosen));
    page.append(pageHeader('playground', this.picker, fresh, file, share), h('main', 'layout', left, right));
  }

  open(state: State, notice = ''): void {
    this.lesson.show(findLesson(state.lesson));
    this.load(state);
    if (notice) this.notify(notice);
  }

  private load(state: State, position: SliderPosition = state.step): void {
    this.state = state;
    this.stale = false;
    this.approved = isListed(state);
    const lesson = findLesson(state.lesson);
    this.program.open(state, lesson && mendedLines(lesson, state));
    this.followLesson();
    this.controls.show(state.settings);
    this.controls.showSweep(state.sweep);
    this.findings.hide();
    this.notify(this.approved ? '' : UNAPPROVED);
    if (this.approved) return this.run(position);
    this.stop('Not run.');
    this.program.showProblem('');
    this.viewer.clear(UNAPPROVED);
  }

  /** The question stands only beside the program that it is about. */
  private followLesson(isEditing = false): void {
    const lesson = findLesson(this.state.lesson);
    const isOwn = lesson && variantOf(lesson, this.state);
    this.picker.value = isOwn ? lesson.id : '';
    this.lesson.setAside(!isOwn, isEditing);
  }

  /** Opens a lesson, or without one a new program. */
  private pick(id: string, language = this.state.language): void {
    if (id) this.turnTo(lessonState(id), `#lesson=${id}`);
    else this.start(programOf(STARTER, { language }));
  }

  private start(program: Program): void {
    const state = { ...program, settings: NEW_PROGRAM_SETTINGS, step: 0 };
    this.turnTo(state, writeLink(state));
  }

  /** The browser's Back button leads to the work that this replaces. */
  private turnTo(state: State, hash: string): void {
    if (this.stale) this.remember();
    this.open(state);
    history.pushState(null, '', hash);
  }

  private async openFile(file: File): Promise<void> {
    try {
      this.start(await readProgram(file));
      this.approveAndRun();
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      this.notify(error.message);
    }
  }

  private demonstrate(lesson: Lesson, fixed: boolean, changes?: Partial<Settings>): void {
    const start = lessonState(lesson.id);
    const language = languagesOf(lesson).find((offered) => offered === this.state.language);
    const settings = { ...start.settings, ...changes };
    this.load(
      { ...start, ...programOf(lesson, { language, fixed }), settings },
      lesson.asksAboutWait ? 'wait' : Infinity,
    );
  }

  /** An unedited program is swapped for the same in the other language. The user's own text stays. */
  private switchLanguage(language: Language): void {
    const listed = findLesson(this.state.lesson) ?? STARTER;
    const variant = variantOf(listed, this.state);
    if (variant && languagesOf(listed).includes(language)) {
      const program = programOf(listed, { ...variant, language });
      this.load({ ...this.state, ...program, step: this.viewer.position });
    } else if (variant) {
      this.pick('', language);
    } else {
      this.state = { ...this.state, language };
      this.program.open(this.state);
      this.edit(this.state.source);
    }
  }

  private edit(source: string): void {
    this.state = { ...this.state, source, step: 0 };
    this.stale = true;
    this.followLesson(true);
    this.findings.hide();
    if (!this.runner.isBusy) this.program.showStatus('Edited. Press Run or Ctrl+Enter to update the picture.');
  }

  private change(settings: Partial<Settings>, position: SliderPosition): void {
    if (Object.keys(settings).some((name) => name !== 'faults' && name !== 'libc')) this.findings.hide();
    this.apply(settings, position);
  }

  private apply(settings: Partial<Settings>, position: SliderPosition): void {
    this.state = { ...this.state, settings: { ...this.state.settings, ...settings } };
    this.controls.show(this.state.settings);
    this.remember();
    if (this.approved) this.run(position);
  }

  private addFault(fault: Fault): void {
    this.change({ faults: [...this.state.settings.faults, fault] }, 'fault');
  }

  private replay(settings: Partial<Settings>): void {
    this.apply({ ...unattended(this.state.settings), ...settings }, 'fault');
    this.viewer.element.scrollIntoView({ block: 'nearest' });
  }

  /** A run starts with nothing typed, unless the keys came with the link or are the lesson's own. */
  private approveAndRun(): void {
    const { approved, state } = this;
    const lesson = findLesson(state.lesson);
    const typed = (lesson && variantOf(lesson, state) && lesson.settings?.typed) ?? [];
    this.approved = true;
    this.notify('');
    if (!approved) return this.apply({}, state.step || 'start');
    if (state.settings.typed?.length) this.change({ typed }, 'start');
    else this.apply({}, 'start');
  }

  private run(position: SliderPosition): void {
    const { state } = this;
    this.followLesson();
    this.attempt(this.runner.run(state, state.settings), (recordings) => {
      this.recordings = recordings;
      this.stale = this.state.source !== state.source;
      this.controls.offerSchedule(recordings.some(({ processes }) => processes.length > 1));
      showRun(this.viewer, recordings, position);
      // A deadlock is told at the last step, where it gives no lesson's answer away.
      const error = recordings.find(({ conclusion }) => conclusion.error && !conclusion.stuck)?.conclusion.error;
      if (error) this.program.showProblem(error.message, error.site && [{ ...error.site, message: error.message }]);
      return needsKeys(recordings)
        ? 'Ready. At its last step, the program waits for you to type in the terminal.'
        : 'Ready. Step with the ← and → keys.';
    });
  }

  private sweep(choices: SweepChoices): void {
    if (!this.approved) return this.notice.scrollIntoView();
    this.state = { ...this.state, sweep: choices };
    this.controls.showSweep(choices);
    this.remember();
    this.attempt(this.runner.sweep(this.state, this.state.settings, choices), (reports) => {
      this.findings.show(reports, needsKeys(this.recordings) ? INPUT_ENDS : undefined);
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
