# shellcheck shell=bash
# Lets Linux's tests start Windows programs as if they were native. tests/platforms/windows uses it.

here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
wine=/usr/lib/wine/wine64 wineserver=/usr/lib/wine/wineserver
export WINEDEBUG=-all

# start_wine SIDE TEXLIVE
#
# Makes SIDE/prefix, a Windows whose drive T: is the folder TEXLIVE, and SIDE/bin, with a script for
# each program. Both sides thus have the same names, and their output needs no masking.
# The scripts in SIDE/unix-form go through the program of that name.
start_wine() {
  local side=$1 texlive=$2 program name
  local -x WINEPREFIX=$side/prefix
  mkdir -p "$side"/{bin,unix-form}
  if [[ ! -d $WINEPREFIX ]]; then
    WINEDLLOVERRIDES='mscoree=;mshtml=' "$wine" wineboot --init
    "$wineserver" --wait
    x86_64-w64-mingw32-gcc -shared -O2 -Wall -Werror "$here/process-prng.c" \
      -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
  fi
  ln -sfn "$texlive" "$WINEPREFIX/dosdevices/t:"
  # Two more ways to Linux's files: \\host\share and ~\disk.
  mkdir -p "$WINEPREFIX/dosdevices/unc/host"
  ln -sfn / "$WINEPREFIX/dosdevices/unc/host/share"
  ln -sfn / "$WINEPREFIX/drive_c/users/$(id -un)/disk"
  for program in "$texlive"/bin/windows/*.exe; do
    name=$(basename "$program" .exe)
    # wine passes on a variable that Unix and Windows share only under its own name for it.
    cat >"$side/bin/$name" <<END
#!/bin/sh
export WINEPREFIX='$WINEPREFIX' WINEDEBUG=-all WINEPATH='T:\\bin\\windows' LC_ALL=C.UTF-8
export WINEDLLOVERRIDES=winedbg.exe=d
[ -z "\${HOME+set}" ] || export WINEHOME="\$HOME"
exec $wine 'T:\\bin\\windows\\$name.exe' "\$@"
END
    printf '#!/bin/sh\nexec %q %q "$@"\n' "$here/unix-form" "$side/bin/$name" >"$side/unix-form/$name"
    chmod +x "$side"/{bin,unix-form}/"$name"
  done
  # The server and the services stay, which saves seconds on each run.
  "$wineserver" --persistent
  LC_ALL=C.UTF-8 "$wine" cmd /c exit
} </dev/null >/dev/null 2>&1

stop_wine() {
  WINEPREFIX=$1/prefix "$wineserver" --kill || true
}
