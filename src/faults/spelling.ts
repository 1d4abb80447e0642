// Faults in the spelling of strace's `-e inject`: write:error=ENOSPC:when=3+
import { ArgumentError, checkOneOf, checkString, describe, errnoName, wrongValue } from '../base';
import { SIGNAL_NAMES, signalName } from '../calls';
import { checkFault, type Fault } from './fault';

const KEYS = ['error', 'when', 'short', 'after', 'path', 'crash', 'state', 'signal'] as const;
/** What strace can do to a call besides failing it. */
const STRACE_ONLY = /^(retval|syscall|delay_enter|delay_exit|poke_enter|poke_exit)=/;
const LONGEST_RANGE = 1000;

type Fields = Record<string, unknown>;

function wholeNumber(name: string, text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw wrongValue(name, 'a whole number', text);
  return Number(text);
}

/** `3`, `3+`, `2+2`, `2..5` or `2..9+3`, as the fields of one fault for each call that it names. */
function parseWhen(name: string, text: string): Fields[] {
  const [, first, last, plus, step] = /^([1-9]\d{0,14})(?:\.\.(\d{1,15}))?(\+([1-9]\d{0,14})?)?$/.exec(text) ?? [];
  if (!first) throw wrongValue(name, 'N, N+ or N..M, counted from 1, with or without a step as in 2+2', text);
  const [nth, stride] = [Number(first), Number(step ?? 1)];
  if (!last) return [plus ? { nth, repeat: true, ...(stride > 1 && { step: stride }) } : { nth }];
  const length = Math.floor((Number(last) - nth) / stride) + 1;
  if (length < 1 || length > LONGEST_RANGE) throw wrongValue(name, `a range of 1 to ${LONGEST_RANGE} calls`, text);
  return Array.from({ length }, (_, i) => ({ nth: nth + i * stride }));
}

function parseField(name: string, key: Exclude<(typeof KEYS)[number], 'when'>, text: string): Fields {
  switch (key) {
    case 'error':
      return { errno: /^\d+$/.test(text) ? Number(text) : text };
    case 'after':
      return { afterBytes: wholeNumber(name, text) };
    case 'short':
    case 'state':
      return { [key]: wholeNumber(name, text) };
    case 'signal': {
      const signal = /^\d+$/.test(text) ? signalName(Number(text)) : text.toUpperCase().replace(/^(?!SIG)/, 'SIG');
      return checkOneOf(name, signal, SIGNAL_NAMES) === 'SIGKILL' ? { crash: 'kill' } : { signal };
    }
    default:
      return { [key]: text };
  }
}

/** Reads one `--fault`. As in strace, it may name several calls, and without `when` it strikes every call. */
export function parseFaults(spelling: string): Fault[] {
  const name = `fault ${describe(checkString('fault', spelling))}`;
  // A path runs to the end, so that it may hold colons, unless another of our keys follows.
  const [, before, path, after] = new RegExp(`^(.*?)(?::(path=.*?)(:(?:${KEYS.join('|')})=.*)?)?$`, 's').exec(
    spelling,
  )!;
  const [calls, ...settings] = `${before}${after ?? ''}`.replace(/^inject=/, '').split(':');
  const fields: Fields = {};
  const seen = new Set<string>();
  let occasions: Fields[] | undefined;
  for (const setting of path ? [...settings, path] : settings) {
    const equals = setting.indexOf('=');
    if (equals < 0) throw wrongValue(name, 'KEY=VALUE after each colon, as in write:error=ENOSPC:when=3+', setting);
    if (STRACE_ONLY.test(setting))
      throw new ArgumentError(`${name}: strace's ${setting.slice(0, equals)}= is not taken`);
    const key = checkOneOf(name, setting.slice(0, equals), KEYS);
    if (seen.has(key)) throw new ArgumentError(`${name}: ${key} is given twice`);
    seen.add(key);
    if (key === 'when') occasions = parseWhen(`${name}: when`, setting.slice(equals + 1));
    else Object.assign(fields, parseField(`${name}: ${key}`, key, setting.slice(equals + 1)));
  }
  const whens = occasions ?? [seen.has('after') ? {} : { nth: 1, repeat: true }];
  const faults = calls
    .split(',')
    .flatMap((call) => whens.flatMap((when) => checkFault(name, { call, ...when, ...fields })));
  // `write,writev` names one call twice.
  return [...new Map(faults.map((fault) => [spellFault(fault), fault])).values()];
}

/** The spelling that `parseFaults` reads back as this fault. */
export function spellFault(fault: Fault): string {
  const { call, nth = 1, repeat, step = 1, errno, short, afterBytes, path, crash, state, signal } = fault;
  const error = typeof errno === 'number' ? errnoName(errno) : errno;
  const when = afterBytes === undefined ? `${nth}${repeat ? '+' : ''}${step > 1 ? step : ''}` : undefined;
  const settings = Object.entries({ error, short, crash, state, signal, after: afterBytes, when, path });
  return [call, ...settings.filter(([, value]) => value !== undefined).map((setting) => setting.join('='))].join(':');
}
