import type { Disk } from './disk';
import type { Path } from './lookup';
import type { Directory } from './nodes';
import { canonicalPath } from './paths';

/** How one process sees the disk: where its relative paths start, and the mask on the modes of its new files. */
export class FileContext {
  workingDirectory: Directory;
  umask: number;

  constructor(
    readonly disk: Disk,
    parent?: FileContext,
  ) {
    this.workingDirectory = parent?.workingDirectory ?? disk.home;
    this.umask = parent?.umask ?? 0o022;
  }

  /** Where the working directory is now, or was when it was removed. */
  get workingPath(): string {
    return this.workingDirectory.path;
  }

  /** The one spelling that faults and traces have for a path that this process gave. Links are not followed. */
  canonical(path: Path): string {
    return typeof path === 'string' ? canonicalPath(path, this.workingPath) : path.canonical;
  }
}
