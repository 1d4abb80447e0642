// Loads a program's text as a real ES module, whose imports of the package lead to this worker's own copy.
import * as core from '../../src';
import { suggest } from '../../src/base';
import * as iostream from '../../src/iostream';
import { type Main, programPort } from '../../src/runtime';
import * as strf from '../../src/strf';
import { stackFinder } from '../../src/trace';
import { FILE_NAMES } from '../model/settings';
import { Problem } from './protocol';

const FILE = FILE_NAMES.js;
const ENTRIES: Readonly<Record<string, object>> = {
  'stdio-sim': core,
  'stdio-sim/strf': strf,
  'stdio-sim/iostream': iostream,
};
const IMPORT = /^(\s*import\b[^;'"]*?)(['"])([^'"\n]*)\2/gm;

function moduleUrl(source: string): string {
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}

// An error's stack must reach through the library's own frames to the program's.
Error.stackTraceLimit = 50;
Object.assign(globalThis, { stdioSimEntries: ENTRIES });
const entryUrls = new Map(
  Object.entries(ENTRIES).map(([name, entry]) => [
    name,
    moduleUrl(`export const { ${Object.keys(entry).join(', ')} } = stdioSimEntries['${name}'];`),
  ]),
);

function problemAt(message: string, line: number | undefined): Problem {
  return line ? new Problem(`${FILE}:${line}: ${message}`, [{ line, message }]) : new Problem(message);
}

function linkImports(source: string): string {
  return source.replace(IMPORT, (_, start: string, _quote, name: string, offset: number) => {
    if (entryUrls.has(name)) return `${start}'${entryUrls.get(name)}'`;
    const line = source.slice(0, offset + start.length).split('\n').length;
    throw problemAt(`cannot import "${name}"; ${suggest(name, [...entryUrls.keys()])}`, line);
  });
}

/** A syntax error has no stack. The engine tells its line only to a handler of uncaught errors. */
function reportedLine(error: unknown): number | undefined {
  let line: number | undefined;
  const listen = (event: ErrorEvent): void => {
    if (event.filename.startsWith('blob:')) line = event.lineno;
    event.preventDefault();
  };
  addEventListener('error', listen, { once: true });
  reportError(error);
  return line;
}

const sites = stackFinder((location) => (location.startsWith('blob:') ? FILE : null));

export async function loadJavaScript(source: string): Promise<Main> {
  const url = moduleUrl(linkImports(source));
  let main: unknown;
  try {
    main = (await import(/* @vite-ignore */ url)).default;
  } catch (error) {
    const message = [...entryUrls].reduce((text, [name, entry]) => text.replace(entry, name), String(error));
    throw problemAt(message, sites.ofError(error)?.line ?? reportedLine(error));
  } finally {
    URL.revokeObjectURL(url);
  }
  if (typeof main !== 'function') throw problemAt('the program needs "export default function main(rt) { ... }"', 1);
  return (rt, argv) => {
    programPort(rt).locateWith(sites);
    return main(rt, argv);
  };
}
