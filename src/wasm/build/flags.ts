// gcc's flags, and what they mean to a compiler for WebAssembly.
import type { Language } from './sources';

/** Flags whose value is a path to look for headers in, or a header. */
export const PATH_FLAGS = ['-I', '-isystem', '-iquote', '-idirafter', '-include', '-imacros'];

const FOR_OTHER_TOOLS = '-o -l -L -T -u -z -B -Xlinker -Xassembler -MF -MT -MQ -MJ';
const FOR_OTHER_MACHINES = '-arch -target -isysroot --sysroot --param -framework';
const WITH_IGNORED_VALUE = `${FOR_OTHER_TOOLS} ${FOR_OTHER_MACHINES}`.split(' ');
/** Flags whose value may be the next word. */
const WITH_VALUE = new Set([...PATH_FLAGS, ...WITH_IGNORED_VALUE, '-D', '-U', '-x', '-Xclang', '-mllvm']);

const MEANINGLESS = [
  // The output, the linker and the assembler.
  /^-([lLo].*|c|s|W[la],.*|static.*|shared.*|rdynamic|(no-)?pie|pipe|fuse-ld=.*|stdlib=.*|save-temps.*)$/,
  // Files of dependencies.
  /^-(M?MD|M[PG]|M[FTQJ].+|Wp,-M.*)$/,
  // The processor and the system. WebAssembly's own features stay.
  /^-m(?!llvm$|(no-)?(simd128|bulk-memory|nontrapping-fptoint|sign-ext)$)/,
  /^--(target|sysroot|param)=/,
  // Debugging, profiling and hardening.
  /^-(g.*|pg?|-?coverage|f(no-)?(sanitize|profile|test-coverage|stack-|cf-protection|instrument-|analyzer).*)$/,
  // How code is laid out and linked.
  /^-f(no-)?(pi[ce]|PI[CE]|plt|lto.*|fat-lto-objects|use-linker-plugin|common|openmp.*|diagnostics-color.*)$/,
];

/** Each flag with its value, if that is a word of its own. A path flag always has its value apart. */
export function splitFlags(words: readonly string[]): string[][] {
  const flags: string[][] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const joined = word === '-include-pch' ? undefined : PATH_FLAGS.find((flag) => word.startsWith(flag));
    if (WITH_VALUE.has(word)) flags.push(words.slice(at, ++at + 1));
    else flags.push(joined ? [joined, word.slice(joined.length)] : [word]);
  }
  return flags;
}

/** One list of flags serves C and C++ files, and may come straight from a Makefile. */
export function flagsFor(language: Language, words: readonly string[]): string[] {
  return splitFlags(words).flatMap((flag) => {
    const [name] = flag;
    if (name === '-pthread') return '-D_REENTRANT';
    // C has no exceptions here, and C++ has them unless it is told not to.
    if (name === '-fexceptions') return [];
    if (name.startsWith('-std=')) return name.includes('++') === (language === 'c++') ? flag : [];
    return WITH_IGNORED_VALUE.includes(name) || MEANINGLESS.some((pattern) => pattern.test(name)) ? [] : flag;
  });
}
