// errno has three homes: the runtime's, the program's (with Linux's numbers), and that of the prebuilt
// libraries, such as `strtol` and `malloc` (with WASI's). This keeps them in step.
import { Errno, type ErrnoName, errnoNumber } from '../../base';
import type { ProgramPort } from '../../runtime';

/** WASI's numbers count from 1, in this order. */
const WASI_ORDER = `E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBADMSG EBUSY ECANCELED
  ECHILD ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG EHOSTUNREACH EIDRM
  EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENETDOWN
  ENETRESET ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSYS
  ENOTCONN ENOTDIR ENOTEMPTY ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOVERFLOW EOWNERDEAD EPERM EPIPE EPROTO
  EPROTONOSUPPORT EPROTOTYPE ERANGE EROFS ESPIPE ESRCH ESTALE ETIMEDOUT ETXTBSY EXDEV`;

const FROM_WASI = [0, ...WASI_ORDER.split(/\s+/).map((name) => errnoNumber(name as ErrnoName))];

function toWasi(errno: number): number {
  return FROM_WASI.indexOf(FROM_WASI.includes(errno) ? errno : Errno.EIO);
}

export class ErrnoBridge {
  /** What the libraries' errno held when it was last looked at. */
  private seen = 0;

  constructor(
    private readonly port: ProgramPort,
    private readonly data: DataView,
    private readonly programAt: number,
    private readonly librariesAt: number,
  ) {}

  /** As control passes from the program to the host. */
  pull(): void {
    const current = this.data.getInt32(this.librariesAt, true);
    if (current !== this.seen) {
      this.seen = current;
      if (current !== 0) this.data.setInt32(this.programAt, FROM_WASI[current] ?? Errno.EIO, true);
    }
    this.port.errno = this.data.getInt32(this.programAt, true);
  }

  /** As control passes from the host to the program. */
  push(): void {
    const { errno } = this.port;
    if (errno === this.data.getInt32(this.programAt, true)) return;
    this.data.setInt32(this.programAt, errno, true);
    this.data.setInt32(this.librariesAt, (this.seen = toWasi(errno)), true);
  }

  /** `&errno`. The program may be about to clear it, so the libraries' next error must show even if it is the same. */
  locate(): number {
    this.data.setInt32(this.librariesAt, (this.seen = 0), true);
    return this.programAt;
  }
}
