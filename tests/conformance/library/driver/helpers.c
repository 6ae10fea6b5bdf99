/* The calls that need no instance: strings, streams and containers. */

#include "driver.h"

static const char *any_text(void) {
  const char *text = "";
  for (unsigned parts = below(5); parts > 0; parts--)
    text = format_text("%s%s", text, ONE_OF("a", "b", "/", "/", ".", "..", ":", "exe", "\xe9", "12", " "));
  return text;
}

static void strings(void) {
  const char *text = any_text(), *other = any_text(), *maybe = chance(30) ? NULL : "z";
  char *copy = xstrdup(text);
  kpathsea kpse = kpse_def;
  int is_relative_enough = below(2);
  printf("strings [%s] [%s]", text, other);
  char *owned[] = {concat(text, other), concat3(text, maybe, other), concatn(maybe, text, other, text, other, text, other, NULL),
                   uppercasify(text), xdirname(text), xdirname(maybe), remove_suffix(text), make_suffix(text, other),
                   kpse_program_basename(text), kpathsea_expand_default(kpse, maybe ? text : NULL, "D"), xgetcwd()};
  for (unsigned place = 0; place < COUNT(owned); place++)
    show_owned(owned[place]);
  show(extend_filename(text, other));
  show_number(extend_filename(text, other) == text);
  show_number(xbasename(text) - text);
  show_number(find_suffix(text) ? find_suffix(text) - text : -1);
  show_number(atou(text));
  show_number(kpse_cnf_p(ONE_OF("t", "f", "0", "", "n", NULL)));
  show_number(CALL(absolute_p, text, is_relative_enough));
  show_number(kpathsea_normalize_path(kpse, copy));
  show_owned(copy);
}

static void resolutions(void) {
  kpathsea kpse = kpse_def;
  unsigned dpi = below(chance(30) ? 45 : 5000), base = chance(30) ? 1 + below(12) : 300 * (1 + below(4));
  double near = dpi + below(25) / 2.0 - 6;
  int half_steps = 77;
  printf("resolutions %u %u %g", dpi, base, near);
  show_number(CALL(magstep_fix, dpi, base, &half_steps));
  show_number(half_steps + CALL(magstep_fix, dpi, base, NULL));
  show_number(CALL(bitmap_tolerance, near, dpi));
  show_number(CALL(bitmap_tolerance, dpi, near < 0 ? 0 : near));
}

static void streams(void) {
  FILE *file = xfopen("lines", "w+");
  printf("streams");
  for (unsigned count = below(200); count > 0; count--)
    fputc(chance(90) ? 'a' : PICK("\n\r\n\r\xff"), file);
  xfseek(file, below(3), SEEK_SET, "lines");
  for (char *line; (line = read_line(file)); show_owned(line))
    show_number(xftell(file, "lines"));
  xfseeko(file, 0, SEEK_END, "lines");
  show_number(xftello(file, "lines") - xstat("lines").st_size + S_ISLNK(xlstat("/proc/self").st_mode));
  xfclose(file, "lines");
  show_number(same_file_p("lines", ONE_OF("./lines", ".", "none")));
  xclosedir(xopendir("."));
  show_owned(xrealloc(xcalloc(below(2), 1), 1) ? xstrdup("grown") : NULL);
  free(xmalloc(below(2)));
}

static void tables(void) {
  hash_table_type table = hash_create(1 + below(9));
  printf("tables");
  for (unsigned count = below(20); count > 0; count--) {
    const char *key = chance(50) ? stem() : any_text(), *value = stem();
    switch (below(5)) {
    case 0: hash_remove(&table, key, value); break;
    case 1: hash_insert_normalized(&table, key, value); break;
    case 2: kpathsea_debug = below(2) << KPSE_DEBUG_HASH; show_list(hash_lookup(table, key)); kpathsea_debug = 0; break;
    default: hash_insert(&table, key, value);
    }
  }
  hash_print(table, below(2));
}

static void lists(void) {
  str_list_type lists[2] = {str_list_init(), str_list_init()};
  cstr_list_type constants = cstr_list_init();
  str_llist_type folders = NULL;
  printf("lists");
  for (unsigned count = below(7); count > 0; count--) {
    str_list_type *list = &PICK(lists);
    str_list_add(list, xstrdup(stem()));
    cstr_list_add(&constants, stem());
    str_llist_add(&folders, (char *)format_text("%u", count));
  }
  (chance(50) ? str_list_concat : str_list_concat_elements)(&lists[0], lists[1]);
  if (chance(50))
    str_list_uniqify(&lists[0]);
  for (unsigned place = 0; place < lists[0].length; place++)
    show(lists[0].list[place]);
  str_list_free(&lists[0]);
  printf(" %u %d", lists[0].length, !lists[0].list);
  for (unsigned place = 0; place < constants.length; place++) {
    str_llist_elt_type *mover = folders;
    for (unsigned steps = below(constants.length); steps > 0; steps--)
      mover = mover->next;
    str_llist_float(&folders, mover);
    show(constants.list[place]);
  }
  for (; folders; folders = folders->next)
    printf(" %s:%d", folders->str, folders->moved);
}

static void buffers(void) {
  const char *start = any_text();
  fn_type text = fn_copy0(start, chance(50) ? strlen(start) : 80), raw = fn_init();
  printf("buffers");
  for (unsigned count = below(40); count > 0; count--) {
    fn_str_grow(&text, any_text());
    fn_grow(&raw, "abcd", below(5));
    fn_1grow(&raw, 'x');
  }
  fn_1grow(&raw, 0);
  fn_shrink_to(&text, below(text.length));
  printf(" %s %u %u %s %u %u", text.str, text.length, text.allocated, raw.str, raw.length, raw.allocated);
  fn_free(&text);
  printf(" %d %u", !text.str, text.length);
}

void call_helper(void) {
  static void (*const calls[])(void) = {strings, strings, resolutions, streams, tables, lists, buffers};
  PICK(calls)();
}

/* Most of these end the program. */
void call_fatally(kpathsea kpse) {
  const char *name = file_name(), *program = ONE_OF("sh", "/bin/../bin/./sh", "none", "./no/such");
  int kind = below(9);
  printf("fatally %d %s", kind, name);
  switch (kind) {
  case 0: xfopen(name, "r"); break;
  case 1: atou("-12"); break;
  case 2: xstat(name); break;
  case 3: xopendir(name); break;
  case 4: xfseek(stdin, -1, SEEK_SET, name); break;
  case 5: show_owned(CALL(selfdir, program)); break;
  case 6: xmalloc((size_t)-1 / 2); break;
  default: show_owned(read_line(CALL(open_file, name, kind == 7 ? kpse_tex_format : kpse_tfm_format)));
  }
}
