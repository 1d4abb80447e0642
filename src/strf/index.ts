// The entry `stdio-sim/strf`.
export { double } from '../base';
export type { WriterResult } from './cfile-writer';
export type { CharType, CodeUnits } from './char-types';
export { Destination, type DestinationOptions, MIN_DESTINATION_BUFFER_SIZE } from './destination';
export type { Edition } from './editions';
export { type Facet, type Lettercase, lowercase, mixedcase, type Numpunct, numpunct, uppercase } from './format/facets';
export { float } from './format/floats';
export * from './format/functions';
export type { CustomPrintable, Formatted, Printable } from './format/printable';
export { type ArrayResult, toRange, toString } from './memory-targets';
export type { PrintingSyntax } from './printing-syntax';
export { to, type ToOptions, wto } from './to';
export { NarrowCfileWriter, type NarrowWriterOptions, WideCfileWriter, type WideWriterOptions } from './writers';
