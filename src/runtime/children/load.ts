type Children = typeof import('./index');

let loaded: Children | undefined;

/** `exec`, `system`, `popen` and the shell, which are loaded when a program first needs them. */
export function children(): Children {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require('./index') as Children);
}
