// Constants such as `BUFSIZ` are fixed when a file is compiled, but the profile is chosen at each run.
// So a file that names one is compiled once for each profile.
import { INT_MAX } from '../../base';
import { type LibcName, PROFILES } from '../../stdio';

/** The files that name none of the macros are compiled for this one. */
export const USUAL_LIBC: LibcName = 'glibc';

// prettier-ignore
const LIMITS: Readonly<Record<LibcName, Record<string, number>>> = {
  glibc: {
    TMP_MAX: 238_328, FOPEN_MAX: 16, L_ctermid: 9, L_cuserid: 9, MB_LEN_MAX: 16, LINE_MAX: 2048, HOST_NAME_MAX: 64,
    NGROUPS_MAX: 65_536, RE_DUP_MAX: 32_767, PTHREAD_KEYS_MAX: 1024, CHARCLASS_NAME_MAX: 2048, COLL_WEIGHTS_MAX: 255,
    NL_ARGMAX: 4096, NL_LANGMAX: 2048, NL_MSGMAX: INT_MAX, NL_NMAX: INT_MAX, NL_SETMAX: INT_MAX, NL_TEXTMAX: INT_MAX,
  },
  musl: {
    TMP_MAX: 10_000, FOPEN_MAX: 1000, L_ctermid: 20, L_cuserid: 20, MB_LEN_MAX: 4, LINE_MAX: 4096, HOST_NAME_MAX: 255,
    NGROUPS_MAX: 32, RE_DUP_MAX: 255, PTHREAD_KEYS_MAX: 128, CHARCLASS_NAME_MAX: 14, COLL_WEIGHTS_MAX: 2,
    NL_ARGMAX: 9, NL_LANGMAX: 32, NL_MSGMAX: 32_767, NL_NMAX: 16, NL_SETMAX: 255, NL_TEXTMAX: 2048,
  },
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
