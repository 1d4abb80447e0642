import { Errno, wrongValue } from '../../base';
import type { Runtime } from '../../runtime';
import { NARROW } from '../chars';
import type { Codec } from '../charsets/codecs';
import { EncodingState } from '../charsets/encoding-state';
import { ConversionFailure } from './converter';
import { Wfilebuf } from './filebuf';

/** `__gnu_cxx::enc_filebuf`: a file of any encoding, whatever the locale. The state makes it wide or narrow. */
export class EncFilebuf extends Wfilebuf {
  readonly #codec: Codec;

  constructor(rt: Runtime, state: EncodingState) {
    super(rt);
    if (!(state instanceof EncodingState)) throw wrongValue('EncFilebuf: state', 'an EncodingState', state);
    this.#codec = state.codec;
    if (state.codec.internal) this.useCharType(NARROW);
  }

  /** @internal */
  override fileCodec(): Codec {
    return this.#codec;
  }

  /** A character that the encoding lacks fails with EILSEQ and does not throw, since `close` is `throw()`. */
  /** @internal */
  override get isPlainChar(): boolean {
    return false;
  }

  protected override overflow(c?: number): number {
    try {
      return super.overflow(c);
    } catch (error) {
      if (!(error instanceof ConversionFailure)) throw error;
      this.hostRuntime.errno = Errno.EILSEQ;
      return this.charType.eof;
    }
  }
}
