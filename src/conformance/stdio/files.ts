// C17 7.21.3, but for buffering: positions, closing, names and encodings.
import { EILSEQ, EOF, WEOF } from '../../runtime';
import { equal, holds } from '../clause';
import { may, must } from './define';
import {
  closed,
  code,
  contentOf,
  failure,
  open,
  opened,
  openUtf8,
  outputOf,
  rest,
  shown,
  wideRest,
  yesOrNo,
} from './fixtures';
import type { C } from './target';

function leaveUnflushed(c: C): void {
  c.fputs('file', open(c, 'w'));
  c.fputs('out', c.stdout);
}

export const fileClauses = [
  must('files/start', '7.21.3p1', 'A file opened in any mode but append is positioned at its start.', (c) => {
    for (const mode of ['rb', 'r+b', 'wb', 'w+b']) equal(c.ftell(open(c, mode, 'abcde')), 0, `ftell with "${mode}"`);
  }),
  may('files/append-start', '7.21.3p1', 'Where does a file of 5 bytes stand once opened with "a"?', (c) =>
    String(c.ftell(open(c, 'a', 'abcde'))),
  ),
  may('files/append-update-start', '7.21.3p1', 'Where does a file of 5 bytes stand once opened with "a+"?', (c) =>
    String(c.ftell(open(c, 'a+', 'abcde'))),
  ),
  must('files/binary-not-truncated', '7.21.3p2', 'Writing inside a binary file keeps what follows.', (c) => {
    const f = open(c, 'r+b', 'abcdef');
    c.fputs('XY', f);
    equal(closed(c, f), 'XYcdef', 'the file');
  }),
  may('files/text-truncated', '7.21.3p2', 'Does writing inside a text file cut off what follows?', (c) => {
    const f = open(c, 'r+', 'abcdef\n');
    c.fputs('XY', f);
    return yesOrNo(closed(c, f) !== 'XYcdef\n');
  }),
  may('files/empty', '7.21.3p4', 'Does a file exist if nothing was written to it?', (c) => {
    c.fclose(open(c, 'w'));
    return yesOrNo(c.fs.exists('f'));
  }),
  must('files/reopen', '7.21.3p5', 'A closed file can be opened again, changed and read.', (c) => {
    for (const [mode, text] of [
      ['wb', 'abc'],
      ['r+b', 'X'],
    ]) {
      const f = open(c, mode);
      c.fputs(text, f);
      c.fclose(f);
    }
    equal(rest(c, open(c, 'rb')), 'Xbc', 'the content');
  }),
  must('files/return-flushes', '7.21.3p5', 'Returning from main flushes every stream.', (c) => {
    c.run(() => leaveUnflushed(c));
    equal([contentOf(c), outputOf(c)], ['file', 'out'], 'the file and stdout');
  }),
  must('files/exit-flushes', '7.21.3p5', 'exit flushes every stream.', (c) => {
    c.run(() => {
      leaveUnflushed(c);
      c.exit(3);
    });
    equal([contentOf(c), outputOf(c)], ['file', 'out'], 'the file and stdout');
  }),
  may('files/sudden-end', '7.21.3p5', 'What has reached a pipe after puts of "one" and "two", and then _exit?', (c) => {
    c.run(() => {
      c.puts('one');
      c.puts('two');
      c._exit(0);
    });
    return shown(outputOf(c));
  }),
  may('files/open-twice', '7.21.3p8', 'Can one file be open twice at once?', (c) => {
    open(c, 'w');
    return yesOrNo(c.fopen('f', 'r') !== null);
  }),
  may('files/longest-name', '7.21.3p8', 'What does fopen make of a name of 256 bytes?', (c) => {
    c.errno = 0;
    return c.fopen('n'.repeat(256), 'w') === null ? failure(c) : 'opens it';
  }),
  must('files/wide-nul', '7.21.3p9', 'The file of a wide stream may hold NULs.', (c) => {
    const f = openUtf8(c, 'w+');
    for (const character of 'a\0é') c.fputwc(code(character), f);
    c.rewind(f);
    equal(wideRest(c, f), 'a\0é', 'the text');
  }),
  may('files/c-locale-output', '7.21.3p10', 'What does fputws do with "aé中z" in the C locale?', (c) => {
    const f = open(c, 'w');
    c.errno = 0;
    return c.fputws('aé中z', f) === EOF ? failure(c) : `writes ${shown(closed(c, f))}`;
  }),
  may('files/c-locale-input', '7.21.3p10', 'What does fgetwc do with the byte 0xE9 in the C locale?', (c) => {
    const f = open(c, 'r', Uint8Array.of(0xe9));
    c.errno = 0;
    const character = c.fgetwc(f);
    return character === WEOF ? failure(c) : `returns 0x${character.toString(16).toUpperCase()}`;
  }),
  must('files/decodes', '7.21.3p11', "Wide input is decoded by the locale's encoding, wherever buffers end.", (c) => {
    const text = 'aé中😀'.repeat(1000);
    equal(wideRest(c, openUtf8(c, 'r', `x${text}`)), `x${text}`, 'the characters');
  }),
  must('files/encodes', '7.21.3p12', "Wide output is encoded by the locale's encoding, wherever buffers end.", (c) => {
    const text = 'aé中😀'.repeat(1000);
    const f = openUtf8(c, 'w');
    c.fputws(`x${text}`, f);
    equal(closed(c, f), `x${text}`, 'the file');
  }),
  must('files/no-false-EILSEQ', '7.21.3p14', 'errno becomes EILSEQ only after an encoding error.', (c) => {
    const f = openUtf8(c, 'w+');
    c.errno = 0;
    c.fputws('中'.repeat(2000), f);
    c.rewind(f);
    wideRest(c, f);
    holds(c.errno !== EILSEQ, 'valid text leaves errno alone', 'EILSEQ');
  }),
  must('files/FOPEN_MAX', '7.21.3p15', 'Five files can be open beside the standard streams.', (c) => {
    const names = [...'abcde'];
    for (const name of names) c.fputs(name, opened(c.fopen(name, 'w'), `fopen of "${name}"`));
    c.fflush(null);
    equal(
      names.map((name) => contentOf(c, name)),
      names,
      'the files',
    );
  }),
];
