import type { HostFunctions } from '../run/guest';
import { withWindows } from '../run/imports';
import { cxxFunctions } from './cxx';
import { descriptorFunctions } from './descriptors';
import { formattedFunctions } from './formatted';
import { optionFunctions } from './getopt';
import { hookFunctions } from './hooks';
import { lendingFunctions } from './lending';
import { localeFunctions } from './locale';
import { memoryStreamFunctions } from './memory-streams';
import { messageFunctions } from './messages';
import { fallbackFunctions } from './not-simulated';
import { processFunctions } from './process';
import { signalFunctions } from './signals';
import { streamFunctions } from './streams';
import { surroundingsFunctions } from './surroundings';
import { transferFunctions } from './transfers';
import { waitingFunctions } from './waiting';

const FUNCTIONS: HostFunctions = {
  // First, so that any other of the same name wins.
  ...fallbackFunctions,
  ...cxxFunctions,
  ...descriptorFunctions,
  ...formattedFunctions,
  ...hookFunctions,
  ...lendingFunctions,
  ...localeFunctions,
  ...memoryStreamFunctions,
  ...messageFunctions,
  ...optionFunctions,
  ...processFunctions,
  ...signalFunctions,
  ...streamFunctions,
  ...surroundingsFunctions,
  ...transferFunctions,
  ...waitingFunctions,
};

/** All that a program can import, and so all that it can reach. */
export const HOST_FUNCTIONS: Readonly<HostFunctions> = Object.fromEntries(
  Object.entries(FUNCTIONS).map(([name, host]) => [name, withWindows(name, host)]),
);

export const IMPORT_NAMES = Object.keys(HOST_FUNCTIONS);

/** Those that only stand in for a function which nothing provides. */
export const FALLBACK_NAMES = IMPORT_NAMES.filter((name) => FUNCTIONS[name] === fallbackFunctions[name]);
