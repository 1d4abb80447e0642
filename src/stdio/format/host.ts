import type { Encoding } from '../../text';
import type { DiagnosticCode } from '../../trace';
import type { Libc } from '../libc';
import { type Numerals, PLAIN_NUMERALS } from '../numerals';
import type { Profile } from '../profile';
import type { ArgumentSource } from './arguments';

/** What one printf or scanf call needs of the library around it. */
export interface FormatHost {
  /** The function that was called. */
  readonly call: string;
  readonly profile: Profile;
  /** The locale's multibyte encoding. */
  readonly encoding: Encoding;
  readonly numerals: Numerals;
  errno: number;
  /** Reports undefined behaviour. */
  report(code: DiagnosticCode, message: string, clause?: string): void;
}

/** The numerals of one call. */
export function numeralsFor({ numerals }: FormatHost, args: ArgumentSource): Numerals {
  return numerals === PLAIN_NUMERALS || args.overridesLocale?.() ? PLAIN_NUMERALS : numerals;
}

export class LibcHost implements FormatHost {
  constructor(
    private readonly libc: Libc,
    readonly call: string,
  ) {}

  get profile(): Profile {
    return this.libc.profile;
  }

  get encoding(): Encoding {
    return this.libc.encoding;
  }

  get numerals(): Numerals {
    return this.libc.locale.numerals;
  }

  get errno(): number {
    return this.libc.process.errno;
  }

  set errno(value: number) {
    this.libc.process.errno = value;
  }

  report(code: DiagnosticCode, message: string, clause?: string): void {
    const isWrongTarget = code === 'format-mismatch' && this.call.endsWith('scanf');
    this.libc.diagnose(code, `${this.call}: ${message}`, clause ?? (isWrongTarget ? 'C17 7.21.6.2p10' : undefined));
  }
}
