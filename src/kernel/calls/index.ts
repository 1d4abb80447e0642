// The system calls. Each answers as C does: a result, or -1 with the process's errno set.
export * from './content';
export * from './copies';
export * from './descriptors';
export * from './directories';
export * from './locks';
export * from './mappings';
export * from './fifos';
export * from './names';
export * from './poll';
export * from './processes';
export { pathAt } from './request';
export * from './signals';
export * from './status';
