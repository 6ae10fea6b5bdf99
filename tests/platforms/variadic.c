/* Calls a variadic function of the library from another program, with more arguments than any
   processor has registers for. Each processor reaches those functions by a jump of its own. */

#include <string.h>

char *concatn(const char *first, ...);

int main(void) {
  const char *joined = concatn("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", (char *)0);
  return strcmp(joined, "abcdefghijk") != 0;
}
