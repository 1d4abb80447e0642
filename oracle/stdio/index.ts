import { join } from 'node:path';
import { LIBC_NAMES } from '../framework';
import { replaySuite } from '../replay';
import { edgeFamilies } from './edge-families';
import { families } from './families';
import { stepper } from './steps';

export const stdio = replaySuite({
  name: 'stdio',
  libcs: LIBC_NAMES,
  families: { ...families, ...edgeFamilies },
  count: { run: 200, recorded: 30 },
  stepsFile: join(__dirname, 'steps.c'),
  stepper,
});
