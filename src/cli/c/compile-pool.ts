// Compiles files side by side, one on each core.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isUnder, type Job, type JobResult, OWN_FOLDER, type WasmModule } from '../../wasm/project';
import { noteInput } from '../host-files';
import { fromCompilerPath } from './host-sources';

/** Each thread holds a few hundred megabytes. */
const MOST_THREADS = 16;

export class CompilePool {
  readonly size = Math.min(availableParallelism(), MOST_THREADS);
  private readonly workers: Worker[] = [];
  private readonly idle: Worker[] = [];
  private readonly waiting: ((worker: Worker) => void)[] = [];

  async run(compiler: WasmModule, job: Job): Promise<JobResult> {
    const worker =
      this.idle.pop() ?? this.start(compiler) ?? (await new Promise<Worker>((take) => this.waiting.push(take)));
    worker.postMessage(job);
    const [result] = (await once(worker, 'message')) as [JobResult];
    for (const [path] of result.inputs ?? []) if (!isUnder(OWN_FOLDER, path)) noteInput(fromCompilerPath(path));
    const next = this.waiting.shift();
    if (next) next(worker);
    else this.idle.push(worker);
    return result;
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private start(compiler: WasmModule): Worker | undefined {
    if (this.workers.length === this.size) return undefined;
    this.workers.push(new Worker(join(__dirname, 'compile-worker.js'), { workerData: compiler }));
    return this.workers.at(-1);
  }
}
