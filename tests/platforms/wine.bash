# shellcheck shell=bash
# Lets Linux's tests start Windows programs as if they were native. tests/platforms/windows uses it.

here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
wine=/usr/lib/wine/wine64 wineserver=/usr/lib/wine/wineserver
export WINEDEBUG=-all

# start_wine SIDE TEXLIVE
#
# Makes SIDE/prefix, a Windows whose drive T: is the folder TEXLIVE. Both sides thus have the same
# names, and their output needs no masking.
start_wine() {
  local -x WINEPREFIX=$1/prefix LC_ALL=C.UTF-8
  mkdir -p "$WINEPREFIX"
  # The server and the services stay, which saves seconds on each run.
  "$wineserver" --persistent
  WINEDLLOVERRIDES='mscoree=;mshtml=' "$wine" wineboot --init
  x86_64-w64-mingw32-gcc -shared -nostdlib -O2 -Wall -Werror "$here/process-prng.c" -Wl,-e,0 -lntdll -lgcc \
    -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
  ln -s "$2" "$WINEPREFIX/dosdevices/t:"
  # Two more ways to Linux's files: \\host\share and ~\disk.
  mkdir -p "$WINEPREFIX/dosdevices/unc/host"
  ln -s / "$WINEPREFIX/dosdevices/unc/host/share"
  ln -s / "$WINEPREFIX/drive_c/users/$(id -un)/disk"
  write_scripts "$1"
} </dev/null >"$1.log" 2>&1

# Gives each program a script in SIDE/bin, and one in SIDE/unix-form that goes through that filter.
write_scripts() {
  local side=$1 program name
  mkdir -p "$side"/{bin,unix-form}
  for program in "$side"/prefix/dosdevices/t:/bin/windows/*.exe; do
    name=$(basename "$program" .exe)
    # wine passes on a variable that Unix and Windows share only under its own name for it.
    cat >"$side/bin/$name" <<END
#!/bin/sh
export WINEPREFIX='$side/prefix' WINEDEBUG=-all WINEPATH='T:\\bin\\windows' LC_ALL=C.UTF-8
export WINEDLLOVERRIDES=winedbg.exe=d
unset TMPDIR
[ -z "\${HOME+set}" ] || export WINEHOME="\$HOME"
exec $wine 'T:\\bin\\windows\\$name.exe' "\$@"
END
    printf '#!/bin/sh\nexec %q %q "$@"\n' "$here/unix-form" "$side/bin/$name" >"$side/unix-form/$name"
    chmod +x "$side"/{bin,unix-form}/"$name"
  done
}

stop_wine() {
  WINEPREFIX=$1/prefix "$wineserver" --kill || true
}
