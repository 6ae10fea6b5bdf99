# shellcheck shell=bash
# For the tests that install packages for real. A script that sources this is started again over a
# private copy of /usr, /etc and /var, in a scratch directory. The changes are in memory, and only its
# own processes see them. Its arguments are a directory of packages, and the kinds to test.

packages=$(realpath -e "${1:?usage: $0 PACKAGE_DIRECTORY [deb] [rpm]}")
if [[ ${2:-} != --inside ]]; then
  work=$(mktemp -d)
  trap 'rmdir "$work"' EXIT
  unshare --mount --propagation private "$(realpath "$0")" "$packages" --inside "$work" "${@:2}"
  exit
fi

work=$3 kinds=${*:4}
trap 'echo "$0: line $LINENO failed: $BASH_COMMAND" >&2' ERR
set -o errtrace
mount -t tmpfs none "$work"
cd "$work" || exit
for top in usr etc var; do
  mkdir -p changes/$top spare/$top
  mount -t overlay none -o "lowerdir=/$top,upperdir=$work/changes/$top,workdir=$work/spare/$top" /$top
done
export HOME=$work TEXMFVAR=$work/texmf-var PATH=/usr/sbin:/usr/bin:/sbin:/bin
unset LD_LIBRARY_PATH MANPATH
rpm=(rpm --dbpath "$work/rpmdb")

quietly() {
  "$@" >log 2>&1 || { cat log; false; }
}

# Debian's rpm knows nothing of the system's files, so a package declares those that ours need.
# The dependencies among our own packages are then checked as on any RPM system.
declare_the_system() {
  {
    printf '%s\n' 'Name: system' 'Version: 1' 'Release: 1' 'Summary: system' 'License: none'
    rpm --query --requires --package "$packages"/*.rpm | grep -Ev 'fontware|^rpmlib' | sed 's/^/Provides: /'
    printf '%s\n' %description %files
  } >system.spec
  quietly rpmbuild -bb --define "_topdir $work/system" system.spec
  quietly "${rpm[@]}" --install system/RPMS/*/*.rpm
}

# Calls test_NAME for each NAME that starts with one of the chosen kinds.
run_tests() {
  local name
  kinds=${kinds:-deb rpm}
  [[ $kinds != *rpm* ]] || declare_the_system
  for name; do
    [[ $kinds == *"${name%%_*}"* ]] || continue
    "test_$name"
    echo "${0##*/}, $name: ok"
  done
}
