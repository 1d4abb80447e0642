import type { Recording } from '../../src/report';
import type { Main } from '../../src/runtime';
import { isListed } from '../lessons';
import { librariesOf, type Program } from '../model/settings';
import { loadC } from './c';
import { execute, executeSweep } from './execute';
import { loadJavaScript } from './javascript';
import { loadListed } from './listed';
import {
  type Compiled,
  type Job,
  type Jobs,
  Problem,
  type Progress,
  type Reply,
  type SweepReport,
  type Task,
} from './protocol';

const RUNS_BETWEEN_REPORTS = 25;

function reply(message: Reply): void {
  postMessage(message);
}

function report(progress: Progress): void {
  reply({ progress });
}

function load({ program, compiled }: Task): Promise<Main> {
  const { language, source } = program;
  if (language === 'js') return loadJavaScript(source);
  return isListed(program) ? loadListed(language, source) : loadC(program, compiled, report);
}

async function compile(program: Program): Promise<Compiled> {
  const compiled: Compiled = new Map();
  await loadC(program, compiled, report);
  return compiled;
}

async function run(task: Task): Promise<Recording[]> {
  const recordings: Recording[] = [];
  for (const libc of librariesOf(task.settings)) {
    const main = await load(task);
    report({ text: 'Running…' });
    recordings.push(execute(main, task.settings, libc).recording);
  }
  return recordings;
}

async function sweepAll({ choices, ...task }: Jobs['sweep']['input']): Promise<SweepReport[]> {
  const main = await load(task);
  const onProgress = (done: number, total: number): void => {
    if (done % RUNS_BETWEEN_REPORTS === 0) report({ text: 'Sweeping…', fraction: done / total });
  };
  return librariesOf(task.settings).map((libc) => ({
    libc,
    result: executeSweep(main, task.settings, libc, choices, onProgress),
  }));
}

function perform(job: Job): Promise<Jobs[keyof Jobs]['output']> {
  if (job.kind === 'compile') return compile(job.input);
  return job.kind === 'run' ? run(job.input) : sweepAll(job.input);
}

addEventListener('message', async ({ data }: MessageEvent<Job>) => {
  try {
    reply({ output: await perform(data) });
  } catch (error) {
    const { message, marks } = error instanceof Problem ? error : new Problem(String(error));
    reply({ problem: { message, marks } });
  }
});
