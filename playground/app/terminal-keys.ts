// The line and the keys that the terminal offers at a step where the program waits.
import { type Recording, waitAt } from '../../src/report';
import { firstKeys, type Key } from '../model/keys';
import { preparedLines, type Settings } from '../model/settings';
import type { TerminalKeys } from '../viewer/card';
import { button, h } from '../viewer/dom';

/** Linux's terminal holds no longer line. */
const LONGEST_LINE = 4095;
const CTRL_C = { signal: 'SIGINT' } as const;

function lineInput(press: (key: Key) => void): HTMLInputElement {
  const line = h('input', {
    className: 'typing',
    ariaLabel: 'Terminal input',
    placeholder: 'type here',
    maxLength: LONGEST_LINE,
    enterKeyHint: 'send',
    autocapitalize: 'off',
    autocomplete: 'off',
    spellcheck: false,
  });
  line.onkeydown = (event) => {
    const control = event.ctrlKey && event.key.toLowerCase();
    if (event.key === 'Enter' && !event.isComposing) press(`${line.value}\n`);
    else if (control === 'd') press(line.value);
    // With a selection, Ctrl-C copies it.
    else if (control === 'c' && line.selectionStart === line.selectionEnd) press(CTRL_C);
    else return;
    event.preventDefault();
  };
  return line;
}

/** `onType` gets all the keys of the next run. A key that is typed at an earlier wait replaces those after it. */
export function terminalKeys(
  settings: Settings,
  recording: Recording,
  step: number,
  onType: (typed: Key[]) => void,
): TerminalKeys | undefined {
  const { inputFrom, typed } = settings;
  const { arrivals, events, steps, conclusion } = recording;
  const wait = waitAt(recording, step);
  if (inputFrom !== 'terminal' || !typed || !wait) return undefined;
  const { kind, time = 0 } = steps[step];
  const echoed = arrivals.filter((arrival) => arrival.stream === 'typed' && arrival.step <= step).length;
  const count = echoed - preparedLines(settings).length;
  if (count < 0) return undefined;
  const earlier = kind === 'end' ? typed : firstKeys(typed, count, time);
  const press = (key: Key): void => onType([...earlier, key]);

  const { call, endTime } = events[wait.seq ?? -1] ?? {};
  if ((call === 'nanosleep' || call === 'pause') && endTime !== undefined) {
    const at = Number(((time + endTime) / 2).toFixed(6));
    return { buttons: [button(`Ctrl-C at ${at} s`, () => press({ ...CTRL_C, at }))] };
  }
  const until = kind === 'end' ? conclusion.needsKeys?.nextTimer : undefined;
  const others = [
    button('Ctrl-C', () => press(CTRL_C)),
    ...(until === undefined ? [] : [button(`Wait until ${until} s`, () => press({ until }))]),
  ];
  if (wait.waitsFor === 'a signal') return { buttons: others };
  if (wait.waitsFor !== 'a key' && kind !== 'end') return undefined;
  const line = lineInput(press);
  const [enter, end] = [button('Enter', () => press(`${line.value}\n`)), button('Ctrl-D', () => press(line.value))];
  return { line, buttons: [enter, end, ...others] };
}
