// `--watch`. Paths are polled, which also catches editors that save by renaming, and files that do not exist yet.
import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StdioSimError } from '../base';
import { load } from './package';
import { say } from './terminal';

const POLL_MILLISECONDS = 100;

/** A folder matters either by being one, or by the names in it. */
export type Interest = 'content' | 'names';

/** For each input of this round, whether it has changed since it was read. Undefined unless watching. */
let inputs: Map<string, () => boolean> | undefined;

function stateOf(path: string, interest: Interest): string {
  try {
    // Editors keep their own files under such names.
    if (interest === 'names')
      return readdirSync(path)
        .filter((name) => !/^[.#]|~$/.test(name))
        .join('/');
    const status = statSync(path);
    return status.isFile() ? `${status.ino} ${status.size} ${status.mtimeMs}` : 'other';
  } catch {
    return 'missing';
  }
}

export function watchInput(path: string, interest: Interest = 'content'): void {
  const key = resolve(path) + (interest === 'names' ? '/' : '');
  if (!inputs || inputs.has(key)) return;
  const state = stateOf(path, interest);
  inputs.set(key, () => stateOf(path, interest) !== state);
}

/** Performs `round` now, and whenever a file that it read has changed. The compiler stays loaded in between. */
export async function watch(round: () => Promise<number>): Promise<never> {
  for (;;) {
    // The user's modules are evaluated afresh in each round.
    for (const path of inputs?.keys() ?? []) delete load.cache[path];
    inputs = new Map();
    try {
      say(`exit status ${await round()}; waiting for changes`);
    } catch (error) {
      if (!(error instanceof StdioSimError) || inputs.size === 0) throw error;
      say(error.message);
      say('waiting for changes');
    }
    while (![...inputs.values()].some((hasChanged) => hasChanged())) await sleep(POLL_MILLISECONDS);
    // An editor may still be writing.
    await sleep(POLL_MILLISECONDS / 2);
  }
}
