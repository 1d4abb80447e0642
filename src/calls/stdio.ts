// The functions of the C library.
import { type CallTraits, type Failure, libraryCalls, type LibraryParameter } from './traits';

const OPENING: readonly Failure[] = [{ errors: ['EMFILE'], rare: ['EACCES', 'ENOMEM'] }];
const ALLOCATING: readonly Failure[] = [{ errors: ['ENOMEM'] }];
const WRITING: readonly Failure[] = [{ errors: ['EIO'], rare: ['ENOSPC'] }];
const WRITING_WIDE: readonly Failure[] = [{ errors: ['EIO', 'EILSEQ'], rare: ['ENOSPC'] }];
const READING: readonly Failure[] = [{ errors: ['EIO'] }];
const READING_WIDE: readonly Failure[] = [{ errors: ['EIO'], rare: ['EILSEQ'] }];
const TELLING: readonly Failure[] = [{ errors: ['EOVERFLOW'] }];
const NEVER: readonly Failure[] = [];

function call(failures: readonly Failure[], ...params: LibraryParameter[]): CallTraits {
  return { params, failures };
}

function output(failures: readonly Failure[], ...params: LibraryParameter[]): CallTraits {
  return { params, failures, moves: 'output', flagsError: true };
}

function input(failures: readonly Failure[], ...params: LibraryParameter[]): CallTraits {
  return { params, failures, moves: 'input', flagsError: true };
}

const FORMAT = ['cString', 'values'] as const;

const FORMATTED = libraryCalls({
  printf: output(WRITING, ...FORMAT),
  fprintf: output(WRITING, 'stream', ...FORMAT),
  dprintf: output(WRITING, 'fd', ...FORMAT),
  sprintf: output(NEVER, '=buf', ...FORMAT),
  snprintf: output(NEVER, 'array', 'int', ...FORMAT),
  asprintf: output(ALLOCATING, '=&text', ...FORMAT),
  wprintf: output(WRITING_WIDE, ...FORMAT),
  fwprintf: output(WRITING_WIDE, 'stream', ...FORMAT),
  swprintf: output(NEVER, '=buf', 'int', ...FORMAT),
  scanf: input(READING, ...FORMAT),
  fscanf: input(READING, 'stream', ...FORMAT),
  sscanf: input(NEVER, 'cString', ...FORMAT),
  wscanf: input(READING_WIDE, ...FORMAT),
  fwscanf: input(READING_WIDE, 'stream', ...FORMAT),
  swscanf: input(NEVER, 'cString', ...FORMAT),
});

/** Each `v` function is its namesake over again. */
const WITH_VA_LIST = Object.fromEntries(Object.entries(FORMATTED).map(([name, row]) => [`v${name}`, row])) as Record<
  `v${keyof typeof FORMATTED}`,
  CallTraits
>;

export const STDIO_CALLS = libraryCalls({
  fopen: call(OPENING, 'path', 'text'),
  freopen: call(OPENING, 'path', 'text', 'stream'),
  fdopen: call(ALLOCATING, 'fd', 'text'),
  fclose: call(WRITING, 'stream'),
  fflush: { ...call(WRITING, 'stream'), flagsError: true },
  setvbuf: call(NEVER, 'stream', 'array', 'bufferMode', 'int'),
  fileno: call(NEVER, 'stream'),
  tmpfile: call(OPENING),
  tmpnam: call(NEVER, 'array'),
  tempnam: call(ALLOCATING, 'path', 'text'),
  mkstemp: call(OPENING, 'path'),
  remove: call([{ errors: ['EIO'] }], 'path'),

  fwrite: { ...output(WRITING, 'text', 'int', 'int', 'stream'), shortIn: 'item' },
  fputc: output(WRITING, 'char', 'stream'),
  putc: output(WRITING, 'char', 'stream'),
  putchar: output(WRITING, 'char'),
  fputs: output(WRITING, 'text', 'stream'),
  puts: output(WRITING, 'text'),
  perror: output(NEVER, 'text'),

  fread: { ...input(READING, '=buf', 'int', 'int', 'stream'), shortIn: 'item' },
  fgetc: input(READING, 'stream'),
  getc: input(READING, 'stream'),
  getchar: input(READING),
  fgets: input(READING, '=buf', 'int', 'stream'),
  ungetc: call(NEVER, 'char', 'stream'),
  getline: input(READING, '=&line', '=&size', 'stream'),
  getdelim: input(READING, '=&line', '=&size', 'char', 'stream'),

  fseek: call(READING, 'stream', 'int', 'whence'),
  fseeko: call(READING, 'stream', 'int', 'whence'),
  ftell: call(TELLING, 'stream'),
  ftello: call(TELLING, 'stream'),
  rewind: call(NEVER, 'stream'),
  fgetpos: call(TELLING, 'stream', '=&pos'),
  fsetpos: call(READING, 'stream', 'int'),

  fputwc: output(WRITING_WIDE, 'wideChar', 'stream'),
  putwc: output(WRITING_WIDE, 'wideChar', 'stream'),
  putwchar: output(WRITING_WIDE, 'wideChar'),
  fputws: output(WRITING_WIDE, 'wideText', 'stream'),
  fgetwc: input(READING_WIDE, 'stream'),
  getwc: input(READING_WIDE, 'stream'),
  getwchar: input(READING_WIDE),
  fgetws: input(READING_WIDE, '=buf', 'int', 'stream'),
  ungetwc: call(NEVER, 'wideChar', 'stream'),

  fmemopen: call(ALLOCATING, 'array', 'int', 'text'),
  open_memstream: call(ALLOCATING, '=&buf', '=&size'),
  open_wmemstream: call(ALLOCATING, '=&buf', '=&size'),
  fopencookie: call(ALLOCATING, '=cookie', 'text', '=functions'),
  setlocale: call(NEVER, 'category', 'text'),
  atexit: call(NEVER, '=handler'),

  ...FORMATTED,
  ...WITH_VA_LIST,
});

/** Functions that the trace shows, though they have no way to report a failure, and so no fault can name them. */
export const INFALLIBLE_CALLS = libraryCalls({
  feof: call(NEVER, 'stream'),
  ferror: call(NEVER, 'stream'),
  clearerr: call(NEVER, 'stream'),
  fwide: call(NEVER, 'stream', 'int'),
  setbuf: call(NEVER, 'stream', 'array'),
  setlinebuf: call(NEVER, 'stream'),
  _flushlbf: call(NEVER),
});
