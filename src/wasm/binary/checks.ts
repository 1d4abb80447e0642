// The sequences of instructions that are added to a function. Each leaves the operand stack as it found it.
import { Access, Control, FRAMES_END, RED_ZONE, STACK_POINTER, Window } from '../layout';
import { call, type Code, constant, get, load, plus, read, set, store, tee, when, write } from './code';
import { Op, ValueType } from './instructions';
import type { Segment } from './module';

/** What the checks of every function need to know of the whole program. */
export interface ProgramFacts {
  /** The indexes of the imported hooks. */
  readonly miss: number;
  readonly tick: number;
  readonly constants: Segment;
  /** The end of the memory that the program starts with. */
  readonly staticEnd: number;
}

const { i32, i64, f32, f64 } = ValueType;
/** The locals that each function gains: an address, a value of each type, and those that `Checks` names. */
export const SCRATCH_TYPES = [i32, i32, i64, f32, f64, i32, i32, i32, i32];
const FIRST_NAMED = 5;

/** Stands in for `memory.grow`. The memory has its full size from the start, so that views of it stay valid. */
export const REFUSE_GROWTH = [Op.drop, ...constant(-1)];

export class Checks {
  private readonly address: number;
  private readonly value: number;
  private readonly length: number;
  /** The address of this function's entry among the frames. */
  private readonly frame: number;
  private readonly floor: number;
  private readonly span: number;

  /** With `keepsBounds`, the range in use is held in locals between calls, which pays in a loop. */
  constructor(
    private readonly program: ProgramFacts,
    firstScratch: number,
    private readonly keepsBounds: boolean,
  ) {
    [this.address, this.value] = [firstScratch, firstScratch + 1];
    [this.length, this.frame, this.floor, this.span] = [0, 1, 2, 3].map((i) => firstScratch + FIRST_NAMED + i);
  }

  /** At the start of one of the program's functions. Calls too deep for the frames share the last entry. */
  pushFrame(): Code {
    const hasRoom = [...get(this.frame), ...constant(FRAMES_END - 4), Op.i32LtU];
    return [
      ...read(Control.frame),
      ...tee(this.frame),
      ...hasRoom,
      ...constant(2),
      Op.i32Shl,
      Op.i32Add,
      ...set(this.frame),
    ];
  }

  /** At the start of a library's function that calls the program back. */
  noteFrame(): Code {
    return [...read(Control.frame), ...set(this.frame)];
  }

  /** Drops the frames of calls that are over, however they ended. */
  returnToFrame(): Code {
    return write(Control.frame, get(this.frame));
  }

  markSite(site: number): Code {
    return site === 0 ? [] : [...get(this.frame), ...constant(site), ...store(0), ...this.returnToFrame()];
  }

  /** Wherever the range in use may have grown. */
  refreshBounds(): Code {
    return this.keepsBounds
      ? [...read(Control.floor), ...set(this.floor), ...read(Control.span), ...set(this.span)]
      : [];
  }

  burnFuel(site: number): Code {
    const tick = when([...this.markSite(site), ...call(this.program.tick), ...this.refreshBounds()]);
    const less = [...read(Control.fuel), ...plus(-1), ...tee(this.length)];
    return [...write(Control.fuel, less), ...get(this.length), Op.i32Eqz, ...tick];
  }

  /** After the stack pointer has moved down. The stack comes into use here, so any other miss is a crash. */
  claimStack(site: number): Code {
    const lowest = [Op.globalGet, STACK_POINTER, ...plus(-RED_ZONE)];
    const claim = [...this.markSite(site), ...lowest, ...constant(Access.frame), ...call(this.program.miss)];
    return [...this.isOutside(lowest), ...when([...claim, ...this.refreshBounds()])];
  }

  beforeLoad(offset: number, site: number): Code {
    return [
      ...set(this.address),
      ...this.access([...get(this.address), ...plus(offset)], Access.read, site),
      ...get(this.address),
    ];
  }

  beforeStore(offset: number, type: number, site: number): Code {
    const { address } = this;
    const value = address + SCRATCH_TYPES.indexOf(type as typeof i32, 1);
    const check = this.access([...get(address), ...plus(offset)], Access.write, site);
    return [...set(value), ...set(address), ...check, ...get(address), ...get(value)];
  }

  /** For `memory.copy` and `memory.fill`. The range in use has no gaps, so both ends of a block speak for all of it. */
  beforeBlock(hasSource: boolean, site: number): Code {
    const { address: target, value: source, length } = this;
    const ends = (start: number, kind: number): Code => [
      ...this.access(get(start), kind, site),
      ...this.access([...get(start), ...get(length), Op.i32Add, ...plus(-1)], kind, site),
    ];
    const check = [
      ...get(length),
      ...when([...ends(target, Access.write), ...(hasSource ? ends(source, Access.read) : [])]),
    ];
    return [...set(length), ...set(source), ...set(target), ...check, ...get(target), ...get(source), ...get(length)];
  }

  /**
   * Stands in for a call of `getc` or `putc`, and makes it only if the stream's window cannot serve.
   * `standard` is the address of `stdin` or `stdout`, for the functions that take no stream.
   */
  throughWindow(way: 'input' | 'output', standard: number | undefined, slowCall: Code): Code {
    const { address: file, value: byte, length: at } = this;
    const slot = [...get(file), ...constant(Window.slotBits), Op.i32And];
    const base = way === 'input' ? Window.inputs : Window.outputs;
    const isOpen = [...slot, ...load(base + Window.file), ...get(file), Op.i32Eq];
    const hasMore = [...slot, ...load(base + Window.at), ...tee(at), ...slot, ...load(base + Window.end), Op.i32LtU];
    const advance = [...slot, ...get(at), ...plus(1), ...store(base + Window.at)];
    const move =
      way === 'input'
        ? [...get(at), Op.i32Load8U, 0, 0]
        : [...get(at), ...get(byte), Op.i32Store8, 0, 0, ...get(byte), ...constant(0xff), Op.i32And];
    const takeArguments = [
      ...(standard === undefined ? [] : read(standard)),
      ...set(file),
      ...(way === 'output' ? set(byte) : []),
    ];
    const giveArguments = [...(way === 'output' ? get(byte) : []), ...(standard === undefined ? get(file) : [])];
    const choice = [Op.if, i32, ...advance, ...move, Op.else, ...giveArguments, ...slowCall, Op.end];
    return [...takeArguments, ...isOpen, ...hasMore, Op.i32And, ...choice];
  }

  private isOutside(address: Code): Code {
    const [floor, span] = this.keepsBounds
      ? [get(this.floor), get(this.span)]
      : [read(Control.floor), read(Control.span)];
    return [...address, ...floor, Op.i32Sub, ...span, Op.i32GeU];
  }

  private access(address: Code, kind: number, site: number): Code {
    const { start, end } = this.program.constants;
    const orConstant =
      kind === Access.write ? [...address, ...plus(-start), ...constant(end - start), Op.i32LtU, Op.i32Or] : [];
    // The hook throws. Saying so lets the engine keep values in registers across the check.
    const crash = [...this.markSite(site), ...address, ...constant(kind), ...call(this.program.miss), Op.unreachable];
    return [...this.isOutside(address), ...orConstant, ...when(crash)];
  }
}
