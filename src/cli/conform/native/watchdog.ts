// A clause is synchronous, so while it waits for a call that hangs, only another thread can end the wait.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const CELLS = { group: 0, limit: 1, call: 2, hasFired: 3 };

// As text, because this module may itself be running from TypeScript, which a worker cannot load.
const WATCH = `
  const { shared, CELLS } = require('node:worker_threads').workerData;
  const TICK = 50;
  let [watched, waited] = [0, 0];
  setInterval(() => {
    const [call, group, limit] = [CELLS.call, CELLS.group, CELLS.limit].map((cell) => Atomics.load(shared, cell));
    [watched, waited] = [call, call === watched ? waited + TICK : 0];
    if (call === 0 || limit === 0 || waited < limit) return;
    Atomics.store(shared, CELLS.hasFired, 1);
    try { process.kill(-group, 'SIGKILL'); } catch {}
  }, TICK);`;

export class Watchdog {
  private calls = 0;

  private constructor(
    private readonly worker: Worker,
    private readonly shared: Int32Array,
  ) {}

  static async start(): Promise<Watchdog> {
    const shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(CELLS).length));
    const worker = new Worker(WATCH, { eval: true, workerData: { shared, CELLS } });
    await once(worker, 'online');
    return new Watchdog(worker, shared);
  }

  /** Whether the latest `guard` ran out of time. */
  get hasFired(): boolean {
    return Atomics.load(this.shared, CELLS.hasFired) === 1;
  }

  /** Kills the process group if `wait` takes more than `seconds`. Zero means no limit. */
  guard<T>(group: number, seconds: number, wait: () => T): T {
    Atomics.store(this.shared, CELLS.hasFired, 0);
    Atomics.store(this.shared, CELLS.group, group);
    Atomics.store(this.shared, CELLS.limit, Math.ceil(seconds * 1000));
    Atomics.store(this.shared, CELLS.call, ++this.calls);
    try {
      return wait();
    } finally {
      Atomics.store(this.shared, CELLS.call, 0);
    }
  }

  stop(): void {
    void this.worker.terminate();
  }
}
