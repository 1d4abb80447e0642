// Turns source files into objects. An object is kept with a list of all that the compiler read to make it, and is
// used again for as long as none of that has changed.
import type { LibcName } from '../../stdio';
import { decodeUtf8, encodeUtf8, NO_BYTES } from '../../text';
import { isWasm } from '../binary/module';
import { CompileError } from '../errors';
import { areUnchanged, type Inputs, type Job, type JobResult, plan, type Plan, runJob, SCRATCH_FOLDER } from './clang';
import type { Files } from './files';
import { PATH_FLAGS } from './flags';
import { namesProfileMacro, profileFlags } from './profiles';
import type { Language } from './sources';
import { digest, type Store } from './store';
import { CRASH, type RunTool } from './toolchain';
import { withForgottenHeaders } from './undeclared';

/** A source file, and how to compile it. */
export interface Unit {
  /** As the compiler is given it, and as messages show it. */
  readonly name: string;
  readonly language: Language;
  readonly flags: readonly string[];
  /** For a file of a library: it is part of the program proper, so its constructors and its `main` count. */
  readonly isSibling?: boolean;
}

/** Where sources are found, and where objects are kept. */
export interface Workplace {
  readonly files: Files;
  /** Where relative names start. */
  readonly folder: string;
  readonly store: Store | undefined;
  readonly runTool: RunTool;
}

export interface ObjectFile {
  readonly unit: Unit;
  /** Empty if the file did not compile. */
  readonly bytes: Uint8Array;
  readonly messages: string;
  readonly usesProfile: boolean;
}

interface Made extends Omit<JobResult, 'output'> {
  readonly bytes: Uint8Array;
}

/** Comments, and the includes of the standard library's headers, at the top of a file. */
const PREAMBLE_ITEM =
  /\s+|\/\/[^\n\\]*\n|\/\*[^]*?\*\/|#[ \t]*include[ \t]*<([a-z_]+|(?:sys\/)?[a-z]+\.h|ext\/\w+\.h|bits\/stdc\+\+\.h)>/gy;
const STANDARD_C_HEADER =
  /^(sys\/|ext\/|bits\/|(std(io|lib|int|def|arg)|string|errno|unistd|fcntl|math|time|signal)\.h$)/;

function preambleOf(source: Uint8Array): string[] {
  const names = Array.from(
    decodeUtf8(source)
      .replace(/^\ufeff/, '')
      .matchAll(PREAMBLE_ITEM),
    ([, name]) => name,
  );
  const headers = names.filter((name) => name !== undefined);
  const foreign = headers.findIndex((name) => name.includes('.') && !STANDARD_C_HEADER.test(name));
  return foreign < 0 ? headers : headers.slice(0, foreign);
}

async function recall({ store, files }: Workplace, recipe: unknown): Promise<Made | undefined> {
  const found = await store?.get<Omit<Made, 'bytes'> & { inputs: Inputs }>(recipe);
  if (!found || !(await areUnchanged(found.description.inputs, files))) return undefined;
  return { ...found.description, bytes: found.parts[0] };
}

async function keep({ store }: Workplace, recipe: unknown, { bytes, ...description }: Made): Promise<void> {
  if (description.inputs) await store?.set(recipe, { description, parts: [bytes] });
}

/** The making of one object. */
export class Compilation {
  private constructor(
    private readonly place: Workplace,
    readonly unit: Unit,
    readonly source: Uint8Array,
    private readonly plan: Plan,
  ) {}

  static async prepare(place: Workplace, unit: Unit, libc: LibcName): Promise<Compilation> {
    const name = unit.name.replaceAll('\\', '/');
    const source = place.files.find(name.startsWith('/') ? name : `${place.folder}/${name}`);
    if (typeof source !== 'object') throw new CompileError(`error: cannot read ${unit.name}`);
    const { command, warnings } = await plan(place.runTool, place.store, unit.language, unit.flags);
    return new Compilation(place, unit, source, { command: [...command, ...profileFlags(libc)], warnings });
  }

  /** The object, if the store has one that is up to date. */
  async recall(): Promise<ObjectFile | undefined> {
    const found = this.place.store && (await recall(this.place, await this.recipe()));
    return found && this.objectOf(found);
  }

  /** With `precompile`, the headers at the top of a C++ file are kept for when the rest of it has been edited. */
  async compile(precompile: boolean, run = (job: Job) => this.runHere(job)): Promise<ObjectFile> {
    const { place, unit } = this;
    const header = unit.language === 'c++' && place.store ? await this.precompiledHeader(precompile) : undefined;
    const useHeader = header ? ['-include-pch', `${SCRATCH_FOLDER}/header.pch`, '-fno-validate-pch'] : [];
    const command = [...this.command, ...useHeader];
    const scratch = header && { 'header.pch': header.bytes };
    const job = { command, scratch, track: place.store !== undefined };
    const { output, ...result } = await withForgottenHeaders(place, job, run);
    const inputs = result.inputs && [...new Map([...(header?.inputs ?? []), ...result.inputs])];
    const bytes = output && isWasm(output) ? output : NO_BYTES;
    const silent = bytes.length === 0 && result.messages === '';
    const messages = silent ? `error: these flags make no object of ${unit.name}\n` : result.messages;
    const made = { ...result, messages, inputs, bytes };
    // A mistake in the source will be there next time too, but a crash of the compiler may not.
    if (place.store && !messages.includes(CRASH)) await keep(place, await this.recipe(), made);
    return this.objectOf(made);
  }

  private get command(): string[] {
    const input = this.unit.name.replaceAll('\\', '/').replace(/^[-@]/, './$&');
    return [...this.plan.command, '-working-directory', this.place.folder, input];
  }

  private async recipe(): Promise<unknown> {
    return ['object', this.command, await digest(this.source)];
  }

  private runHere(job: Job): Promise<JobResult> {
    return runJob(this.place.runTool, this.place.files, job);
  }

  private objectOf({ bytes, messages, usesProfile }: Made): ObjectFile {
    const { unit } = this;
    usesProfile ||= unit.flags.some(namesProfileMacro);
    return { unit, bytes, messages: this.plan.warnings + messages, usesProfile };
  }

  /** Undefined if there is none, or if it could differ in any way from reading the headers again. */
  private async precompiledHeader(make: boolean): Promise<Made | undefined> {
    const { place } = this;
    const headers = preambleOf(this.source);
    const planned = this.plan.command;
    if (!headers.some((name) => !name.includes('.') || name.startsWith('bits/')) || planned.includes('-include'))
      return undefined;
    if (!planned.includes('-emit-obj')) return undefined;
    const folder = this.unit.flags.some((flag) => PATH_FLAGS.some((name) => flag.startsWith(name)))
      ? place.folder
      : '/';
    const command = [
      ...planned.map((word) => (word === '-emit-obj' ? '-emit-pch' : word)),
      ...[
        '-fpch-instantiate-templates',
        `-fmodules-embed-file=${SCRATCH_FOLDER}/header.h`,
        '-working-directory',
        folder,
        `${SCRATCH_FOLDER}/header.h`,
      ],
    ];
    const recipe = ['header', command, headers];
    const found = await recall(place, recipe);
    if (found || !make) return found;
    const text = encodeUtf8(headers.map((name) => `#include <${name}>\n`).join(''));
    const { output, ...result } = await this.runHere({ command, scratch: { 'header.h': text }, track: true });
    if (!output || result.messages || result.usesProfile) return undefined;
    const made = { ...result, bytes: output };
    await keep(place, recipe, made);
    return made;
  }
}
