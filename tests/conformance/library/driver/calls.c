/* The calls that take an instance. Those in which the original is known to crash, or to read memory
   that it has overwritten, are left out; docs/compatibility.md lists them. */

#include "driver.h"

static kpse_file_format_type any_format(void) {
  static const kpse_file_format_type common[] = {kpse_tex_format, kpse_tex_format, kpse_tfm_format, kpse_tfm_format,
                                                 kpse_pk_format,  kpse_fmt_format, kpse_mf_format,  kpse_program_text_format};
  return chance(80) ? PICK(common) : below(kpse_last_format);
}

static const char *wanted_name(void) {
  const char *start = chance(75) ? "" : ONE_OF("./", "x/", "../work/", "~/", "$R/dist/", "$UNSET", "//", "dpi600/");
  return format_text("%s%s", start, file_name());
}

static const char *any_element(int is_configured) {
  const char *folder = folder_name();
  return format_text("%s%s", folder, is_configured && chance(60) ? ONE_OF("//", "//y", "///") : "");
}

static const char *any_path(int is_configured) {
  const char *first = any_element(is_configured), *second = any_element(is_configured);
  return format_text("%s:%s%s", first, ONE_OF("", "", "!!", ".:"), second);
}

static void show_found(char **files, int all) {
  if (!files[0])
    show_sought(NULL);
  /* The original ends the array only if all matches were wanted. */
  for (unsigned place = 0; files[place]; place++) {
    show_owned(files[place]);
    if (!all)
      break;
  }
  free(files);
}

static void show_listed(str_list_type *files) {
  printf(files ? " covered" : " uncovered");
  for (unsigned place = 0; files && place < files->length; place++)
    show_owned(files->list[place]);
}

static void find(kpathsea kpse) {
  const char *name = wanted_name();
  kpse_file_format_type format = any_format();
  int must_exist = format != kpse_any_glyph_format && chance(40), all = chance(50);
  printf("find %s %u %d %d", name, format, must_exist, all);
  if (chance(60))
    SHOW_SOUGHT(CALL(find_file, name, format, must_exist));
  else
    show_found(CALL(find_file_generic, name, format, must_exist, all), all);
}

static void find_glyph(kpathsea kpse) {
  static const unsigned sizes[] = {600, 600, 599, 601, 300, 657, 1};
  kpse_glyph_file_type details = {"unset", 77, 77, 77};
  const char *font = chance(90) ? stem() : "./a";
  unsigned dpi = PICK(sizes), format = below(3);
  int has_details = chance(90);
  printf("glyph %s %u %u", font, dpi, format);
  SHOW_SOUGHT(CALL(find_glyph, font, dpi, format, has_details ? &details : NULL));
  printf(" %s %u %u %u", details.name, details.dpi, details.format, details.source);
}

static void search(kpathsea kpse, int is_configured) {
  char *path = strdup(any_path(is_configured)), *element = strdup(any_element(is_configured));
  /* After a name with a slash, one without makes the original free its memory twice. */
  char *names[] = {strdup(file_name()), NULL, NULL};
  int must_exist = chance(50), all = chance(50), kind = below(8);
  names[1] = strdup(wanted_name());
  printf("search %d %s %s %s %s %d %d", kind, path, element, names[0], names[1], must_exist, all);
  switch (kind) {
  case 0: case 1: SHOW_SOUGHT(CALL(path_search, path, names[1], must_exist)); break;
  case 2: show_found(CALL(all_path_search, path, names[1]), 1); break;
  case 3: show_found(kpathsea_path_search_list_generic(kpse, path, names, must_exist, all), all); break;
  case 4: show_listed(kpathsea_db_search(kpse, names[0], element, all)); break;
  case 5: show_listed(kpathsea_db_search_list(kpse, names, element, all)); break;
  case 6: show_owned(CALL(path_expand, path)); break;
  default:
    for (str_llist_elt_type *folder = *kpathsea_element_dirs(kpse, element); folder; folder = folder->next)
      show(folder->str);
  }
}

static void expand(kpathsea kpse) {
  const char *name = ONE_OF("TEXMF", "MINE", "SELF", "UNSET", "progname", "SELFAUTOLOC", "TEXINPUTS", "openout_any", "HOME");
  char *text = strdup(ONE_OF("$TEXMF/{a,b}", "~/x:~root:~nobody-at-all", "!!~/a", "${MINE}${UNSET}$UNSET", "a;b::c", "{a,{b,c}d",
                             "$+x", "$progname/$engine", "\xff$R", "x"));
  int kind = below(9);
  printf("expand %d %s %s", kind, name, text);
  switch (kind) {
  case 0: case 1: show_owned(CALL(var_value, name)); break;
  case 2: show(CALL(cnf_get, name)); break;
  case 3: show_owned(CALL(var_expand, text)); break;
  case 4: show_owned(CALL(brace_expand, text)); break;
  case 5: show_owned(kpathsea_expand(kpse, text)); break;
  case 6: { char *result = kpathsea_tilde_expand(kpse, text); show(result); show_number(result == text); break; }
  case 7: { const char *topic = ONE_OF("special", "readable", "all"); show_number(CALL(tex_hush, topic)); break; }
  default:
    for (char *part = kpathsea_path_element(kpse, text); part; part = kpathsea_path_element(kpse, NULL))
      show(part);
    for (char *part = kpathsea_filename_component(kpse, text); part; part = kpathsea_filename_component(kpse, NULL))
      show(part);
  }
}

