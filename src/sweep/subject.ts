import type { Main } from '../runtime';
import type { Settings } from './options';
import type { Recovery } from './recovery';
import type { Unharmed } from './unharmed';

/** The program that is being swept, with all that is known of it before the first harmed run. */
export interface Subject {
  readonly main: Main;
  readonly settings: Settings;
  readonly unharmed: Unharmed;
  readonly recovery: Recovery | undefined;
}
