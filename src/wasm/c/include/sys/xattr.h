/* The disk has no extended attributes, so these fail with ENOTSUP. */
#ifndef __SIM_SYS_XATTR_H
#define __SIM_SYS_XATTR_H

#include <__sim_features.h>
#include <sys/types.h>

__BEGIN_DECLS

#define XATTR_CREATE 1
#define XATTR_REPLACE 2

ssize_t getxattr(const char *, const char *, void *, size_t), lgetxattr(const char *, const char *, void *, size_t);
ssize_t fgetxattr(int, const char *, void *, size_t);
ssize_t listxattr(const char *, char *, size_t), llistxattr(const char *, char *, size_t);
ssize_t flistxattr(int, char *, size_t);
int setxattr(const char *, const char *, const void *, size_t, int);
int lsetxattr(const char *, const char *, const void *, size_t, int);
int fsetxattr(int, const char *, const void *, size_t, int);
int removexattr(const char *, const char *), lremovexattr(const char *, const char *), fremovexattr(int, const char *);

__END_DECLS

#endif
