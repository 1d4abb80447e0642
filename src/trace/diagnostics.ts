import { checkOneOf, checkString, MAX_DIAGNOSTICS, StdioSimError } from '../base';
import type { Site } from './events';
import type { Locator } from './sites';

/** Each code, and the clause that it rests on. */
const CLAUSES = {
  'use-after-close': 'C17 7.21.3p4',
  'wrong-orientation': 'C17 7.21.2p5',
  'read-after-write': 'C17 7.21.5.3p7',
  'write-after-read': 'C17 7.21.5.3p7',
  'fflush-input': 'C17 7.21.5.2p2',
  'late-setvbuf': 'C17 7.21.5.6p2',
  'invalid-mode': 'C17 7.21.5.3p3',
  'format-mismatch': 'C17 7.21.6.1p9',
  'buffer-overflow': 'C17 7.1.4p1',
  'dead-buffer': 'C17 7.21.5.6p2',
  'overlapping-copy': 'C17 7.21.6.6p2',
  'narrow-long': 'C17 5.2.4.2.1p1',
  'not-simulated': 'POSIX.1-2017 XSH 2.3',
  trap: 'C17 3.4.3p2',
  'unflushed-at-death': 'C17 7.21.3p5',
  'success-hides-loss': 'C17 7.21.8.2p3',
} as const;

export type DiagnosticCode = keyof typeof CLAUSES;

const CODES = Object.keys(CLAUSES) as DiagnosticCode[];

export function checkDiagnosticCode(name: string, code: unknown): void {
  checkOneOf(name, code, CODES);
}

/** A warning is about behaviour that is defined but loses data. It never throws. */
export function isWarning(code: DiagnosticCode): boolean {
  return (
    code === 'unflushed-at-death' || code === 'success-hides-loss' || code === 'narrow-long' || code === 'not-simulated'
  );
}

export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly clause: string;
  readonly message: string;
  /** Where the program made the call, with the option `sites`. */
  readonly site?: Site;
}

/** Thrown in place of undefined behaviour, with `strict: true`. */
export class UndefinedBehaviorError extends StdioSimError {
  override name = 'UndefinedBehaviorError';
  readonly code: DiagnosticCode;

  constructor(readonly diagnostic: Diagnostic) {
    super(`${diagnostic.code}: ${diagnostic.message} (${diagnostic.clause})`);
    this.code = diagnostic.code;
  }
}

export class Diagnostics {
  readonly list: Diagnostic[] = [];
  /** Each hears of every report as it is made, repeated or not. */
  readonly listeners: ((diagnostic: Diagnostic) => void)[] = [];
  private seen: Set<string> | undefined;

  constructor(
    private readonly strict: boolean,
    private readonly locator: Locator,
  ) {}

  /** Adds a diagnostic, unless it repeats an earlier one. */
  report(code: DiagnosticCode, message: string, clause?: string): void {
    checkDiagnosticCode('diagnose: code', code);
    checkString('diagnose: message', message);
    const site = this.locator.forRecord();
    const diagnostic: Diagnostic = { code, clause: clause ?? CLAUSES[code], message, ...(site && { site }) };
    for (const listener of this.listeners) listener(diagnostic);
    const key = JSON.stringify(diagnostic);
    this.seen ??= new Set();
    if (this.list.length < MAX_DIAGNOSTICS && !this.seen.has(key)) {
      this.seen.add(key);
      this.list.push(diagnostic);
    }
    if (this.strict && !isWarning(code)) throw new UndefinedBehaviorError(diagnostic);
  }
}
