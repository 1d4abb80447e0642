/** One way in which the two profiles differ. */
export interface Difference {
  readonly id: string;
  readonly summary: string;
  readonly glibc: string;
  readonly musl: string;
}

// prettier-ignore
const ROWS: readonly (readonly [id: string, summary: string, glibc: string, musl: string])[] = [
  ['buffer-size', 'the size of a buffer', "the file's block size: 4096 bytes, or 1024 on a terminal", '1024 bytes'],
  ['bufsiz', 'the constant `BUFSIZ`', '8192', '1024'],
  ['own-buffer', 'an array given to `setvbuf`', 'is used whole; output bypasses one of under 128 bytes', '8 of its bytes are kept for `ungetc`'],
  ['first-line', 'standard output on a pipe or a file', 'fully buffered from the start', 'line-buffered until its first write'],
  ['overflow', 'output that does not fit the buffer', 'fills and flushes the buffer, sends whole blocks, keeps the tail', 'goes out with the buffer in one write'],
  ['line-flush', 'a failed flush at a newline', '`fwrite` may still return its full count', '`fwrite` returns a short count'],
  ['prompt', 'a prompt with no newline, before a read from a terminal', 'is flushed', 'stays in the buffer'],
  ['read-ahead', 'reading ahead', 'a block at a time; large reads skip the buffer', "one read fills the caller's array and the buffer"],
  ['pushback', 'the limit of `ungetc`', 'none', '8 bytes, plus as many as were read from the buffer'],
  ['direction', 'a write straight after a read', "goes to the stream's position", 'goes to the end of what was read ahead'],
  ['wrong-access', 'a read or write that the mode does not allow', 'sets errno to EBADF', 'leaves errno alone'],
  ['seeks', 'seeking', 'remembers the offset, and reads ahead from the start of a block', 'always asks the kernel, and drops the buffer'],
  ['append-position', '`ftell` just after opening with "a"', 'the end', '0'],
  ['close-input', '`fclose` of a stream with unread input', 'leaves the descriptor where it is', "moves the descriptor to the stream's position"],
  ['flush-input', '`fflush` of input from a pipe', 'keeps what is unread', 'drops what is unread'],
  ['orientation', 'a byte function on a wide stream, or the reverse', 'is refused', 'works'],
  ['wide-output', 'wide output', 'is buffered as wide characters, then converted and written 16 bytes at a time', 'is converted at once into the byte buffer'],
  ['unencodable', 'a wide character that the locale lacks', 'becomes `?` or a look-alike', 'fails with EILSEQ'],
  ['bad-input', 'an invalid multibyte sequence', 'makes every later wide read fail', 'is skipped after one EILSEQ'],
  ['partial-line', 'a line that a read error cuts short', '`getline` returns it, and so does `fgets` after EAGAIN', 'is lost'],
  ['reopen', '`freopen`', 'resets the buffering and the orientation', 'keeps both'],
  ['memory-full', 'writing past the end of `fmemopen`', 'sets the error flag', 'sets no flag, and `fflush` succeeds'],
  ['results', 'a successful `fputs` and `puts`', '1, and the number of bytes', '0'],
  ['printf', 'a conversion of `printf` that ISO C leaves open, such as `%p` of `NULL`', '`(nil)`', '`0`'],
  ['scanf', 'input to `scanf` that is only the start of a number, such as `1e+` for `%f`', 'takes the number that it has', 'fails to match'],
  ['messages', 'the wording of `strerror`', '"Input/output error"', '"I/O error"'],
];

export const DIFFERENCES: readonly Difference[] = ROWS.map(([id, summary, glibc, musl]) => ({
  id,
  summary,
  glibc,
  musl,
}));
