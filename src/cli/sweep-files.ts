// The baseline and the SARIF log, as files of the host.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ArgumentError, escapeControls } from '../base';
import { counted, type ReplayOptions, sarifOf } from '../report';
import {
  applyBaseline,
  type Baseline,
  entryOf,
  fingerprint,
  type LineReader,
  readBaseline,
  renewBaseline,
  type SweepResult,
} from '../sweep';
import { decodeSaved, utf16Order } from '../text';
import { MAX_TEXT_FILE, readHostFile, shortPath } from './host-files';
import type { Invocation } from './options';
import { manifest } from './package';
import type { SweepFlags } from './sweep-flags';
import { outputFile } from './output-file';
import { say } from './terminal';

/** A `#line` can name a file that is not there, and then its lines have no text. */
function sourceLines(): LineReader {
  const files = new Map<string, string[]>();
  return ({ file, line }) => {
    if (!files.has(file)) {
      const isFile = statSync(file, { throwIfNoEntry: false })?.isFile();
      files.set(file, isFile ? decodeSaved(readHostFile(file)).split(/\r\n?|\n/) : []);
    }
    return files.get(file)![line - 1];
  };
}

function loadBaseline(path: string, updating: boolean): Baseline | undefined {
  const name = `--baseline: "${escapeControls(path)}"`;
  if (!existsSync(path)) {
    if (updating) return undefined;
    throw new ArgumentError(`${name} does not exist; add --update-baseline to make it`);
  }
  const bytes = readHostFile(path, MAX_TEXT_FILE);
  // To guess a code page would garble the notes at the next update.
  if (!isUtf8(bytes) && !utf16Order(bytes)) throw new ArgumentError(`${name}: not UTF-8; save the file as UTF-8`);
  const text = decodeSaved(bytes);
  // Even an update refuses other content, which may be someone's notes or another file altogether.
  return updating && text.trim() === '' ? undefined : readBaseline(name, text);
}

/** Reads `--baseline` now. The function that it returns updates it if that was asked for, and applies it. */
export function openBaseline(flags: SweepFlags): (result: SweepResult) => SweepResult {
  const { baseline: path, updateBaseline = false } = flags;
  if (path === undefined) {
    if (updateBaseline) throw new ArgumentError('--update-baseline needs --baseline FILE, the file to write');
    return (result) => result;
  }
  const earlier = loadBaseline(path, updateBaseline);
  const readLine = sourceLines();
  if (!updateBaseline) return (result) => applyBaseline(result, earlier!, readLine);
  const write = outputFile('--baseline', path);
  return (result) => {
    const baseline = renewBaseline(result, earlier?.accepted ?? [], readLine);
    write(baseline);
    const before = earlier ? `, in place of ${earlier.accepted.length}` : '';
    say(`wrote ${counted(baseline.accepted.length, 'known result')} to ${path}${before}`);
    return applyBaseline(result, baseline, readLine);
  };
}

function uriOf(file: string): string {
  const path = shortPath(resolve(file));
  return isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join('/');
}

/** Checks the path of `--sarif` now. The function that it returns writes the log. */
export function openSarif(
  invocation: Invocation<SweepFlags>,
  replay: ReplayOptions,
  inputs: readonly string[],
): (result: SweepResult) => void {
  const { sarif: path, baseline = [] } = invocation.options;
  if (path === undefined) return () => {};
  const write = outputFile('--sarif', path, inputs.concat(baseline));
  const readLine = sourceLines();
  const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);
  return (result) => {
    const seen = new Map<string, number>();
    write(
      sarifOf(result, {
        ...replay,
        toolVersion: manifest.version,
        root: pathToFileURL(process.cwd() + sep).href,
        uriOf,
        mainFile: invocation.files[0],
        fingerprintOf(item) {
          const cause = digest(fingerprint(entryOf(item, readLine)));
          return `${cause}:${seen.set(cause, (seen.get(cause) ?? 0) + 1).get(cause)}`;
        },
      }),
    );
  };
}
