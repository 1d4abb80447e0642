// What lies outside the simulation still links, so that a call which is never reached stops no build.
// Any other host function or support source of the same name takes the place of one here.
import { type ErrnoName, errnoNumber } from '../../base';
import type { Guest, HostFunctions } from '../run/guest';

type Answer = (g: Guest) => number;

const minusOne =
  (error: ErrnoName): Answer =>
  (g) =>
    g.fail(errnoNumber(error));
const nullPointer =
  (error: ErrnoName): Answer =>
  (g) => (g.fail(errnoNumber(error)), 0);
const errorNumber =
  (error: ErrnoName): Answer =>
  () =>
    errnoNumber(error);
const always =
  (value: number): Answer =>
  () =>
    value;
const text =
  (value: string): Answer =>
  (g) =>
    g.constant(value);

const EAI_FAIL = -4;
const WRDE_NOSPACE = 1;
const THRD_ERROR = 2;

/** Names, and how they answer. */
type Group = readonly (readonly [names: string, answer: Answer])[];

/** A call fails as C allows, and raises a diagnostic that gives the reason. */
const REFUSED: Readonly<Record<string, Group>> = {
  'there is no network': [
    ['socket socketpair', minusOne('EAFNOSUPPORT')],
    [
      `accept accept4 bind connect listen shutdown getsockname getpeername getsockopt setsockopt sockatmark
       send sendto sendmsg sendmmsg recv recvfrom recvmsg recvmmsg`,
      minusOne('ENOTSOCK'),
    ],
    ['getaddrinfo getnameinfo', always(EAI_FAIL)],
    ['gethostbyname gethostbyname2 gethostbyaddr if_nameindex if_indextoname if_nametoindex', nullPointer('ENXIO')],
    ['getifaddrs', minusOne('ENOSYS')],
  ],
  'a process has a single thread': [
    ['pthread_create', errorNumber('EAGAIN')],
    [
      `pthread_cancel pthread_setschedparam pthread_setschedprio pthread_getcpuclockid pthread_getaffinity_np pthread_setaffinity_np
       pthread_getname_np pthread_getattr_default_np pthread_setattr_default_np pthread_mutex_setprioceiling
       pthread_attr_getscope pthread_attr_getschedpolicy pthread_attr_getinheritsched pthread_mutexattr_getprioceiling`,
      errorNumber('ENOSYS'),
    ],
    ['thrd_create thrd_join cnd_wait cnd_timedwait', always(THRD_ERROR)],
  ],
  'no library can be loaded': [
    ['dlopen dlsym dladdr', always(0)],
    ['dlinfo', always(-1)],
  ],
  'there are no message queues, named semaphores or shared memory': [
    [
      `msgget msgctl msgsnd msgrcv semget semctl semop shmget shmctl shmat shmdt shm_open shm_unlink sem_close sem_unlink
       mq_open mq_close mq_unlink mq_getattr mq_setattr mq_notify mq_send mq_receive mq_timedsend mq_timedreceive`,
      minusOne('ENOSYS'),
    ],
    ['sem_open', nullPointer('ENOSYS')],
  ],
  'there is no asynchronous I/O': [
    ['aio_read aio_write aio_fsync aio_error aio_return aio_cancel aio_suspend lio_listio', minusOne('ENOSYS')],
  ],
  'there are no pseudo-terminals': [
    ['posix_openpt grantpt unlockpt openpty forkpty', minusOne('ENOSYS')],
    ['ptsname getpass', nullPointer('ENOTTY')],
    ['ptsname_r', errorNumber('ENOTTY')],
  ],
  'the simulation does not have this call': [
    [
      `epoll_create epoll_create1 epoll_ctl epoll_wait eventfd eventfd_read eventfd_write
       inotify_init inotify_init1 inotify_add_watch inotify_rm_watch
       timer_create timer_delete timer_gettime timer_settime timer_getoverrun sysinfo sched_rr_get_interval clone brk
       mremap remap_file_pages memfd_create mincore getdents dbm_store dbm_delete dbm_error dbm_clearerr`,
      minusOne('ENOSYS'),
    ],
    ['mknod mknodat fexecve getopt_long_only', minusOne('ENOSYS')],
    ['setmntent dbm_open dbm_close dbm_fetch dbm_firstkey dbm_nextkey', nullPointer('ENOSYS')],
    ['clock_getcpuclockid', errorNumber('ENOSYS')],
    ['wordexp', always(WRDE_NOSPACE)],
  ],
};

/** A real system may well answer so, and a program loses nothing by it. */
const PLAIN: Group = [
  // Only root may do these.
  [
    `setgroups initgroups sethostname setdomainname settimeofday clock_settime adjtime chroot mount umount umount2
     acct vhangup unshare setns sched_setparam sched_setscheduler`,
    minusOne('EPERM'),
  ],
  ['getspnam getspent pututxline', nullPointer('EACCES')],
  [
    `getxattr lgetxattr fgetxattr setxattr lsetxattr fsetxattr listxattr llistxattr flistxattr
     removexattr lremovexattr fremovexattr`,
    minusOne('ENOTSUP'),
  ],
  // Empty tables.
  [
    `getutxent getutxid getutxline setutxent endutxent utmpxname setspent endspent getusershell setusershell endusershell
     gethostent sethostent endhostent getnetent getnetbyname getnetbyaddr setnetent endnetent
     getprotoent getprotobyname getprotobynumber setprotoent endprotoent
     getservent getservbyname getservbyport setservent endservent getmntent getmntent_r endmntent hasmntopt`,
    always(0),
  ],
  // Nothing to do, or nothing to free.
  [
    `mtrace muntrace mcheck_check_all malloc_trim backtrace backtrace_symbols backtrace_symbols_fd
     mlock mlock2 munlock mlockall munlockall freeaddrinfo freeifaddrs if_freenameindex wordfree dlclose herror`,
    always(0),
  ],
  // Settings for threads that will never start.
  [
    `pthread_attr_setscope pthread_attr_setschedpolicy pthread_attr_setinheritsched pthread_mutexattr_setprioceiling
    pthread_getconcurrency pthread_setconcurrency pthread_setname_np`,
    always(0),
  ],
  ['issetugid isastream', always(0)],
  ['mallopt', always(1)],
  ['mcheck mcheck_pedantic mprobe', always(-1)],
  ['dlerror', text('no library can be loaded in the simulation')],
  ['gai_strerror hstrerror', text('Non-recoverable failure in name resolution')],
];

export function reportNotSimulated(g: Guest, call: string, reason: string): void {
  g.rt.diagnose('not-simulated', `${call} is not simulated: ${reason}`);
}

function functionsOf(group: Group, reason?: string): [string, Answer][] {
  return group.flatMap(([names, answer]) =>
    names
      .split(/\s+/)
      .map((name): [string, Answer] => [
        name,
        reason === undefined ? answer : (g) => (reportNotSimulated(g, name, reason), answer(g)),
      ]),
  );
}

export const fallbackFunctions: HostFunctions = {
  ...Object.fromEntries(functionsOf(PLAIN)),
  ...Object.fromEntries(Object.entries(REFUSED).flatMap(([reason, group]) => functionsOf(group, reason))),
  __sim_not_simulated: (g, call, reason) => reportNotSimulated(g, g.text(call), g.text(reason)),
};
