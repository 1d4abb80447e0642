// The rules of effects.ts, for the wide functions.
import { ref } from '../../base';
import { _IOLBF, _IONBF, type CFile, EDOM, WEOF } from '../../runtime';
import { atLeast, equal } from '../clause';
import { must } from './define';
import { closed, code, contentOf, expectNonzero, open, wideChars } from './fixtures';
import type { C } from './target';

const WRITERS: Readonly<Record<string, (c: C, f: CFile, text: string) => unknown>> = {
  fputwc: (c, f, text) => [...text].map((character) => c.fputwc(code(character), f)),
  putwc: (c, f, text) => [...text].map((character) => c.putwc(code(character), f)),
  fputws: (c, f, text) => c.fputws(text, f),
  fwprintf: (c, f, text) => c.fwprintf(f, '%ls', text),
  vfwprintf: (c, f, text) => c.vfwprintf(f, text, []),
};

const READS: Readonly<Record<string, (c: C, f: CFile) => unknown>> = {
  fgetwc: (c, f) => c.fgetwc(f),
  getwc: (c, f) => c.getwc(f),
  fgetws: (c, f) => c.fgetws(wideChars(), 3, f),
  fwscanf: (c, f) => c.fwscanf(f, '%d', ref(0)),
  ungetwc: (c, f) => c.ungetwc(code('x'), f),
};

/** Calls `check` for each function, with a stream that is open only in its direction. */
function forEachTransfer(c: C, check: (name: string, f: CFile, transfer: () => unknown) => void): void {
  for (const name of [...Object.keys(WRITERS), ...Object.keys(READS)]) {
    const f = open(c, name in WRITERS ? 'w' : 'r', '12 34');
    check(name, f, () => (name in WRITERS ? WRITERS[name](c, f, 'x\n') : READS[name](c, f)));
    c.fclose(f);
  }
}

const BUFFERINGS = [
  ['full', undefined, ['', '', '']],
  ['line', _IOLBF, ['', 'one\n', 'one\ntwo\n']],
  ['no', _IONBF, ['one', 'one\n', 'one\ntwo\n']],
] as const;

export const wideEffectClauses = [
  must('buffering/wide', '7.21.3p3', 'Every wide output function obeys full, line and no buffering.', (c) => {
    for (const [name, write] of Object.entries(WRITERS)) {
      for (const [how, buffering, expected] of BUFFERINGS) {
        const f = open(c, 'w');
        if (buffering !== undefined) c.setvbuf(f, null, buffering, 512);
        const arrived = ['one', '\n', 'two\n'].map((text) => (write(c, f, text), contentOf(c)));
        equal(arrived, expected, `the file after each ${name}, with ${how} buffering`);
        equal(closed(c, f), 'one\ntwo\n', `the file after ${name} and fclose`);
      }
    }
  }),
  must('ferror/kept-by-wide', '7.21.10.1p2', 'No wide function clears the error indicator.', (c) => {
    forEachTransfer(c, (name, f, transfer) => {
      equal(name in WRITERS ? c.fgetwc(f) : c.fputwc(code('x'), f), WEOF, 'a transfer in the wrong direction');
      transfer();
      expectNonzero(c.ferror(f), `ferror after ${name}`);
    });
  }),
  must('ferror/not-set-by-wide', '7.21.10.3p3', 'A wide function that succeeds sets neither indicator.', (c) => {
    forEachTransfer(c, (name, f, transfer) => {
      transfer();
      equal([c.feof(f), c.ferror(f)], [0, 0], `feof and ferror after ${name}`);
    });
  }),
  must('errno/never-zeroed-by-wide', '7.5p3', 'No wide function sets errno to zero.', (c) => {
    forEachTransfer(c, (name, _, transfer) => {
      c.errno = EDOM;
      transfer();
      atLeast(c.errno, 1, `errno after ${name}`);
    });
  }),
];
