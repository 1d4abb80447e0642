// The library remembers no offset: every seek and every `ftell` asks the kernel.
//
// Models musl's `__fseeko_unlocked` (`seek`), `__ftello_unlocked` (`tell`) and `fflush` (`sync`).
import { SEEK_CUR, SEEK_END } from '../../kernel';
import type { PositionPolicy } from '../profile';
import { explain } from '../reasons';
import { resetBuffer } from './fixed-buffers';
import { gatheredWrites } from './gathered-writes';

export const plainSeeks: PositionPolicy = {
  seek(stream, offset, whence) {
    if (!gatheredWrites.drain(stream, 'seek')) return false;
    if (stream.direction === 'writing') resetBuffer(stream, 'idle');
    const unread = whence === SEEK_CUR ? stream.readEnd - stream.readAt : 0;
    if (stream.channel.seek(offset - unread, whence) < 0) return false;
    resetBuffer(stream, 'idle');
    return true;
  },

  tell(stream) {
    const goesToEnd = stream.appending && stream.hasPending && stream.channel.fd >= 0;
    const offset = stream.channel.seek(0, goesToEnd ? SEEK_END : SEEK_CUR);
    return offset < 0 ? -1 : offset + stream.pendingCount - (stream.readEnd - stream.readAt);
  },

  // Unread bytes are dropped even where they cannot be given back, as on a pipe.
  sync(stream, cause) {
    if (!gatheredWrites.drain(stream, cause)) return false;
    if (stream.readAt < stream.readEnd) {
      explain(stream, 'unread');
      stream.channel.seek(stream.readAt - stream.readEnd, SEEK_CUR);
    }
    if (stream.direction !== 'idle') resetBuffer(stream, 'idle');
    return true;
  },
};
