// The settings of the run: the library, where output goes, the buffer, the input, and the faults.
import { escapeControls } from '../../src/base';
import { spellFault } from '../../src/faults';
import { HANG_UP, spellKey } from '../model/keys';
import { MAX_BUFFER_SIZE, type Settings, type TextFile } from '../model/settings';
import type { SweepChoices } from '../model/sweep-choices';
import { button, fill, h } from '../viewer/dom';
import { askForSweep } from './sweep-dialog';
import { checkbox, field, openDialog, segmented, select } from './widgets';

type Change = (changed: Partial<Settings>) => void;

const DEVICES = { terminal: 'Terminal', pipe: 'Pipe', file: 'File' };
const SCHEDULES = { 'parent-first': 'Parent', 'child-first': 'Child' };
const MOST_KEYS_SHOWN = 8;

function fileEditor({ name, text }: TextFile): { element: HTMLElement; read(): TextFile[] } {
  const nameInput = h('input', { value: name, required: true });
  const textInput = h('textarea', { value: text, rows: 2, spellcheck: false });
  const remove = button('Remove', () => element.remove());
  const element = h('div', 'file-editor', field('File name', nameInput), field('Content', textInput), remove);
  return { element, read: () => (element.isConnected ? [{ name: nameInput.value, text: textInput.value }] : []) };
}

function editInput(settings: Settings, change: Change): void {
  let { inputFrom } = settings;
  const from = segmented('Standard input comes from', DEVICES, (value) => {
    inputFrom = value;
    waitsField.hidden = value !== 'terminal';
  });
  const waits = h('input', { checked: settings.typed !== undefined || inputFrom !== 'terminal' });
  const waitsField = checkbox('After that, let me type when the program waits', waits);
  waitsField.hidden = inputFrom !== 'terminal';
  const input = h('textarea', { value: settings.input, rows: 4, spellcheck: false });
  const crlf = h('input', { checked: settings.newline === 'crlf' });
  const files = settings.files.map(fileEditor);
  const add = button('Add a file', () => {
    files.push(fileEditor({ name: `file${files.length + 1}.txt`, text: '' }));
    add.before(files[files.length - 1].element);
  });
  const onsubmit = (): void => {
    const newline = crlf.checked ? 'crlf' : 'lf';
    const isSameInput = inputFrom === settings.inputFrom && input.value === settings.input;
    const typed = waits.checked ? (isSameInput && settings.typed) || [] : undefined;
    change({ inputFrom, input: input.value, typed, newline, files: files.flatMap((file) => file.read()) });
  };
  from.show(inputFrom);
  const form = h(
    'form',
    { method: 'dialog', onsubmit },
    from.element,
    field('Input (on a terminal, a line ^D is Ctrl-D)', input),
    waitsField,
    ...files.map((file) => file.element),
    add,
    checkbox('Translate line ends in text mode, as Windows does', crlf),
    h(
      'div',
      'actions',
      button('Cancel', () => dialog.close()),
      h('button', 'primary', 'Apply'),
    ),
  );
  const dialog = openDialog('Input and files', form);
}

export class Controls {
  readonly element: HTMLElement;
  private readonly libc = segmented('Library', { glibc: 'glibc', musl: 'musl', both: 'Both' }, (libc) =>
    this.change({ libc }),
  );
  private readonly output = segmented('Output goes to', DEVICES, (output) => this.change({ output }));
  private readonly buffering = select({ default: 'Default', none: 'Unbuffered', line: 'Line', full: 'Full' });
  private readonly size = h('input', { type: 'number', min: '1', max: String(MAX_BUFFER_SIZE), required: true });
  private readonly sizeField = field('Size', this.size);
  private readonly input = button('Input and files…', () => {});
  private readonly schedule = segmented('First after fork', SCHEDULES, (schedule) => this.change({ schedule }));
  private readonly power = h('input');
  private readonly faults = h('div', 'chips');
  private readonly typed = h('div', 'chips');
  private choices: SweepChoices = {};

  constructor(
    private readonly change: Change,
    onSweep: (choices: SweepChoices) => void,
  ) {
    this.buffering.onchange = () => change({ buffering: this.buffering.value as Settings['buffering'] });
    this.size.onchange = () => this.size.reportValidity() && change({ bufferSize: this.size.valueAsNumber });
    this.power.onchange = () => (this.choices = { ...this.choices, powerLoss: this.power.checked });
    this.offerSchedule(false);
    const options = Object.assign(
      button('Options…', () => askForSweep(this.choices, onSweep)),
      { ariaLabel: 'Sweep options…' },
    );
    const sweep = button('Sweep', () => onSweep(this.choices));
    sweep.title = 'Make each system call fail in turn, and list the harm';
    this.element = h(
      'section',
      { className: 'panel controls', ariaLabel: 'Settings' },
      this.libc.element,
      this.output.element,
      field('stdout buffer', this.buffering),
      this.sizeField,
      this.schedule.element,
      this.input,
      h('div', 'sweep-start', checkbox('with power cuts', this.power), options, sweep),
      this.faults,
      this.typed,
    );
  }

  /** The choice matters only to a program with several processes. */
  offerSchedule(isOffered: boolean): void {
    this.schedule.element.hidden = !isOffered;
  }

  showSweep(choices: SweepChoices = {}): void {
    this.choices = choices;
    this.power.checked = choices.powerLoss ?? false;
  }

  show(settings: Settings): void {
    const { libc, output, buffering, bufferSize, faults, schedule = 'parent-first' } = settings;
    this.schedule.show(schedule);
    this.showTyped(settings);
    this.libc.show(libc);
    this.output.show(output);
    this.buffering.value = buffering;
    this.size.value = String(bufferSize);
    this.sizeField.hidden = buffering === 'default' || buffering === 'none';
    this.input.onclick = () => editInput(settings, this.change);
    const chips = faults.map((fault, index) => {
      const spelling = escapeControls(spellFault(fault));
      const onclick = (): void => this.change({ faults: faults.toSpliced(index, 1) });
      const properties = { className: 'fault', ariaLabel: `Remove the fault ${spelling}`, onclick };
      return h('button', properties, h('code', {}, spelling), '✕');
    });
    fill(this.faults, h('span', 'muted', 'Faults'), ...chips);
    this.faults.hidden = faults.length === 0;
  }

  private showTyped({ inputFrom, typed = [] }: Settings): void {
    this.typed.hidden = inputFrom !== 'terminal' || typed.every((key) => key === HANG_UP);
    const keys = typed.slice(-MOST_KEYS_SHOWN).map((key) => h('kbd', {}, spellKey(key)));
    const clear = Object.assign(
      button('Clear', () => this.change({ typed: [] })),
      { ariaLabel: 'Clear what was typed' },
    );
    fill(this.typed, h('span', 'muted', 'Typed'), typed.length > keys.length && '…', ...keys, clear);
  }
}
