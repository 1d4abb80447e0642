// The system calls. Each answers as C does: a result, or -1 with the process's errno set.
export * from './content';
export * from './descriptors';
export * from './names';
export * from './processes';
export * from './status';
