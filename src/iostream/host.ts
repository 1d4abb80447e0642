// The runtime and the `FILE`s that the streams are given.
import { wrongValue } from '../base';
import { CFile, isInPlainLocale, isRuntime, type Runtime } from '../runtime';
import { CLASSIC, type Locale, UTF8_LOCALE } from './locale';

export function checkRuntime(name: string, value: unknown): Runtime {
  if (isRuntime(value)) return value;
  throw wrongValue(name, 'a runtime from createRuntime', value);
}

/** Null, which a failed `fopen` gives, passes. */
export function checkFile(name: string, value: unknown, expected: string): CFile | null {
  if (value === null || value instanceof CFile) return value;
  throw wrongValue(name, expected, value);
}

/** `rt.setlocale` stands for `std::locale::global` as well. */
export function globalLocale(rt: Runtime): Locale {
  return isInPlainLocale(rt) ? CLASSIC : UTF8_LOCALE;
}
