#!/usr/bin/env bash
# Builds into ts/wasm/built the module of each crate whose sources have changed.
# With --all, builds both. With --check, builds both elsewhere and fails if they differ from those.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/toolchain.sh

mode=${1:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
built=$work/built
mkdir "$built"
node scripts/source-hash.mjs >"$built/sources.sha256"

# No path of this machine may end up in a module, so that every machine builds the same bytes.
cargo fetch --locked --quiet
RUSTFLAGS="-C target-feature=+simd128"
for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do
  RUSTFLAGS+=" --remap-path-prefix=$registry=crates"
done
export RUSTFLAGS
compiled=target/wasm32-unknown-unknown/release

wanted() {
  [ -n "$mode" ] || ! grep -qxF "$(grep "^$1 " "$built/sources.sha256")" ts/wasm/built/sources.sha256
}

compile() {
  cargo rustc --quiet --locked --release --target wasm32-unknown-unknown --package "$1" --crate-type cdylib
}

# --all-features would give a module that Node 20 refuses. Left alone, wasm-opt inlines every function
# that has one caller, and a short process then waits at its exit while V8 optimises the giants.
optimise() {
  local names=--strip-debug
  [ -n "${KEEP_NAMES:-}" ] && names=--debuginfo
  wasm-opt -O3 --one-caller-inline-max-function-size=20 "$names" --strip-producers \
    --enable-bulk-memory --enable-nontrapping-float-to-int \
    --enable-sign-ext --enable-reference-types --enable-multivalue --enable-simd "$1" -o "$2"
}

if wanted scanner; then
  compile kdl-scanner
  optimise "$compiled/kdl_scanner.wasm" "$built/scanner.wasm"
fi

if wanted binding; then
  # A function with a large stack frame is not inlined. kdl-rs's parsers otherwise become a few giants,
  # and one parse has V8 optimise them whole, which takes several times as long as the parse itself.
  RUSTFLAGS+=" -C llvm-args=-inline-max-stacksize=160" compile kdl-binding
  wasm-bindgen --target web --out-dir "$work/bound" --out-name kdl "$compiled/kdl_binding.wasm"
  optimise "$work/bound/kdl_bg.wasm" "$built/kdl.wasm"
  node scripts/wrap-wasm.mjs "$work/bound/kdl.js" "$built"
fi

node scripts/deflate-wasm.mjs "$built"

if [ "$mode" = --check ]; then
  diff --recursive --brief "$built" ts/wasm/built
  echo "The committed modules are what the sources give."
else
  cp "$built"/* ts/wasm/built/
fi
