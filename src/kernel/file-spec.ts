// What a test can put on the disk before a program runs, and read back after it.
import { ArgumentError, checkOptions, checkRange, checkString, describe, isPlainObject, wrongValue } from '../base';
import { type Bytes, toBytes } from '../text';
import { textProblem } from './lookup';
import { PERMISSION_BITS } from './nodes';

/** What is not given is as the program would have made it: its own, and as old as the machine. */
export interface FileAttributes {
  /** The permission bits. */
  readonly mode?: number;
  readonly uid?: number;
  readonly gid?: number;
  /** In whole seconds since 1970. */
  readonly mtime?: number;
}

/** A regular file, a directory, or a symbolic link with its target. */
export type FileSpec<Data = Bytes> = FileAttributes &
  ({ readonly content: Data } | { readonly directory: true } | { readonly symlink: string });

const LARGEST_ID = 2 ** 32 - 2;
const LIMITS = { mode: PERMISSION_BITS, uid: LARGEST_ID, gid: LARGEST_ID, mtime: Number.MAX_SAFE_INTEGER } as const;
const KINDS = ['content', 'directory', 'symlink'];

export function checkAttributes(name: string, given: FileAttributes, others: readonly string[] = []): FileAttributes {
  checkOptions(name, given, [...others, ...Object.keys(LIMITS)]);
  const present = Object.entries(LIMITS).filter(([key]) => given[key as keyof FileAttributes] !== undefined);
  return Object.fromEntries(
    present.map(([key, most]) => [key, checkRange(`${name}.${key}`, given[key as keyof FileAttributes], 0, most)]),
  );
}

export function checkLinkTarget(name: string, target: unknown): string {
  const text = checkString(name, target);
  if (textProblem(text) || text.includes('\0')) throw wrongValue(name, 'a path', target);
  return text;
}

/** A value of the option `files`. Plain data stays plain. */
export function checkFileSpec(name: string, spec: unknown): Uint8Array | FileSpec<Uint8Array> {
  if (!isPlainObject(spec)) return toBytes(name, spec);
  const attributes = checkAttributes(name, spec, KINDS);
  if (KINDS.filter((kind) => kind in spec).length !== 1) {
    throw new ArgumentError(`${name}: give one of content, directory and symlink; got ${describe(spec)}`);
  }
  if ('content' in spec) return { ...attributes, content: toBytes(`${name}.content`, spec.content) };
  if ('symlink' in spec) return { ...attributes, symlink: checkLinkTarget(`${name}.symlink`, spec.symlink) };
  if (spec.directory !== true) throw wrongValue(`${name}.directory`, 'true', spec.directory);
  return { ...attributes, directory: true };
}
