import { join } from 'node:path';
import { replaySuite } from '../replay';
import { families } from './families';
import { stepper } from './steps';

const common = { libcs: ['glibc'], families, stepsFile: join(__dirname, 'steps.cc') } as const;

export const iostream = replaySuite({ ...common, name: 'iostream', count: { run: 200, recorded: 30 }, stepper });

/** The same cases, with steps.cc on both sides. */
export const compiledIostream = replaySuite({ ...common, name: 'compiled-iostream', count: { run: 100, recorded: 6 } });
