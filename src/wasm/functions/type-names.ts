// The name of a thrown type, as libstdc++'s `terminate` prints it. libc++abi's demangler would add a megabyte of code
// to every C++ program, so this reads the usual part of the Itanium ABI's mangling: classes, templates and pointers.

// prettier-ignore
const BUILT_IN: Readonly<Record<string, string>> = {
  v: 'void', b: 'bool', c: 'char', a: 'signed char', h: 'unsigned char', w: 'wchar_t', s: 'short', t: 'unsigned short',
  i: 'int', j: 'unsigned int', l: 'long', m: 'unsigned long', x: 'long long', y: 'unsigned long long',
  f: 'float', d: 'double', e: 'long double', Dn: 'decltype(nullptr)', Ds: 'char16_t', Di: 'char32_t', Du: 'char8_t',
};
const QUALIFIERS: Readonly<Record<string, string>> = { P: '*', R: '&', O: '&&', K: ' const', V: ' volatile' };
const LITERAL_SUFFIXES: Readonly<Record<string, string>> = {
  int: '',
  'unsigned int': 'u',
  long: 'l',
  'unsigned long': 'ul',
};

const IN_LIBSTDCXX: readonly (readonly [RegExp, string])[] = [
  [/std::__2::/g, 'std::'],
  [/std::(?=basic_string<|list<)/g, 'std::__cxx11::'],
  [/std::filesystem::(?=filesystem_error|path\b)/g, 'std::filesystem::__cxx11::'],
  [/^std::ios_base::failure$/, 'std::__ios_failure'],
  [/^std::__nested</, 'std::_Nested_exception<'],
];

class Unreadable extends Error {}

class Mangled {
  /** What `S_`, `S0_` and so on stand for. */
  private readonly seen: string[] = [];

  constructor(private rest: string) {}

  whole(): string {
    const type = this.type();
    if (this.rest !== '') throw new Unreadable();
    return type;
  }

  private type(): string {
    const builtIn = this.take(/^(?:[a-z]|D[nsiu])/);
    if (builtIn) return BUILT_IN[builtIn] ?? this.fail();
    const qualifier = this.take(/^[PROKV]/);
    if (qualifier) return this.note(this.type() + QUALIFIERS[qualifier]);
    if (!this.take(/^Z/)) return this.name('', true);
    // A class that is local to a function.
    const owner = this.name('', false);
    const parameters = this.list(() => this.type());
    const signature = parameters.length === 0 ? '' : `(${parameters.join(', ').replace(/^void$/, '')})`;
    return this.name(owner + signature, true);
  }

  /** A function's own name cannot be referred to later. */
  private name(scope: string, isType: boolean): string {
    const isNested = this.take(/^N/) !== undefined;
    let name = scope;
    for (let first = true; isNested ? !this.take(/^E/) : first || this.rest.startsWith('I'); first = false) {
      const known = this.take(/^S[\dA-Z]*_/)?.slice(1, -1);
      if (known !== undefined) name = this.seen[known === '' ? 0 : parseInt(known, 36) + 1] ?? this.fail();
      else if (this.take(/^I/)) name += `<${this.list(() => this.argument()).join(', ')}>`.replace(/>>$/, '> >');
      else name = [name, this.take(/^St/) && 'std', this.identifier()].filter(Boolean).join('::');
      if (known === undefined && (isType || (isNested && !this.rest.startsWith('E')))) this.note(name);
    }
    return name;
  }

  private identifier(): string {
    const length = Number(this.take(/^L?\d+/)?.replace('L', '') ?? this.fail());
    const identifier = this.rest.slice(0, length);
    this.rest = this.rest.slice(length);
    return identifier.startsWith('_GLOBAL__N') ? '(anonymous namespace)' : identifier;
  }

  private argument(): string {
    if (this.take(/^J/)) return this.list(() => this.argument()).join(', ');
    if (!this.take(/^L/)) return this.type();
    const type = this.type();
    const value = (this.take(/^n?\d+E/) ?? this.fail()).slice(0, -1).replace('n', '-');
    if (type === 'bool') return String(value !== '0');
    return type in LITERAL_SUFFIXES ? value + LITERAL_SUFFIXES[type] : `(${type})${value}`;
  }

  private list(item: () => string): string[] {
    const items = [];
    while (!this.take(/^E/)) items.push(item());
    return items;
  }

  private take(pattern: RegExp): string | undefined {
    const found = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(found?.length ?? 0);
    return found;
  }

  private note(name: string): string {
    this.seen.push(name);
    return name;
  }

  private fail(): never {
    throw new Unreadable();
  }
}

/** A name that it cannot read stays mangled, as it does in libstdc++. */
export function typeName(mangled: string): string {
  try {
    return IN_LIBSTDCXX.reduce((name, [ours, theirs]) => name.replace(ours, theirs), new Mangled(mangled).whole());
  } catch (error) {
    if (error instanceof Unreadable) return mangled;
    throw error;
  }
}
