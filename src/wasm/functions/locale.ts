// `setlocale`, and the conversions that depend on it. wasi-libc builds the others (`mbstowcs`, `wcsrtombs`) on these.
import { Errno } from '../../base';
import { CATEGORY_NAMES, EOF, LC_ALL, PROFILES } from '../../stdio';
import { type Encoding, INCOMPLETE, INVALID, MAX_CHAR_BYTES } from '../../text';
import type { Guest, HostFunctions } from '../run/guest';
import { numberFunctions } from './numbers';

/** An `mbstate_t` holds the start of a character: a count, and then the bytes. */
const STATE_SIZE = 8;

/** What the conversions use when they are given no state. */
class HiddenState {
  readonly bytes = new Uint8Array(STATE_SIZE);
}

/** libc++ picks its locales with `uselocale`, which overrides `setlocale`. */
function encodingOf({ exports, port, rt }: Guest): Encoding {
  const chosen = exports.__sim_thread_locale();
  return chosen < 0 ? port.encoding : PROFILES[rt.libc].locales[chosen ? 'utf8' : 'plain'];
}

const isUtf8 = (g: Guest): boolean => encodingOf(g) === PROFILES[g.rt.libc].locales.utf8;

/** The character and how many of the `size` bytes it took, or `INVALID` or `INCOMPLETE` as that count. */
function decode(g: Guest, text: number, size: number, state: Uint8Array): { code: number; used: number } {
  const encoding = encodingOf(g);
  for (let used = 1; used <= size; used++) {
    const count = Math.min(state[0] + 1, STATE_SIZE - 1);
    state[0] = count;
    state[count] = g.memory.source(text + used - 1, 1)[0];
    const code = encoding.decode(state, 1, 1 + count);
    if (code === INCOMPLETE) continue;
    state.fill(0);
    return { code, used: code === INVALID ? g.fail(Errno.EILSEQ) : used };
  }
  return { code: INCOMPLETE, used: INCOMPLETE };
}

function stateAt(g: Guest, address: number): Uint8Array {
  return address === 0 ? g.own(HiddenState).bytes : g.memory.target(address, STATE_SIZE);
}

function toWide(g: Guest, target: number, text: number, size: number, state: Uint8Array): number {
  const { code, used } = decode(g, text, size >>> 0, state);
  if (used > 0 && target !== 0) g.memory.setInt(target, code);
  return code === 0 ? 0 : used;
}

/** What the name "" means in the program's environment, or "" if that says nothing. */
function preferredLocale(g: Guest, category: number): string {
  if (category === LC_ALL) {
    const names = CATEGORY_NAMES.map((_, each) => preferredLocale(g, each));
    return names.every((name) => name === names[0]) ? names[0] : names.join(';');
  }
  const variables = ['LC_ALL', `LC_${CATEGORY_NAMES[category]}`, 'LANG'];
  const values = variables.map((name) => g.exports.getenv(g.constant(name)));
  return values.map((value) => (value === 0 ? '' : g.text(value))).find(Boolean) ?? '';
}

export const localeFunctions: HostFunctions = {
  ...numberFunctions,

  setlocale(g, category, name) {
    const chosen = g.rt.setlocale(category, name === 0 ? null : g.text(name) || preferredLocale(g, category));
    return chosen === null ? 0 : g.constant(chosen);
  },
  __sim_codeset: (g) => g.constant(isUtf8(g) ? 'UTF-8' : g.dialect.plainCodeset),
  __ctype_get_mb_cur_max: (g) => (isUtf8(g) ? g.dialect.longestCharacter : 1),

  mbrtowc: (g, target, text, size, state) =>
    text === 0 ? toWide(g, 0, g.constant(''), 1, stateAt(g, state)) : toWide(g, target, text, size, stateAt(g, state)),
  mbtowc(g, target, text, size) {
    const used = text === 0 ? 0 : toWide(g, target, text, size, new Uint8Array(STATE_SIZE));
    return used < 0 ? g.fail(Errno.EILSEQ) : used;
  },
  mbsrtowcs(g, target, cursor, room, stateAddress) {
    // Counting changes neither the state nor the cursor.
    const state = target === 0 ? stateAt(g, stateAddress).slice() : stateAt(g, stateAddress);
    let [text, count] = [g.memory.int(cursor), 0];
    for (; target === 0 || count < room >>> 0; count++) {
      const used = toWide(g, target && target + 4 * count, text, MAX_CHAR_BYTES, state);
      if (used < 0) count = -1;
      text = used === 0 ? 0 : text + Math.max(used, 0);
      if (used <= 0) break;
    }
    if (target !== 0) g.memory.setInt(cursor, text);
    return count;
  },
  wcrtomb(g, target, code) {
    if (target === 0) return 1;
    const bytes = new Uint8Array(MAX_CHAR_BYTES);
    const length = encodingOf(g).encode(code >>> 0, bytes, 0);
    if (length === INVALID) return g.fail(Errno.EILSEQ);
    g.memory.store(target, bytes.subarray(0, length));
    return length;
  },
  btowc: (g, byte) => (byte === EOF ? EOF : Math.max(EOF, encodingOf(g).decode(Uint8Array.of(byte), 0, 1))),
  wctob(g, code) {
    const bytes = new Uint8Array(MAX_CHAR_BYTES);
    return encodingOf(g).encode(code >>> 0, bytes, 0) === 1 ? bytes[0] : EOF;
  },
};
