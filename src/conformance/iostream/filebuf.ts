// The members of `basic_filebuf`, as the references of stdio_filebuf and enc_filebuf describe them.
// Both classes inherit them, so each clause is checked on all three, narrow and wide.
import type { Filebuf } from '../../iostream';
import type { Runtime } from '../../runtime';
import { equal, holds } from '../clause';
import { callerOf } from './streambuf';
import { FILE_BUFFERS, forEachOffered, Subject } from './subjects';
import { code, documentNamed, type IostreamClause, type Fixture, spell, type Streams } from './target';

const { must } = documentNamed('filebuf', 'basic_filebuf');

interface FilebufFixture extends Pick<Streams, 'ios'> {
  readonly name: string;
  readonly buffer: Filebuf;
  readonly rt: Runtime;
  readonly fixture: Fixture;
  readonly eof: number;
  array(length: number): Uint8Array | Uint32Array;
}

function ofEach(id: string, part: string, statement: string, check: (subject: FilebufFixture) => void): IostreamClause {
  return must(id, part, statement, (io, _, first) => {
    forEachOffered(io, FILE_BUFFERS, (name) => {
      const [fixture, subject] = [first.another(), new Subject(name, io, first)];
      const { rt } = fixture;
      const buffer =
        name === 'EncFilebuf'
          ? new io.EncFilebuf(rt, new io.EncodingState('UCS-4', 'ISO-8859-1'))
          : new io[name as 'Filebuf'](rt);
      check({ name, buffer, rt, fixture, ios: io.ios, eof: subject.eof, array: (length) => subject.array(length) });
    });
  });
}

/** What a mode does to "abcdef": whether it can be read, and the file after writing "X". */
const AS_FOPEN = {
  r: [true, 'abcdef'],
  w: [false, 'X'],
  a: [false, 'abcdefX'],
  'r+': [true, 'Xbcdef'],
  'w+': [true, 'X'],
  'a+': [true, 'abcdefX'],
} as const;

