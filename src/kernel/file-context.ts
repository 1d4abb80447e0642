import type { Disk } from './disk';
import type { Directory } from './nodes';
import { canonicalPath, WORKING_DIRECTORY } from './paths';

/** How one process sees the disk: where its relative paths start, and the mask on the modes of its new files. */
export class FileContext {
  readonly workingDirectory: Directory;
  readonly workingPath: string;
  umask: number;

  constructor(
    readonly disk: Disk,
    parent?: FileContext,
  ) {
    this.workingDirectory = parent?.workingDirectory ?? disk.home;
    this.workingPath = parent?.workingPath ?? WORKING_DIRECTORY;
    this.umask = parent?.umask ?? 0o022;
  }

  /** The one spelling that faults and traces have for a path that this process gave. */
  canonical(path: string): string {
    return canonicalPath(path, this.workingPath);
  }
}
