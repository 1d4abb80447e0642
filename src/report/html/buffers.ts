// Follows the buffers of FILEs, writers and C++ streams.
//
// A library moves its cursors only after a transfer has returned. Drawn as they stand at that moment,
// written bytes would be in two places and read bytes in none. So a transfer is noted here as it
// returns, and the note holds until the buffer next changes.
import type { StreamView } from '../../runtime';
import type { BufferView, Subject } from '../../trace';
import { endOf, excerptOf, isSame, NOTHING } from './excerpt';
import { History } from './history';
import type { Excerpt } from './recording';

/** Each step looks at this many buffers, the most recently used. */
const MOST_WATCHED = 12;

interface Transfer {
  /** What the buffer showed when the transfer returned. */
  readonly pending: Excerpt;
  readonly sent: number;
  readonly received: Excerpt;
}

export class Buffers {
  readonly histories = new Map<Subject, History>();
  private readonly watched = new Set<Subject>();
  private readonly transfers = new Map<Subject, Transfer>();
  /** The copies that still hold just what they held at the fork. */
  private readonly inherited = new Set<Subject>();
  /** All but those whose process has ended or called `exec`. */
  private readonly live = new Map<Subject, History>();

  constructor(private readonly runningPid: () => number) {}

  watch(subject: Subject): History {
    let history = this.histories.get(subject);
    if (!history) {
      const lane = subject.view().layer === 'libc' ? 'stream' : 'writer';
      this.histories.set(subject, (history = new History(lane, (subject as StreamView).pid ?? this.runningPid())));
      this.live.set(subject, history);
    }
    if (!this.live.has(subject)) return history;
    this.watched.delete(subject);
    this.watched.add(subject);
    if (this.watched.size > MOST_WATCHED) this.watched.delete([...this.watched][0]);
    return history;
  }

  /** Starts on those of a new process's streams that came with bytes in them. Returns the first. */
  inherit(streams: Iterable<StreamView>): History | undefined {
    const filled = [...streams].filter((stream) => this.held(stream, stream.view()).bytes.length > 0);
    for (const stream of filled) {
      this.watch(stream).isUsed = true;
      this.inherited.add(stream);
    }
    return this.histories.get(filled[0]);
  }

  noteSent(subject: Subject, bytes: number): void {
    const { pending } = subject.view();
    const sent = (this.transfers.get(subject)?.sent ?? 0) + Math.floor(bytes / pending.BYTES_PER_ELEMENT);
    this.transfers.set(subject, { pending: excerptOf(pending), sent, received: NOTHING });
  }

  /** Another write is starting. If the last ones had sent everything, the buffer has been filled again. */
  noteSending(subject: Subject): void {
    const transfer = this.transfers.get(subject);
    if (transfer && transfer.sent >= transfer.pending.length) this.settle(subject);
  }

  noteReceived(subject: Subject, bytes: Uint8Array): void {
    this.transfers.set(subject, { pending: NOTHING, sent: 0, received: excerptOf(bytes) });
  }

  /** From now on the buffer's own cursors tell the truth. */
  settle(subject: Subject | undefined): void {
    if (subject) this.transfers.delete(subject);
  }

  /** Charges bytes that a call threw away to the buffers that have shrunk, or else to its own, which it has refilled. */
  charge(lost: number, own: Subject | undefined): void {
    const holding = [...this.watched].flatMap((subject) => {
      const history = this.histories.get(subject) as History;
      const before = history.latest;
      if (!before || history.holder.pid !== this.runningPid() || before.unread || before.bytes.length === 0) return [];
      const view = subject.view();
      const { bytes, unread } = this.held(subject, view);
      const loss = endOf(before.bytes, Math.ceil(lost / view.pending.BYTES_PER_ELEMENT));
      return { subject, history, loss, hasShrunk: unread ?? bytes.length < before.bytes.length };
    });
    const shrunk = holding.filter(({ hasShrunk }) => hasShrunk);
    const charged = shrunk.length > 0 ? shrunk : holding.filter(({ subject }) => subject === own);
    for (const { history, loss } of charged) history.lose(loss);
  }

  /** Writes down each buffer, and returns the last whose bytes have changed. */
  sample(step: number): History | undefined {
    let changed: History | undefined;
    for (const subject of this.watched) {
      const history = this.histories.get(subject) as History;
      const view = subject.view();
      const { bytes, unread } = this.held(subject, view);
      const { label, capacity, state } = view;
      if (history.latest && !isSame(history.latest.bytes, bytes)) this.inherited.delete(subject);
      const tags = this.inherited.has(subject) ? [...state, 'inherited'] : state;
      if (history.write(step, { label, capacity, tags, bytes, ...(unread && { unread }) })) changed = history;
    }
    return changed;
  }

  /**
   * The memory of a process is gone, or without `pid` that of all, and whatever still waited there is lost.
   * Bytes that a child only inherited are no loss, since its parent has them too. Nor are any that it `borrows`.
   */
  release(step: number, pid?: number, borrows = false): void {
    for (const [subject, history] of this.live) {
      if (pid !== undefined && history.holder.pid !== pid) continue;
      const view = subject.view();
      const { bytes, unread } = this.held(subject, view);
      const isCopy = borrows || this.inherited.has(subject);
      if (!unread && !isCopy) history.lose(bytes);
      const { label, capacity, state } = view;
      const tags = isCopy ? [...state, 'copy dropped'] : state;
      history.write(step, { label, capacity, tags, ...(unread && !isCopy ? { bytes, unread } : { bytes: NOTHING }) });
      this.live.delete(subject);
      this.watched.delete(subject);
    }
  }

  private held(subject: Subject, { pending, unread }: BufferView): { bytes: Excerpt; unread?: true } {
    const bytes = excerptOf(pending);
    const transfer = this.transfers.get(subject);
    if (transfer && isSame(transfer.pending, bytes) && unread.length === 0) {
      if (transfer.received.length > 0) return { bytes: transfer.received, unread: true };
      return { bytes: excerptOf(pending.subarray(transfer.sent)) };
    }
    this.settle(subject);
    return pending.length === 0 && unread.length > 0 ? { bytes: excerptOf(unread), unread: true } : { bytes };
  }
}
