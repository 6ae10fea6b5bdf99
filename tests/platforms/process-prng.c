/* Windows 10's bcryptprimitives.dll, from which Rust's standard library takes random numbers.
   Debian 12's wine is too old to have it. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *buffer, SIZE_T length) {
  return RtlGenRandom(buffer, (ULONG)length);
}
