// The arguments of a library call as the trace shows them, by the `params` of its row.
import { describe, isRef } from '../base';
import type { CallTraits, LibraryParameter } from '../calls';
import { SYSTEM_SPELLINGS } from '../kernel';
import { _IOFBF, _IOLBF, _IONBF, ArgumentSource, CATEGORY_NAMES, EOF, type Stream, WEOF } from '../stdio';
import { byteView, isWideArray, quote, quoteChar, untilNul, wideView } from '../text';

const MOST_VALUES_SHOWN = 12;
const BUFFER_MODES: Readonly<Record<number, string>> = { [_IOFBF]: '_IOFBF', [_IOLBF]: '_IOLBF', [_IONBF]: '_IONBF' };
const CATEGORIES = [...CATEGORY_NAMES, 'ALL'];

function spellString(text: unknown): string {
  if (typeof text === 'string') return quote(text);
  return isWideArray(text) ? `L${quote(untilNul(wideView('text', text)))}` : quote(untilNul(byteView('text', text)));
}

/** A value from compiled C, which only the format knows how to show. */
export class Spelt {
  constructor(readonly text: string) {}
}

function spellValues(values: unknown, { moves }: CallTraits): string[] {
  if (!Array.isArray(values) || values[0] instanceof ArgumentSource) return ['...'];
  const shown = values.slice(0, MOST_VALUES_SHOWN).map((value) => {
    if (value instanceof Spelt) return value.text;
    if (ArrayBuffer.isView(value)) return moves === 'input' ? 'buf' : spellString(value);
    return value === null ? 'NULL' : typeof value === 'string' ? quote(value) : isRef(value) ? '&var' : describe(value);
  });
  return values.length > MOST_VALUES_SHOWN ? [...shown, '...'] : shown;
}

type Valued = Exclude<LibraryParameter, 'stream' | `=${string}`>;

const SPELLINGS: Readonly<Record<Valued, (value: never, row: CallTraits) => string | string[]>> = {
  ...SYSTEM_SPELLINGS,
  array: () => 'buf',
  char: (code: number) => (code === EOF ? 'EOF' : quoteChar(code & 0xff)),
  wideChar: (code: number) => (code === WEOF ? 'WEOF' : quoteChar(code, true)),
  wideText: (codes: Uint32Array) => `L${quote(codes)}`,
  cString: spellString,
  values: spellValues,
  bufferMode: (mode: number) => BUFFER_MODES[mode] ?? `${mode}`,
  category: (category: number) => (CATEGORIES[category] ? `LC_${CATEGORIES[category]}` : `${category}`),
};

export function spellArguments(row: CallTraits, stream: Stream | undefined, values: readonly unknown[]): string[] {
  const spelt: string[] = [];
  let next = 0;
  for (const parameter of row.params) {
    if (parameter === 'stream') spelt.push(stream?.name ?? 'NULL');
    else if (parameter[0] === '=') spelt.push(parameter.slice(1));
    else {
      const value = values[next++];
      const words = value === null ? 'NULL' : SPELLINGS[parameter as Valued](value as never, row);
      if (typeof words === 'string') spelt.push(words);
      else spelt.push(...words);
    }
  }
  return spelt;
}
