// Reads an object's symbol table: https://github.com/WebAssembly/tool-conventions/blob/main/Linking.md
import { decodeUtf8 } from '../../text';
import { Reader } from '../binary/bytes';
import { SectionId, WasmFile } from '../binary/module';

const CONSTRUCTORS = 6;
const SYMBOL_TABLE = 8;
const Kind = { function: 0, data: 1, section: 3 } as const;
const Flag = { local: 0x2, undefined: 0x10, explicitName: 0x40 } as const;
const Import = { function: 0, table: 1, memory: 2, global: 3, tag: 4 } as const;

function importedFunctions(file: WasmFile): string[] {
  const reader = file.open(SectionId.import);
  const imports = reader.list(() => {
    const [, name, kind] = [reader.sized(), reader.sized(), reader.byte()] as const;
    if (kind === Import.table || kind === Import.global || kind === Import.tag) reader.byte();
    const first = reader.unsigned();
    // Limits are a flag, a minimum, and a maximum if the flag says so.
    if (kind === Import.table || kind === Import.memory) for (let i = 0; i <= (first & 1); i++) reader.unsigned();
    return kind === Import.function ? [decodeUtf8(name)] : [];
  });
  return imports.flat();
}

export interface Symbols {
  /** The functions and variables that it offers to other objects, and those that it needs from them. */
  readonly defined: string[];
  readonly needed: string[];
  hasConstructors: boolean;
}

export function symbolsOf(object: Uint8Array): Symbols {
  const file = new WasmFile(object);
  const symbols: Symbols = { defined: [], needed: importedFunctions(file), hasConstructors: false };
  // The section starts with its version.
  for (const linking = new Reader(file.custom('linking') ?? Uint8Array.of(0), 1); !linking.done;) {
    const [type, table] = [linking.byte(), new Reader(linking.sized())] as const;
    symbols.hasConstructors ||= type === CONSTRUCTORS;
    if (type !== SYMBOL_TABLE) continue;
    table.list(() => {
      const [kind, flags] = [table.byte(), table.unsigned()];
      const isDefined = !(flags & Flag.undefined);
      if (kind !== Kind.data) table.unsigned();
      if (kind === Kind.section || !(kind === Kind.data || isDefined || flags & Flag.explicitName)) return;
      const name = decodeUtf8(table.sized());
      // The segment, the offset and the size.
      if (kind === Kind.data && isDefined) for (let i = 0; i < 3; i++) table.unsigned();
      if (!(flags & Flag.local)) (isDefined ? symbols.defined : symbols.needed).push(name);
    });
  }
  return symbols;
}
