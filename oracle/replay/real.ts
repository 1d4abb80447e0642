import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Fault } from '../../src';
import { errnoNumber } from '../../src/base';
import { ask, build, hexWord, type LibcName, scratchFolder } from '../framework';
import type { Observation, Scenario, ReplayStep, StepOutcome } from './scenario';

function faultLine({ call, nth = 1, repeat = false, errno = 0, short = 0, afterBytes = -1 }: Fault): string {
  const error = typeof errno === 'number' ? errno : errnoNumber(errno);
  return `fault ${call} ${nth} ${Number(repeat)} ${error} ${short} ${afterBytes}`;
}

function stepLine(step: ReplayStep): string {
  return step.map((value) => (typeof value === 'object' ? hexWord(value) : value)).join(' ');
}

/** Links a file of steps with replay.c, and returns a function that runs a scenario on it. */
export function realObserver(stepsFile: string, libc: LibcName): (scenario: Scenario) => Observation {
  const executable = build([join(__dirname, 'replay.c'), stepsFile], libc, [`-I${__dirname}`]);
  return ({ locale = 'C', content, faults = [], steps }) => {
    const folder = scratchFolder();
    const path = join(folder, 'f');
    if (content) writeFileSync(path, content);
    const script = [`locale ${locale}`, ...faults.map(faultLine), ...steps.map(stepLine)];

    const outcomes: StepOutcome[] = [];
    const calls: string[] = [];
    for (const line of ask(executable, `${script.join('\n')}\n`, folder)) {
      const entry: string | Omit<StepOutcome, 'calls'> = JSON.parse(line);
      if (typeof entry === 'string') calls.push(entry);
      else outcomes.push({ ...entry, calls: calls.splice(0) });
    }
    const file = existsSync(path) ? readFileSync(path) : undefined;
    rmSync(folder, { recursive: true });
    return { steps: outcomes, atExit: calls, file };
  };
}
