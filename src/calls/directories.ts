// The C library's functions on directories and paths.
import { type Failure, libraryCalls } from './traits';

const OPENING: readonly Failure[] = [{ errors: ['EMFILE'], rare: ['EACCES', 'ENOMEM'] }];

export const DIRECTORY_CALLS = libraryCalls({
  opendir: { params: ['path'], failures: OPENING },
  fdopendir: { params: ['fd'], failures: [{ errors: ['ENOMEM'] }] },
  readdir: { params: ['handle'], aliases: ['readdir_r'], failures: [{ errors: ['EIO'] }] },
  closedir: { params: ['handle'], failures: [] },
  dirfd: { params: ['handle'], failures: [] },
  telldir: { params: ['handle'], failures: [] },
  seekdir: { params: ['handle', 'int'], failures: [] },
  rewinddir: { params: ['handle'], failures: [] },
  scandir: { params: ['path'], aliases: ['scandirat'], failures: OPENING },
  glob: { params: ['path', 'int'], failures: [] },
  realpath: { params: ['path'], failures: [{ errors: ['EIO'], rare: ['EACCES', 'ENOMEM'] }] },
  mkdtemp: { params: ['path'], failures: [{ errors: ['ENOSPC'], rare: ['EACCES'] }] },
  mkstemps: { params: ['path', 'int'], failures: OPENING },
  mkostemp: { params: ['path', 'descriptorFlags'], failures: OPENING },
  mkostemps: { params: ['path', 'int', 'descriptorFlags'], failures: OPENING },
});
