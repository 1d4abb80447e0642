import { isSame } from './excerpt';
import type { Contents, Excerpt, Holder, Lane } from './recording';

export type Sample = Omit<Contents, 'step' | 'lost'>;

/** Writes one holder's history, leaving out the steps at which nothing changed. */
export class History {
  readonly holder: Holder;
  /** Whether the program had anything to do with it. The others are left out of the recording. */
  isUsed = false;
  private lost: Excerpt | undefined;

  constructor(lane: Lane, pid?: number) {
    this.holder = { lane, ...(pid !== undefined && { pid }), history: [] };
  }

  get latest(): Contents | undefined {
    return this.holder.history.at(-1);
  }

  /** Takes effect with the next `write`. */
  lose(bytes: Excerpt): void {
    if (bytes.length > 0) this.lost = { ...bytes, length: bytes.length + (this.lost?.length ?? 0) };
  }

  /** Returns whether the bytes differ from those before. */
  write(step: number, sample: Sample): boolean {
    const { latest, lost } = this;
    const hasMoved = latest ? !isSame(latest.bytes, sample.bytes) : sample.bytes.length > 0;
    if (latest && !hasMoved && latest.lost === lost && looksAlike(latest, sample)) return false;
    if (latest?.step === step) this.holder.history.pop();
    this.holder.history.push({ step, ...sample, ...(lost && { lost }) });
    return hasMoved;
  }
}

function looksAlike(a: Sample, b: Sample): boolean {
  return a.label === b.label && a.capacity === b.capacity && a.unread === b.unread && a.tags.join() === b.tags.join();
}
