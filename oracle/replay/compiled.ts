// Runs replay.c and a file of steps on the simulation, as a compiled program.
import { join } from 'node:path';
import { createRuntime, type Main } from '../../src';
import { compileOnce, type LibcName } from '../framework';
import type { Observation, Scenario } from './scenario';
import { scriptOf } from './script';
import { isLogged, spellCall } from './simulated';

export function compileSteps(stepsFile: string): Promise<Main> {
  return compileOnce([stepsFile, join(__dirname, 'replay.c'), join(__dirname, 'replay.h')]);
}

export function observeCompiled(scenario: Scenario, main: Main, libc: LibcName): Observation {
  const { content, faults = [] } = scenario;
  const rt = createRuntime({
    libc,
    stdin: scriptOf(scenario),
    files: content ? { f: content } : {},
    faults: faults.map((fault) => ({ ...fault, path: 'f' })),
    trace: true,
  });
  const { status, signal, stdout, stderr } = rt.run(main);
  if (status !== 0) throw new Error(`the steps ended with ${signal ?? status}: ${stderr}`);

  // Each step ends with its one write to standard output.
  const calls: string[][] = [[]];
  for (const event of rt.trace.events.filter(isLogged)) {
    if (event.fd !== 0 && event.fd !== 1) calls.at(-1)!.push(spellCall(event));
    else if (event.call === 'write') calls.push([]);
  }
  const reports = stdout.trimEnd().split('\n');
  return {
    steps: reports.map((line, i) => ({ ...JSON.parse(line), calls: calls[i] })),
    atExit: calls[reports.length],
    file: rt.fs.exists('f') ? rt.fs.readFile('f') : undefined,
  };
}
