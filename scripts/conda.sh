# Source this to install the programs that tests need from conda-forge, in a cache folder.
# shellcheck shell=bash

PROGRAMS="${XDG_CACHE_HOME:-$HOME/.cache}/kdl-wasm/runtimes"

# provide FOLDER PACKAGE [OPTION...] installs a package in $PROGRAMS/FOLDER, unless it is there.
# Each has a folder of its own: in a shared one, their libraries would hold each other back.
provide() {
  local prefix=$PROGRAMS/$1
  shift
  [ -e "$prefix/.installed" ] && return
  if ! command -v micromamba >/dev/null; then
    echo "micromamba is needed to install $1 into $prefix." >&2
    exit 1
  fi
  rm -rf "$prefix"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels -c conda-forge "$@"
  touch "$prefix/.installed"
}
