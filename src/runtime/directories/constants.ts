// glibc's values, for `glob` and `nftw`. Every export of this module is public.

export const GLOB_ERR = 0x1;
export const GLOB_MARK = 0x2;
export const GLOB_NOSORT = 0x4;
export const GLOB_DOOFFS = 0x8;
export const GLOB_NOCHECK = 0x10;
export const GLOB_APPEND = 0x20;
export const GLOB_NOESCAPE = 0x40;
export const GLOB_PERIOD = 0x80;
export const GLOB_BRACE = 0x400;
export const GLOB_NOMAGIC = 0x800;
export const GLOB_TILDE = 0x1000;
export const GLOB_ONLYDIR = 0x2000;
export const GLOB_NOSPACE = 1;
export const GLOB_ABORTED = 2;
export const GLOB_NOMATCH = 3;

export const FTW_F = 0;
export const FTW_D = 1;
export const FTW_DNR = 2;
export const FTW_NS = 3;
export const FTW_SL = 4;
export const FTW_DP = 5;
export const FTW_SLN = 6;
export const FTW_PHYS = 1;
export const FTW_MOUNT = 2;
export const FTW_CHDIR = 4;
export const FTW_DEPTH = 8;
export const FTW_ACTIONRETVAL = 16;
export const FTW_CONTINUE = 0;
export const FTW_STOP = 1;
export const FTW_SKIP_SUBTREE = 2;
export const FTW_SKIP_SIBLINGS = 3;
