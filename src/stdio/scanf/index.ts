export { scanArray } from './array-source';
export { QuickScanner } from './quick';
export { limitReal, type RealDigits } from './real-range';
export { Scanner } from './scanner';
export { scanStream } from './stream-source';
