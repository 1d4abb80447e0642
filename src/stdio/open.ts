// Opening and closing streams over descriptors. Null, or false, comes with errno set.
import { Errno, escapeControls } from '../base';
import {
  F_GETFL,
  F_SETFD,
  F_SETFL,
  FD_CLOEXEC,
  O_ACCMODE,
  O_APPEND,
  O_CLOEXEC,
  O_RDONLY,
  O_WRONLY,
  SEEK_END,
  sys,
} from '../kernel';
import { DescriptorChannel } from './channel';
import { drain, flush } from './flush';
import { unsentCount } from './inspect';
import type { Libc } from './libc';
import { type Mode, parseMode } from './modes';
import { Stream } from './stream';

const NEW_FILE_MODE = 0o666;

/** Moves a new write-only appending stream's descriptor to the end, where the profile does. */
function reachEnd({ machine, process, profile }: Libc, fd: number, mode: Mode): boolean {
  if (profile.appendStartsAt === 'start' || !mode.appending || mode.readable) return true;
  machine.trace.because('appending starts at the end');
  return sys.lseek(process, fd, 0, SEEK_END) >= 0 || process.errno === Errno.ESPIPE;
}

function openDescriptor(libc: Libc, path: string, mode: Mode): number {
  const fd = sys.open(libc.process, path, mode.flags, NEW_FILE_MODE);
  if (fd < 0 || reachEnd(libc, fd, mode)) return fd;
  libc.quietly(() => sys.close(libc.process, fd));
  return -1;
}

function nameOf(libc: Libc, fd: number): string {
  return escapeControls(libc.process.descriptors.file(fd)?.path ?? `fd ${fd}`);
}

function closesOnExec({ flags }: Mode): boolean {
  return (flags & O_CLOEXEC) !== 0;
}

/** `fopen`. */
export function openPath(libc: Libc, path: string, modeText: string): Stream | null {
  const mode = parseMode(libc, modeText);
  const fd = mode ? openDescriptor(libc, path, mode) : -1;
  if (!mode || fd < 0) return null;
  const stream = libc.attach(new DescriptorChannel(libc.process, fd), nameOf(libc, fd), mode);
  stream.closesOnExec = closesOnExec(mode);
  return stream;
}

/** `fdopen`. */
export function adoptDescriptor(libc: Libc, fd: number, modeText: string): Stream | null {
  const { process, profile } = libc;
  const mode = parseMode(libc, modeText);
  if (!mode) return null;
  if (profile.fdopenSetsCloseOnExec && closesOnExec(mode)) sys.fcntl(process, fd, F_SETFD, FD_CLOEXEC);
  const flags = profile.fdopenChecksAccess || mode.appending ? sys.fcntl(process, fd, F_GETFL) : 0;
  if (profile.fdopenChecksAccess) {
    if (flags < 0) return null;
    const access = flags & O_ACCMODE;
    if ((access === O_RDONLY && mode.writable) || (access === O_WRONLY && mode.readable))
      return libc.refuse(Errno.EINVAL);
  }
  if (mode.appending && !(flags & O_APPEND)) {
    const appends = sys.fcntl(process, fd, F_SETFL, flags | O_APPEND) === 0 && reachEnd(libc, fd, mode);
    if (!appends && profile.fdopenChecksAccess) return null;
  }
  return libc.attach(new DescriptorChannel(process, fd), nameOf(libc, fd), mode);
}

/** Opens the path under the stream's own descriptor, and returns that; -1 if it fails. */
function openUnder({ libc, channel }: Stream, path: string, mode: Mode): number {
  const fd = openDescriptor(libc, path, mode);
  if (fd < 0 || fd === channel.fd || (channel.fd < 0 && libc.profile.reopening === 'fresh')) return fd;
  const moved = sys.dup2(libc.process, fd, channel.fd);
  if (moved >= 0 && closesOnExec(mode)) sys.fcntl(libc.process, moved, F_SETFD, FD_CLOEXEC);
  libc.quietly(() => sys.close(libc.process, fd));
  return moved;
}

/** `freopen`. A failure closes the stream, unless the library does not even try. */
export function reopen(stream: Stream, path: string | null, modeText: string): boolean {
  const { libc, channel } = stream;
  const { process, profile } = libc;
  const given = parseMode(libc, modeText);
  const inherited = profile.remembersCloseOnExec && stream.closesOnExec ? O_CLOEXEC : 0;
  const mode = given && { ...given, flags: given.flags | inherited };
  flush(stream, 'close');
  if (channel.grows && profile.memory.reopeningGrowing === 'ignored') return false;
  if (mode && path === null && profile.reopening === 'in-place') {
    if (closesOnExec(mode)) sys.fcntl(process, channel.fd, F_SETFD, FD_CLOEXEC);
    if (sys.fcntl(process, channel.fd, F_SETFL, mode.flags) === 0) return true;
  } else if (mode) {
    const fd = openUnder(stream, path ?? channel.path ?? '', mode);
    if (fd >= 0) return renew(stream, fd, mode);
  }
  libc.quietly(() => discard(stream));
  return false;
}

function renew(stream: Stream, fd: number, mode: Mode): true {
  const { libc } = stream;
  const channel = new DescriptorChannel(libc.process, fd);
  const name = libc.isStandard(stream) ? stream.name : nameOf(libc, fd);
  if (libc.profile.reopening === 'fresh')
    Object.assign(stream, new Stream(libc, channel, name, mode), {
      handle: stream.handle,
      closesOnExec: closesOnExec(mode),
    });
  else {
    Object.assign(stream, { channel, name, eof: false, error: false, awaitsTerminalCheck: false, used: false });
    stream.lastTransfer = 'none';
    stream.grant(mode);
  }
  return true;
}

/** Throws away what is pending and what is unread. */
export function purge(stream: Stream): void {
  stream.libc.machine.trace.lose(unsentCount(stream));
  stream.empty();
  stream.stagedCount = 0;
  stream.pushback = null;
  stream.lastTransfer = 'none';
}

/** Closes the stream without a flush. */
export function discard(stream: Stream): boolean {
  purge(stream);
  stream.closed = true;
  stream.deathOfBuffer = undefined;
  stream.libc.streams.delete(stream);
  return stream.channel.close() === 0;
}

/** `fclose`. The stream is closed even if this fails. */
export function close(stream: Stream): boolean {
  const flushed = stream.libc.profile.closeGivesBackInput ? flush(stream, 'close') : drain(stream, 'close');
  return discard(stream) && flushed;
}
