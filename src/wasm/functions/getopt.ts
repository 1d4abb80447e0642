// `getopt` and its long forms. wasi-libc has them, but they stop at an operand and complain in musl's words.
import type { Guest, HostFunctions } from '../run/guest';

/** `struct option`. */
interface LongOption {
  readonly name: string;
  readonly argument: number;
  readonly flag: number;
  readonly value: number;
  readonly index: number;
}

/** One call's arguments. */
interface Request {
  readonly argc: number;
  readonly argv: number;
  readonly letters: string;
  readonly longOptions: number;
  readonly longIndex: number;
  /** Whether a name may follow a single dash too. */
  readonly longOnly: boolean;
}

const [NO_ARGUMENT, REQUIRED_ARGUMENT] = [0, 1];
const [DONE, OPERAND] = [-1, 1];
const OPTION_SIZE = 16;

class OptionScanner {
  /** How far into a word such as `-abc` the scan has come; 0 between words. */
  private column = 0;
  /** The indexes of the operands passed over. They move behind the options when the scan ends. */
  private operands: number[] = [];

  constructor(private readonly g: Guest) {}

  copyFor(child: Guest): OptionScanner {
    return Object.assign(new OptionScanner(child), { column: this.column, operands: [...this.operands] });
  }

  private get index(): number {
    return this.g.variable('optind');
  }

  private set index(value: number) {
    this.g.setVariable('optind', value);
  }

  next(request: Request): number {
    const { g } = this;
    if (this.index === 0) [this.index, this.column] = [1, 0];
    this.operands = this.operands.filter((index) => index < this.index);
    g.setVariable('optarg', 0);
    if (this.column > 0) return this.letter(request);

    const permutes = request.longOptions !== 0 || g.dialect.getoptPermutes;
    for (; this.index < request.argc; this.operands.push(this.index++)) {
      const word = g.text(this.word(request));
      if (word === '--') {
        this.index++;
        break;
      }
      if (word.startsWith('--') && request.longOptions !== 0) return this.name(request, word.slice(2));
      if (word.startsWith('-') && word !== '-') {
        if (request.longOnly && this.isName(request, word.slice(1))) return this.name(request, word.slice(1), '-');
        this.column = 1;
        return this.letter(request);
      }
      if (request.letters.startsWith('-')) return this.takeNextWord(request, OPERAND);
      if (request.letters.startsWith('+') || !permutes) break;
    }
    this.gatherOperands(request);
    return DONE;
  }

  private word({ argv }: Request, index = this.index): number {
    return this.g.memory.int(argv + 4 * index);
  }

  private takeNextWord(request: Request, result: number): number {
    this.g.setVariable('optarg', this.word(request, this.index++));
    return result;
  }

  private gatherOperands(request: Request): void {
    const operands = new Set(this.operands.splice(0));
    if (operands.size === 0) return;
    const options = Array.from({ length: this.index }, (_, index) => index).filter((index) => !operands.has(index));
    const words = [...options, ...operands].map((index) => this.word(request, index));
    words.forEach((word, index) => this.g.memory.setInt(request.argv + 4 * index, word));
    this.index = options.length;
  }

  private letter(request: Request): number {
    const { memory, dialect } = this.g;
    const at = this.word(request) + this.column++;
    const [code, following] = memory.source(at, 2);
    const letter = String.fromCharCode(code);
    const letters = request.letters.replace(/^[+-]/, '');
    const place = letter === ':' ? -1 : letters.indexOf(letter);
    const takesValue = place >= 0 && letters[place + 1] === ':';
    if (takesValue || following === 0) [this.index, this.column] = [this.index + 1, 0];

    if (place < 0) return this.refuse(request, code, dialect.complaints.unknownLetter(letter));
    if (takesValue && following !== 0) this.g.setVariable('optarg', at + 1);
    if (!takesValue || following !== 0 || letters[place + 2] === ':') return code;
    if (this.index < request.argc) return this.takeNextWord(request, code);
    return this.refuse(request, code, dialect.complaints.letterNeedsValue(letter), ':');
  }

  /** After a single dash, a known letter is a letter if it stands alone, or if no name starts so. */
  private isName(request: Request, typed: string): boolean {
    if (!request.letters.includes(typed[0])) return true;
    return typed.length > 1 && this.readOptions(request).some(({ name }) => name.startsWith(typed.split('=')[0]));
  }

  private name(request: Request, typed: string, dashes = '--'): number {
    const { memory, dialect } = this.g;
    const refuse = (culprit: number, complaint: string, quietResult?: string): number =>
      this.refuse(request, culprit, complaint.replaceAll("'--", `'${dashes}`), quietResult);
    const start = this.word(request, this.index++);
    const [prefix] = typed.split('=');
    const candidates = this.readOptions(request).filter(({ name }) => name.startsWith(prefix));
    const exact = candidates.find(({ name }) => name === prefix);
    const option = exact ?? candidates[0];
    if (!option) return refuse(0, dialect.complaints.unknownName(typed));
    if (!exact && candidates.some(({ flag, value }) => flag !== option.flag || value !== option.value)) {
      return refuse(
        0,
        dialect.complaints.ambiguous(
          typed,
          candidates.map(({ name }) => name),
        ),
      );
    }

    const { name, argument, flag, value, index } = option;
    if (prefix !== typed) {
      if (argument === NO_ARGUMENT) return refuse(value, dialect.complaints.nameTakesNoValue(name));
      this.g.setVariable('optarg', start + memory.string(start).indexOf('='.charCodeAt(0)) + 1);
    } else if (argument === REQUIRED_ARGUMENT) {
      if (this.index >= request.argc) return refuse(value, dialect.complaints.nameNeedsValue(name), ':');
      this.takeNextWord(request, value);
    }
    if (request.longIndex !== 0) memory.setInt(request.longIndex, index);
    if (flag === 0) return value;
    memory.setInt(flag, value);
    return 0;
  }

  private readOptions({ longOptions }: Request): LongOption[] {
    const options: LongOption[] = [];
    for (let at = longOptions; this.g.memory.int(at) !== 0; at += OPTION_SIZE) {
      const [name, argument, flag, value] = [0, 4, 8, 12].map((offset) => this.g.memory.int(at + offset));
      options.push({ name: this.g.text(name), argument, flag, value, index: options.length });
    }
    return options;
  }

  /** A colon at the head of the letters silences the complaint, and asks for `quietResult`. */
  private refuse(request: Request, culprit: number, complaint: string, quietResult = '?'): number {
    const { g } = this;
    const quiet = /^[+-]?:/.test(request.letters);
    g.setVariable('optopt', culprit);
    if (!quiet && g.variable('opterr') !== 0) g.complain(`${g.text(this.word(request, 0))}: ${complaint}\n`);
    return (quiet ? quietResult : '?').charCodeAt(0);
  }
}

function scanner(longOnly: boolean): HostFunctions[string] {
  return (g, argc, argv, letters, longOptions = 0, longIndex = 0) =>
    g.own(OptionScanner).next({ argc, argv, letters: g.text(letters), longOptions, longIndex, longOnly });
}

export const optionFunctions: HostFunctions = {
  getopt: scanner(false),
  getopt_long: scanner(false),
  getopt_long_only: scanner(true),
};
