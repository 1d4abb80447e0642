import { S_IFDIR, S_IFMT, sys } from '../kernel';
import type { Libc } from './libc';
import type { TempnamChoice } from './profile';
import { temporaryName } from './temporary';

/** `tempnam`: a name that no file has, in the folder that the profile picks. */
export function temporaryNameIn(libc: Libc, choice: Omit<TempnamChoice, 'isFolder'>): string | null {
  const isFolder = (path: string): boolean => ((sys.stat(libc.process, path)?.st_mode ?? 0) & S_IFMT) === S_IFDIR;
  return temporaryName(
    libc,
    libc.quietly(() => libc.profile.tempnamStart({ ...choice, isFolder })),
  );
}
