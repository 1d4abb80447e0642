// Finds the line of the program that made the call now under way.
import type { Site } from './events';
import { defaultFinder, type SiteFinder } from './stack';

export class Locator {
  /** Compiled C, and hosts that load programs in their own way, put their own finder here. */
  finder: SiteFinder = defaultFinder;

  /** Finding a site costs a stack trace, so events and diagnostics get one only if `recording`. */
  constructor(readonly recording: boolean) {}

  forRecord(): Site | undefined {
    return this.recording ? this.finder.current() : undefined;
  }
}
