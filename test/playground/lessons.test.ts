import { findLesson, isListed, languagesOf, LESSONS, programOf, variantOf } from '../../playground/lessons';
import { lessonState, readLink } from '../../playground/model/link';
import { contentsAt, explainStep, siteAt } from '../../src/report';
import { lessonLoader, outcomeOf } from './programs';
// Made by release 0.1.0, with what each program did there. Links are out in the world: never regenerate these.
import RELEASE_LINKS from './release-links.json';

let load;
beforeAll(async () => {
  load = await lessonLoader('c');
}, 300_000);

function run(lesson, variant = {}, settings = {}) {
  const outcome = outcomeOf(load(programOf(lesson, variant)), lessonState(lesson.id).settings, settings);
  const { error, stuck, needsKeys } = outcome.recording.conclusion;
  expect([stuck ? undefined : error, needsKeys]).toEqual([undefined, undefined]);
  return outcome;
}

test('each lesson has an id of its own', () => {
  expect(new Set(LESSONS.map(({ id }) => id)).size).toBe(LESSONS.length);
});

// C++ takes too long to compile here. The browser tests check those lessons in the built page.
const written = LESSONS.flatMap((lesson) =>
  languagesOf(lesson).flatMap((language) => (language === 'cpp' ? [] : { lesson, language })),
);

describe.each(written)('$lesson.title, in $language', ({ lesson, language }) => {
  test('the answer is one of the choices, and is what the program does', () => {
    expect(lesson.choices).toContain(lesson.answer);
    expect(lesson.observe(run(lesson, { language }))).toBe(lesson.answer);
  });

  test('the fix changes the answer as it says, under the same faults', () => {
    const outcome = run(lesson, { language, fixed: true });
    expect(lesson.observe(outcome)).toBe(lesson.fix.answer);
    expect(lesson.fix.answer).not.toBe(lesson.answer);
    expect(outcome.unfired).toEqual([]);
  });

  for (const { where, settings, answer } of lesson.elsewhere ?? []) {
    test(`${where}, the answer is ${answer}`, () => {
      expect(lesson.observe(run(lesson, { language }, settings))).toBe(answer);
    });
  }

  test.each([
    { libc: 'glibc', fixed: false, schedule: 'parent-first' },
    { libc: 'musl', fixed: true, schedule: 'child-first' },
  ])('every step has one whole sentence, and a line of the program if any (%j)', ({ fixed, ...settings }) => {
    const { recording } = run(lesson, { language, fixed }, settings);
    const lines = programOf(lesson, { language, fixed }).source.split('\n');
    for (const step of recording.steps.keys()) {
      expect(explainStep(recording, step)).toMatch(/^[A-Z`].*\.$/);
      expect(explainStep(recording, step)).not.toMatch(/undefined|NaN|null/);
      expect(siteAt(recording, step)?.line ?? 0).toBeLessThan(lines.length);
    }
    expect([...recording.steps.keys()].some((step) => siteAt(recording, step))).toBe(true);
  });

  test('its programs are known again, and an edited one is not', () => {
    for (const fixed of [false, true]) {
      const program = programOf(lesson, { language, fixed });
      expect(variantOf(lesson, program)).toEqual({ language, fixed });
      expect([program, { ...program, source: `${program.source};` }].map(isListed)).toEqual([true, false]);
    }
  });
});

test.each(RELEASE_LINKS)(
  'the link to $name from the first release opens, and runs as it did',
  ({ name, link, ran }) => {
    const [id, language, variant] = name.split(' ');
    const state = readLink(link);
    const { output, files, recording } = outcomeOf(load(state), state.settings);
    const { status, signal } = recording.conclusion;
    expect({ output, files, status, signal }).toEqual(ran);
    expect(isListed(state)).toBe(id !== 'own');
    if (!variant) return;
    expect(variantOf(findLesson(state.lesson), state)).toEqual({ language, fixed: variant === 'fixed' });
    expect(readLink(`#lesson=${id}`).lesson).toBe(id);
  },
);

describe('several processes', () => {
  const buffersAt = ({ holders }, step) =>
    holders.flatMap((holder) => {
      const { label, bytes, lost } = contentsAt(holder, step) ?? {};
      return holder.pid && (bytes?.length || lost) ? `${holder.pid} ${label} ${lost ? 'lost' : bytes.head}` : [];
    });
  const story = (recording) => recording.steps.map((_, step) => explainStep(recording, step));

  test.each([
    ['parent-first', ['`waitpid` waits for a child to end, while 8 bytes stay in the buffer of `stdout`.']],
    ['child-first', []],
  ])('%s, a child is born with a copy of the bytes, and each process flushes its own', (schedule, waits) => {
    const { recording } = run(findLesson('fork'), {}, { schedule });
    const states = recording.steps.map((_, step) => buffersAt(recording, step).join('; '));
    expect(states.filter((state, step) => state !== states[step - 1])).toEqual([
      '',
      '1000 stdout one\n',
      '1000 stdout one\ntwo\n',
      '1000 stdout one\ntwo\n; 1001 stdout one\ntwo\n',
      '1000 stdout one\ntwo\n',
      '',
    ]);
    expect(story(recording).filter((sentence) => sentence.includes('waits'))).toEqual(waits);
    expect(story(recording)).toContain('Process 1001 ended with status 0.');
  });

  test('a deadlock leaves the bytes where they are stuck, and each process in its wait', () => {
    const { recording } = run(findLesson('deadlock'));
    expect(buffersAt(recording, recording.steps.length - 1)).toEqual(['1000 fd 4 ping\n']);
    expect(recording.processes.map(({ history }) => history.at(-1).waitsFor)).toEqual([
      'data from the pipe on descriptor 5',
      'data from the pipe on descriptor 3',
    ]);
    const pipes = recording.holders.filter(({ lane }) => lane === 'kernel');
    expect(pipes.map(({ history }) => history[0].label)).toEqual(['pipe 4 → 3', 'pipe 6 → 5']);
    expect(story(recording).at(-1)).toBe(
      'Every process would wait for ever, while 5 bytes stay in the buffer of `fd 4`.',
    );
  });

  test('Ctrl-C is named as the cause of the end', () => {
    expect(story(run(findLesson('ctrl-c')).recording).slice(-4)).toEqual([
      '`nanosleep` is interrupted by a signal.',
      'Ctrl-C was pressed, so `SIGINT` arrives, and the process ends.',
      '`sleep` never returns.',
      'The process was killed by `SIGINT`, and 6 bytes were lost.',
    ]);
  });
});
