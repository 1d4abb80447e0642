import { wrongValue } from '../../base';
import { type CFile, INSPECT, type Inspection, type Runtime, synchronize } from '../../runtime';
import type { BufferView } from '../../trace';
import { checkSameKind, Streambuf } from '../buffers/streambuf';
import type { Relocate } from '../buffers/window';
import { isEof, notEof, type Units, WIDE } from '../chars';
import { ios, NO_POSITION } from '../constants';
import { checkFile, checkRuntime, globalLocale } from '../host';
import { Tracer } from '../tracer';

/** `__gnu_cxx::stdio_sync_filebuf`: no buffer of its own, so its use can be mixed freely with the FILE's. */
export class StdioSyncFilebuf extends Streambuf {
  /** @internal */ declare readonly hostRuntime: Runtime;
  #file: CFile;
  /** The last character taken, which `sungetc` gives back. */
  #last: number;

  /** Null, which a failed `fopen` gives, is accepted. Any transfer then fails as it does on a null `FILE *`. */
  constructor(rt: Runtime, file: CFile | null) {
    super();
    const { name } = new.target;
    this.hostRuntime = checkRuntime(`${name}: rt`, rt);
    this.#file = checkFile(`${name}: file`, file, 'a FILE') as CFile;
    this.#last = this.charType.eof;
    this.currentLocale = globalLocale(rt);
    const { none } = this.charType;
    const view: BufferView = {
      layer: 'iostream',
      label: name,
      capacity: 0,
      pending: none,
      unread: none,
      state: ['unbuffered'],
    };
    if (rt.trace.enabled) this.callTracer = new Tracer(rt, this, () => view);
  }

  /** What the constructor was given. */
  file(): CFile {
    return this.#file;
  }

  override swap(other: StdioSyncFilebuf): void {
    checkSameKind(this, other, StdioSyncFilebuf);
    if (other.hostRuntime !== this.hostRuntime) throw wrongValue('swap: other', 'one of the same runtime', other);
    super.swap(other);
    [this.#file, other.#file] = [other.#file, this.#file];
    [this.#last, other.#last] = [other.#last, this.#last];
  }

  /** @internal */
  override copyFromParent(parent: this, relocate: Relocate): void {
    super.copyFromParent(parent, relocate);
    this.#last = parent.#last;
  }

  /** The FILE's record, since its buffer is the only one. */
  [INSPECT](): Inspection {
    return this.hostRuntime.inspect(this.#file);
  }

  protected override underflow(): number {
    const c = this.#get();
    return isEof(c) ? c : this.#unget(c);
  }

  protected override uflow(): number {
    return (this.#last = this.#get());
  }

  protected override pbackfail(c: number = this.charType.eof): number {
    const unit = isEof(c) ? this.#last : c;
    this.#last = this.charType.eof;
    return isEof(unit) ? unit : this.#unget(unit);
  }

  protected override xsgetn(target: Units, count: number): number {
    const got = this.charType.wide ? super.xsgetn(target, count) : this.hostRuntime.fread(target, 1, count, this.#file);
    this.#last = got > 0 ? target[got - 1] : this.charType.eof;
    return got;
  }

  protected override overflow(c: number = this.charType.eof): number {
    if (isEof(c)) return this.sync() === 0 ? notEof(c) : c;
    return this.charType.wide ? this.hostRuntime.putwc(c, this.#file) : this.hostRuntime.putc(c, this.#file);
  }

  protected override xsputn(source: Units, count: number): number {
    return this.charType.wide ? super.xsputn(source, count) : this.hostRuntime.fwrite(source, 1, count, this.#file);
  }

  protected override sync(): number {
    return synchronize(this.hostRuntime, this.#file);
  }

  protected override seekoff(offset: number, direction: number): number {
    return this.hostRuntime.fseek(this.#file, offset, direction) === 0
      ? this.hostRuntime.ftell(this.#file)
      : NO_POSITION;
  }

  protected override seekpos(position: number): number {
    return this.seekoff(position, ios.beg);
  }

  #get(): number {
    return this.charType.wide ? this.hostRuntime.getwc(this.#file) : this.hostRuntime.getc(this.#file);
  }

  #unget(c: number): number {
    return this.charType.wide ? this.hostRuntime.ungetwc(c, this.#file) : this.hostRuntime.ungetc(c, this.#file);
  }
}

export class WstdioSyncFilebuf extends StdioSyncFilebuf {
  /** @internal */ static override readonly charType = WIDE;
}
