// Constants such as `BUFSIZ` are fixed when a file is compiled, but the profile is chosen at each run.
// So a file that names one is compiled once for each profile.
import { type LibcName, PROFILES } from '../../stdio';

/** The files that name none of the macros are compiled for this one. */
export const USUAL_LIBC: LibcName = 'glibc';

const LIMITS: Readonly<Record<LibcName, Record<string, number>>> = {
  glibc: { TMP_MAX: 238_328, FOPEN_MAX: 16, L_ctermid: 9, MB_LEN_MAX: 16, NL_ARGMAX: 4096 },
  musl: { TMP_MAX: 10_000, FOPEN_MAX: 1000, L_ctermid: 20, MB_LEN_MAX: 4, NL_ARGMAX: 9 },
};

/** The headers know each as `__SIM_` and its name. */
function macrosOf(libc: LibcName): Record<string, number> {
  return { BUFSIZ: PROFILES[libc].BUFSIZ, ...LIMITS[libc] };
}

const ANY_MACRO = new RegExp(`\\b(${Object.keys(macrosOf(USUAL_LIBC)).join('|')})\\b`);

export function namesProfileMacro(text: string): boolean {
  return ANY_MACRO.test(text);
}

export function profileFlags(libc: LibcName): string[] {
  return Object.entries(macrosOf(libc)).map(([name, value]) => `-D__SIM_${name}=${value}`);
}
