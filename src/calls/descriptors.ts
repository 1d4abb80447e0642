// The system calls that work on descriptors.
import { METADATA } from './paths';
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
  dup2: { params: ['fd', 'fd', 'descriptorFlags'], aliases: ['dup3'], failures: [] },
  pipe: { params: ['descriptorFlags'], aliases: ['pipe2'], classes: ['%desc'], failures: [{ errors: ['EMFILE'] }] },
  fcntl: { params: ['fd', 'fcntlCommand', 'fcntlArgument'], aliases: ['fcntl64', 'lockf'], failures: [] },
  fstat: {
    params: ['fd'],
    aliases: ['fstat64', 'newfstatat', 'fstatat64', 'statx'],
    // The library's own fstat only sizes a buffer, and it goes on without.
    failures: [{ on: ['file'], only: isDirect, errors: ['EIO'], rare: ['ENOMEM'] }],
  },
  fsync: SYNC,
  fdatasync: SYNC,
  ftruncate: { params: ['fd', 'int'], aliases: ['ftruncate64'], changes: 'content', failures: [{ errors: ['EIO'] }] },
  sync: { params: [], changes: 'durability', failures: [] },
  syncfs: SYNC,
  fallocate: {
    params: ['fd', 'int', 'int', 'int'],
    aliases: ['posix_fallocate'],
    changes: 'content',
    failures: [{ errors: ['ENOSPC'], rare: ['EIO', 'EDQUOT', 'EFBIG', 'EINTR'] }],
  },
  fchmod: { params: ['fd', 'mode'], changes: 'metadata', failures: METADATA },
  fchown: { params: ['fd', 'int', 'int'], changes: 'metadata', failures: METADATA },
  futimens: { params: ['fd', 'times'], aliases: ['futimes'], failures: METADATA },
  fstatvfs: { params: ['fd'], aliases: ['fstatfs'], failures: [{ errors: ['EIO'] }] },
  fchdir: { params: ['fd'], failures: [{ errors: ['EACCES'] }] },
  getdents: { params: ['fd', 'int'], aliases: ['getdents64'], failures: [{ errors: ['EIO'] }] },
  flock: { params: ['fd', 'lockFlags'], failures: [{ errors: ['ENOLCK'] }] },
  mmap: {
    params: ['int', 'protection', 'mapFlags', 'fd', 'int'],
    aliases: ['mmap2', 'mmap64'],
    failures: [{ on: ['file'], errors: ['ENOMEM'], rare: ['ENODEV'] }],
  },
  munmap: { params: ['int'], failures: [] },
  msync: { ...SYNC, params: ['int', 'msyncFlags'], failures: [{ on: ['file'], errors: ['EIO'], rare: ['ENOSPC'] }] },
  // Not a call: stores into a shared mapping turn its pages dirty. The trace shows the first offset, and the pages.
  page_fault: { params: ['int', 'int'], changes: 'content', failures: [] },
  isatty: { params: ['fd'], aliases: ['ioctl'], failures: [] },
});
