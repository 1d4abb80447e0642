import { checkOptions, describe, Double, wrongValue } from '../base';
import type { CFile } from '../runtime';
import { quote } from '../text';
import { type CfileWriter, showResult, type WriterResult } from './cfile-writer';
import { type CharType, checkCharType, type CodeUnits } from './char-types';
import { Destination } from './destination';
import { checkEdition } from './editions';
import { Float } from './format/floats';
import { type Piece, writePieces } from './format/pieces';
import { Formatted } from './format/printable';
import { type ArrayResult, toCString } from './memory-targets';
import { type PrintingSyntax, printingSyntax, type Target } from './printing-syntax';
import { checkFile, NarrowCfileWriter, WideCfileWriter, type WideWriterOptions } from './writers';

export interface ToOptions extends WideWriterOptions {
  /** C++'s `to<char16_t>(file)`. The default is `'char'`. */
  readonly char?: CharType;
}

const MOST_ARGUMENTS_SHOWN = 6;

function showArgument(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof Formatted) return `${value.format.notation ?? 'fmt'}(${showArgument(value.value)})`;
  if (value instanceof Double) return `${value instanceof Float ? 'float' : 'double'}(${showArgument(value.marked)})`;
  return typeof value === 'object' ? '...' : describe(value);
}

function fileTarget(file: CFile, createWriter: () => CfileWriter): Target<WriterResult> {
  const print = (pieces: readonly Piece[]): WriterResult => {
    const writer = createWriter();
    writePieces(writer, pieces);
    return writer.finish();
  };
  const { trace } = file.runtime;
  if (!trace.enabled) return print;
  return (pieces, call, values) => {
    const args = values.slice(0, MOST_ARGUMENTS_SHOWN).map(showArgument);
    if (values.length > MOST_ARGUMENTS_SHOWN) args.push('...');
    return trace.span({ layer: 'strf', call, args, describe: showResult }, () => print(pieces));
  };
}

/** Prints to a stream, through a `NarrowCfileWriter` of 64 units that each call makes and finishes. */
export function to(file: CFile, options?: ToOptions): PrintingSyntax<WriterResult>;
/** Prints into a destination that you made, and leaves it open. */
export function to(destination: Destination): PrintingSyntax<void>;
/** Prints into an array from its start, in the encoding of its units, and ends the text with a NUL. */
export function to(array: CodeUnits): PrintingSyntax<ArrayResult>;
export function to(
  target: CFile | Destination | CodeUnits,
  options?: ToOptions,
): PrintingSyntax<WriterResult | ArrayResult | void> {
  if (ArrayBuffer.isView(target)) {
    if (options !== undefined)
      throw wrongValue('to: options', "none, since the array's type sets the encoding", options);
    return toCString(target);
  }
  if (target instanceof Destination) {
    if (options !== undefined) throw wrongValue('to: options', 'none, since a destination has its own', options);
    return printingSyntax('to', (pieces) => writePieces(target, pieces));
  }
  const file = checkFile('to: file', target);
  if (options !== undefined) checkOptions('to: options', options, ['char', 'edition']);
  const char = checkCharType('to: char', options?.char);
  const edition = checkEdition('to: edition', options?.edition);
  const createWriter = (): CfileWriter => new NarrowCfileWriter(file, { char, edition });
  return printingSyntax('to', fileTarget(file, createWriter));
}

/** Prints to a stream, through a `WideCfileWriter` that each call makes and finishes. */
export function wto(file: CFile, options: WideWriterOptions = {}): PrintingSyntax<WriterResult> {
  checkFile('wto: file', file);
  checkOptions('wto: options', options, ['edition']);
  const edition = checkEdition('wto: edition', options.edition);
  const createWriter = (): CfileWriter => new WideCfileWriter(file, { edition });
  return printingSyntax('wto', fileTarget(file, createWriter));
}
