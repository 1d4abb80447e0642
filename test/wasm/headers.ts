/** Every header of POSIX.1-2017 that glibc has, and the others that programs for Linux often include. */
export const HEADERS = `
  aio.h arpa/inet.h assert.h complex.h cpio.h ctype.h dirent.h dlfcn.h errno.h fcntl.h fenv.h float.h fmtmsg.h fnmatch.h
  ftw.h glob.h grp.h iconv.h inttypes.h iso646.h langinfo.h libgen.h limits.h locale.h math.h monetary.h mqueue.h ndbm.h
  net/if.h netdb.h netinet/in.h netinet/tcp.h nl_types.h poll.h pthread.h pwd.h regex.h sched.h search.h semaphore.h
  setjmp.h signal.h spawn.h stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h strings.h stropts.h sys/ipc.h
  sys/mman.h sys/msg.h sys/resource.h sys/select.h sys/sem.h sys/shm.h sys/socket.h sys/stat.h sys/statvfs.h sys/time.h
  sys/times.h sys/types.h sys/uio.h sys/un.h sys/utsname.h sys/wait.h syslog.h tar.h termios.h time.h ulimit.h unistd.h
  utime.h utmpx.h wchar.h wctype.h wordexp.h

  alloca.h byteswap.h crypt.h endian.h err.h error.h execinfo.h fts.h getopt.h ifaddrs.h libintl.h linux/fs.h
  linux/limits.h linux/types.h linux/version.h malloc.h mcheck.h memory.h mntent.h netinet/ip.h netinet/udp.h paths.h
  pty.h shadow.h stdio_ext.h sys/auxv.h sys/cdefs.h sys/epoll.h sys/eventfd.h sys/file.h sys/inotify.h sys/ioctl.h
  sys/mount.h sys/param.h sys/prctl.h sys/queue.h sys/random.h sys/sendfile.h sys/statfs.h sys/syscall.h sys/sysinfo.h
  linux/falloc.h linux/magic.h linux/xattr.h sys/mtio.h sys/signalfd.h sys/single_threaded.h sys/timerfd.h termio.h
  ucontext.h  sys/sysmacros.h sys/timeb.h sys/vfs.h sys/xattr.h sysexits.h threads.h uchar.h utmp.h values.h
`
  .trim()
  .split(/\s+/);
