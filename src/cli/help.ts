// The ends of the help pages.

export const OVERVIEW = `
A file is C or C++ source, or a JavaScript or TypeScript module whose default
export is main(rt, argv). It runs on a simulated C library, kernel and disk.

Examples:
  stdio-sim run save.c --trace
  stdio-sim run save.ts --fault write:error=ENOSPC:when=3+ --json
  stdio-sim sweep save.c --power-loss
  stdio-sim compare log.c
  stdio-sim conform --cc musl-gcc
  stdio-sim playground

"stdio-sim run --help" lists the options, and how to spell a fault.`;

export const RUN = `
A fault is CALL:KEY=VALUE:..., as in strace. CALL is a system call or a library
function. Without when= or after=, it strikes every such call.
  error=ENOSPC   the call fails with this errno
  when=3         only the third call; 3+ from then on; 2..5 a range
  short=10       the call moves at most 10 bytes
  after=100      100 bytes pass, and then the calls fail
  path=out.txt   only calls on this file count
  crash=kill     the process dies; crash=power also drops what is not synced

Examples:
  stdio-sim run save.c --trace
  stdio-sim run save.c --fault write:error=ENOSPC:when=3+
  stdio-sim run save.ts --disk-size 4K --json
  stdio-sim run wc.c --libc musl --file in.txt=notes.txt -- in.txt
  echo hello | stdio-sim run cat.c --stdin -

Exits with the program's status, 128 plus the signal that killed it, or 125 if
it could not be run to its end.`;

export const COMPARE = `
Runs the program on glibc and musl, with a pipe and a terminal as its standard
output. --libc or --stdout holds one of the two fixed.

Examples:
  stdio-sim compare log.c
  stdio-sim compare log.c --stdout pipe --fault write:error=ENOSPC --exit-code

Exits with 0, or 125 if a run could not be brought to its end.`;
