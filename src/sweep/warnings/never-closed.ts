// `never-closed`: some write errors come only with close or fsync, and the end of a process reports none.
import { CALLS } from '../../calls';
import { type OpenFile, RegularFile } from '../../kernel';
import type { Risk } from '../findings';
import type { RecordedCall } from '../recorded-call';
import { nameOf } from '../wording';

export class OpenFiles {
  /** The program's own openings, with the call that made each. */
  private readonly unclosed = new Map<Readonly<OpenFile>, RecordedCall>();
  private readonly written = new WeakSet<Readonly<OpenFile>>();

  note(step: RecordedCall, opened: Readonly<OpenFile> | undefined): void {
    if (!(opened?.node instanceof RegularFile)) return;
    if (step.call === 'open') this.unclosed.set(opened, step);
    else if (step.call === 'close') this.unclosed.delete(opened);
    else if (CALLS[step.call].moves === 'output') this.written.add(opened);
  }

  risks(ignored: ReadonlySet<string>): Risk[] {
    return [...this.unclosed].flatMap(([opened, { stack }]): Risk[] => {
      const [{ dirty, linked }, path] = [opened.node as RegularFile, opened.path as string];
      if (!this.written.has(opened) || !dirty || !linked || ignored.has(path)) return [];
      const effect = `${nameOf(path)} is written, and neither closed nor synced`;
      return [
        { code: 'never-closed', stack, lines: [effect, 'an error that only close or fsync would report is lost'] },
      ];
    });
  }
}
