import { checkOptions, wrongValue } from '../base';
import { CFile, WEOF } from '../runtime';
import { CfileWriter, type TransmitResult } from './cfile-writer';
import type { CodeUnits } from './char-types';
import type { DestinationOptions } from './destination';
import { checkEdition, type Edition } from './editions';

export interface WideWriterOptions {
  /** Which description of the writer to follow. The default is `'spec'`. */
  readonly edition?: Edition;
}

export interface NarrowWriterOptions extends WideWriterOptions, DestinationOptions {}

export function checkFile(name: string, file: unknown): CFile {
  if (file instanceof CFile) return file;
  throw wrongValue(name, 'a stream, such as rt.stdout or the result of rt.fopen', file);
}

/** strf's `narrow_cfile_writer<CharT, BuffSize>`: each flush is one `fwrite`. */
export class NarrowCfileWriter extends CfileWriter {
  constructor(file: CFile, options: NarrowWriterOptions = {}) {
    checkOptions('NarrowCfileWriter: options', options, ['char', 'buffSize', 'edition']);
    const { edition, char, buffSize } = options;
    super(checkFile('NarrowCfileWriter: file', file), checkEdition('NarrowCfileWriter: edition', edition), {
      char,
      buffSize,
    });
  }

  /** @internal */
  protected override transmit(units: CodeUnits, count: number): TransmitResult {
    const unitSize = units.BYTES_PER_ELEMENT;
    const size = this.rules.swapsSizeAndCount ? count : unitSize;
    const items = this.rules.swapsSizeAndCount ? unitSize : count;
    const counted = this.runtime.fwrite(units, size, items, this.file);
    return { counted, refused: (items - counted) * size };
  }
}

/** strf's `wide_cfile_writer`: each flush is one `fputwc` a character, up to the first `WEOF`. */
export class WideCfileWriter extends CfileWriter {
  constructor(file: CFile, options: WideWriterOptions = {}) {
    checkOptions('WideCfileWriter: options', options, ['edition']);
    super(checkFile('WideCfileWriter: file', file), checkEdition('WideCfileWriter: edition', options.edition), {
      char: 'wchar',
    });
  }

  /** @internal */
  protected override transmit(units: CodeUnits, count: number): TransmitResult {
    let counted = 0;
    while (counted < count && this.runtime.fputwc(units[counted], this.file) !== WEOF) counted++;
    return { counted, refused: (count - counted) * units.BYTES_PER_ELEMENT };
  }
}
