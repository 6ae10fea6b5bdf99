/* A program that makes seeded sequences of calls on whichever libkpathsea it is given, and prints
   all that it can see of their effects. It is compiled with the original's headers. */

#define MAKE_KPSE_DLL
#include <kpathsea/config.h>

#include <kpathsea/absolute.h>
#include <kpathsea/cnf.h>
#include <kpathsea/concatn.h>
#include <kpathsea/db.h>
#include <kpathsea/default.h>
#include <kpathsea/expand.h>
#include <kpathsea/fn.h>
#include <kpathsea/fontmap.h>
#include <kpathsea/line.h>
#include <kpathsea/magstep.h>
#include <kpathsea/pathsearch.h>
#include <kpathsea/proginit.h>
#include <kpathsea/readable.h>
#include <kpathsea/tex-file.h>
#include <kpathsea/tex-glyph.h>
#include <kpathsea/tex-hush.h>
#include <kpathsea/tex-make.h>
#include <kpathsea/tilde.h>
#include <kpathsea/variable.h>
#include <kpathsea/version.h>
#include <kpathsea/xopendir.h>
#include <kpathsea/xstat.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PICK(array) ((array)[below(COUNT(array))])
#define ONE_OF(...) PICK(((const char *[]){__VA_ARGS__}))

/* Calls the function for an instance, or half the time its older twin for the default one. */
#define CALL(name, ...) \
  (kpse == kpse_def && below(2) ? kpse_##name(__VA_ARGS__) : kpathsea_##name(kpse, __VA_ARGS__))

/* Shows the file that a call finds, or else what it leaves in errno. */
#define SHOW_SOUGHT(call) show_sought((errno = EDOM, call))

/* world.c */
void sow(unsigned seed);
unsigned below(unsigned bound);
int chance(unsigned percent);
const char *format_text(const char *pattern, ...) __attribute__((format(printf, 1, 2)));
const char *stem(void);
const char *file_name(void);
const char *folder_name(void);
void make_world(void);
void change_world(void);
void change_listing(void);
int has_search_log(void);
void change_environment(void);
void write_file(const char *name, const char *text);

/* show.c */
void show(const char *text);
void show_owned(char *text);
void show_sought(char *file);
void show_number(long number);
void show_list(const char *const *list);
void show_format(kpathsea kpse, unsigned format);
void show_effects(void);

/* surroundings.c */
void disturb(kpathsea kpse, int is_configured);
void close_descriptors(void);
void show_descriptors(void);

/* calls.c, results.c, helpers.c */
void call_on_instance(kpathsea kpse, int *is_configured);
void pass_results_back(kpathsea kpse);
void call_helper(void);
void call_fatally(kpathsea kpse);
