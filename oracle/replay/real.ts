import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ask, build, type LibcName, scratchFolder } from '../framework';
import type { Observation, Scenario, StepOutcome } from './scenario';
import { scriptOf } from './script';

/** Links a file of steps with replay.c, and returns a function that runs a scenario on it. */
export function realObserver(stepsFile: string, libc: LibcName): (scenario: Scenario) => Observation {
  const executable = build([join(__dirname, 'replay.c'), stepsFile], libc, [`-I${__dirname}`]);
  return (scenario) => {
    const folder = scratchFolder();
    const path = join(folder, 'f');
    if (scenario.content) writeFileSync(path, scenario.content);

    const outcomes: StepOutcome[] = [];
    const calls: string[] = [];
    for (const line of ask(executable, scriptOf(scenario), folder)) {
      const entry: string | Omit<StepOutcome, 'calls'> = JSON.parse(line);
      if (typeof entry === 'string') calls.push(entry);
      else outcomes.push({ ...entry, calls: calls.splice(0) });
    }
    const file = existsSync(path) ? readFileSync(path) : undefined;
    rmSync(folder, { recursive: true });
    return { steps: outcomes, atExit: calls, file };
  };
}
