/* Calls whose arguments are the library's own results, or its own fields. */

#include "driver.h"

static void split_again(kpathsea kpse) {
  const char *text = ONE_OF("usr/share/fonts:other", "a/b", "{a:b}/c;d/e/f/g", "/x//y/:z", "");
  char *part = kpathsea_path_element(kpse, text);
  if (chance(40))
    part = kpathsea_path_element(kpse, NULL);
  if (part && chance(30))
    part = kpathsea_path_element(kpse, part);
  for (part = kpathsea_filename_component(kpse, part); part; part = kpathsea_filename_component(kpse, NULL))
    show(part);
  show(kpathsea_path_element(kpse, NULL));
}

static void find_again(kpathsea kpse) {
  char *file = kpathsea_find_file(kpse, file_name(), kpse_tex_format, 0);
  if (file) {
    SHOW_SOUGHT(kpathsea_find_file(kpse, xbasename(file), kpse_tfm_format, 0));
    show(kpathsea_readable_file(kpse, file));
    kpathsea_db_insert(kpse, file);
  }
  const_string *names = kpathsea_fontmap_lookup(kpse, "nick");
  if (names)
    show_list(kpathsea_fontmap_lookup(kpse, names[0]));
}

static void find_glyph_again(kpathsea kpse) {
  /* Left as malloc gives it, so that valgrind sees a library that reads it. */
  kpse_glyph_file_type *details = malloc(sizeof *details);
  char *file = kpathsea_find_glyph(kpse, stem(), 600, kpse_pk_format, details);
  if (file)
    show_owned(kpathsea_find_glyph(kpse, details->name, details->dpi, kpse_pk_format, details));
  show_owned(file);
  free(details);
}

static void search_own_path(kpathsea kpse) {
  const char *path = kpathsea_init_format(kpse, kpse_tex_format), *name = file_name();
  SHOW_SOUGHT(kpathsea_path_search(kpse, path, name, 0));
  SHOW_SOUGHT(kpathsea_path_search(kpse, kpathsea_path_element(kpse, path), name, 0));
  char *element = strdup(format_text("%s//", folder_name()));
  str_llist_type *folders = kpathsea_element_dirs(kpse, element);
  /* An element that was walked with no descriptor to spare has no folders. */
  if (*folders)
    show((*kpathsea_element_dirs(kpse, (*folders)->str))->str);
  show_number(folders == kpathsea_element_dirs(kpse, element));
}

static void rename_program(kpathsea kpse) {
  const char *name = chance(50) ? getenv("progname") : kpse->invocation_short_name;
  kpathsea_reset_program_name(kpse, chance(30) ? kpse->program_name : name);
  kpathsea_xputenv(kpse, "MINE", chance(50) ? kpse->program_name : getenv("progname"));
  show(kpse->program_name);
}

static void expand_again(kpathsea kpse) {
  const char *value = kpathsea_cnf_get(kpse, ONE_OF("TEXMF", "TEXINPUTS"));
  if (value)
    show_owned(kpathsea_brace_expand(kpse, value));
}

void pass_results_back(kpathsea kpse) {
  static void (*const calls[])(kpathsea) = {split_again,     split_again,    find_again,  find_glyph_again,
                                            search_own_path, rename_program, expand_again};
  unsigned kind = below(COUNT(calls));
  printf("results %u", kind);
  calls[kind](kpse);
}
