// Where glibc 2.36 and musl 1.2.3 break a requirement. The profiles break it too, and `npm run oracle -- clauses`
// holds both to what the real library does.
import type { LibcName } from '../../stdio';

type Departure = Readonly<Partial<Record<LibcName, string>>>;

const bothWidths = (family: 'printf' | 'scanf', rule: string, departure: Departure): Record<string, Departure> => ({
  [`f${family}/${rule}`]: departure,
  [`fw${family}/${rule}`]: departure,
});

const GIVES_EOF = 'returns EOF whenever nothing was assigned';
const NO_NUL = 'leaves the array with no NUL';
const ENCODES_LATE = 'succeeds, since the text is encoded only when it is flushed';
const NO_ERRNO = 'fails, and leaves errno alone';

export const DEPARTURES: Readonly<Record<string, Departure>> = {
  'orientation/ungetc': { glibc: 'leaves the stream with no orientation' },
  'orientation/freopen': { musl: 'keeps the orientation' },
  'buffering/stdout-pipe': { musl: 'stdout is line-buffered until its first write' },
  'files/no-false-EILSEQ': { musl: 'sets it when a character straddles the end of the buffer' },
  ...bothWidths('printf', 'alternative-g-carry', { glibc: 'prints 999999.5 as "1.e+06"' }),
  'fprintf/lc-nul': { glibc: 'prints a NUL' },
  'fwprintf/lc-width': { musl: 'ignores the width' },
  'swprintf/terminates': { glibc: NO_NUL },
  'vswprintf/terminates': { glibc: NO_NUL },
  ...bothWidths('scanf', 'partial-exponent', { glibc: 'stores 100' }),
  ...bothWidths('scanf', 'partial-hex', { glibc: 'stores 0' }),
  ...bothWidths('scanf', 'nan-payload', { glibc: 'leaves the parentheses unread' }),
  ...bothWidths('scanf', 'c-short', { glibc: 'accepts what is left' }),
  ...bothWidths('scanf', 'result-suppressed', { glibc: GIVES_EOF, musl: GIVES_EOF }),
  'fscanf/encoding-error': { glibc: 'returns 0' },
  'fread/sticky-end': { glibc: 'reads on' },
  'fgetwc/cut-short': { glibc: 'reports a plain end of file' },
  'fgetws/end': { musl: 'stores a NUL' },
  'fgetws/invalid': { musl: 'returns the characters before the error' },
  'fputwc/invalid': { glibc: ENCODES_LATE },
  'fputws/invalid': { glibc: ENCODES_LATE },
  'fclose/input-offset': { glibc: 'leaves the offset after what was read ahead' },
  'fflush/input-pushback': { glibc: 'loses its place: the rest of "abcdef" reads as "cdeff"' },
  'fgetc/EBADF': { musl: NO_ERRNO },
  'fputc/EBADF': { musl: NO_ERRNO },
  'fgetwc/error-indicator': { musl: 'leaves it clear' },
  'open_memstream/size': { musl: 'publishes the length' },
  'perror/orientation': { glibc: 'makes stderr byte-oriented if its descriptor is write-only' },
};
