import { checkBoolean } from '../base';
import { attach, type Attachment, type CFile, detach, type Runtime } from '../runtime';
import type { Streambuf } from './buffers/streambuf';
import { ios, passesThroughCatch } from './constants';
import { Filebuf } from './files/filebuf';
import { StdioFilebuf, WstdioFilebuf } from './files/stdio-filebuf';
import { StdioSyncFilebuf, WstdioSyncFilebuf } from './files/stdio-sync-filebuf';
import { checkRuntime } from './host';
import { snapshot } from './snapshot';
import { Istream, Wistream } from './streams/istream';
import { Ostream, Wostream } from './streams/ostream';

/** The objects of `<iostream>`, for one runtime. */
export interface StandardStreams {
  readonly cin: Istream;
  readonly cout: Ostream;
  readonly cerr: Ostream;
  readonly clog: Ostream;
  readonly wcin: Wistream;
  readonly wcout: Wostream;
  readonly wcerr: Wostream;
  readonly wclog: Wostream;
  /** With `false`, the streams get buffers of their own, for good. Returns whether they were in step with stdio. */
  readonly syncWithStdio: (sync?: boolean) => boolean;
}

type Four = readonly [input: Istream, output: Ostream, errors: Ostream, log: Ostream];

function fourStreams(In: typeof Istream, Out: typeof Ostream): Four {
  const four = [new In(null), new Out(null), new Out(null), new Out(null)] as const;
  const [input, output, errors] = four;
  input.tie(output);
  errors.tie(output);
  errors.setf(ios.unitbuf);
  return four;
}

/** The log shares the buffer of the errors. */
function connect(
  rt: Runtime,
  [input, output, errors, log]: Four,
  bufferOn: (file: CFile, mode: number) => Streambuf,
): void {
  input.rdbuf(bufferOn(rt.stdin, ios.in));
  output.rdbuf(bufferOn(rt.stdout, ios.out));
  errors.rdbuf(bufferOn(rt.stderr, ios.out));
  log.rdbuf(errors.rdbuf());
}

/** A stream that has failed is not flushed, but then the program could have known. */
export function flushAtExit(rt: Runtime, name: string, stream: Ostream): void {
  if (!stream.good()) return;
  try {
    stream.flush();
  } catch (error) {
    if (passesThroughCatch(error)) throw error;
  }
  if (stream.good()) return;
  // One warning is enough: the same bytes are not to be reported again when the process ends.
  if (stream.streambuf instanceof Filebuf) detach(rt, stream.streambuf.asAttachment);
  rt.diagnose(
    'success-hides-loss',
    `${name} could not be flushed at exit, and the status does not show it`,
    'C17 7.22.4.4p4; C++17 [ios::Init]',
  );
}

interface Created {
  readonly streams: StandardStreams;
  readonly attachment: Attachment;
}

function create(rt: Runtime): Created {
  const [narrow, wide] = [fourStreams(Istream, Ostream), fourStreams(Wistream, Wostream)];
  connect(rt, narrow, (file) => new StdioSyncFilebuf(rt, file));
  connect(rt, wide, (file) => new WstdioSyncFilebuf(rt, file));
  const [[cin, cout, cerr, clog], [wcin, wcout, wcerr, wclog]] = [narrow, wide];
  const outputs = { cout, cerr, clog, wcout, wcerr, wclog };

  const state = { synced: true };
  const syncWithStdio = (sync = true): boolean => {
    if (checkBoolean('syncWithStdio: sync', sync) || !state.synced) return state.synced;
    state.synced = false;
    connect(rt, narrow, (file, mode) => new StdioFilebuf(rt, file, mode));
    connect(rt, wide, (file, mode) => new WstdioFilebuf(rt, file, mode));
    return true;
  };
  const attachment: Attachment = {
    destroy: () => Object.entries(outputs).forEach(([name, stream]) => flushAtExit(rt, name, stream)),
    save: () => snapshot(state, ...[...narrow, ...wide].flatMap((stream) => [stream, stream.formatting])),
  };
  return { streams: Object.freeze({ cin, wcin, ...outputs, syncWithStdio }), attachment };
}

const created = new WeakMap<Runtime, Created>();

/** The runtime's standard streams: the same objects on every call. They are flushed when the process exits. */
export function standardStreams(rt: Runtime): StandardStreams {
  const standard = created.get(checkRuntime('standardStreams: rt', rt)) ?? create(rt);
  created.set(rt, standard);
  attach(rt, standard.attachment);
  return standard.streams;
}