export const filebufClauses: readonly IostreamClause[] = [
  ofEach(
    'open',
    'open(), is_open()',
    'open returns the buffer, or null if it fails or a file is open already.',
    ({ buffer, ios }) => {
      equal([buffer.open('missing', ios.in), buffer.isOpen()], [null, false], 'on a missing file');
      equal([buffer.open('f', ios.in), buffer.isOpen()], [buffer, true], 'on a file that exists');
      equal([buffer.open('f', ios.in), buffer.isOpen()], [null, true], 'when open');
    },
  ),
  ofEach(
    'mode-table',
    'open()',
    'Nine combinations of in, out, trunc and app act as modes of fopen, with or without binary. No other opens.',
    ({ buffer, rt, fixture, ios, eof }) => {
      const { in: input, out, trunc, app } = ios;
      // prettier-ignore
      const table: Record<number, keyof typeof AS_FOPEN> = {
      [out]: 'w', [out | app]: 'a', [app]: 'a', [out | trunc]: 'w', [input]: 'r',
      [input | out]: 'r+', [input | out | trunc]: 'w+', [input | out | app]: 'a+', [input | app]: 'a+',
    };
      for (const mode of [input, out, trunc, app, ios.binary].reduce(
        (all, bit) => all.flatMap((rest) => [rest, rest | bit]),
        [0],
      )) {
        rt.fs.writeFile('f', 'abcdef');
        const expected = AS_FOPEN[table[mode & ~ios.binary]];
        equal(buffer.open('f', mode) !== null, expected !== undefined, `whether mode ${mode} opens`);
        if (!expected) continue;
        buffer.sputc('X');
        buffer.pubseekpos(0);
        equal([buffer.sgetc() !== eof, fixture.text()], expected, `reading and the file in mode ${mode}`);
        buffer.close();
      }
    },
  ),
  ofEach(
    'close',
    'close()',
    'close flushes, closes and returns the buffer; with no file open it returns null.',
    ({ buffer, fixture, ios }) => {
      buffer.open('f', ios.out)?.sputn('xy');
      equal(
        [fixture.text(), buffer.close(), fixture.text(), buffer.isOpen(), buffer.close()],
        ['', buffer, 'xy', false, null],
        'the steps',
      );
    },
  ),
  ofEach(
    'close-fails',
    'close()',
    'If the flush or the closing fails, close returns null, and the file is closed.',
    ({ buffer, rt, ios }) => {
      for (const call of ['write', 'close'] as const) {
        rt.faults.add({ call, nth: 1, errno: 'EIO' });
        buffer.open('f', ios.out)?.sputc('x');
        equal([buffer.close(), buffer.isOpen()], [null, false], `after a failed ${call}`);
      }
    },
  ),
  ofEach(
    'unbuffered',
    'setbuf()',
    'setbuf(0, 0) before opening makes the buffer unbuffered, and returns it.',
    ({ buffer, fixture, ios }) => {
      equal(buffer.pubsetbuf(null, 0), buffer, 'the result');
      buffer.open('f', ios.out)?.sputc('x');
      equal(fixture.text(), 'x', 'the file');
    },
  ),
  ofEach(
    'put-area-one-short',
    '_M_set_buffer(), _M_buf_size',
    'The put area is one short of the buffer, whose last cell takes the character that overflows.',
    ({ buffer, fixture, ios, array }) => {
      const [call, own] = [callerOf(buffer), array(4)];
      buffer.pubsetbuf(own, 4)?.open('f', ios.out);
      for (const c of 'wxy') buffer.sputc(c);
      equal(
        [call('pbase'), call('pptr'), call('epptr'), fixture.text()],
        [0, 3, 3, ''],
        'the full put area and the file',
      );
      buffer.sputc('z');
      equal([spell(own), fixture.sizes('write')], ['wxyz', [4]], 'the array and the writes');
    },
  ),
  ofEach(
    'three-modes',
    '_M_set_buffer(), _M_reading',
    'There is a get area while reading, a put area while writing, and neither after open or a seek.',
    ({ buffer, ios }) => {
      const call = callerOf(buffer);
      const areas = (): boolean[] => [call('egptr') !== call('eback'), call('epptr') !== call('pbase')];
      buffer.open('f', ios.in | ios.out);
      const steps = [() => 0, () => buffer.sgetc(), () => buffer.sputc('x'), () => buffer.pubseekpos(0)];
      equal(
        steps.map((step) => (step(), areas())),
        [
          [false, false],
          [true, false],
          [false, true],
          [false, false],
        ],
        'the areas',
      );
    },
  ),
  ofEach(
    'overflow',
    'overflow()',
    'overflow sends the put area and then c, and returns eof only on failure.',
    ({ buffer, rt, fixture, ios, eof }) => {
      const call = callerOf(buffer);
      buffer.open('f', ios.out)?.sputc('x');
      equal([call('overflow', code('y')), fixture.text()], [code('y'), 'xy'], 'with a character');
      buffer.sputc('z');
      equal([call('overflow') === eof, fixture.text()], [false, 'xyz'], 'with none');
      rt.faults.add({ call: 'write', nth: 1, errno: 'EIO' });
      buffer.sputc('!');
      equal(call('overflow'), eof, 'on failure');
    },
  ),
  ofEach('sync', 'sync()', 'sync sends the put area, and returns -1 on failure.', ({ buffer, rt, fixture, ios }) => {
    buffer.open('f', ios.out)?.sputc('x');
    rt.faults.add({ call: 'write', nth: 1, errno: 'EIO' });
    equal([buffer.pubsync(), buffer.pubsync(), fixture.text()], [-1, 0, 'x'], 'the results and the file');
  }),
  ofEach(
    'underflow',
    'underflow(), xsgetn()',
    'The get area is refilled as it runs out, until the end of the file.',
    ({ name, buffer, fixture, ios, eof, array }) => {
      const target = array(6);
      buffer.pubsetbuf(array(5), 5)?.open('f', ios.in);
      equal(
        [buffer.sgetn(target, 3), buffer.sgetn(target, 4), spell(target.subarray(0, 3)), buffer.sgetc()],
        [3, 3, 'def', eof],
        'the input',
      );
      // An enc_filebuf reads ahead by the longest encoding of a character.
      if (name !== 'EncFilebuf') equal(fixture.sizes('read'), [4, 4, 4, 4], 'the reads');
    },
  ),
  ofEach(
    'showmanyc',
    'showmanyc()',
    'showmanyc estimates what can be read at once, or gives -1 if nothing can.',
    ({ buffer, ios }) => {
      equal([buffer.inAvail(), buffer.open('f', ios.in)?.inAvail()], [-1, 6], 'closed, then open');
    },
  ),
  ofEach(
    'seek',
    'seekoff(), seekpos()',
    'Seeking moves the one position and returns it, or returns an invalid position.',
    ({ buffer, ios }) => {
      equal(buffer.pubseekpos(0), -1, 'while closed');
      buffer.open('f', ios.in);
      equal(
        [buffer.pubseekoff(-2, ios.end), buffer.sbumpc(), buffer.pubseekoff(-3, ios.cur)],
        [4, code('e'), 2],
        'by offset',
      );
      equal(
        [buffer.pubseekpos(1), buffer.sgetc(), buffer.pubseekoff(-9, ios.cur)],
        [1, code('b'), -1],
        'by position, and before the start',
      );
    },
  ),
  ofEach(
    'pbackfail',
    'pbackfail()',
    'pbackfail backs up beyond the get area, and returns eof at the start of the file.',
    ({ buffer, ios, eof }) => {
      buffer.open('f', ios.in)?.pubseekpos(1);
      holds(buffer.sungetc() !== eof, 'backing up succeeds');
      equal([buffer.sgetc(), buffer.sungetc()], [code('a'), eof], 'the next character, and backing up again');
    },
  ),
  ofEach(
    'one-putback',
    '_M_pback',
    'One character that differs from the file can be put back, without changing the file. A second cannot.',
    ({ buffer, fixture, ios, eof, array }) => {
      buffer.open('f', ios.in | ios.out)?.sgetn(array(3));
      equal([buffer.sputbackc('X'), buffer.sbumpc(), buffer.sgetc()], [code('X'), code('X'), code('d')], 'one putback');
      equal([buffer.sputbackc('Y'), buffer.sputbackc('Z')], [code('Y'), eof], 'two putbacks');
      buffer.close();
      equal(fixture.text(), 'abcdef', 'the file');
    },
  ),
];
