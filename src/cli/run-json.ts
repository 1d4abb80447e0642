// What `run --json` prints.
import { isUtf8 } from 'node:buffer';
import type { Content } from '../kernel';
import { observe } from '../runtime';
import { decodeUtf8 } from '../text';
import type { Run } from './run';

const RUN_JSON_VERSION = 1;
/** Of one file or stream. More would pass the longest string that JavaScript has, once escaped. */
const MAX_JSON_CONTENT = 16 * 2 ** 20;

type FileJson = string | { base64: string } | { size: number };

function fileJson(content: Content): FileJson {
  if (content.size > MAX_JSON_CONTENT) return { size: content.size };
  const bytes = content.slice();
  return isUtf8(bytes) ? decodeUtf8(bytes) : { base64: Buffer.from(bytes).toString('base64') };
}

export function runJson({ rt, status, signal, failure, redirected }: Run, withTrace: boolean): object {
  const { disk, output } = observe(rt);
  const text = (stream: 'stdout' | 'stderr' | 'output'): string =>
    decodeUtf8(rt.captured(stream).subarray(0, MAX_JSON_CONTENT));
  return {
    version: RUN_JSON_VERSION,
    status,
    signal,
    error: failure,
    stdout: redirected ? decodeUtf8(redirected.subarray(0, MAX_JSON_CONTENT)) : text('stdout'),
    stderr: text('stderr'),
    output: text('output'),
    outputSize: output.size > MAX_JSON_CONTENT ? output.size : undefined,
    files: Object.fromEntries([...disk.files()].map(([path, { content }]) => [path, fileJson(content)])),
    diagnostics: rt.diagnostics,
    unfired: rt.faults.unfired(),
    ...(withTrace && { trace: rt.trace.events, traceDropped: rt.trace.dropped }),
  };
}
