/* What a program does to its descriptors between calls, and programs with very many instances. */

#include "driver.h"

#include <fcntl.h>
#include <sys/resource.h>

/* More than kpathsea needs for its deepest walk, its logs and a script's pipes. */
#define SPARE_DESCRIPTORS 24

static int own[80], own_count;

static int is_own(int descriptor) {
  for (int place = 0; place < own_count; place++)
    if (own[place] == descriptor)
      return 1;
  return 0;
}

/* The original keeps its logs open, and would write to whatever took their numbers. */
static int is_log(int descriptor) {
  char link[32], target[512] = "";
  sprintf(link, "/proc/self/fd/%d", descriptor);
  return readlink(link, target, sizeof target - 1) > 0 && strstr(xbasename(target), "log");
}

static int is_stray(int descriptor) {
  return fcntl(descriptor, F_GETFD) >= 0 && !is_own(descriptor) && !is_log(descriptor);
}

/* Counts what a library holds, and the program's own files that it has closed, read or written. */
void show_descriptors(void) {
  int strays = 0, harmed = 0;
  for (int descriptor = 3; descriptor < 128; descriptor++)
    strays += is_stray(descriptor);
  for (int place = 0; place < own_count; place++)
    harmed += lseek(own[place], 0, SEEK_CUR) != 0;
  printf(" descriptors: %d held, %d harmed", strays, harmed);
}

/* As a daemon does. */
void close_descriptors(void) {
  own_count = 0;
  for (int descriptor = 3; descriptor < 128; descriptor++)
    if (!is_log(descriptor))
      close(descriptor);
}

static rlim_t limit_descriptors(rlim_t most) {
  struct rlimit limit;
  getrlimit(RLIMIT_NOFILE, &limit);
  rlim_t before = limit.rlim_cur;
  limit.rlim_cur = most;
  setrlimit(RLIMIT_NOFILE, &limit);
  return before;
}

static void reuse_descriptors(void) {
  printf("reuse descriptors");
  close_descriptors();
  limit_descriptors(COUNT(own) + SPARE_DESCRIPTORS);
  write_file("own", "./:\na.tex\nb.tfm\n");
  while (own_count < (int)COUNT(own))
    own[own_count++] = open("own", O_RDWR | O_CLOEXEC);
}

static void find_some(kpathsea kpse) {
  const char *name = file_name();
  SHOW_SOUGHT(kpathsea_find_file(kpse, name, kpse_tex_format, 0));
}

/* LuaTeX makes an instance for each kpse.new. Each of the original's would hold the log open. */
static void make_crowd(void) {
  kpathsea crowd[400];
  unsigned count = has_search_log() ? 1 : chance(15) ? COUNT(crowd) : 40;
  printf("crowd of %u", count);
  for (unsigned place = 0; place < count; place++) {
    kpathsea_set_program_name(crowd[place] = kpathsea_new(), "/bin/sh", "tex");
    find_some(crowd[place]);
  }
  change_listing();
  show_descriptors();
  for (unsigned place = 0; place < count; place++) {
    find_some(crowd[place]);
    kpathsea_finish(crowd[place]);
  }
}

void disturb(kpathsea kpse, int is_configured) {
  unsigned kind = below(12);
  if (kind < 3) {
    printf("close descriptors");
    close_descriptors();
  } else if (kind < 6) {
    reuse_descriptors();
  } else if (kind < 9) {
    printf("few descriptors");
    limit_descriptors(own_count + SPARE_DESCRIPTORS);
  } else if (kind < 10) {
    make_crowd();
  } else if (is_configured && !has_search_log()) {
    printf("no descriptors");
    rlim_t before = limit_descriptors(3);
    find_some(kpse);
    limit_descriptors(before);
  }
}
