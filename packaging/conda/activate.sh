# shellcheck shell=sh
export PATH="$CONDA_PREFIX/libexec/fontware/bin:$PATH"
