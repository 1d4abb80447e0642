import type { HostFunctions } from '../run/guest';
import { withWindows } from '../run/imports';
import { cxxFunctions } from './cxx';
import { descriptorFunctions } from './descriptors';
import { formattedFunctions } from './formatted';
import { optionFunctions } from './getopt';
import { hookFunctions } from './hooks';
import { localeFunctions } from './locale';
import { memoryStreamFunctions } from './memory-streams';
import { messageFunctions } from './messages';
import { processFunctions } from './process';
import { streamFunctions } from './streams';
import { surroundingsFunctions } from './surroundings';
import { transferFunctions } from './transfers';

const FUNCTIONS: HostFunctions = {
  ...cxxFunctions,
  ...descriptorFunctions,
  ...formattedFunctions,
  ...hookFunctions,
  ...localeFunctions,
  ...memoryStreamFunctions,
  ...messageFunctions,
  ...optionFunctions,
  ...processFunctions,
  ...streamFunctions,
  ...surroundingsFunctions,
  ...transferFunctions,
};

/** All that a program can import, and so all that it can reach. */
export const HOST_FUNCTIONS: Readonly<HostFunctions> = Object.fromEntries(
  Object.entries(FUNCTIONS).map(([name, host]) => [name, withWindows(name, host)]),
);

export const IMPORT_NAMES = Object.keys(HOST_FUNCTIONS);
