// `__gnu_cxx::stdio_sync_filebuf`, which is under the standard streams: each operation is one of stdio's on its FILE.
import type { StdioSyncFilebuf, Streambuf } from '../../iostream';
import { _IONBF, type CFile } from '../../runtime';
import { equal, holds } from '../clause';
import { callerOf } from './streambuf';
import { eachBuffer, type Opened, stateOf, type Subject, SYNC_BUFFERS } from './subjects';
import { type Check, code, documentNamed, type IostreamClause, standardPart, type Streams } from './target';

const { must } = documentNamed('sync-filebuf', 'stdio_sync_filebuf');
const ofObjects = standardPart('objects');
const [A, B, C, D, X] = Array.from('abcdX', code);

/** A buffer, its FILE, and C's functions of the same width on that FILE. */
interface Pair extends Opened<Streambuf> {
  readonly file: CFile;
  get(): number;
  put(c: number): number;
}

function onFile(content: string, check: (pair: Pair, subject: Subject<Streambuf>, io: Streams) => void): Check {
  return eachBuffer(SYNC_BUFFERS, (subject, io) => {
    const opened = subject.open(content);
    const [{ rt }, file] = [opened, (opened.it as StdioSyncFilebuf).file()];
    const [get, put] = subject.isWide ? [rt.fgetwc, rt.fputwc] : [rt.fgetc, rt.fputc];
    check({ ...opened, file, get: () => get(file), put: (c) => put(c, file) }, subject, io);
  });
}

