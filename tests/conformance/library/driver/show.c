/* Printing results, and what the calls have left behind. */

#include "driver.h"

#include <ftw.h>

void show(const char *text) { printf(text ? " [%s]" : " null", text); }

void show_owned(char *text) {
  show(text);
  free(text);
}

void show_sought(char *file) {
  if (file)
    show_owned(file);
  else
    printf(" missed: %s", strerror(errno));
}

void show_number(long number) { printf(" %ld", number); }

void show_list(const char *const *list) {
  printf(list ? " list" : " no list");
  while (list && *list)
    show(*list++);
}

void show_format(kpathsea kpse, unsigned format) {
  const kpse_format_info_type *info = &kpse->format_info[format];
  const char *texts[] = {info->type,        info->path,     info->raw_path,     info->path_source, info->override_path,
                         info->client_path, info->cnf_path, info->default_path, info->program};
  const long numbers[] = {info->suffix_search_only, info->argc, info->program_enabled_p, info->program_enable_level,
                          info->binmode};
  for (unsigned place = 0; place < COUNT(texts); place++)
    show(texts[place]);
  for (unsigned place = 0; place < COUNT(numbers); place++)
    show_number(numbers[place]);
  show_list(info->suffix);
  show_list(info->alt_suffix);
  show_list(info->argv);
}

/* The lines of TEXMFLOG begin with the time, which is left out. */
static int show_and_remove(const char *name, const struct stat *status, int kind, struct FTW *place) {
  char line[1024];
  (void)status;
  if (kind == FTW_F && strstr(name + place->base, "log")) {
    FILE *log = fopen(name, "r");
    while (fgets(line, sizeof line, log))
      printf("%s: %s", name, line + strspn(line, "0123456789"));
    fclose(log);
  }
  return place->level > 0 ? remove(name) : 0;
}

void show_effects(void) { nftw(".", show_and_remove, 8, FTW_DEPTH | FTW_PHYS); }
