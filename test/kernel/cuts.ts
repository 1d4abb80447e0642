import { createRuntime } from 'stdio-sim';
import { possibleStates } from '../../src/kernel';
import { observe } from '../../src/runtime';

/** All that `look` sees, sorted, when the power is cut after `main`. `start` is options, or a runtime to restart. */
export function afterEveryCut(start, main, look) {
  const run = (cut) => {
    const rt =
      start.restart?.({ faults: cut }) ?? createRuntime({ ...start, faults: [...(start.faults ?? []), ...cut] });
    rt.run(() => void main(rt));
    return rt;
  };
  const states = possibleStates(observe(run([])).disk);
  return [...new Set(states.map((_, state) => look(run([{ call: '_exit', crash: 'power', state }]), state)))].sort();
}

/** The first byte of each `unit` of a file, with 0 for a NUL. */
export function letters(rt, path, unit) {
  const firsts = rt.fs.readFile(path).filter((_, at) => at % unit === 0);
  return String.fromCharCode(...firsts).replaceAll('\0', '0');
}
