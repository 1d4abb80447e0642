/* The older names for <utmpx.h>. */
#ifndef __SIM_UTMP_H
#define __SIM_UTMP_H

#include <__sim_features.h>
#include <paths.h>
#include <utmpx.h>

#define UT_LINESIZE 32
#define UT_NAMESIZE 32
#define UT_HOSTSIZE 256
#define UTMP_FILE _PATH_UTMP
#define WTMP_FILE _PATH_WTMP
#define utmp utmpx
#define ut_name ut_user
#define ut_time ut_tv.tv_sec
#define getutent getutxent
#define getutid getutxid
#define getutline getutxline
#define pututline pututxline
#define setutent setutxent
#define endutent endutxent
#define utmpname utmpxname

#endif
