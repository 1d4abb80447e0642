// The C library's work on directories and paths. It stands on the system calls alone.
export { expandPattern, type GlobErrorHandler } from './glob';
export { realPath } from './real-path';
export { compareNames, DirectoryStream, listDirectory } from './stream';
export { type Visitor, type WalkPosition, walkTree } from './tree-walk';
