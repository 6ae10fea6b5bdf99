/* Linked into the reference programs for Windows, where wine's C library is unlike Microsoft's. */
#include <stdio.h>

int _dupenv_s(char **copy, size_t *length, const char *name);

/* Microsoft's library never holds back standard error. */
__attribute__((constructor)) static void unbuffer(void) {
  setvbuf(stderr, NULL, _IONBF, 0);
}

/* A value stays valid while other variables change, and kpathsea relies on that. */
char *getenv(const char *name) {
  char *copy = NULL;
  _dupenv_s(&copy, NULL, name);
  return copy;
}

char *(*__imp_getenv)(const char *) = getenv;
