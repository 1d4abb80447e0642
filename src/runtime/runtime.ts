import { checkInteger, checkOneOf } from '../base';
import type { Faults } from '../faults';
import { copyDisk, Disk, type FileView, fileView, Machine, openStandardFiles, storeFile } from '../kernel';
import { type Inspection, inspectStream, Libc, type LibcName, type Newline, PROFILES } from '../stdio';
import type { Diagnostic, DiagnosticCode, TraceLog } from '../trace';
import { CFile } from './cfile';
import { type BufferingFunctions, bufferingFunctions } from './functions/buffering';
import { type FileSystemFunctions, fileSystemFunctions } from './functions/file-system';
import { type ChildFunctions, childFunctions } from './functions/children';
import { type FileFunctions, fileFunctions } from './functions/files';
import { type FormattedInputFunctions, formattedInputFunctions } from './functions/formatted-input';
import { type FormattedOutputFunctions, formattedOutputFunctions } from './functions/formatted-output';
import { type InputFunctions, inputFunctions } from './functions/input';
import { type MemoryFunctions, memoryFunctions } from './functions/memory';
import { type OutputFunctions, outputFunctions } from './functions/output';
import { type PositionFunctions, positionFunctions } from './functions/position';
import { type ProcessFunctions, processFunctions } from './functions/process';
import { type SignalFunctions, signalFunctions } from './functions/signals';
import { type StdioExtFunctions, stdioExtFunctions } from './functions/stdio-ext';
import { type SystemFunctions, systemFunctions } from './functions/system';
import {
  type OffsetTransferFunctions,
  offsetTransferFunctions,
  type TransferFunctions,
  transferFunctions,
} from './functions/transfers';
import { type WideFunctions, wideFunctions } from './functions/wide';
import { Gate, GATE, type Gated } from './gate';
import { offerOnDemand } from './on-demand';
import { type RuntimeOptions, type Settings, settle, settleRestart } from './options';

/** The method by which a layer above lets `rt.inspect` look into its own buffers. */
export const INSPECT = Symbol('stdio-sim.inspect');

export interface Inspectable {
  [INSPECT](): Inspection;
}

/** What a runtime has besides C's functions. */
export interface RuntimeViews {
  readonly stdin: CFile;
  readonly stdout: CFile;
  readonly stderr: CFile;
  readonly libc: LibcName;
  readonly newline: Newline;
  readonly BUFSIZ: number;
  readonly fs: FileView;
  readonly faults: Faults;
  readonly trace: TraceLog;
  /** Undefined behaviour and warnings so far. One that repeats is listed once. */
  readonly diagnostics: readonly Diagnostic[];
  /** Adds a diagnostic, or throws it under `strict`. For layers built on the runtime. */
  diagnose(code: DiagnosticCode, message: string, clause?: string): void;
  /** Looks into a stream, and changes nothing. */
  inspect(stream: CFile | Inspectable): Inspection;
  /** The bytes that have arrived so far on a pipe or terminal. `'output'` is both streams. */
  captured(stream: 'stdout' | 'stderr' | 'output'): Uint8Array;
  /**
   * A new runtime on a copy of the disk as this one left it. It keeps this one's options, but for
   * `files`, `faults` and the standard streams.
   */
  restart(options?: RuntimeOptions): Runtime;
}

/** A machine, and the C library of the process that is running on it. Its functions also work detached from it. */
export interface Runtime
  extends
    RuntimeViews,
    FileFunctions,
    BufferingFunctions,
    OutputFunctions,
    InputFunctions,
    FormattedOutputFunctions,
    FormattedInputFunctions,
    PositionFunctions,
    WideFunctions,
    MemoryFunctions,
    StdioExtFunctions,
    SystemFunctions,
    FileSystemFunctions,
    TransferFunctions,
    OffsetTransferFunctions,
    SignalFunctions,
    ChildFunctions,
    ProcessFunctions {
  errno: number;
}

/** An accessor on each runtime would slow every call made through it, so this is in their prototype. */
const WITH_ERRNO: { errno: number } & ThisType<Gated> = {
  get errno() {
    return this[GATE].process.errno;
  },
  set errno(value) {
    this[GATE].process.errno = checkInteger('errno', value);
  },
};

const PROTOTYPE = offerOnDemand(WITH_ERRNO, (gate) => ({
  ...stdioExtFunctions(gate),
  ...fileSystemFunctions(gate),
  ...offsetTransferFunctions(gate),
  ...signalFunctions(gate),
  ...childFunctions(gate),
}));

/** Starts the first process of a machine, on a new disk or on a copy of `earlier`. */
function boot(settings: Settings, earlier?: Disk): Libc {
  const disk = earlier ? copyDisk(earlier, settings.diskSize) : new Disk(settings.diskSize);
  const machine = new Machine(disk, settings);
  for (const [path, bytes] of settings.files) storeFile(disk, 'files', path, bytes);
  openStandardFiles(machine.current, settings.stdin, settings.stdout, settings.stderr);
  const { libc, newline, locale } = settings;
  for (const fault of settings.faults) machine.faults.addChecked(fault);
  return new Libc(machine.current, { profile: PROFILES[libc], newline, preferredLocale: locale });
}

function views(gate: Gate, settings: Settings): RuntimeViews {
  const { libc, machine } = gate;
  return {
    stdin: new CFile(gate, libc.stdin),
    stdout: new CFile(gate, libc.stdout),
    stderr: new CFile(gate, libc.stderr),
    libc: libc.profile.name,
    newline: libc.newline,
    BUFSIZ: libc.profile.BUFSIZ,
    fs: fileView(machine.disk),
    faults: machine.faults,
    trace: machine.trace,
    diagnostics: machine.diagnostics.list,
    diagnose: (code, message, clause) => machine.diagnostics.report(code, message, clause),
    inspect: (stream) =>
      (stream as Partial<Inspectable> | null)?.[INSPECT]?.() ?? inspectStream(gate.streamOf('inspect', stream)),
    captured: (stream) => machine.output.bytes(checkOneOf('captured: stream', stream, ['stdout', 'stderr', 'output'])),
    restart: (options = {}) => assemble(settleRestart(options, settings), machine.disk),
  };
}

function assemble(settings: Settings, earlier?: Disk): Runtime {
  const gate = new Gate(boot(settings, earlier), settings.programs);
  // One literal, since V8 turns an object that is assigned this many properties into a slow dictionary.
  const runtime = {
    __proto__: PROTOTYPE,
    [GATE]: gate,
    ...views(gate, settings),
    ...fileFunctions(gate),
    ...bufferingFunctions(gate),
    ...outputFunctions(gate),
    ...inputFunctions(gate),
    ...formattedOutputFunctions(gate),
    ...formattedInputFunctions(gate),
    ...positionFunctions(gate),
    ...wideFunctions(gate),
    ...memoryFunctions(gate),
    ...systemFunctions(gate),
    ...transferFunctions(gate),
    ...processFunctions(gate),
  } satisfies Omit<Runtime, keyof typeof PROTOTYPE> & Gated & { __proto__: object };
  gate.runtime = runtime as typeof runtime & typeof PROTOTYPE;
  return gate.runtime;
}

export function createRuntime(options: RuntimeOptions = {}): Runtime {
  return assemble(settle(options));
}
