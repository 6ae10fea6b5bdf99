# shellcheck shell=bash
# Debian unstable's packages, with all of apt's state in the current folder.

architecture=${FONTWARE_ARCH:-$(dpkg --print-architecture)}

unstable() {
  apt-get -qq -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$PWD/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$PWD" \
    -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
    -o APT::Sandbox::User=root "$@"
}

use_unstable() {
  local mirror kind
  apt-get update -qq
  # shellcheck disable=SC2016 # apt expands this, not the shell.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
  for kind in deb deb-src; do
    echo "$kind [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror sid main"
  done >sources.list
  mkdir -p lists/partial
  unstable update
}
