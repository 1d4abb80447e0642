export * from './clause';
export * from './expectations';
export * from './run';
export * from './texts';
