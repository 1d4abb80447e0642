// A lesson in three stages: the prediction, the answer, the fix.
import { type Lesson, LESSONS } from '../lessons';
import type { Settings } from '../model/settings';
import { button, type Child, fill, h, prose } from '../viewer/dom';

interface Listener {
  /** Run the lesson's own program or its fix, with these changes to its settings, and show what the question is about. */
  onDemonstrate(lesson: Lesson, fixed: boolean, settings?: Partial<Settings>): void;
  onOpen(id: string): void;
}

export class LessonPanel {
  readonly element = h('section', { className: 'panel lesson', ariaLabel: 'Lesson' });
  private readonly content = h('div', 'lesson-content');
  private readonly note = h('p', 'put-away');

  constructor(private readonly listener: Listener) {
    fill(this.element, this.content, this.note);
  }

  show(lesson: Lesson | undefined): void {
    this.element.hidden = !lesson;
    this.setAside(false);
    if (!lesson) return;
    const back = button('Back to the lesson', () => this.listener.onOpen(lesson.id));
    fill(this.note, h('span', 'muted', `This is no longer the program of “${lesson.title}”.`), back);
    const choices = lesson.choices.map((choice) =>
      h('button', { onclick: () => this.answer(lesson, choice) }, ...prose(choice)),
    );
    this.draw(
      lesson,
      'Predict',
      h('p', {}, ...prose(lesson.question)),
      h('div', { className: 'choices', role: 'group', ariaLabel: 'Your prediction' }, ...choices),
    );
  }

  /** Puts the question away, or brings it back. While the user types, `keepsRoom` stops the editor from jumping. */
  setAside(isAside: boolean, keepsRoom = false): void {
    this.element.style.minHeight = isAside && keepsRoom ? `${this.element.offsetHeight}px` : '';
    this.content.hidden = isAside;
    this.note.hidden = !isAside;
  }

  private answer(lesson: Lesson, choice: string): void {
    const isRight = choice === lesson.answer;
    const others = (lesson.elsewhere ?? []).map(({ where, settings, answer }) => {
      const onclick = (): void => this.listener.onDemonstrate(lesson, false, settings);
      return h('button', { className: 'elsewhere', onclick }, h('span', {}, `${where}: `, ...prose(answer)));
    });
    this.conclude(
      lesson,
      'Answer',
      verdict(isRight, isRight ? 'Right: ' : 'No. The answer is ', lesson.answer),
      h('p', {}, ...prose(lesson.explanation)),
      others.length > 0 && h('div', 'variations', ...others),
      h(
        'div',
        'actions',
        button('Show the fix', () => this.fix(lesson), 'primary'),
      ),
    );
    this.listener.onDemonstrate(lesson, false);
  }

  private fix(lesson: Lesson): void {
    const next = LESSONS.at(LESSONS.indexOf(lesson) + 1);
    this.conclude(
      lesson,
      'Fix',
      verdict(true, 'Now the answer is ', lesson.fix.answer),
      h('p', {}, ...prose(lesson.fix.text)),
      h(
        'div',
        'actions',
        button('Start again', () => this.listener.onOpen(lesson.id)),
        next && button('Next lesson', () => this.listener.onOpen(next.id), 'primary'),
      ),
    );
    this.listener.onDemonstrate(lesson, true);
  }

  /** The button that was pressed is gone, so the focus moves to what replaced it. */
  private conclude(lesson: Lesson, stage: string, result: HTMLElement, ...rest: Child[]): void {
    this.draw(lesson, stage, h('p', 'muted', ...prose(lesson.question)), result, ...rest);
    result.focus({ preventScroll: true });
  }

  private draw(lesson: Lesson, stage: string, ...content: Child[]): void {
    const place = `Lesson ${LESSONS.indexOf(lesson) + 1} of ${LESSONS.length} · ${stage}`;
    fill(this.content, h('div', {}, h('p', 'eyebrow', place), h('h2', {}, lesson.title)), ...content);
  }
}

function verdict(isGood: boolean, lead: string, answer: string): HTMLElement {
  const properties = { className: isGood ? 'verdict good' : 'verdict bad', tabIndex: -1 };
  return h('p', properties, `${isGood ? '✓' : '✕'} ${lead}`, h('b', {}, ...prose(answer)));
}
