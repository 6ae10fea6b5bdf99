/* Random trees, files and variables. Names come from small pools, so that lookups often hit. */

#include "driver.h"

static unsigned long long state;
static char root[256];
static int logs_searches;

void sow(unsigned seed) { state = seed * 0x9E3779B97F4A7C15ULL + 1; }

unsigned below(unsigned bound) {
  state = state * 6364136223846793005ULL + 1442695040888963407ULL;
  return (unsigned)(state >> 33) % bound;
}

int chance(unsigned percent) { return below(100) < percent; }

/* The text is never freed. */
const char *format_text(const char *pattern, ...) {
  char text[4096];
  va_list values;
  va_start(values, pattern);
  vsnprintf(text, sizeof text, pattern, values);
  va_end(values);
  return strdup(text);
}

const char *stem(void) { return chance(85) ? ONE_OF("a", "b") : ONE_OF("A", "c.d", "nick", "caf\xe9", "-a", "a b"); }

const char *file_name(void) {
  const char *start = stem();
  return format_text("%s%s", start,
                     ONE_OF("", ".tex", ".tex", ".sty", ".tfm", ".tfm", ".600pk", ".601pk", ".300pk", ".pk",
                            ".600gf", ".fmt", ".mf", ".x"));
}

const char *folder_name(void) {
  const char *tree = ONE_OF("dist", "dist", "home", "work");
  return format_text("%s/%s%s", root, tree, ONE_OF("", "/x", "/x/y", "/cx", "/dpi600"));
}

static void put(const char *name, const char *mode, const char *text) {
  FILE *file = fopen(name, mode);
  fputs(text, file);
  fclose(file);
}

void write_file(const char *name, const char *text) { put(name, "w", text); }

static const char *add_file(void) {
  const char *folder = folder_name(), *name = file_name();
  write_file(format_text("%s/%s", folder, name), "one\r\ntwo\rthree");
  return format_text("%s:\n%s\n\n", folder, name);
}

static const char *path(void) {
  return ONE_OF("$TEXMF//", ".:$TEXMF//", ".;!!$R/dist//;~//", "$TEXMF/{x,cx}//", "$TEXMF/{$progname,}//", "$TEXMF//y",
                "$TEXMF/{$MAKETEX_MODE,x}//", "$R/dist/dpi$KPATHSEA_DPI:.", ":$R/home", "x:", "$UNSET/x:$R/dist//");
}

static const char *assignment(void) {
  const char *program = chance(20) ? ONE_OF(".tex", ".x") : "";
  switch (below(6)) {
  case 0: case 1: case 2: {
    const char *name = ONE_OF("TEXINPUTS", "TFMFONTS", "PKFONTS", "TEXFONTS", "TEXFORMATS", "MFINPUTS", "XINPUTS");
    return format_text("%s%s=%s", name, program, path());
  }
  case 3: {
    const char *name = ONE_OF("texmf_casefold_search", "try_std_extension_first", "texmf_nlink_for_leaf", "MKTEXTFM",
                              "MKTEXPK", "MKTEXTEX", "MKTEXFMT");
    return format_text("%s%s=%s", name, program, ONE_OF("1", "1", "0", "t", "f"));
  }
  case 4:
    return format_text("openout_any%s=%s", program, ONE_OF("a", "r", "p", "p", "y", "n", "0", "1", "other", "${UNSET}"));
  default:
    return ONE_OF("TEXMFOUTPUT=$R/home", "TEXMFOUTPUT=~", "TEXMFVAR=$R/home/.var", "TEXMFSYSVAR=/var/", "TEX_HUSH=all",
                  "TEX_HUSH=special:lostchar", "TEX_HUSH=none", "MISSFONT_LOG=other.log", "MISSFONT_LOG=/no/such",
                  "SELF=$SELF", "MINE=~/{a,b}$progname", "openin_any=p");
  }
}

void change_environment(void) {
  const char *text = chance(75) ? assignment()
                                : ONE_OF("TEXSIZES=300:600", "TEXSIZES=600:300:", "XSIZES=:720", "XFONTS=x:", "XHEADERS=.",
                                         "XMAKEPK=other", "TEXMF_OUTPUT_DIRECTORY=x", "KPSE_DOT=x", "TEXINPUTS_tex=.",
                                         format_text("TEXMF_OUTPUT_DIRECTORY=%s/work", root), "MINE=", "engine=x");
  const char *name = strndup(text, strcspn(text, "="));
  printf("environment %s", text);
  if (chance(80))
    setenv(name, text + strlen(name) + 1, 1);
  else
    unsetenv(name);
}

