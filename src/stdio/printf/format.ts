import { ArgumentError, errnoName } from '../../base';
import { type Bytes, decodeUtf8 } from '../../text';
import { ArrayArguments } from '../format/array-arguments';
import type { FormatHost } from '../format/host';
import { PLAIN_NUMERALS } from '../numerals';
import { glibc } from '../profiles/glibc';
import { printToNewText } from './destinations';
import { Printer } from './printer';

class ThrowingArguments extends ArrayArguments {
  protected override reject(message: string): never {
    throw new ArgumentError(`format: ${message}`);
  }
}

/**
 * The text that glibc's `sprintf` gives in a UTF-8 locale. It needs no runtime, and so it throws an
 * `ArgumentError` where `sprintf` would fail, or where a value is missing or of the wrong type.
 */
export function format(template: Bytes, ...args: unknown[]): string {
  let problem: string | undefined;
  const host: FormatHost = {
    call: 'format',
    profile: glibc,
    encoding: glibc.locales.utf8,
    numerals: PLAIN_NUMERALS,
    errno: 0,
    report: (_code, message) => (problem ??= message),
  };
  const text = printToNewText(new Printer(host, template, new ThrowingArguments(args, host), false));
  if (text !== null) return decodeUtf8(text.subarray(0, -1));
  const errno = errnoName(host.errno);
  throw new ArgumentError(`format: ${errno === 'EINVAL' ? problem : `${glibc.strerror(host.errno)} (${errno})`}`);
}
