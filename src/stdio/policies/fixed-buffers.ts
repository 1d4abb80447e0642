// Every stream has a buffer of BUFSIZ from the start, with a little room before it for pushback.
//
// Models musl's `__fdopen` and its three static standard streams (`opened`), and its `setvbuf` (`set`).
import { sys } from '../../kernel';
import type { BufferPolicy } from '../profile';
import { explain } from '../reasons';
import type { Stream } from '../stream';

const PUSHBACK_ROOM = 8;

/** Empties the buffer, which is the moment at which another can take its place. */
export function resetBuffer(stream: Stream, direction: Stream['direction']): void {
  if (stream.nextBuffer) [stream.buffer, stream.nextBuffer] = [stream.nextBuffer, null];
  else if (stream.buffer.length === 0) stream.buffer = new Uint8Array(PUSHBACK_ROOM + stream.libc.profile.BUFSIZ);
  stream.empty();
  stream.direction = direction;
}

export function isTerminal(stream: Stream): boolean {
  const { libc, channel } = stream;
  explain(stream, 'terminal');
  return libc.quietly(() => sys.isatty(libc.process, channel.fd)) === 1;
}

export const fixedBuffers: BufferPolicy = {
  opened(stream, role) {
    stream.base = PUSHBACK_ROOM;
    stream.size = role === 'stderr' ? 0 : stream.libc.profile.BUFSIZ;
    stream.empty();
    stream.awaitsTerminalCheck = role === 'stdout';
    const byLine =
      role === 'other' ? stream.writable && stream.channel.fd >= 0 && isTerminal(stream) : role === 'stdout';
    stream.buffering = role === 'stderr' ? 'none' : byLine ? 'line' : 'full';
  },

  planned: ({ buffering, size }) => ({ buffering, size }),

  // Nothing is flushed: what is in the buffer stays there until the next transfer to the kernel.
  set(stream, buffering, buffer) {
    if (buffering === 'none') stream.size = 0;
    else if (buffer && buffer.length >= PUSHBACK_ROOM) {
      stream.nextBuffer = buffer;
      stream.size = buffer.length - PUSHBACK_ROOM;
    }
    stream.buffering = stream.size === 0 ? 'none' : buffering;
    stream.awaitsTerminalCheck = false;
    return true;
  },
};
