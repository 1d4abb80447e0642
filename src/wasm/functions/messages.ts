// The functions that put an error into words.
import { Errno, errnoName } from '../../base';
import { LibraryPort } from '../../runtime';
import { encodeUtf8 } from '../../text';
import type { Guest, HostFunctions } from '../run/guest';
import { VaList } from '../run/va-list';

/** Writes "name: the program's own words: what errno means". The words and the errno may each be absent. */
function report(g: Guest, format: number, list: number, errno?: number): void {
  const name = g.shortName;
  const reason = errno === undefined ? '' : g.rt.strerror(errno);
  if (format === 0) return g.complain(`${name}: ${reason}\n`);
  g.complain(`${name}: `);
  g.rt.fprintf(g.standard('stderr'), g.memory.string(format), new VaList(g, list));
  g.complain(`${reason && `: ${reason}`}\n`);
}

const warn = (g: Guest, format: number, list: number): void => report(g, format, list, g.port.errno);
const warnx = (g: Guest, format: number, list: number): void => report(g, format, list);

function thenExit(say: typeof warn): HostFunctions[string] {
  return (g, status, format, list) => {
    say(g, format, list);
    g.rt.exit(status);
  };
}

function strerrorInto(g: Guest, errno: number, target: number, size: number): number {
  const message = encodeUtf8(g.rt.strerror(errno));
  if (size !== 0) g.memory.storeString(target, message.subarray(0, (size >>> 0) - 1));
  return message.length < size >>> 0 ? 0 : Errno.ERANGE;
}

const strerror = (g: Guest, errno: number): number => g.constant(g.rt.strerror(errno));

export const messageFunctions: HostFunctions = {
  strerror,
  strerror_l: strerror,
  strerror_r: strerrorInto,
  // It also fills the array, for a program that takes it for POSIX's because `__GLIBC__` is not defined.
  __sim_gnu_strerror_r: (g, errno, target, size) => (strerrorInto(g, errno, target, size), strerror(g, errno)),
  strerrordesc_np: (g, errno) => (errno === 0 || errnoName(errno) ? strerror(g, errno) : 0),
  strerrorname_np(g, errno) {
    const name = errno === 0 ? '0' : errnoName(errno);
    return name ? g.constant(name) : 0;
  },

  perror: (g, prefix) => g.own(LibraryPort).perror(prefix === 0 ? null : g.memory.string(prefix), g.standard('stderr')),

  __assert_fail(g, expression, file, line, func) {
    const texts = { expression: g.text(expression), file: g.text(file), func: g.text(func) };
    g.complain(g.dialect.assertion({ program: g.shortName, line, ...texts }));
    g.rt.abort();
  },

  warn,
  vwarn: warn,
  warnx,
  vwarnx: warnx,
  err: thenExit(warn),
  verr: thenExit(warn),
  errx: thenExit(warnx),
  verrx: thenExit(warnx),
};
