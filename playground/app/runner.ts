// Programs run in one worker and compile in another, so that stopping a loop does not unload the compiler.
import type { Recording } from '../../src/report';
import { isListed } from '../lessons';
import type { Program, Settings } from '../model/settings';
import type { SweepChoices } from '../model/sweep-choices';
import { type Compiled, type Jobs, Problem, type Progress, type Reply } from '../worker/protocol';
import type { SweepReport, Task } from '../worker/protocol';
import workerUrl from '../worker/worker?worker&url';

/** Rejects a job that was stopped, by the user or by a newer job. */
export class Stopped extends Error {}

// A worker made from a blob inherits the page's content security policy, whatever headers the host sends.
const starter = `import ${JSON.stringify(new URL(workerUrl, location.href).href)};`;
const starterUrl = URL.createObjectURL(new Blob([starter], { type: 'text/javascript' }));

class JobWorker {
  private worker: Worker | undefined;
  private abandon: ((reason: Error) => void) | undefined;

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  get isBusy(): boolean {
    return this.abandon !== undefined;
  }

  ask<Kind extends keyof Jobs>(kind: Kind, input: Jobs[Kind]['input']): Promise<Jobs[Kind]['output']> {
    const worker = (this.worker ??= new Worker(starterUrl, { type: 'module' }));
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = ({ message = 'its script could not be loaded' }) =>
        this.stop(new Problem(`The worker failed: ${message}`));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('progress' in data) return this.onProgress(data.progress);
        this.abandon = undefined;
        if ('output' in data) resolve(data.output as Jobs[Kind]['output']);
        else reject(new Problem(data.problem.message, data.problem.marks));
      };
      worker.postMessage({ kind, input });
    });
  }

  /** Ends the worker if it is busy. */
  stop(reason: Error = new Stopped()): void {
    if (!this.abandon) return;
    this.worker?.terminate();
    this.abandon(reason);
    this.worker = this.abandon = undefined;
  }
}

export class Runner {
  private readonly compiler: JobWorker;
  private readonly machine: JobWorker;
  private latest: { program: Program; compiled: Compiled } | undefined;
  private turn = 0;

  constructor(private readonly onProgress: (progress: Progress) => void) {
    this.compiler = new JobWorker(onProgress);
    this.machine = new JobWorker(onProgress);
  }

  get isBusy(): boolean {
    return this.compiler.isBusy || this.machine.isBusy;
  }

  run(program: Program, settings: Settings): Promise<Recording[]> {
    return this.start(program, settings, 'Running…', (task) => this.machine.ask('run', task));
  }

  sweep(program: Program, settings: Settings, choices: SweepChoices): Promise<SweepReport[]> {
    return this.start(program, settings, 'Sweeping…', (task) => this.machine.ask('sweep', { ...task, choices }));
  }

  stop(): void {
    this.turn++;
    this.compiler.stop();
    this.machine.stop();
  }

  private async start<T>(
    { language, source }: Program,
    settings: Settings,
    text: string,
    job: (task: Task) => Promise<T>,
  ): Promise<T> {
    this.stop();
    const { turn } = this;
    const program = { language, source };
    // The compiler's cache needs WebCrypto, which a page on plain HTTP lacks. There, one worker does both jobs.
    const compiled =
      language !== 'js' && !isListed(program) && isSecureContext ? await this.compile(program) : undefined;
    if (turn !== this.turn) throw new Stopped();
    this.onProgress({ text });
    return job({ program, compiled, settings });
  }

  private async compile(program: Program): Promise<Compiled> {
    if (this.latest?.program.source !== program.source || this.latest.program.language !== program.language) {
      this.onProgress({ text: 'Compiling…' });
      this.latest = { program, compiled: await this.compiler.ask('compile', program) };
    }
    return this.latest.compiled;
  }
}
