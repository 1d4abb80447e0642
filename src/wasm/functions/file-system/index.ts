import type { HostFunctions } from '../../run/guest';
import { attributeFunctions } from './attributes';
import { contentFunctions } from './content';
import { directoryFunctions } from './directories';
import { nameFunctions } from './names';
import { searchFunctions } from './searches';

export const fileSystemFunctions: HostFunctions = {
  ...attributeFunctions,
  ...contentFunctions,
  ...directoryFunctions,
  ...nameFunctions,
  ...searchFunctions,
};
