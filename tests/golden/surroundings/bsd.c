/* Preloaded, this gives a Linux program the behaviour of macOS and the BSDs: the disk ignores case
   in out/, /dev/fd shares descriptors, and there are no nameless files or readable attributes. */

#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(&function))dlsym(RTLD_NEXT, #function))
#define ON_DISK(name) on_disk(name, (char[PATH_MAX]){0})

static const char *on_disk(const char *name, char *folded) {
  if (strncmp(name, "out/", 4) != 0) return name;
  for (int at = 0; name[at] && at < PATH_MAX - 1; at++) folded[at] = tolower(name[at]);
  return folded;
}

static int fail(int error) {
  errno = error;
  return -1;
}

int open64(const char *name, int flags, ...) {
  if ((flags & O_TMPFILE) == O_TMPFILE) return fail(EOPNOTSUPP);
  char link[PATH_MAX] = {0};
  if (readlink(name, link, PATH_MAX - 1) > 0 && strcmp(link, "/dev/stdout") == 0) return dup(1);
  va_list rest;
  va_start(rest, flags);
  int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
  va_end(rest);
  return REAL(open64)(ON_DISK(name), flags, mode);
}

ssize_t readlink(const char *name, char *text, size_t size) {
  if (strcmp(name, "/dev/stdout") == 0) return snprintf(text, size, "fd/1");
  if (strncmp(name, "/dev/fd/", 8) == 0) return fail(EINVAL);
  return REAL(readlink)(ON_DISK(name), text, size);
}

int statx(int folder, const char *name, int flags, unsigned mask, struct statx *status) {
  return REAL(statx)(folder, ON_DISK(name), flags, mask, status);
}

int unlink(const char *name) { return REAL(unlink)(ON_DISK(name)); }

int rename(const char *from, const char *to) { return REAL(rename)(ON_DISK(from), ON_DISK(to)); }

ssize_t flistxattr(int file, char *names, size_t size) {
  (void)file, (void)names, (void)size;
  return fail(ENOSYS);
}
