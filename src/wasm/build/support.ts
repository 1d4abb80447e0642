// What the host expects a linked program to export. c/support/start.c defines the `__sim_` names.

/** The room for strings that the library returns, such as `strerror`'s. They must not depend on `malloc`. */
export const TEXTS_SIZE = 8192;

/** The variables whose addresses the host needs. */
export const VARIABLES = [
  '__sim_errno_cell',
  '__sim_texts',
  'stdin',
  'stdout',
  'stderr',
  'optarg',
  'optind',
  'opterr',
  'optopt',
] as const;
export type Variable = (typeof VARIABLES)[number];

/** What a linked program exports, besides `VARIABLES`, its `main`, its memory and its table. */
export interface ProgramExports {
  __sim_start(name: number, shortName: number): void;
  __sim_environ(): number;
  /** What `uselocale` has chosen: -1 for the global locale, 0 for "C" and 1 for UTF-8. */
  __sim_thread_locale(): number;
  /** wasi-libc's own errno, which has WASI's numbers. */
  __errno_location(): number;
  getenv(name: number): number;
  malloc(size: number): number;
  realloc(block: number, size: number): number;
  free(block: number): void;
}

/** How clang names `main` for two parameters, for none, and otherwise. */
export const MAIN_NAMES = ['__main_argc_argv', '__main_void', 'main'] as const;

export const EXPORTED = [...VARIABLES, '__errno_location', 'getenv', 'malloc', 'realloc', 'free', '__stack_pointer'];
