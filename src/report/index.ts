export { renderComparison } from './comparison';
export { renderDiagnostics } from './diagnostics';
export * from './html';
export { sarifOf } from './sarif';
export { counted, formatSite, palette, type Palette, type TextOptions } from './style';
export { type ReplayOptions, shellWord } from './sweep-replay';
export { renderSweep, type SweepTextOptions } from './sweep-text';
export { renderTrace, type TraceTextOptions } from './trace';
