export * from './arguments';
export { ArrayArguments, storeNewText } from './array-arguments';
export { type FormatHost, LibcHost } from './host';
export { PackedArguments } from './packed';
