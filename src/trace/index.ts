export * from './diagnostics';
export * from './events';
export * from './sites';
export * from './stack';
export * from './trace';
