import type { Language, Program } from '../model/settings';
import { BUFFER_LESSONS } from './buffers';
import { FAILURE_LESSONS } from './failures';
import { type Lesson, type HasListing, programOf, variantOf, twins } from './lesson';
import { PROCESS_LESSONS } from './processes';
import { READING_LESSONS } from './reading';
import { WRITER_LESSONS } from './writers';

export * from './lesson';

export const TOPICS: Readonly<Record<string, readonly Lesson[]>> = {
  'Output that waits': BUFFER_LESSONS,
  'Input that runs ahead': READING_LESSONS,
  'Failures that go unseen': FAILURE_LESSONS,
  'Processes, signals and time': PROCESS_LESSONS,
  'C++ streams and strf': WRITER_LESSONS,
};

export const LESSONS: readonly Lesson[] = Object.values(TOPICS).flat();

export function findLesson(id: unknown): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}

/** What the editor holds when no lesson is open. */
export const STARTER: HasListing = {
  listings: {
    ...twins`
#include <stdio.h>

int main(void) { » export default function main(rt) {
  printf("Hello, "); » rt.printf("Hello, ");
  printf("world\n"); » rt.printf("world\n");
  return 0;
}`,
    cpp: String.raw`
#include <iostream>

int main() {
  std::cout << "Hello, ";
  std::cout << "world\n";
  return 0;
}`,
  },
};

/** If the program is the lesson's fix, the numbers of the lines that the fix brought. */
export function mendedLines(lesson: Lesson, program: Program): number[] {
  if (!variantOf(lesson, program)?.fixed) return [];
  const flawed = programOf(lesson, { language: program.language }).source.split('\n');
  return program.source.split('\n').flatMap((line, index) => (flawed.includes(line) ? [] : index + 1));
}

/** Every program of the lessons in one language, in a fixed order. */
export function listedSources(language: Language): string[] {
  const written = [...LESSONS, STARTER].filter(({ listings }) => language in listings);
  const sources = written.flatMap((lesson) =>
    [false, true].map((fixed) => programOf(lesson, { language, fixed }).source),
  );
  return [...new Set(sources)];
}

/** Whether it is one of the lessons' programs, unedited. Those need no compiler, and no one's approval. */
export function isListed({ language, source }: Program): boolean {
  return listedSources(language).includes(source);
}
