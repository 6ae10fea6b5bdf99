/* Rust's standard library takes random bytes from bcryptprimitives.dll, which Debian 12's wine
   lacks. This stand-in asks ntdll, as wine's own generator does. It loads no other DLL, since the
   time for that would be counted against our programs alone. */

#include <windows.h>
#include <winternl.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *data, SIZE_T size);

BOOL WINAPI ProcessPrng(BYTE *data, SIZE_T size) {
  /* wine fills these records with random bytes, one record for each processor. */
  BYTE records[24 * 1024];
  ULONG filled = 0;
  for (SIZE_T at = 0; at < size; at++) {
    if (filled == 0 &&
        NtQuerySystemInformation(SystemInterruptInformation, records, sizeof records, &filled) != 0)
      return FALSE;
    data[at] = records[--filled];
  }
  return TRUE;
}
