// docs/call-names.md, from the table of calls.
import {
  ALLOCATION_CALLS,
  CALL_CLASSES,
  type CallName,
  CALLS,
  callsNamed,
  LIBRARY_CALLS,
  SYSTEM_CALLS,
} from '../src/calls';
import { page, table } from './conformance/markdown';

const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(' ');

function errorsOf(call: CallName): string[] {
  const usual = new Set(CALLS[call].failures.flatMap(({ errors }) => errors));
  const rare = new Set(CALLS[call].failures.flatMap(({ rare = [] }) => rare.filter((error) => !usual.has(error))));
  return [[...usual].join(' '), [...rare].join(' ')];
}

function systemRow(call: CallName): string[] {
  const classes = CALL_CLASSES.filter((name) => callsNamed('class', name).includes(call));
  return [code([call]), code(CALLS[call].aliases ?? []), code(classes), ...errorsOf(call)];
}

/** Functions that fail alike share a row. */
function libraryRows(): string[][] {
  const groups = new Map<string, CallName[]>();
  for (const call of [...LIBRARY_CALLS, ...ALLOCATION_CALLS]) {
    const errors = errorsOf(call).join();
    groups.set(errors, [...(groups.get(errors) ?? []), call]);
  }
  return [...groups.values()].map((calls) => [code(calls), ...errorsOf(calls[0])]);
}

const INTRODUCTION = `A [fault](faults.md) can name each of these calls, and give it any error. A [sweep](sweeps.md) tries the usual errors,
where the file and the use allow them. It tries a rare one only if its option \`errors\` names it.
\`npm run docs:calls\` writes this page from the table in \`src/calls\`.`;

export function callNamesPage(): string {
  return page(
    '# The names of calls',
    INTRODUCTION,
    '## System calls',
    table(['Call', 'Other names', 'Classes', 'Usual errors', 'Rare errors'], SYSTEM_CALLS.map(systemRow)),
    '## Library functions',
    table(['Calls', 'Usual errors', 'Rare errors'], libraryRows()),
  );
}
