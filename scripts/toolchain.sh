# Source this to put the Rust and wasm tools on PATH. What is missing is installed in a cache folder.
# shellcheck shell=bash

RUST_VERSION=1.96.0
WASM_BINDGEN_VERSION=0.2.130
TOOLCHAIN="${KDL_WASM_TOOLCHAIN:-${XDG_CACHE_HOME:-$HOME/.cache}/kdl-wasm/toolchain-$RUST_VERSION}"
export PATH="$TOOLCHAIN/bin:$PATH"

# The committed module is byte for byte what these versions give, so no others will do.
toolchain_has_compiler() {
  rustc --version 2>/dev/null | grep -q "^rustc $RUST_VERSION " &&
    [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ] &&
    wasm-opt --version 2>/dev/null | grep -q "version 121"
}

if ! toolchain_has_compiler; then
  if ! command -v micromamba >/dev/null; then
    echo "Building the module needs micromamba, or else rustup's Rust $RUST_VERSION with the" >&2
    echo "wasm32-unknown-unknown target and binaryen 121." >&2
    return 1
  fi
  micromamba create --yes --quiet --prefix "$TOOLCHAIN" --channel conda-forge \
    "rust=$RUST_VERSION" "rust-std-wasm32-unknown-unknown=$RUST_VERSION" binaryen=121 || return 1
  hash -r
fi

if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $WASM_BINDGEN_VERSION" ]; then
  cargo install wasm-bindgen-cli --version "$WASM_BINDGEN_VERSION" --bin wasm-bindgen --root "$TOOLCHAIN" || return 1
  hash -r
fi