static void judge_names(kpathsea kpse) {
  for (unsigned count = 0; count < 4; count++) {
    const char *name = ONE_OF("", "", "", "/", "~", "~/", "$R/home/", "$TEXMFVAR/", "$TEXMFOUTPUT", "/var/", "/var//", "~root/");
    if (chance(15))
      name = format_text("%s%s", folder_name(), ONE_OF("/", "", "x/"));
    for (unsigned parts = below(5); parts > 0; parts--)
      name = format_text("%s%s", name, ONE_OF("a", "a", ".", "..", "/", "/", "../", "./", ".tex", ".ssh", "\\", "$HOME", "|", " "));
    printf("judge [%s]", name);
    switch (below(8)) {
    case 0: show_number(CALL(in_name_ok, name) + 2 * CALL(in_name_ok_extended, name)); break;
    case 1: show_number(CALL(in_name_ok_silent, name) + 2 * CALL(in_name_ok_silent_extended, name)); break;
    case 2: show_number(CALL(out_name_ok_silent, name)); break;
    case 3: show_number(CALL(out_name_ok_silent_extended, name)); break;
    case 4: case 5: show_number(CALL(out_name_ok_extended, name)); break;
    default: show_number(CALL(out_name_ok, name));
    }
  }
}

static void record(const char *name) { printf(" recorded %s", name); }

static void write_field(kpathsea kpse, kpse_file_format_type format) {
  kpse_format_info_type *info = &kpse->format_info[format];
  switch (below(8)) {
  case 0: kpse->record_input = chance(80) ? record : NULL; break;
  case 1: kpse->make_tex_discard_errors = below(2); break;
  case 2: kpse->fallback_resolutions_string = ONE_OF("300:600", "601", "0:300"); break;
  case 3: info->client_path = ONE_OF("x:", "$R/dist//", ":cx"); break;
  case 4: info->override_path = ONE_OF(".:", "$R/home//", ""); break;
  case 5: info->program_enabled_p = below(2); break;
  case 6: kpse->fallback_font = ONE_OF("a", "b", NULL); break;
  default: kpse->record_output = record;
  }
}

static void configure(kpathsea kpse, int is_configured) {
  kpse_file_format_type format = any_format();
  const char *word = ONE_OF("tex", "x", "latex"), *script = ONE_OF("pk", "tfm", "tex", "fmt", "mf", "vf");
  const char *mode = ONE_OF("cx", NULL), *fallback = ONE_OF("a", NULL);
  int kind = below(16), is_on = chance(75), level = below(7);
  printf("configure %d %u %s %s", kind, format, word, script);
  switch (kind) {
  case 0: case 1: CALL(reset_program_name, word); break;
  case 2: CALL(init_prog, "X", is_on ? 600 : 5000, mode, fallback); break;
  case 3: CALL(set_program_enabled, format, is_on, level); break;
  case 4: CALL(maketex_option, script, is_on); break;
  case 5: CALL(set_suffixes, format, is_on, ".x", ".sty", NULL); break;
  case 6: CALL(init_fallback_resolutions, "XSIZES"); break;
  case 7: kpathsea_cnf_line_env_progname(kpse, strdup(ONE_OF("MINE=1;2 % c", "TEXINPUTS.x x", "=", "A. =", "% c"))); break;
  case 8: kpse == kpse_def ? xputenv("MINE", word) : kpathsea_xputenv(kpse, "MINE", word); break;
  case 9: kpse == kpse_def ? xputenv_int("MINE", -level) : kpathsea_xputenv_int(kpse, "MINE", level); break;
  case 10: { const char *folder = folder_name(); kpathsea_db_insert(kpse, format_text("%s/%s", folder, file_name())); break; }
  case 11: if (is_configured) kpathsea_init_db(kpse); break;
  default: write_field(kpse, format);
  }
  printf(" %s %s %s", kpse->program_name, kpse->invocation_name, kpse->invocation_short_name);
  for (unsigned *size = kpse->fallback_resolutions; size && *size; size++)
    show_number(*size);
}

static void inspect(kpathsea kpse) {
  kpse_file_format_type format = any_format();
  char *name = strdup(wanted_name());
  int kind = below(8);
  printf("inspect %d %u %s", kind, format, name);
  switch (kind) {
  case 0: show_list(kpathsea_fontmap_lookup(kpse, name)); break;
  case 1: SHOW_SOUGHT(CALL(make_tex, format, name)); break;
  case 2: SHOW_SOUGHT(CALL(readable_file, name) == name ? strdup(name) : NULL); show(name); break;
  case 3: show_owned((char *)kpathsea_init_format_return_varlist(kpse, format)); show_format(kpse, format); break;
  case 4: {
    const char *folder = folder_name();
    show_number(kpse == kpse_def ? dir_links(folder, 0) : kpathsea_dir_links(kpse, name, 0));
    show_number(kpse == kpse_def ? dir_p(name) : kpathsea_dir_p(kpse, (char *)folder));
    break;
  }
  default: show(CALL(init_format, format)); show_format(kpse, format);
  }
}

void call_on_instance(kpathsea kpse, int *is_configured) {
  errno = EDOM;
  switch (below(14)) {
  case 0: case 1: case 2: case 3: find(kpse); break;
  case 4: find_glyph(kpse); *is_configured = 1; break;
  case 5: case 6: search(kpse, *is_configured); break;
  case 7: expand(kpse); break;
  case 8: judge_names(kpse); break;
  case 9: inspect(kpse); break;
  case 10: printf("unset"); show(kpathsea_var_value(kpse, "UNSET")); *is_configured = 1; break;
  default: configure(kpse, *is_configured);
  }
}
