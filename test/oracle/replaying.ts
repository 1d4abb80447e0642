import { readRecording, replay } from '../../oracle/framework';

// One family compiles a score of C programs.
const COMPILING_TIMEOUT = 600_000;

/** A test for each family of a suite. To see a failing seed: npm run oracle -- SUITE/FAMILY --seed SEED --count 1 */
export function testRecording(suite) {
  describe.each(suite.libcs)(`${suite.name} gives the answers recorded from %s`, (libc) => {
    test.each(Object.keys(suite.families))(
      '%s',
      async (family) => {
        const failingSeed = await replay(suite, family, libc, readRecording(suite, libc));
        expect(failingSeed).toBeUndefined();
      },
      COMPILING_TIMEOUT,
    );
  });
}

/** The suites that compile C or C++ onto the simulation, which takes most of the time. */
export const compiles = ({ name }) => /^(system-calls|(glibc-)?library|compiled-.*|cxx|(harmed-)?programs)$/.test(name);
