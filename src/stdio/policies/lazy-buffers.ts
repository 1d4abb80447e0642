// A stream gets its buffer at first use, as large as the file's block. A terminal's is line-buffered.
//
// Models glibc's `_IO_doallocbuf` with `_IO_file_doallocate` (`ensureBuffer`), and `_IO_setvbuf` with
// `_IO_new_file_setbuf` (`set`).
import { S_IFCHR, S_IFMT, statusOf, sys } from '../../kernel';
import { NO_BYTES } from '../../text';
import type { BufferPolicy } from '../profile';
import { explain } from '../reasons';
import type { Stream } from '../stream';

export function ensureBuffer(stream: Stream): void {
  if (stream.size > 0) return;
  // Even an unbuffered stream passes its bytes through a buffer, of one byte.
  if (stream.buffering === 'none') return install(stream, new Uint8Array(1));
  const { libc, channel } = stream;
  if (channel.fd >= 0) explain(stream, 'sizing');
  const status = channel.fd >= 0 ? sys.fstat(libc.process, channel.fd) : null;
  if (status && (status.st_mode & S_IFMT) === S_IFCHR && libc.isTerminal(stream)) stream.buffering = 'line';
  install(stream, new Uint8Array(status?.st_blksize ?? libc.profile.BUFSIZ));
}

function install(stream: Stream, buffer: Uint8Array): void {
  stream.buffer = buffer;
  stream.size = buffer.length;
  stream.empty();
}

export const lazyBuffers: BufferPolicy = {
  opened(stream, role) {
    stream.buffering = role === 'stderr' ? 'none' : 'full';
    stream.hasOwnBuffer = false;
    install(stream, NO_BYTES);
  },

  planned({ libc, channel, buffering, size }) {
    if (size > 0 || buffering === 'none') return { buffering, size };
    const node = libc.process.descriptors.file(channel.fd)?.node;
    return {
      buffering: node?.kind === 'terminal' ? 'line' : buffering,
      size: node ? statusOf(node).st_blksize : libc.profile.BUFSIZ,
    };
  },

  set(stream, buffering, buffer) {
    stream.buffering = buffering;
    if (buffer === null && buffering !== 'none') {
      if (buffering === 'full') ensureBuffer(stream);
      stream.buffering = buffering;
      return true;
    }
    if (!stream.libc.profile.position.sync(stream, 'setvbuf')) return false;
    stream.hasOwnBuffer = true;
    if (buffering !== 'none' && buffer?.length) install(stream, buffer);
    else {
      stream.buffering = 'none';
      install(stream, new Uint8Array(1));
    }
    return true;
  },
};
