import type { Program } from '../model/settings';
import { BUFFER_LESSONS } from './buffers';
import { FAILURE_LESSONS } from './failures';
import { type Lesson, linesOf, type HasListing, programOf, variantOf } from './lesson';
import { READING_LESSONS } from './reading';
import { WRITER_LESSONS } from './writers';

export * from './lesson';

export const TOPICS: Readonly<Record<string, readonly Lesson[]>> = {
  'Output that waits': BUFFER_LESSONS,
  'Input that runs ahead': READING_LESSONS,
  'Failures that go unseen': FAILURE_LESSONS,
  'C++ streams and strf': WRITER_LESSONS,
};

export const LESSONS: readonly Lesson[] = Object.values(TOPICS).flat();

export function findLesson(id: unknown): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}

/** What the editor holds when no lesson is open. */
export const STARTER: HasListing = {
  listing: String.raw`
#include <stdio.h>

int main(void) { » export default function main(rt) {
  printf("Hello, "); » rt.printf("Hello, ");
  printf("world\n"); » rt.printf("world\n");
  return 0;
}`,
};

/** If the program is the lesson's fix, the numbers of the lines that the fix brought. */
export function mendedLines(lesson: Lesson, program: Program): number[] {
  if (!variantOf(lesson, program)?.fixed) return [];
  const flawed = programOf(lesson, { language: program.language }).source.split('\n');
  return program.source.split('\n').flatMap((line, index) => (flawed.includes(line) ? [] : index + 1));
}

/** The JavaScript that stands in for one of the lessons' programs. Undefined for anyone else's code. */
export function twinOf(program: Program): Program | undefined {
  for (const lesson of [...LESSONS, STARTER]) {
    const variant = variantOf(lesson, program);
    if (variant?.language === 'js') return program;
    if (variant) return { language: 'js', source: linesOf(lesson, { ...variant, language: 'js' }) };
  }
  return undefined;
}
