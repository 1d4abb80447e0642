// This module's buffers, as base classes of a compiled program's. Their virtual functions can be overridden there.
import type { CFile, Runtime } from '../../runtime';
import { Streambuf } from '../buffers/streambuf';
import { Stringbuf } from '../buffers/stringbuf';
import { isEof, type Units } from '../chars';
import type { Codec } from '../charsets/codecs';
import { ios } from '../constants';
import { Filebuf } from '../files/filebuf';
import { StdioSyncFilebuf } from '../files/stdio-sync-filebuf';
import { CLASSIC, type Locale } from '../locale';
import { roomAt, unitsAt } from './characters';
import type { Placement } from './placement';
import { Callback } from './program';

interface Placed {
  placement: Placement;
  /** Runs our class's own version of a virtual function, for the program. */
  inherited(slot: number, a: number, b: number, c: number): number;
  /** A new buffer of the same class, for a forked child. */
  another(): ProgramBuffer;
}

export type ProgramBuffer = Streambuf & Placed;

/** A character as it crosses to the program, where end of file is always -1. */
export const crossing = (c: number): number => (isEof(c) ? -1 : c);

const BOTH = ios.in | ios.out;

// A mixin's constructor must take `any`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type BufferClass<T = Streambuf> = new (...args: any[]) => T;

function overridable<B extends BufferClass>(Base: B): B & BufferClass<Placed> {
  return class extends Base implements Placed {
    declare placement: Placement;

    another(): ProgramBuffer {
      return Reflect.construct(this.constructor, []) as ProgramBuffer;
    }

    override inRounds<State>(state: State, round: (state: State) => boolean): State {
      return this.placement.bridge.inRounds(state, round);
    }

    inherited(slot: number, a: number, b: number, c: number): number {
      const { memory } = this.placement.bridge;
      switch (slot) {
        case Callback.seekoff:
          return super.seekoff(a, b, c);
        case Callback.seekpos:
          return super.seekpos(a, c);
        case Callback.sync:
          return super.sync();
        case Callback.showmanyc:
          return super.showmanyc();
        case Callback.xsgetn: {
          const target = roomAt(memory, this.charType, a, b);
          return super.xsgetn(target, target.length);
        }
        case Callback.xsputn:
          return super.xsputn(unitsAt(memory, this.charType, a, b), Math.max(b, 0));
        case Callback.underflow:
          return crossing(super.underflow());
        case Callback.uflow:
          return crossing(super.uflow());
        case Callback.pbackfail:
          return crossing(super.pbackfail(a));
        default:
          return crossing(super.overflow(a));
      }
    }

    protected override seekoff(offset: number, direction: number, which = BOTH): number {
      if (!this.placement.overrides(Callback.seekoff)) return super.seekoff(offset, direction, which);
      return this.placement.callVirtual(Callback.seekoff, offset, direction, which);
    }

    protected override seekpos(position: number, which = BOTH): number {
      if (!this.placement.overrides(Callback.seekpos)) return super.seekpos(position, which);
      return this.placement.callVirtual(Callback.seekpos, position, 0, which);
    }

    protected override sync(): number {
      return this.placement.overrides(Callback.sync) ? this.placement.callVirtual(Callback.sync) : super.sync();
    }

    protected override showmanyc(): number {
      if (!this.placement.overrides(Callback.showmanyc)) return super.showmanyc();
      return this.placement.callVirtual(Callback.showmanyc);
    }

    protected override xsgetn(target: Units, count: number): number {
      if (!this.placement.overrides(Callback.xsgetn)) return super.xsgetn(target, count);
      return this.placement.callVirtual(Callback.xsgetn, target.byteOffset, count);
    }

    protected override xsputn(source: Units, count: number): number {
      const { placement } = this;
      if (!placement.overrides(Callback.xsputn)) return super.xsputn(source, count);
      return placement.bridge.lend(source, (address) => placement.callVirtual(Callback.xsputn, address, count));
    }

    protected override underflow(): number {
      if (!this.placement.overrides(Callback.underflow)) return super.underflow();
      return this.placement.callVirtual(Callback.underflow);
    }

    protected override uflow(): number {
      return this.placement.overrides(Callback.uflow) ? this.placement.callVirtual(Callback.uflow) : super.uflow();
    }

    protected override pbackfail(c = -1): number {
      if (!this.placement.overrides(Callback.pbackfail)) return super.pbackfail(c);
      return this.placement.callVirtual(Callback.pbackfail, crossing(c));
    }

    protected override overflow(c = -1): number {
      if (!this.placement.overrides(Callback.overflow)) return super.overflow(c);
      return this.placement.callVirtual(Callback.overflow, crossing(c));
    }
  };
}

/** Stands for a buffer that the program derived from `basic_streambuf` itself. */
export class ForeignBuffer extends overridable(Streambuf) {}

export class ProgramStringbuf extends overridable(Stringbuf) {}

export class ProgramSyncFilebuf extends overridable(StdioSyncFilebuf) {
  override another(): ProgramBuffer {
    return new ProgramSyncFilebuf(this.hostRuntime, this.file());
  }
}

/** The locale of a file whose characters are its bytes. */
export const UNCONVERTED: Locale = { ...CLASSIC };

export class ProgramFilebuf extends overridable(Filebuf) {
  /** The FILE of its last file, and the pointer that the program has for it. */
  knownFile: { readonly file: CFile; readonly pointer: number } | undefined;

  constructor(rt: Runtime) {
    super(rt);
    this.currentLocale = UNCONVERTED;
  }

  override another(): ProgramBuffer {
    return Object.assign(new ProgramFilebuf(this.hostRuntime), { knownFile: this.knownFile });
  }

  override fileCodec(locale = this.currentLocale): Codec | undefined {
    return locale === UNCONVERTED ? undefined : locale.codec;
  }

  override refreshAreas(): void {
    this.placement.bridge.refresh(this.placement);
  }
}
