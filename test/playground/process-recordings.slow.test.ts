// The recorder on the oracle's programs, which fork, pipe and signal in many more ways than the lessons do.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRuntime } from 'stdio-sim';
import { compileC } from 'stdio-sim/wasm';
import { explainStep, Recorder, stateAt } from '../../src/report';
import { observe } from '../../src/runtime';

/** These move megabytes, and take too long under a trace. */
const LONG = ['bulk', 'nested', 'sieve'];

const read = (name) => readFileSync(join(__dirname, '../../oracle/programs', name), 'utf8');

describe.each(['processes.c', 'signals.c'])('%s', (name) => {
  const source = read(name);
  const scenarios = Array.from(source.matchAll(/SCENARIO\((\w+)\)/g), ([, scenario]) => scenario).filter(
    (scenario) => !LONG.includes(scenario),
  );
  let main;
  beforeAll(async () => {
    main = await compileC({ [name]: source, 'scenarios.h': read('scenarios.h') });
  }, 120_000);

  test.each(scenarios)('the recording of %s agrees with the run', (scenario) => {
    for (const schedule of ['parent-first', 'child-first']) {
      const rt = createRuntime({ trace: true, schedule, programs: { program: main } });
      const recorder = new Recorder(rt);
      let diedWith = 0;
      observe(rt).onDiagnostic(({ code, message }) => {
        if (code === 'unflushed-at-death') diedWith += Number(/with (\d+) byte/.exec(message)[1]);
      });
      const { status, signal, output } = rt.run(main, ['program', scenario]);
      const recording = recorder.finish();
      const { steps, events, processes, holders, arrivals, conclusion } = recording;
      expect(conclusion).toEqual({ status, signal });
      expect(arrivals.map(({ text }) => text).join('')).toBe(output);

      const left = steps.filter(({ kind }) => kind === 'call' || kind === 'return' || kind === 'cut');
      expect(left.map(({ seq }) => seq).sort((a, b) => a - b)).toEqual([...events.keys()]);
      const isAlive = (pid, step) => {
        const state = stateAt(
          processes.find((process) => process.pid === pid),
          step,
        );
        return state !== undefined && !state.ending;
      };
      expect(steps.filter(({ seq }, step) => seq !== undefined && !isAlive(events[seq].pid, step))).toEqual([]);
      expect(steps.filter(({ time = 0 }, step) => time < (steps[step - 1]?.time ?? 0))).toEqual([]);

      const drawn = holders.reduce((sum, { history }) => sum + (history.at(-1).lost?.length ?? 0), 0);
      const refused = events.reduce((sum, { lost = 0, errno }) => sum + (errno ? lost : 0), 0);
      expect(drawn).toBe(diedWith + refused);
      const sentences = steps.map((_, step) => explainStep(recording, step));
      expect(sentences.filter((text) => !/^[A-Z`].*\.$/.test(text) || /undefined|NaN/.test(text))).toEqual([]);
    }
  });
});
