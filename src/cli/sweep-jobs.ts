// `--jobs`. Every thread makes the same sweep, and they split each round of runs by drawing tickets from one counter.
// The main thread alone gathers the reports and words the result, so it is that of one job. It never waits for a
// helper: it makes any run that is missing itself, so a helper that is slow or dies costs nothing but time.
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Share } from '../sweep';
import type { SweepRequest } from './sweep-setup';

/** The places in the shared memory. Tickets run on from round to round. */
const NEXT_TICKET = 0;
const ROUNDS_DONE = 1;

/** What a thread takes to load the package and the program, before it repeats the unharmed runs. */
const LOADING_MILLISECONDS = 300;
/** The first runs are slow, and say little of the rest. */
const SETTLING_MILLISECONDS = 150;
/** This leaves a program the stack that V8 gives the main thread, so that it overflows at the same depth. */
const STACK_MEGABYTES = (984 + 192) / 1024;

export interface HelperData {
  readonly request: SweepRequest;
  readonly counters: Int32Array;
  /** Brings the reports of each finished round, and takes this helper's own. */
  readonly port: MessagePort;
}

interface Delivery {
  readonly ticket: number;
  /** The ticket after the round's last, as the helper planned it. */
  readonly end: number;
  readonly report: unknown;
}

function* ticketsBelow(counters: Int32Array, end: number): Generator<number> {
  for (let ticket; (ticket = Atomics.load(counters, NEXT_TICKET)) < end;) {
    if (Atomics.compareExchange(counters, NEXT_TICKET, ticket, ticket + 1) === ticket) yield ticket;
  }
}

/** A helper's side of each round. */
export function helperShare({ counters, port }: HelperData): Share {
  let end = 0;
  let round = 0;
  return <R>(count: number, work: (index: number) => R): R[] => {
    const start = end;
    end += count;
    for (const ticket of ticketsBelow(counters, end)) {
      port.postMessage({ ticket, end, report: work(ticket - start) } satisfies Delivery);
    }
    Atomics.wait(counters, ROUNDS_DONE, round++);
    return receiveMessageOnPort(port)!.message as R[];
  };
}

export interface CrewOptions {
  readonly jobs: number;
  /** Whether to start all threads at once. Otherwise they start only when the work that is left repays them. */
  readonly eager: boolean;
  /** Hears of each run, with the number that are planned so far. */
  readonly onProgress: (done: number, total: number) => void;
}

/** The main thread's side. */
export class Crew {
  private readonly counters = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly helpers: { readonly worker: Worker; readonly port: MessagePort }[] = [];
  private readonly rounds: unknown[][] = [];
  private readonly createdAt = performance.now();
  /** What a new helper spends before its first run. */
  private startingCost: number | undefined;
  private end = 0;

  constructor(
    private readonly request: SweepRequest,
    private readonly options: CrewOptions,
  ) {
    if (options.eager) this.growTo(options.jobs - 1);
  }

  readonly share: Share = <R>(count: number, work: (index: number) => R): R[] => {
    const start = this.end;
    const end = (this.end += count);
    const reports = new Map<number, R>();
    const began = performance.now();
    this.startingCost ??= LOADING_MILLISECONDS + began - this.createdAt;

    const make = (ticket: number): void => {
      reports.set(ticket, work(ticket - start));
      this.gather(reports);
      this.options.onProgress(start + reports.size, end);
    };
    for (const ticket of ticketsBelow(this.counters, end)) {
      make(ticket);
      const elapsed = performance.now() - began;
      if (elapsed > SETTLING_MILLISECONDS) this.growFor((elapsed / reports.size) * (count - reports.size));
    }
    this.gather(reports);
    for (let ticket = start; ticket < end; ticket++) if (!reports.has(ticket)) make(ticket);

    const round = Array.from({ length: count }, (_, index) => reports.get(start + index) as R);
    this.publish(round);
    return round;
  };

  dismiss(): void {
    for (const { worker } of this.helpers) void worker.terminate();
  }

  private gather(reports: Map<number, unknown>): void {
    for (const { port } of this.helpers) {
      for (let received; (received = receiveMessageOnPort(port));) {
        const { ticket, end, report } = received.message as Delivery;
        // Otherwise it comes late, from an earlier round.
        if (end === this.end) reports.set(ticket, report);
      }
    }
  }

  private publish(round: unknown[]): void {
    if (this.options.jobs === 1) return;
    for (const { port } of this.helpers) port.postMessage(round);
    Atomics.store(this.counters, ROUNDS_DONE, this.rounds.push(round));
    Atomics.notify(this.counters, ROUNDS_DONE);
  }

  /** Each helper should work for at least as long as it took to start. */
  private growFor(millisecondsLeft: number): void {
    this.growTo(Math.min(this.options.jobs - 1, Math.floor(millisecondsLeft / (2 * this.startingCost!))));
  }

  private growTo(size: number): void {
    while (this.helpers.length < size) {
      const { port1: port, port2 } = new MessageChannel();
      for (const round of this.rounds) port.postMessage(round);
      const worker = new Worker(join(__dirname, 'sweep-helper.js'), {
        workerData: { request: this.request, counters: this.counters, port: port2 } satisfies HelperData,
        transferList: [port2],
        resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      });
      // If the cause lies in a run, the main thread meets it too, and reports it.
      worker.on('error', () => {});
      this.helpers.push({ worker, port });
    }
  }
}
