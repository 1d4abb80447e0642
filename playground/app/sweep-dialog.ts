// Asks what a sweep should try, and what it should make of each warning.
import { WARNING_CODES, WARNINGS } from '../../src/sweep/result';
import type { SweepChoices, Switch } from '../model/sweep-choices';
import { button, h } from '../viewer/dom';
import { checkbox, field, openDialog, select } from './widgets';

const SWITCHES: Readonly<Record<Switch, string>> = {
  powerLoss: 'Cut the power after each system call',
  allocations: 'Fail allocations: malloc, calloc, realloc, strdup and new',
  libraryCalls: 'Fail library calls, such as fwrite, directly',
  exhaustive: 'Fail every call of a long loop',
};

export function askForSweep(choices: SweepChoices, start: (choices: SweepChoices) => void): void {
  const switches = (Object.keys(SWITCHES) as Switch[]).map((name) => ({
    name,
    input: h('input', { checked: choices[name] ?? false }),
  }));
  const [recover, ignore] = [choices.recover, choices.ignore].map((value = '') =>
    h('input', { value, spellcheck: false, autocapitalize: 'off' }),
  );
  const warnings = WARNING_CODES.map((code) => {
    const input = select({ warn: 'Warn', deny: 'Deny', allow: 'Allow' });
    input.value = choices.allow?.includes(code) ? 'allow' : choices.deny?.includes(code) ? 'deny' : 'warn';
    input.ariaLabel = code;
    return { code, input };
  });
  const onsubmit = (): void => {
    const [deny, allow] = ['deny', 'allow'].map((kind) =>
      warnings.flatMap(({ code, input }) => (input.value === kind ? code : [])),
    );
    const chosen = Object.fromEntries(switches.map(({ name, input }) => [name, input.checked]));
    start({ ...choices, ...chosen, recover: recover.value, ignore: ignore.value, deny, allow });
  };
  const rows = warnings.map(({ code, input }) =>
    h('div', 'warning-choice', h('span', {}, h('code', {}, code), h('span', 'muted', WARNINGS[code])), input),
  );
  const form = h(
    'form',
    { method: 'dialog', onsubmit },
    ...switches.map(({ name, input }) => checkbox(SWITCHES[name], input)),
    field('Recovery: judge each disk by what the program prints with these arguments', recover),
    field('Files whose content does not matter', ignore),
    h(
      'details',
      { open: Boolean(choices.deny?.length || choices.allow?.length) },
      h('summary', {}, 'Warnings: deny fails the sweep, and allow hides'),
      ...rows,
    ),
    h(
      'div',
      'actions',
      button('Cancel', () => dialog.close()),
      h('button', 'primary', 'Start the sweep'),
    ),
  );
  const dialog = openDialog('Sweep options', form);
}
