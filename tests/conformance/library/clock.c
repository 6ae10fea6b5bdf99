/* Stops the clock for the programs that load it. Knuth's TeX ignores SOURCE_DATE_EPOCH. */

#include <time.h>

time_t time(time_t *place) {
  const time_t now = 1000000000;
  if (place)
    *place = now;
  return now;
}
