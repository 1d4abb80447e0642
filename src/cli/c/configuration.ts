// What `configure` or CMake found out holds for the host. This makes it hold for the simulated machine.

/** `long`, `size_t` and pointers have four bytes here. */
const WORD_SIZE = String.raw`\w*(?:SIZEOF|ALIGNOF)_(?:(?:UNSIGNED_)?LONG(?:_INT)?|S?SIZE_T|(?:VOID|CHAR|INT)_?(?:P|PTR|STAR)|POINTER|PTRDIFF_T|U?INTPTR_T)`;
/** What only the host's processor has. */
const PROCESSOR = String.raw`(?:(?:\w+_)?HAVE_(?:\w*INTRIN_H|CPUID_H|ARM_(?:NEON|ACLE)_H|_MM_\w+|USABLE_CLMUL)|__(?:x86_64|i386|aarch64|arm64)__)`;
const SYSTEM_HEADER = String.raw`(?:\w+_)?HAVE_(?:(SYS|LINUX|ASM|GNU|NET|NETINET)_(\w+)|(ARGP|ARGZ|ELF|LINK|OBSTACK|PRINTF|RESOLV))_H`;

const definition = (name: string, value: string): RegExp =>
  new RegExp(String.raw`^([ \t]*#[ \t]*define[ \t]+${name})${value}[ \t]*(?=\r?$)`);
const [SIZE_LINE, PROCESSOR_LINE, HEADER_LINE] = [
  definition(WORD_SIZE, '[ \\t]+8'),
  definition(PROCESSOR, '(?:[ \\t]+1)?'),
  definition(SYSTEM_HEADER, '(?:[ \\t]+1)?'),
];
const [SIZE_FLAG, PROCESSOR_FLAG] = [new RegExp(`^((?:-D)?${WORD_SIZE})=8$`), new RegExp(`^(?:-D)?${PROCESSOR}(=1)?$`)];

function adaptLine(line: string, index: number): string {
  const [, , folder, inFolder, alone] = HEADER_LINE.exec(line) ?? [];
  if (!folder && !alone) return line.replace(SIZE_LINE, '$1 4').replace(PROCESSOR_LINE, '');
  const header = `${alone ?? `${folder}/${inFolder}`}.h`.toLowerCase();
  return `#if __has_include(<${header}>)\n${line}\n#endif\n#line ${index + 2}`;
}

/** The text of a header such as config.h. Each line keeps its number. */
export function adaptHeader(path: string, bytes: Uint8Array): Uint8Array {
  if (!/(conf|cfg|setup|features)[^\\/]*\.h(pp)?$/i.test(path)) return bytes;
  return Buffer.from(Buffer.from(bytes).toString('latin1').split('\n').map(adaptLine).join('\n'), 'latin1');
}

/** The same for the flags of a build's command, each with its value. */
export function adaptFlags(flags: readonly (readonly string[])[]): string[][] {
  return flags.flatMap((flag) => {
    if (!flag[0].startsWith('-D')) return [[...flag]];
    return PROCESSOR_FLAG.test(flag.at(-1)!) ? [] : [flag.map((word) => word.replace(SIZE_FLAG, '$1=4'))];
  });
}
