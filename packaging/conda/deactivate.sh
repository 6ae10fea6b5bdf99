# shellcheck shell=sh
PATH=$(printf '%s\n' "$PATH" | tr : '\n' | grep -Fvx "$CONDA_PREFIX/libexec/fontware/bin" | paste -sd : -)
