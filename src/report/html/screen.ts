// Follows what reaches the terminal or the pipe's reader, and what is typed there.
import { Outlet, type SignalKey } from '../../kernel';
import type { MachineView } from '../../runtime';
import { decodeUtf8 } from '../../text';
import type { Arrival, Recording } from './recording';

/** Bytes of output that a recording keeps. */
export const MAX_RECORDED_OUTPUT = 2 ** 22;

const SIGNAL_ECHOES = { SIGINT: '^C', SIGQUIT: '^\\' };

export class Screen {
  private readonly outlets = new Set<string>();
  /** How much output had arrived by each step at which it grew. */
  private readonly marks: { step: number; size: number }[] = [];
  private readonly typed: Arrival[] = [];

  constructor(private readonly machine: MachineView) {
    for (const fd of [1, 2]) {
      const node = machine.openFile(fd)?.node;
      if (node instanceof Outlet) this.outlets.add(node.kind);
    }
  }

  sample(step: number): void {
    const { size } = this.machine.output;
    if (size > (this.marks.at(-1)?.size ?? 0)) this.marks.push({ step, size });
  }

  /** The terminal's echo. */
  noteTyped(step: number, entry: Uint8Array | SignalKey): void {
    const text = 'signal' in entry ? SIGNAL_ECHOES[entry.signal] : decodeUtf8(entry) || '^D\n';
    this.outlets.add('terminal');
    this.typed.push({ step, stream: 'typed', text });
  }

  finish(): Pick<Recording, 'outlets' | 'arrivals' | 'droppedOutput'> {
    const { output } = this.machine;
    const arrivals = [...this.typed];
    // A character may be split between two writes.
    const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
    let [offset, mark] = [0, 0];
    for (const { stream, bytes } of output.chunks()) {
      const start = offset;
      const end = Math.min(start + bytes.length, MAX_RECORDED_OUTPUT);
      while (offset < end) {
        const { step, size } = this.marks[mark];
        const part = bytes.subarray(offset - start, Math.min(size, end) - start);
        offset += part.length;
        if (offset === size) mark++;
        arrivals.push({ step, stream, text: decoders[stream].decode(part, { stream: offset < output.size }) });
      }
    }
    arrivals.sort((a, b) => a.step - b.step);
    return { outlets: [...this.outlets], arrivals, droppedOutput: output.size - offset };
  }
}
