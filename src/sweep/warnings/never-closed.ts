// `never-closed`: some write errors come only with close or fsync, and the end of a process reports none.
import { CALLS } from '../../calls';
import { type OpenFile, RegularFile } from '../../kernel';
import type { MachineView } from '../../runtime';
import type { Risk } from '../findings';
import type { RecordedCall } from '../recorded-call';
import { nameOf } from '../wording';

export class OpenFiles {
  /** The program's own openings, with the call that made each. */
  private readonly openings = new Map<Readonly<OpenFile>, RecordedCall>();
  /** Those that were written since the last close of one of their descriptors. */
  private readonly written = new WeakSet<Readonly<OpenFile>>();

  constructor(private readonly machine: MachineView) {}

  note(step: RecordedCall, opened: Readonly<OpenFile> | undefined): void {
    if (!(opened?.node instanceof RegularFile)) return;
    if (step.call === 'open') this.openings.set(opened, step);
    else if (step.call === 'close') this.close(opened);
    else if (CALLS[step.call].moves === 'output') this.written.add(opened);
  }

  /** A file that standard output or error was redirected to is left open, as a shell leaves it. */
  private close(opened: Readonly<OpenFile>): void {
    this.written.delete(opened);
    const isStandard = [1, 2].some((fd) => this.machine.openFile(fd) === opened);
    if (opened.references === 0 || isStandard) this.openings.delete(opened);
  }

  risks(ignored: ReadonlySet<string>): Risk[] {
    return [...this.openings].flatMap(([opened, { stack }]): Risk[] => {
      const [{ dirty, linked }, path] = [opened.node as RegularFile, opened.path as string];
      if (!this.written.has(opened) || !dirty || !linked || ignored.has(path)) return [];
      const effect = `${nameOf(path)} is written, and neither closed nor synced`;
      return [
        { code: 'never-closed', stack, lines: [effect, 'an error that only close or fsync would report is lost'] },
      ];
    });
  }
}
