/* Keeps a file open until its input ends, as a viewer does. With a second argument, no other program
   may write to the file meanwhile. */
#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
  if (count < 2) return 0;
  DWORD sharing = FILE_SHARE_READ | (count > 2 ? 0 : FILE_SHARE_WRITE);
  if (CreateFileA(arguments[1], GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE)
    return 1;
  puts("open");
  fflush(stdout);
  while (getchar() != EOF) {}
  return 0;
}
