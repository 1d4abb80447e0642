// The members of `basic_streambuf`, as the references of stdio_filebuf and enc_filebuf describe them.
import { EOF, LC_ALL } from '../../runtime';
import { equal, holds } from '../clause';
import { code, documentNamed, type IostreamClause, spell, type Streams } from './target';

const { must } = documentNamed('streambuf', 'basic_streambuf');
const [A, B, C] = Array.from('abc', code);

/** Calls any member of a buffer, protected ones included. */
type MemberCaller = (member: string, ...args: unknown[]) => unknown;

export function callerOf(buffer: object): MemberCaller {
  return (member, ...args) => Reflect.apply(Reflect.get(buffer, member), buffer, args);
}

/** A buffer whose virtual functions in `answers` note their calls and give those answers. */
function probe({ Streambuf }: Streams, answers: Record<string, unknown> = {}): { call: MemberCaller; log: string[] } {
  const log: string[] = [];
  class Probe extends Streambuf {}
  for (const [name, answer] of Object.entries(answers)) {
    Reflect.set(Probe.prototype, name, (...args: unknown[]) => (log.push(`${name}(${args.join(' ')})`), answer));
  }
  return { call: callerOf(new Probe()), log };
}

function reading(io: Streams, answers?: Record<string, unknown>): ReturnType<typeof probe> {
  const made = probe(io, answers);
  made.call('setg', Uint8Array.of(A, B), 0, 0, 2);
  return made;
}