/* The entries of ls-R as it was made. */
static const char *entries[40];
static unsigned entry_count;

static void write_entries(const char *name, unsigned first) {
  write_file(name, "");
  for (unsigned place = 0; place < entry_count; place++)
    put(name, "a", entries[(first + place) % entry_count]);
}

/* What mktexupd, mktexlsr, fmtutil, `ls -LAR ./ >ls-R` and careless people do. */
void change_listing(void) {
  const char *listing = format_text("%s/dist/ls-R", root), *fresh = format_text("%s/dist/new", root);
  unsigned kind = below(7);
  printf(" ls-R %u", kind);
  switch (kind) {
  case 0: put(listing, "a", add_file()); break;
  case 1: write_file(fresh, add_file()); rename(fresh, listing); break;
  case 2: write_entries(listing, below(40)); put(listing, "a", add_file()); break;
  case 3: write_file(listing, add_file()); break;
  case 4: write_file(listing, ""); break;
  case 5: unlink(listing); break;
  default: unlink(listing); write_entries(listing, 0);
  }
}

/* What TeX and its scripts do while a program runs. */
void change_world(void) {
  printf("change");
  switch (below(10)) {
  case 0: show_number(chdir(folder_name())); break;
  case 1: show_number(unlink(file_name())); break;
  case 2: case 3: write_file(file_name(), ""); break;
  case 4: write_file(format_text("%s/dist/aliases", root), ONE_OF("", "b.tex a.tex\n")); break;
  default: change_listing();
  }
}

int has_search_log(void) { return logs_searches || getenv("TEXMFLOG"); }

static void write_configuration(void) {
  const char *log = chance(10) ? format_text("TEXMFLOG = %s/log\n", root) : "";
  logs_searches = *log;
  put("cnf/texmf.cnf", "a", chance(10) ? ONE_OF("= 1\n", "A.$ = 1\n", "B =\n", "\xff\xfe\xfd\n") : "");
  for (unsigned lines = below(8); lines > 0; lines--)
    put("cnf/texmf.cnf", "a", format_text("%s\n", assignment()));
  put("cnf/texmf.cnf", "a",
      format_text("%sR = %s\nTEXMF = {$R/home,%s$R/dist}\nTEXMFDBS = !!$R/dist\nTEXINPUTS = .:$TEXMF//\n"
                  "TEXFONTS = .:$TEXMF//\nTEXFONTMAPS = $R/dist\n", log, root, ONE_OF("", "!!")));
  put("dist/ls-R", "a", chance(95) ? "./:\ntexfonts.map\naliases\n" : "% empty\n");
  for (unsigned files = chance(95) ? 10 + below(30) : 0; files > 0; files--) {
    const char *entry = add_file();
    put("dist/ls-R", "a", chance(85) ? entries[entry_count++] = entry : "");
  }
  if (chance(40))
    write_file("dist/texfonts.map", ONE_OF("a nick\nb nick\n", "b a\ninclude more\n", "nick b\na nick\n"));
  if (chance(30))
    write_file("dist/more", "a.tfm A % comment\n");
  if (chance(25))
    write_file("dist/aliases", ONE_OF("a.tex b.tex\n", "a.tfm b.tfm\nb.tex b.tfm\n", "b.600pk a.600pk\n"));
}

/* Fills the current folder, and goes to the one that the program works in. */
void make_world(void) {
  const char *trees[] = {"dist", "home", "work"}, *folders[] = {"", "/x", "/x/y", "/cx", "/dpi600"};
  if (!getcwd(root, sizeof root))
    abort();
  mkdir("cnf", 0777);
  for (unsigned place = 0; place < COUNT(trees) * COUNT(folders); place++)
    mkdir(format_text("%s%s", trees[place / COUNT(folders)], folders[place % COUNT(folders)]), 0777);
  write_configuration();
  setenv("HOME", format_text("%s/home", root), 1);
  setenv("TEXMFCNF", format_text(chance(97) ? "%s/cnf" : "%s/none", root), 1);
  if (chance(8))
    setenv("TEXMFLOG", format_text("%s/log", root), 1);
  /* Without these, the original aborts before it runs mktexpk. */
  setenv("KPATHSEA_DPI", "300", 1);
  setenv("MAKETEX_BASE_DPI", "600", 1);
  show_number(chdir("work"));
}
