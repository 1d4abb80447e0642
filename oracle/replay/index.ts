// Suites whose cases are steps on a stream, compared down to the system calls that each step makes.
import type { Suite } from '../framework';
import { compileSteps, observeCompiled } from './compiled';
import { realObserver } from './real';
import { answerOf, describeScenario, type Scenario, type ReplayStep } from './scenario';
import { observeSimulated, type Stepper } from './simulated';

export * from './choices';
export type { Scenario, ReplayStep } from './scenario';
export type { StepReport, Stepper } from './simulated';

interface ReplayOptions<S extends ReplayStep> extends Pick<
  Suite<Scenario<S>>,
  'name' | 'libcs' | 'families' | 'count'
> {
  /** The C or C++ file that defines `step`, as replay.h declares it. */
  readonly stepsFile: string;
  /** Without one, the file of steps is itself compiled for the simulation. */
  readonly stepper?: Stepper<S>;
}

export function replaySuite<S extends ReplayStep>({
  stepsFile,
  stepper,
  ...rest
}: ReplayOptions<S>): Suite<Scenario<S>> {
  return {
    ...rest,
    optional: { name: 'seeks', remove: (line) => line.replace(/ lseek=\S+/g, '') },
    real(cases, libc) {
      const observe = realObserver(stepsFile, libc);
      return cases.map((scenario) => answerOf(scenario, observe));
    },
    async simulated(scenario, libc) {
      if (stepper) return answerOf(scenario, (run) => observeSimulated(run, stepper, libc));
      const main = await compileSteps(stepsFile);
      return answerOf(scenario, (run) => observeCompiled(run, main, libc));
    },
    describe: describeScenario,
  };
}