export const streambufClauses: readonly IostreamClause[] = [
  must('get-area', 'setg(), gbump()', 'setg sets what eback, gptr and egptr return, and gbump moves gptr.', (io) => {
    const { call } = probe(io);
    call('setg', new Uint8Array(9), 1, 2, 7);
    call('gbump', 3);
    equal([call('eback'), call('gptr'), call('egptr')], [1, 5, 7], 'the pointers');
  }),
  must(
    'put-area',
    'setp(), pbump()',
    'setp sets pbase and pptr to its beginning and epptr to its end, and pbump moves pptr.',
    (io) => {
      const { call } = probe(io);
      call('setp', new Uint8Array(9), 1, 7);
      equal([call('pbase'), call('pptr'), call('epptr')], [1, 1, 7], 'the pointers');
      call('pbump', 3);
      equal([call('pbase'), call('pptr')], [1, 4], 'the pointers after pbump');
    },
  ),
  must('sgetc', 'sgetc()', 'sgetc returns the next character without moving, or else what underflow does.', (io) => {
    const { call, log } = reading(io, { underflow: C });
    equal([call('sgetc'), call('sgetc'), log.length], [A, A, 0], 'with characters left');
    call('gbump', 2);
    equal([call('sgetc'), log], [C, ['underflow()']], 'with none left');
  }),
  must('sbumpc', 'sbumpc()', 'sbumpc takes the next character, or else returns what uflow does.', (io) => {
    const { call, log } = reading(io, { uflow: C });
    equal(
      [call('sbumpc'), call('sbumpc'), call('sbumpc'), log],
      [A, B, C, ['uflow()']],
      'the characters and the calls',
    );
  }),
  must('snextc', 'snextc()', 'snextc is sbumpc and then sgetc, but stops if sbumpc gives eof.', (io) => {
    const { call, log } = reading(io, { uflow: EOF, underflow: C });
    equal([call('snextc'), call('snextc'), call('snextc')], [B, C, EOF], 'the characters');
    equal(log, ['underflow()', 'uflow()'], 'the calls');
  }),
  must('in-avail', 'in_avail()', 'in_avail counts what is left in the get area, or else asks showmanyc.', (io) => {
    const { call } = reading(io, { showmanyc: 40 });
    equal([call('inAvail'), call('gbump', 2), call('inAvail')], [2, undefined, 40], 'the counts');
  }),
  must('sungetc', 'sungetc()', 'sungetc steps back, or else returns what pbackfail does.', (io) => {
    const { call, log } = reading(io, { pbackfail: C });
    equal(
      [call('sbumpc'), call('sungetc'), call('sungetc'), log],
      [A, A, C, ['pbackfail(-1)']],
      'the results and the calls',
    );
  }),
  must(
    'sputbackc',
    'sputbackc()',
    'sputbackc steps back over the same character, and hands any other to pbackfail.',
    (io) => {
      const { call, log } = reading(io, { pbackfail: EOF });
      call('sbumpc');
      equal(
        [call('sputbackc', C), call('sputbackc', A), call('gptr'), log],
        [EOF, A, 0, [`pbackfail(${C})`]],
        'the results and the calls',
      );
    },
  ),
  must(
    'sputc',
    'sputc()',
    'sputc stores into the put area while there is room, and then returns what overflow does.',
    (io) => {
      const [{ call, log }, array] = [probe(io, { overflow: EOF }), new Uint8Array(1)];
      call('setp', array);
      equal(
        [call('sputc', A), call('sputc', B), array[0], log],
        [A, EOF, A, [`overflow(${B})`]],
        'the results and the calls',
      );
    },
  ),
  must(
    'entry-points',
    'pubsetbuf() to sputn()',
    'pubsetbuf, pubseekoff, pubseekpos, pubsync, sgetn and sputn pass their arguments on, and the result back.',
    (io) => {
      const { call, log } = probe(io, { setbuf: null, seekoff: 11, seekpos: 12, sync: -1, xsgetn: 13, xsputn: 14 });
      const [array, { ios }] = [Uint8Array.of(7), io];
      const results = [
        call('pubsetbuf', array, 1),
        call('pubseekoff', 3, ios.end),
        call('pubseekpos', 4, ios.in),
        call('pubsync'),
        call('sgetn', array, 1),
        call('sputn', array, 1),
      ];
      equal(results, [null, 11, 12, -1, 13, 14], 'the results');
      const seeks = [`seekoff(3 ${ios.end} ${ios.in | ios.out})`, `seekpos(4 ${ios.in})`];
      equal(log, ['setbuf(7 1)', ...seeks, 'sync()', 'xsgetn(7 1)', 'xsputn(7 1)'], 'the calls');
    },
  ),
  must(
    'locale',
    'pubimbue(), getloc()',
    'pubimbue calls imbue and returns the old locale; getloc gives the new one, at first the global one.',
    (io, rt) => {
      const { call, log } = probe(io, { imbue: undefined });
      equal(
        [call('pubimbue', 'C.UTF-8'), call('getloc'), log],
        ['C', 'C.UTF-8', ['imbue(C.UTF-8)']],
        'the results and the calls',
      );
      const early = new io.Filebuf(rt);
      rt.setlocale(LC_ALL, 'C.UTF-8');
      equal(
        [early.getloc(), new io.Filebuf(rt).getloc()],
        ['C', 'C.UTF-8'],
        'the locales of an earlier and a later buffer',
      );
    },
  ),
  must(
    'defaults',
    'virtual functions',
    "The base class's virtual functions do nothing: no input, no output, no position, and a sync that succeeds.",
    ({ Streambuf, ios }) => {
      const base = new Streambuf();
      equal([base.sgetc(), base.sbumpc(), base.sungetc(), base.sputc(A)], [EOF, EOF, EOF, EOF], 'the transfers');
      equal(
        [base.inAvail(), base.pubsync(), base.pubseekoff(0, ios.cur), base.pubseekpos(0)],
        [0, 0, -1, -1],
        'the rest',
      );
      holds(base.pubsetbuf(new Uint8Array(4), 4) === base && base.sputc(A) === EOF, 'setbuf has no effect');
    },
  ),
  must(
    'underflow-suffices',
    'underflow(), uflow(), xsgetn()',
    'Overriding underflow makes an input buffer: uflow calls it and moves on, and xsgetn reads as sbumpc does.',
    ({ Streambuf }) => {
      const pieces = [Uint8Array.of(A, B), Uint8Array.of(C), Uint8Array.of(A, A)];
      class Pieces extends Streambuf {
        protected override underflow(): number {
          this.setg(pieces.shift() ?? null);
          return this.gptr() < this.egptr() ? this.getArea()[this.gptr()] : EOF;
        }
      }
      const [buffer, target] = [new Pieces(), new Uint8Array(3)];
      equal(
        [buffer.sbumpc(), buffer.sgetn(target, 3), spell(target), buffer.sgetn(target, 3)],
        [A, 3, 'bca', 1],
        'the input',
      );
    },
  ),
  must('xsputn', 'xsputn()', 'xsputn writes as sputc does, and stops at the first eof.', (io) => {
    const [{ call, log }, array] = [probe(io, { overflow: EOF }), new Uint8Array(2)];
    call('setp', array);
    equal(
      [call('sputn', 'abcd'), spell(array), log],
      [2, 'ab', [`overflow(${C})`]],
      'the count, the area and the calls',
    );
  }),
];
