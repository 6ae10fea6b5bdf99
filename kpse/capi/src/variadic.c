/* Stable Rust cannot define a variadic function. These take the arguments, and
   variadic.rs does the work. */

#include <stdarg.h>

const char *kpse_capi_next(va_list *words);
char *kpse_capi_concatn(const char *first, ...);
void kpse_capi_set_suffixes(void *kpse, unsigned format, int alternative, ...);
void kpse_capi_set_default_suffixes(unsigned format, int alternative, ...);

char *kpse_capi_join(const char *first, va_list *words);
void kpse_capi_take_suffixes(void *kpse, unsigned format, int alternative, va_list *words);

const char *kpse_capi_next(va_list *words) { return va_arg(*words, const char *); }

char *kpse_capi_concatn(const char *first, ...) {
  va_list words;
  va_start(words, first);
  char *joined = kpse_capi_join(first, &words);
  va_end(words);
  return joined;
}

void kpse_capi_set_suffixes(void *kpse, unsigned format, int alternative, ...) {
  va_list words;
  va_start(words, alternative);
  kpse_capi_take_suffixes(kpse, format, alternative, &words);
  va_end(words);
}

void kpse_capi_set_default_suffixes(unsigned format, int alternative, ...) {
  va_list words;
  va_start(words, alternative);
  kpse_capi_take_suffixes(0, format, alternative, &words);
  va_end(words);
}
