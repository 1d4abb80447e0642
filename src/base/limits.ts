// Every bound that keeps a simulated program from exhausting its host. docs/limits.md lists them.

export const DEFAULT_DISK_SIZE = 2 ** 30;
export const OPEN_MAX = 1024;
export const IOV_MAX = 1024;
export const PATH_MAX = 4096;
export const NAME_MAX = 255;
/** The largest block that the simulated `malloc` grants: a buffer, a line, a memory stream. */
export const MAX_ALLOCATION = 2 ** 28;
/** The largest file that `rt.fs` reads whole. */
export const MAX_FILE_READ = 2 ** 30;
/** Bytes of standard output and standard error that a run keeps. */
export const MAX_CAPTURE = 2 ** 27;
export const DEFAULT_TRACE_LIMIT = 500_000;
export const MAX_DIAGNOSTICS = 1000;
export const INT_MAX = 0x7fffffff;
