#!/usr/bin/env bash
# Builds the crate into ts/wasm/built. With --check, builds it elsewhere and fails if the two differ.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/toolchain.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# No path of this machine may end up in the module, so that every machine builds the same bytes.
cargo fetch --locked --quiet
RUSTFLAGS="-C target-feature=+simd128"
for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do
  RUSTFLAGS+=" --remap-path-prefix=$registry=crates"
done
export RUSTFLAGS
wasm-pack --quiet build crate/binding --mode no-install --release --target web --no-pack \
  --out-dir "$work/pack" --out-name kdl -- --locked

# --all-features would give a module that Node 20 refuses.
mkdir "$work/built"
wasm-opt -O3 ${KEEP_NAMES:+--debuginfo} --strip-producers --enable-bulk-memory --enable-nontrapping-float-to-int \
  --enable-sign-ext --enable-reference-types --enable-multivalue --enable-simd \
  "$work/pack/kdl_bg.wasm" -o "$work/built/kdl.wasm"
node scripts/wrap-wasm.mjs "$work/pack/kdl.js" "$work/built"

if [ "${1:-}" = --check ]; then
  diff --recursive --brief "$work/built" ts/wasm/built
  echo "The committed module is what the sources give."
else
  mkdir -p ts/wasm/built
  cp "$work/built"/* ts/wasm/built/
fi
