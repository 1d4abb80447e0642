// Reading and writing a `FILE`, in bytes and in wide characters.
import { Errno, ref } from '../../base';
import { type CFile, quickTransfers } from '../../runtime';
import { EOF, LONGEST_QUICK_COPY, NEWLINE, PROFILES } from '../../stdio';
import type { Bytes } from '../../text';
import { allows } from '../run/bounds';
import type { Guest } from '../run/guest';
import { withUnlocked } from './aliases';

/** The runtime reads a line into this, and the program gets a copy in a block from its own `malloc`. */
class LineBuffer {
  readonly line = ref<Uint8Array>(null);
  readonly size = ref(0);
}

const FIRST_LINE_SIZE = 120;

function readLine(g: Guest, lineAt: number, sizeAt: number, read: (buffer: LineBuffer) => number): number {
  if (lineAt === 0 || sizeAt === 0) return g.fail(Errno.EINVAL);
  const { memory } = g;
  const buffer = g.own(LineBuffer);
  const length = read(buffer);
  let block = memory.int(lineAt);
  const size = block === 0 ? 0 : memory.int(sizeAt) >>> 0;
  if (size <= Math.max(length, 0)) {
    const larger = Math.max(length + 1, 2 * size || FIRST_LINE_SIZE);
    if ((block = g.allocate(larger, block)) === 0) return -1;
    memory.setInt(lineAt, block);
    memory.setInt(sizeAt, larger);
  }
  if (length >= 0) memory.storeString(block, buffer.line.value!.subarray(0, length));
  return length;
}

function gets(g: Guest, target: number): number {
  const { line, size } = g.own(LineBuffer);
  const length = g.rt.getline(line, size, g.standard('stdin'));
  if (length < 0) return 0;
  g.memory.storeString(target, line.value!.subarray(0, length - Number(line.value![length - 1] === NEWLINE)));
  return target;
}

/** `puts` on the stream that the program has put in `stdout`. */
function putLine({ rt }: Guest, text: Bytes, file: CFile): number {
  if (file === rt.stdout) return rt.puts(text);
  return rt.fputs(text, file) === EOF ? EOF : rt.fputc(NEWLINE, file);
}

function isSmall({ memory }: Guest, address: number, total: number, isWrite: boolean): boolean {
  return total > 0 && total <= LONGEST_QUICK_COPY && allows(memory, address, total, isWrite);
}

function fwrite(g: Guest, data: number, size: number, count: number, file: number): number {
  const total = (size >>> 0) * (count >>> 0);
  if (isSmall(g, data, total, false) && quickTransfers.fwrite(g.file(file), g.memory.data, data, total)) return count;
  return g.rt.fwrite(g.memory.source(data, total), size >>> 0, count >>> 0, g.file(file));
}

function fread(g: Guest, target: number, size: number, count: number, file: number): number {
  const total = (size >>> 0) * (count >>> 0);
  if (isSmall(g, target, total, true) && quickTransfers.fread(g.file(file), g.memory.data, target, total)) return count;
  return g.rt.fread(g.memory.upTo(target, total), size >>> 0, count >>> 0, g.file(file));
}

function fputs(g: Guest, text: number, file: number): number {
  const { memory } = g;
  const taken = quickTransfers.fputs(
    g.file(file),
    memory.data,
    memory.check(text, 1, false),
    memory.bytes.length - text,
  );
  return taken ? PROFILES[g.rt.libc].fputsResult : g.rt.fputs(memory.text(text), g.file(file));
}

function fgets(g: Guest, target: number, size: number, file: number): number {
  if (size <= 0) return 0;
  const taken = allows(g.memory, target, size, true) && quickTransfers.fgets(g.file(file), g.memory.data, target, size);
  return taken || g.rt.fgets(g.memory.upTo(target, size), size, g.file(file)) ? target : 0;
}

export const transferFunctions = withUnlocked(
  'fwrite fputc putc putchar fputs fread fgetc getc getchar fgets fputwc putwc putwchar fputws fgetwc getwc getwchar fgetws',
  {
    fwrite,
    fputc: (g, c, file) => g.rt.fputc(c, g.file(file)),
    putc: (g, c, file) => g.rt.putc(c, g.file(file)),
    putchar: (g, c) => (g.redirected('stdout') ? g.rt.putc(c, g.standard('stdout')) : g.rt.putchar(c)),
    fputs,
    puts: (g, text) => putLine(g, g.memory.text(text), g.standard('stdout')),
    putw: (g, word, file) => (g.rt.fwrite(Int32Array.of(word), 4, 1, g.file(file)) === 1 ? 0 : EOF),

    fread,
    fgetc: (g, file) => g.rt.fgetc(g.file(file)),
    getc: (g, file) => g.rt.getc(g.file(file)),
    getchar: (g) => (g.redirected('stdin') ? g.rt.getc(g.standard('stdin')) : g.rt.getchar()),
    ungetc: (g, c, file) => g.rt.ungetc(c, g.file(file)),
    fgets,
    gets,
    getline: (g, lineAt, sizeAt, file) =>
      readLine(g, lineAt, sizeAt, ({ line, size }) => g.rt.getline(line, size, g.file(file))),
    getdelim: (g, lineAt, sizeAt, delimiter, file) =>
      readLine(g, lineAt, sizeAt, ({ line, size }) => g.rt.getdelim(line, size, delimiter, g.file(file))),
    getw(g, file) {
      const word = new Int32Array(1);
      return g.rt.fread(word, 4, 1, g.file(file)) === 1 ? word[0] : EOF;
    },

    fputwc: (g, c, file) => g.rt.fputwc(c, g.file(file)),
    putwc: (g, c, file) => g.rt.putwc(c, g.file(file)),
    putwchar: (g, c) => (g.redirected('stdout') ? g.rt.putwc(c, g.standard('stdout')) : g.rt.putwchar(c)),
    fputws: (g, text, file) => g.rt.fputws(g.memory.wideString(text), g.file(file)),
    fgetwc: (g, file) => g.rt.fgetwc(g.file(file)),
    getwc: (g, file) => g.rt.getwc(g.file(file)),
    getwchar: (g) => (g.redirected('stdin') ? g.rt.getwc(g.standard('stdin')) : g.rt.getwchar()),
    ungetwc: (g, c, file) => g.rt.ungetwc(c, g.file(file)),
    fgetws: (g, target, size, file) =>
      size > 0 && g.rt.fgetws(g.memory.wideUpTo(target, size), size, g.file(file)) ? target : 0,
  },
);