export const syncFilebufClauses: readonly IostreamClause[] = [
  must(
    'output-interleaves',
    'overflow(), xsputn()',
    "Output goes straight into the FILE, in order with C's, and waits in the FILE's buffer.",
    onFile('', ({ it, rt, file, put, text }) => {
      equal([it.sputc(A), put(B), it.sputn('c\n'), put(D), it.sputn('\n')], [A, B, 2, D, 1], 'the results');
      equal([text(), rt.fclose(file), text()], ['', 0, 'abc\nd\n'], 'the file, fclose and the file again');
    }),
  ),
  must(
    'input-interleaves',
    'underflow(), uflow(), xsgetn()',
    'Input takes from the FILE only what is asked for, and a look takes nothing.',
    onFile('abcde', ({ it, get }, subject) => {
      const one = subject.array(1);
      equal([it.sgetc(), get(), it.sbumpc(), it.sgetn(one), one[0], get()], [A, A, B, 1, C, D], 'the input');
    }),
  ),
  must(
    'sync',
    'sync()',
    'sync flushes its own FILE and no other, and fails if fflush does.',
    onFile('', ({ it, rt, put, text }) => {
      rt.fputs('other', rt.fopen('g', 'w')!);
      put(A);
      it.sputc(B);
      equal([it.pubsync(), text(), rt.fs.readText('g')], [0, 'ab', ''], 'pubsync and the two files');
      it.sputc(C);
      rt.faults.add({ call: 'write', errno: 'EIO' });
      equal(it.pubsync(), -1, 'pubsync when the write fails');
    }),
  ),
  must(
    'overflow-flushes',
    'overflow()',
    'overflow(eof) flushes the FILE, and returns eof only if that fails.',
    onFile('', ({ it, rt, text }, { eof }) => {
      it.sputc(A);
      holds(callerOf(it)('overflow', eof) !== eof, 'overflow(eof) succeeds', 'eof');
      equal(text(), 'a', 'the file');
      it.sputc(B);
      rt.faults.add({ call: 'write', errno: 'EIO' });
      equal(callerOf(it)('overflow', eof), eof, 'overflow(eof) when the write fails');
    }),
  ),
  must(
    'output-fails',
    'overflow(), xsputn()',
    'What the FILE refuses, the buffer refuses.',
    onFile('', ({ it, rt, file }, { eof }) => {
      rt.setvbuf(file, null, _IONBF, 0);
      rt.faults.add({ call: 'write', errno: 'EIO', repeat: true });
      equal([it.sputn('abc'), it.sputc(A), rt.ferror(file) !== 0], [0, eof, true], 'sputn, sputc and ferror');
    }),
  ),
  must(
    'pbackfail',
    'pbackfail()',
    'A character that is put back goes to the FILE. sungetc gives back the last one taken, once.',
    onFile('abcd', ({ it, get }, subject) => {
      equal(it.sungetc(), subject.eof, 'sungetc before any input');
      equal([it.sbumpc(), it.sungetc(), it.sungetc(), get()], [A, A, subject.eof, A], 'after sbumpc');
      equal([it.sgetn(subject.array(2)), it.sungetc(), get()], [2, C, C], 'after sgetn');
      equal([it.sputbackc(X), get(), get()], [X, X, D], 'after sputbackc');
    }),
  ),
  must(
    'seek',
    'seekoff(), seekpos()',
    "A seek moves the FILE's position and returns it, or returns -1.",
    onFile('abcd', ({ it, rt, file, get }, _, { ios }) => {
      equal([it.pubseekoff(-1, ios.end), rt.ftell(file), get()], [3, 3, D], 'from the end');
      equal([it.pubseekpos(1), it.pubseekoff(1, ios.cur), get()], [1, 2, C], 'by position, then from there');
      equal(it.pubseekoff(-9, ios.beg), -1, 'before the start');
    }),
  ),
  must(
    'swap',
    'swap()',
    'swap exchanges the FILEs, and the characters that sungetc would give back.',
    onFile('abcd', ({ it, rt, file }, { name }, io) => {
      const other = new io[name as 'StdioSyncFilebuf'](rt, rt.stdin);
      it.sbumpc();
      other.swap(it as StdioSyncFilebuf);
      equal([other.file(), (it as StdioSyncFilebuf).file(), other.sungetc()], [file, rt.stdin, A], 'after the swap');
    }),
  ),
  ofObjects(
    'ties',
    'narrow.stream.objects',
    'cin and cerr are tied to cout, and only cerr has unitbuf. The same holds of the wide ones.',
    ({ standardStreams, ios }, rt) => {
      const all = standardStreams(rt);
      for (const four of [
        [all.cin, all.cout, all.cerr, all.clog],
        [all.wcin, all.wcout, all.wcerr, all.wclog],
      ]) {
        equal(
          four.map((stream) => stream.tie() === four[1]),
          [true, false, true, false],
          'which are tied',
        );
        equal(
          four.map((stream) => (stream.flags() & ios.unitbuf) !== 0),
          [false, false, true, false],
          'unitbuf',
        );
      }
    },
  ),
  ofObjects(
    'flush',
    'narrow.stream.objects',
    "cout's flush sends stdout's buffer, and a failure sets badbit.",
    (io, rt, fixture) => {
      const { cout } = io.standardStreams(rt);
      cout.insert('abc').flush();
      equal([rt.captured('stdout').length, stateOf(io, cout)], [3, 'good'], 'the bytes sent and the state');
      const failing = fixture.another({ faults: [{ call: 'write', errno: 'EIO' }] });
      equal(stateOf(io, io.standardStreams(failing.rt).cout.insert('abc').flush()), 'bad', 'the state after a failure');
    },
  ),
  ofObjects(
    'sync-with-stdio',
    'ios.members.static',
    'sync_with_stdio returns whether the streams were synchronized, and input works either way.',
    ({ standardStreams, ref }, _, fixture) => {
      for (const name of ['cin', 'wcin'] as const) {
        const [all, number] = [standardStreams(fixture.another({ stdin: '42' }).rt), ref(0)];
        const { syncWithStdio } = all;
        equal([syncWithStdio(), syncWithStdio(false), syncWithStdio(false)], [true, true, false], 'the results');
        equal([all[name].extract(number).fail(), number.value], [false, 42], `the input of ${name}`);
      }
    },
  ),
];
