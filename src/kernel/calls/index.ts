// The system calls. Each answers as C does: a result, or -1 with the process's errno set.
export * from './content';
export * from './copies';
export * from './descriptors';
export * from './directories';
export * from './locks';
export * from './mappings';
export * from './names';
export * from './processes';
export { pathAt } from './request';
export * from './status';
