// The conversions of fscanf (C17 7.21.6.2) and fwscanf (7.29.2.2), whose paragraphs match.
import { isRef, type Ref, ref } from '../../base';
import { EOF } from '../../runtime';
import { cstr } from '../../text';
import { equal } from '../clause';
import { may, must, type StdioClause, undefinedIf } from './define';
import {
  bytes,
  expectIndicators,
  open,
  openUtf8,
  rest,
  shown,
  stored,
  unreadable,
  useUtf8For,
  wide,
  wideChars,
  wideRest,
  yesOrNo,
} from './fixtures';
import { COMMON_SCANS, NARROW_SCANS, type Scanned, type ScanRule, UNSET, WIDE_SCANS } from './scanf-rules';
import type { C } from './target';

type Scanner = 'fscanf' | 'fwscanf';
type Argument = Ref<number | bigint> | Uint8Array | Uint32Array;

function argumentLike(value: Scanned): Argument {
  if (typeof value === 'number') return ref(UNSET);
  if (typeof value === 'bigint') return ref(BigInt(UNSET));
  return typeof value === 'string' ? bytes() : wideChars();
}

function valueOf(argument: Argument): Scanned {
  if (isRef(argument)) return argument.value;
  // From a wide stream glibc ends a char array with two NULs, which no string function can see.
  return argument.BYTES_PER_ELEMENT === 1 ? stored(argument).replace(/\0+$/, '\0') : wide(stored(argument));
}

/** Scans `input` into arguments of the types of `like`. */
function scan(
  c: C,
  name: Scanner,
  input: string,
  format: string,
  like: readonly Scanned[],
): { result: number; values: Scanned[]; unread: string } {
  useUtf8For(c, input, format);
  const f = open(c, 'rb', input);
  const args = like.map(argumentLike);
  const result = c[name](f, format, ...args);
  const unread = name === 'fscanf' ? rest(c, f) : wideRest(c, f);
  c.fclose(f);
  return { result, values: args.map(valueOf), unread };
}

/** A clause that is a list of examples. */
export function scanClause(name: Scanner, place: string, { id, statement, examples }: ScanRule): StdioClause {
  const check = (c: C): void => {
    for (const [input, format, result, values, unread] of examples) {
      const [{ unread: left, ...got }, what] = [
        scan(c, name, input, format, values),
        `${shown(format)} on ${shown(input)}`,
      ];
      if (unread === undefined) equal(got, { result, values }, what);
      else equal({ ...got, unread: left }, { result, values, unread }, what);
    }
  };
  return must(`${name}/${id}`, place, statement, check);
}

function clausesFor(name: Scanner, section: string, rules: readonly ScanRule[]): StdioClause[] {
  const outcome =
    (input: string, format: string, like: Scanned) =>
    (c: C): string => {
      const { result, values } = scan(c, name, input, format, [like]);
      if (result !== 1) return `returns ${result}`;
      return `stores ${typeof values[0] === 'string' ? shown(values[0].replace('\0', '')) : values[0]}`;
    };
  return [
    ...rules.map((rule) => scanClause(name, `${section}p${rule.paragraph}`, rule)),
    undefinedIf(
      `${name}/int-overflow`,
      `${section}p10`,
      'What does %d do with 4294967298?',
      outcome('4294967298', '%d', 0),
    ),
    undefinedIf(
      `${name}/long-overflow`,
      `${section}p10`,
      'What does %lld do with twenty nines?',
      outcome('9'.repeat(20), '%lld', 0n),
    ),
    may(`${name}/range`, `${section}p12`, 'What does %[a-c] do with "abc-d"?', outcome('abc-d', '%[a-c]', '')),
    may(`${name}/reversed-range`, `${section}p12`, 'What does %[c-a] do with "ca-b"?', outcome('ca-b', '%[c-a]', '')),
    may(`${name}/lc-multibyte`, `${section}p12`, 'Does %lc take the whole of a character of two bytes?', (c) =>
      yesOrNo(scan(c, name, 'é', '%lc', [wide('')]).result === 1),
    ),
    must(`${name}/pointer`, `${section}p12`, '%p reads back what %p printed, NULL included.', (c) => {
      for (const address of [0x1234n, 0n]) {
        const text = new Uint8Array(32);
        c.snprintf(text, text.length, '%p', address);
        equal(scan(c, name, cstr(text), '%p', [0n]).values, [address], `%p on ${shown(cstr(text))}`);
      }
    }),
    undefinedIf(`${name}/unknown`, `${section}p13`, 'What does %y do?', outcome('1', '%y', 0)),
    must(`${name}/read-error`, `${section}p16`, 'A read error before any conversion gives EOF.', (c) => {
      const f = unreadable(c);
      equal(c[name](f, '%d', ref(0)), EOF, name);
      expectIndicators(c, f, 'error');
    }),
    must(`${name}/encoding-error`, `${section}p16`, 'An encoding error before any conversion gives EOF.', (c) => {
      equal(c[name](openUtf8(c, 'r', Uint8Array.of(0xff, 0x61)), '%ls', wideChars()), EOF, name);
    }),
  ];
}

export const fscanfClauses = clausesFor('fscanf', '7.21.6.2', [...COMMON_SCANS, ...NARROW_SCANS]);
export const fwscanfClauses = clausesFor('fwscanf', '7.29.2.2', [...COMMON_SCANS, ...WIDE_SCANS]);
