// The line of code that ends each finding.
import { escapeControls, isPlainObject } from '../base';
import type { RuntimeOptions } from '../runtime';

/** A longer value is not spelt out: the line refers to the sweep's `options` instead. */
const LONGEST_SPELT = 160;

/** Source text for plain data; undefined for bytes, maps and programs. */
function source(value: unknown): string | undefined {
  if (typeof value === 'string') return escapeControls(JSON.stringify(value));
  if (typeof value === 'function') return undefined;
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const items = entries.map(([, item]) => source(item));
  if (items.includes(undefined)) return undefined;
  if (Array.isArray(value)) return `[${items.join(', ')}]`;
  const fields = entries.map(([key], i) => `${/^[a-z]\w*$/i.test(key) ? key : source(key)}: ${items[i]}`);
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}

function brief(name: string, value: unknown): string {
  const text = source(value);
  return text !== undefined && (name === 'faults' || text.length <= LONGEST_SPELT) ? text : `options.${name}`;
}

export function replayLine(options: RuntimeOptions, argv: readonly string[] | undefined): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const fields = given.map(([name, value]) => `${name}: ${brief(name, value)}`);
  return `createRuntime({ ${fields.join(', ')} }).run(main${argv ? `, ${brief('argv', argv)}` : ''});`;
}
