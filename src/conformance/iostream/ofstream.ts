// The reference page of `basic_ofstream` in the Apache C++ Standard Library, with its extensions.
import { F_GETFL, LC_ALL, O_WRONLY } from '../../runtime';
import { equal, holds } from '../clause';
import { documentNamed, type IostreamClause, spell } from './target';

const { must, open } = documentNamed('ofstream', 'basic_ofstream');
const NO_SUCH_DESCRIPTOR = 99;
const PERMISSIONS = 0o777;

export const ofstreamClauses: readonly IostreamClause[] = [
  must(
    'is-an-ostream',
    'description',
    'An ofstream is an ostream, with all formatted and unformatted output.',
    ({ Ofstream, Ostream }, rt, fixture) => {
      const out = new Ofstream(rt, 'f');
      holds(out instanceof Ostream, 'it is an Ostream');
      out.insert('n=', 7).put('!').write('xyz', 2).close();
      equal(fixture.text(), 'n=7!xy', 'the file');
    },
  ),
  must('wide', 'wofstream', 'A wofstream is the same class on wide characters.', ({ Wofstream }, rt, fixture) => {
    rt.setlocale(LC_ALL, 'C.UTF-8');
    new Wofstream(rt, 'f').insert('é', 7).put(0x4e2d).close();
    equal(fixture.text(), 'é7中', 'the file');
  }),
  must(
    'default-constructor',
    'constructors',
    'Made without a file, it is good and closed, and open attaches one later.',
    ({ Ofstream }, rt, fixture) => {
      const out = new Ofstream(rt);
      equal([out.good(), out.isOpen()], [true, false], 'good() and is_open()');
      out.open('f');
      out.insert('x').close();
      equal(fixture.text(), 'x', 'the file');
    },
  ),
  must(
    'name-constructor',
    'constructors',
    'Made from a name, it opens the file in the given mode, or else for output.',
    ({ Ofstream, ios }, rt, fixture) => {
      new Ofstream(rt, 'f', ios.app).insert('g').close();
      equal(fixture.text(), 'abcdefg', 'the file after appending');
      new Ofstream(rt, 'f').close();
      equal(fixture.text(), '', 'the file after the default mode');
    },
  ),
  must(
    'protection',
    'constructors, open()',
    "A third argument gives a new file's permissions, which are 0666 by default.",
    ({ Ofstream, ios }, rt) => {
      rt.umask(0);
      new Ofstream(rt, 'made', ios.out, 0o600).close();
      new Ofstream(rt).open('opened', ios.out, 0o750);
      new Ofstream(rt, 'plain').close();
      const modes = ['made', 'opened', 'plain'].map((path) => (rt.fs.stat(path)?.mode ?? 0) & PERMISSIONS);
      equal(modes, [0o600, 0o750, 0o666], 'the permissions');
    },
  ),
  must(
    'descriptor',
    'constructors, open()',
    'A descriptor can be attached, such as the end of a pipe.',
    ({ Ofstream }, rt) => {
      const ends = [0, 0];
      rt.pipe(ends);
      new Ofstream(rt, ends[1]).insert('one').flush();
      const later = new Ofstream(rt);
      later.open(ends[1]);
      later.insert('two').flush();
      const got = new Uint8Array(6);
      rt.read(ends[0], got);
      equal(spell(got), 'onetwo', 'what came through the pipe');
    },
  ),
  must(
    'own-buffer',
    'constructors, open()',
    "With a descriptor or a FILE, the first n characters of the caller's array are the buffer.",
    ({ Ofstream }, rt, fixture) => {
      for (const source of [rt.open('f', O_WRONLY), fixture.fopen('w')]) {
        const [array, before] = [new Uint8Array(16), fixture.sizes('write').length];
        const out = new Ofstream(rt, source, array, 4);
        for (const c of 'uvwxy') out.put(c);
        equal(spell(array.subarray(0, 5)), 'yvwx\0', 'the array');
        equal(fixture.sizes('write').slice(before), [4], 'the writes');
      }
    },
  ),
  must(
    'file-pointer',
    'constructors, open()',
    "Attaching a FILE attaches fileno of it, and so bypasses the FILE's buffer.",
    ({ Ofstream }, rt, fixture) => {
      const file = fixture.fopen('w');
      rt.fputs('C', file);
      new Ofstream(rt, file).insert('1').flush();
      const later = new Ofstream(rt);
      later.open(file);
      later.insert('2').flush();
      rt.fflush(file);
      equal(fixture.text(), '12C', 'the file');
    },
  ),
  must(
    'constructor-fails',
    'constructors',
    'If attaching fails, the constructor sets failbit.',
    ({ Ofstream, ios }, rt, fixture) => {
      const orphan = fixture.fopen('w');
      rt.close(rt.fileno(orphan));
      for (const out of [new Ofstream(rt, NO_SUCH_DESCRIPTOR), new Ofstream(rt, orphan), new Ofstream(rt, 'no/such')]) {
        equal([out.rdstate(), out.isOpen()], [ios.failbit, false], 'rdstate() and is_open()');
      }
    },
  ),
  must(
    'open-fails',
    'open()',
    'If the buffer cannot open the file, each form of open sets failbit.',
    ({ Ofstream, ios }, rt) => {
      const forms: Parameters<InstanceType<typeof Ofstream>['open']>[] = [
        ['no/such'],
        ['no/such', ios.out, 0o600],
        [NO_SUCH_DESCRIPTOR],
        [null],
      ];
      for (const args of forms) {
        const out = new Ofstream(rt);
        out.open(...args);
        equal(out.rdstate(), ios.failbit, `rdstate() after open(${args.join(', ')})`);
      }
    },
  ),
  must(
    'close-fails',
    'close()',
    "If the buffer's close fails, close sets failbit and no other bit.",
    ({ Ofstream, ios }, rt) => {
      const [never, full, faulty] = [new Ofstream(rt), new Ofstream(rt, '/dev/full'), new Ofstream(rt, 'f')];
      holds(full.insert('abc').good(), 'buffered output succeeds');
      rt.faults.add({ call: 'close', path: 'f', nth: 1, errno: 'EIO' });
      for (const out of [never, full, faulty]) out.close();
      equal([never.rdstate(), full.rdstate(), faulty.rdstate()], Array(3).fill(ios.failbit), 'rdstate() of each');
    },
  ),
  must(
    'rdbuf',
    'rdbuf(), is_open()',
    'rdbuf gives the filebuf, and is_open asks it.',
    ({ Ofstream, Filebuf, ios }, rt) => {
      const out = new Ofstream(rt);
      holds(out.rdbuf() instanceof Filebuf, 'the buffer is a Filebuf');
      out.rdbuf().open('f', ios.out);
      holds(out.isOpen(), 'the stream is open once its buffer is');
      out.rdbuf().close();
      holds(!out.isOpen(), 'the stream is closed once its buffer is');
    },
  ),
  open(
    'closes-attached',
    'close()',
    'Does close close a descriptor that was attached, and that of a FILE?',
    ({ Ofstream }, rt, fixture) => {
      const [fd, file] = [rt.open('f', O_WRONLY), fixture.fopen('w')];
      new Ofstream(rt, fd).close();
      new Ofstream(rt, file).close();
      const fate = (descriptor: number): string => (rt.fcntl(descriptor, F_GETFL) < 0 ? 'closed' : 'left open');
      return `a descriptor is ${fate(fd)}; a FILE's is ${fate(rt.fileno(file))}`;
    },
  ),
  open('default-size', 'open()', 'How large is the buffer if no size is given?', ({ Ofstream }, rt, fixture) => {
    const out = new Ofstream(rt, rt.open('f', O_WRONLY));
    for (let i = 0; i <= 2 * rt.BUFSIZ; i++) out.put('x');
    return `${fixture.sizes('write')[0]} characters`;
  }),
];
