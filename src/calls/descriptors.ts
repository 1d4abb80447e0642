// The system calls that work on descriptors.
import { type CallTraits, type Circumstances, type Failure, isDirect, systemCalls } from './traits';

const blocks = ({ nonBlocking }: Circumstances): boolean => !nonBlocking;
const neverBlocks = ({ nonBlocking }: Circumstances): boolean => nonBlocking;
/** C tells `freopen` to ignore a failed close, so no program can learn of it. */
const isHeard = ({ within }: Circumstances): boolean => within !== 'freopen';

const INTERRUPTIONS: readonly Failure[] = [
  { on: ['pipe', 'own pipe', 'terminal'], only: blocks, errors: ['EINTR'] },
  // Network file systems can be interrupted. Under stdio that is one more error, and tells nothing new.
  { on: ['file'], only: isDirect, errors: ['EINTR'] },
  { on: ['pipe', 'terminal'], only: neverBlocks, errors: ['EAGAIN'] },
];

const SYNC: CallTraits<'fd'> = {
  params: ['fd'],
  changes: 'durability',
  reportsLateErrors: true,
  failures: [{ errors: ['EIO', 'ENOSPC'], rare: ['EDQUOT'] }],
};

export const DESCRIPTOR_CALLS = systemCalls({
  read: {
    params: ['fd', 'int', 'int'],
    aliases: ['pread', 'pread64', 'readv', 'preadv', 'preadv2'],
    moves: 'input',
    shortIn: 'byte',
    failures: [{ on: ['file', 'terminal'], errors: ['EIO'] }, ...INTERRUPTIONS],
  },
  write: {
    params: ['fd', 'text', 'int', 'int'],
    aliases: ['pwrite', 'pwrite64', 'writev', 'pwritev', 'pwritev2'],
    moves: 'output',
    shortIn: 'byte',
    changes: 'content',
    failures: [
      { on: ['file'], errors: ['ENOSPC', 'EIO'], rare: ['EDQUOT', 'EFBIG'] },
      { on: ['pipe'], errors: ['EPIPE'] },
      { on: ['terminal'], errors: ['EIO'] },
      ...INTERRUPTIONS,
      { on: ['own pipe'], only: neverBlocks, errors: ['EAGAIN'] },
    ],
  },
  lseek: { params: ['fd', 'int', 'whence'], aliases: ['_llseek', 'lseek64'], failures: [] },
  close: {
    params: ['fd'],
    reportsLateErrors: true,
    failures: [
      { on: ['file'], only: isHeard, errors: ['EIO'] },
      { only: (use) => use.written && isHeard(use), errors: [], rare: ['ENOSPC', 'EDQUOT'] },
    ],
  },
  dup: { params: ['fd'], failures: [{ errors: ['EMFILE'] }] },
  dup2: { params: ['fd', 'fd'], aliases: ['dup3'], failures: [] },
  pipe: { params: [], aliases: ['pipe2'], classes: ['%desc'], failures: [{ errors: ['EMFILE'] }] },
  fcntl: { params: ['fd', 'fcntlCommand', 'int'], aliases: ['fcntl64'], failures: [] },
  fstat: {
    params: ['fd'],
    aliases: ['fstat64', 'newfstatat', 'fstatat64', 'statx'],
    // The library's own fstat only sizes a buffer, and it goes on without.
    failures: [{ on: ['file'], only: isDirect, errors: ['EIO'], rare: ['ENOMEM'] }],
  },
  fsync: SYNC,
  fdatasync: SYNC,
  ftruncate: { params: ['fd', 'int'], aliases: ['ftruncate64'], changes: 'content', failures: [{ errors: ['EIO'] }] },
  fchmod: { params: ['fd', 'mode'], failures: [{ errors: ['EPERM'], rare: ['EIO', 'EROFS'] }] },
  isatty: { params: ['fd'], aliases: ['ioctl'], failures: [] },
});
