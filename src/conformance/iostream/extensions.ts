// What `__gnu_cxx::stdio_filebuf` and `__gnu_cxx::enc_filebuf` add to `basic_filebuf`.
import { F_GETFL, LC_ALL, O_RDONLY, O_WRONLY } from '../../runtime';
import { equal, holds } from '../clause';
import { code, documentNamed, type IostreamClause } from './target';

const stdio = documentNamed('stdio-filebuf', 'stdio_filebuf');
const enc = documentNamed('enc-filebuf', 'enc_filebuf');

export const extensionClauses: readonly IostreamClause[] = [
  stdio.must(
    'deferred',
    'constructors',
    'Made with no arguments, it is closed until open is called.',
    ({ StdioFilebuf, ios }, rt) => {
      const buffer = new StdioFilebuf(rt);
      equal([buffer.isOpen(), buffer.file()], [false, null], 'is_open() and file()');
      equal(buffer.open('f', ios.in)?.sgetc(), code('a'), 'the first character');
    },
  ),
  stdio.must(
    'closes-descriptor',
    'constructors, destructor',
    'Made from a descriptor, it closes that when closed or destroyed.',
    ({ StdioFilebuf, ios }, rt, fixture) => {
      for (const end of ['close', 'dispose'] as const) {
        const fd = rt.open('f', O_WRONLY);
        const buffer = new StdioFilebuf(rt, fd, ios.out);
        buffer.sputn(end);
        buffer[end]();
        holds(fixture.text().startsWith(end), `${end} flushes`);
        equal(rt.fcntl(fd, F_GETFL), -1, `fcntl after ${end}`);
      }
    },
  ),
  stdio.must(
    'keeps-file',
    'constructors, destructor',
    'Made from a FILE, it leaves that open when closed or destroyed.',
    ({ StdioFilebuf, ios }, rt, fixture) => {
      const file = fixture.fopen('w');
      for (const end of ['close', 'dispose'] as const) {
        const buffer = new StdioFilebuf(rt, file, ios.out);
        buffer.sputn(`${end} `);
        buffer[end]();
        rt.fputs('C ', file);
      }
      equal([rt.fclose(file), fixture.text()], [0, 'close C dispose C '], 'fclose and the file');
    },
  ),
  stdio.must(
    'mode',
    'constructors',
    'The mode means what it means to a filebuf.',
    ({ StdioFilebuf, ios, EOF }, rt, fixture) => {
      const [reader, writer] = [ios.in, ios.out].map((mode) => new StdioFilebuf(rt, fixture.fopen('r+'), mode));
      equal(
        [reader.sputc('x'), reader.sgetc(), writer.sgetc(), writer.sputc('x')],
        [EOF, code('a'), EOF, code('x')],
        'the transfers',
      );
    },
  ),
  stdio.must(
    'size',
    'constructors',
    "The size is that of the buffer in characters, and is the system's BUFSIZ by default.",
    ({ StdioFilebuf, WstdioFilebuf, ios }, rt, fixture) => {
      const buffers = [
        new StdioFilebuf(rt, rt.open('f', O_WRONLY), ios.out, 8),
        new WstdioFilebuf(rt, fixture.fopen('w'), ios.out, 5),
        new StdioFilebuf(rt, fixture.fopen('w'), ios.out),
      ];
      buffers.forEach((buffer, i) => Array.from({ length: [8, 5, rt.BUFSIZ][i] }, () => buffer.sputc('x')));
      equal(fixture.sizes('write'), [8, 5, rt.BUFSIZ], 'the writes');
    },
  ),
  stdio.must(
    'fd-and-file',
    'fd(), file()',
    'fd and file give the descriptor and the FILE underneath, whichever it was made from.',
    ({ StdioFilebuf, ios }, rt, fixture) => {
      const [fd, file] = [rt.open('f', O_RDONLY), fixture.fopen('r')];
      const [onDescriptor, onFile] = [new StdioFilebuf(rt, fd, ios.in), new StdioFilebuf(rt, file, ios.in)];
      const made = onDescriptor.file();
      equal([onDescriptor.fd(), made && rt.fileno(made)], [fd, fd], 'from a descriptor');
      equal([onFile.fd(), onFile.file()], [rt.fileno(file), file], 'from a FILE');
    },
  ),
  stdio.must(
    'swap',
    'swap(), move',
    'swap exchanges the files, with what is pending and the duty to close.',
    ({ StdioFilebuf, ios }, rt, fixture) => {
      const fd = rt.open('f', O_WRONLY);
      const [old, fresh] = [new StdioFilebuf(rt, fd, ios.out), new StdioFilebuf(rt)];
      old.sputn('XY');
      fresh.swap(old);
      old.dispose();
      equal([old.isOpen(), fresh.fd(), fixture.text()], [false, fd, 'abcdef'], 'after the swap');
      fresh.dispose();
      equal([fixture.text(), rt.fcntl(fd, F_GETFL)], ['XYcdef', -1], 'after the destructor');
    },
  ),
  stdio.must(
    'imbue',
    'imbue()',
    'imbue changes how the characters that follow are translated.',
    ({ WstdioFilebuf, ios }, rt, fixture) => {
      const writer = new WstdioFilebuf(rt, fixture.fopen('w'), ios.out);
      writer.sputc('a');
      writer.pubimbue('C.UTF-8');
      writer.sputc('é');
      writer.close();
      const reader = new WstdioFilebuf(rt, fixture.fopen('r'), ios.in);
      reader.sbumpc();
      reader.pubimbue('C.UTF-8');
      equal([fixture.text(), reader.sbumpc()], ['aé', code('é')], 'the file, and the character read back');
    },
  ),
  enc.must(
    'converts',
    'constructor',
    'It converts both ways by the encoding state that it was made with, whatever the locale.',
    ({ EncFilebuf, EncodingState, ios }, rt) => {
      rt.setlocale(LC_ALL, 'C.UTF-8');
      const buffer = new EncFilebuf(rt, new EncodingState('UCS-4', 'UTF-16BE'));
      buffer.open('f', ios.in | ios.out | ios.trunc)?.sputn('é😀');
      buffer.pubseekpos(0);
      equal(rt.fs.readFile('f'), [0x00, 0xe9, 0xd8, 0x3d, 0xde, 0x00], 'the file');
      equal([buffer.sbumpc(), buffer.sbumpc()], [code('é'), code('😀')], 'the characters read back');
    },
  ),
  enc.must(
    'unconverted-bytes-wait',
    '_M_ext_buf, _M_ext_next',
    'Bytes that were read and not yet converted wait for the next read.',
    ({ EncFilebuf, EncodingState, ios }, rt) => {
      rt.fs.writeFile('f', 'a中');
      const buffer = new EncFilebuf(rt, new EncodingState('UCS-4', 'UTF-8'));
      buffer.pubsetbuf(new Uint32Array(3))?.open('f', ios.in);
      equal([buffer.sbumpc(), buffer.sbumpc()], [code('a'), code('中')], 'the characters');
    },
  ),
  enc.must(
    'close-does-not-throw',
    'close()',
    'close throws nothing: a character that cannot be converted makes it fail.',
    ({ EncFilebuf, EncodingState, ios }, rt, fixture) => {
      const buffer = new EncFilebuf(rt, new EncodingState('UCS-4', 'ISO-8859-1'));
      buffer.open('f', ios.out)?.sputc('中');
      equal([buffer.close(), buffer.isOpen(), fixture.text()], [null, false, ''], 'the result, is_open() and the file');
    },
  ),
];
