// Stryker cannot run a sample of the mutants, but it leaves out those that a checker rejects. This one picks by a hash
// of the seed and of the change, so the same source gives the same sample. The rest are reported as compile errors.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';

class SampleChecker {
  static inject = ['options'];

  constructor(options) {
    this.sample = options.sample;
  }

  async init() {}

  async group(mutants) {
    return [mutants.map(({ id }) => id)];
  }

  async check(mutants) {
    const outside = { status: 'compileError', reason: 'not in the sample' };
    return Object.fromEntries(
      mutants.map((mutant) => [mutant.id, this.includes(mutant) ? { status: 'passed' } : outside]),
    );
  }

  includes({ fileName, location, replacement }) {
    const key = JSON.stringify([this.sample.seed, basename(fileName), location, replacement]);
    return createHash('sha256').update(key).digest().readUInt32BE() % this.sample.oneIn === 0;
  }
}

export const strykerPlugins = [{ kind: 'Checker', name: 'sample', injectableClass: SampleChecker }];
