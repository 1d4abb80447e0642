// The headers that stand in front of wasi-libc's: the files of c/include, and the numbers that the host decides.
import { ERRNO_NAMES, errnoNumber } from '../../base';
import * as constants from '../../constants';
import { encodeUtf8 } from '../../text';
import { STANDARD_STREAMS } from '../layout';
import { embedded } from './embedded';
import { type Files, filesInMemory, OWN_FOLDER } from './files';
import { TEXTS_SIZE } from './support';

export const INCLUDE_FOLDER = `${OWN_FOLDER}/include`;
export const SUPPORT_FOLDER = `${OWN_FOLDER}/support`;

type Constant = readonly [name: string, value: number];

/** The files under one folder of src/wasm/c, by their paths in it. */
export function cFilesIn(folder: 'include' | 'support'): [name: string, text: string][] {
  const files = Object.entries(embedded().cFiles).filter(([path]) => path.startsWith(`${folder}/`));
  return files.map(([path, text]) => [path.slice(folder.length + 1), text]);
}

function numbersHeader(constants: readonly Constant[]): string {
  const lines = constants.map(([name, value]) => `#define ${name} ${value < 0 ? `(${value})` : value}\n`);
  return `#pragma once\n${lines.join('')}`;
}

/** By the name that `#include` gives. */
export function headers(): Map<string, string> {
  const exported: [string, unknown][] = Object.entries(constants);
  const numbers = exported.filter((entry): entry is [string, number] => typeof entry[1] === 'number');
  const all = [...numbers, ...Object.entries({ ...STANDARD_STREAMS, TEXTS_SIZE })];
  return new Map([
    ...cFilesIn('include'),
    ['__errno_values.h', numbersHeader(ERRNO_NAMES.map((name) => [name, errnoNumber(name)]))],
    ['__sim_fcntl_values.h', numbersHeader(numbers.filter(([name]) => /^(O_|F_|FD_)/.test(name)))],
    ['__sim_numbers.h', numbersHeader(all.map(([name, value]) => [`__SIM_${name.toUpperCase()}`, value]))],
  ]);
}

let files: Files | undefined;

/** The headers and the support sources, where the compiler finds them. */
export function ownFiles(): Files {
  return (files ??= filesInMemory([
    ...[...headers()].map(([name, text]) => [`${INCLUDE_FOLDER}/${name}`, encodeUtf8(text)] as const),
    ...cFilesIn('support').map(([name, text]) => [`${SUPPORT_FOLDER}/${name}`, encodeUtf8(text)] as const),
  ]));
}
