// Small C programs that print what a library does in its corners, and what its headers say.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRuntime, type Main } from '../../src';
import { compileC } from '../../src/wasm';
import { type Answer, build, type LibcName, LIBC_NAMES, scratchFolder, type Suite } from '../framework';

interface Scene {
  readonly program: string;
  readonly argument: string;
}

const scenes = (program: string, words: string): Scene[] => words.split(' ').map((argument) => ({ program, argument }));
const compiled = new Map<string, Promise<Main>>();

/** The files that a program includes, by name. */
function generatedFor(program: string): Record<string, string> {
  if (program !== 'headers.c') return {};
  const names = readFileSync(join(__dirname, 'constants.txt'), 'utf8').trim().split(/\s+/);
  return { 'constants.h': names.map((name) => `VALUE(${name});\n`).join('') };
}

let includeFolder: string | undefined;

function buildScenes(program: string, libc: LibcName): string {
  includeFolder ??= scratchFolder();
  for (const [name, text] of Object.entries(generatedFor(program))) writeFileSync(join(includeFolder, name), text);
  return build([join(__dirname, program)], libc, [`-I${includeFolder}`]);
}

/** glibc needs a locale built from Debian's package `locales`. musl takes any name. */
function real({ program, argument }: Scene, libc: LibcName): Answer {
  const folder = scratchFolder();
  if (libc === 'glibc' && argument.endsWith('.UTF-8')) {
    execFileSync('localedef', ['-i', argument.split('.')[0], '-f', 'UTF-8', join(folder, argument)]);
  }
  const options = { cwd: folder, env: { LOCPATH: folder }, encoding: 'utf8', timeout: 20_000 } as const;
  return execFileSync(buildScenes(program, libc), [argument], options).split('\n');
}

async function simulated({ program, argument }: Scene, libc: LibcName): Promise<Answer> {
  const main =
    compiled.get(program) ?? compileC({ [program]: readFileSync(join(__dirname, program)), ...generatedFor(program) });
  compiled.set(program, main);
  const { status, stdout } = createRuntime({ libc }).run(await main, [program, argument]);
  return status === 0 ? stdout.split('\n') : [`status ${status}`];
}

export const library: Suite<Scene> = {
  name: 'library',
  libcs: LIBC_NAMES,
  families: {
    conversions: scenes('corners.c', 'nans mismatches allocations overlaps integers reals'),
    streams: scenes(
      'corners.c',
      'reopened_flags descriptor_flags empty_memory device_positions wide_memory directions extensions temporary_names',
    ),
    headers: scenes('headers.c', 'constants types'),
  },
  count: { run: 1, recorded: 1 },
  real: (cases, libc) => cases.map((scene) => real(scene, libc)),
  simulated,
  describe: ({ program, argument }) => [`oracle/library/${program} ${argument}`],
};

/** musl has one way to write numbers, and crashes in the other scenes. */
export const glibcLibrary: Suite<Scene> = {
  ...library,
  name: 'glibc-library',
  libcs: ['glibc'],
  families: {
    streams: scenes('corners.c', 'reopened_memory moved_stderr wide_memory_unencoded'),
    locales: scenes('numbers.c', 'de_DE.UTF-8 fr_FR.UTF-8 en_US.UTF-8 en_IN.UTF-8 es_MX.UTF-8 pt_PT.UTF-8 el_GR.UTF-8'),
  },
};
