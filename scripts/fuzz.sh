#!/usr/bin/env bash
# Fuzzes the scanner against the laws in crate/fuzz/src/laws.rs, and then the guard of kdl-rs for as long.
#   scripts/fuzz.sh [SECONDS]   keeps its corpus under target/, so that runs add up
#   scripts/fuzz.sh --quick     a short seeded run from nothing, for CI
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/toolchain.sh
command -v cargo-fuzz >/dev/null || cargo install cargo-fuzz --version '^0.13' --root "$TOOLCHAIN"

corpus=$PWD/target/fuzz-corpus
length=(-max_total_time="${1:-600}")
guard_seconds=${1:-600}
if [ "${1:-}" = --quick ]; then
  guard_seconds=0
  corpus=$(mktemp -d)
  trap 'rm -rf "$corpus"' EXIT
  length=(-seed=1 -runs=500000)
fi
mkdir -p "$corpus"

# An input that takes seconds at this size is not being read in linear time.
cargo fuzz run --fuzz-dir crate/fuzz --target-dir target/fuzz --sanitizer none --debug-assertions laws "$corpus" -- \
  -dict=crate/fuzz/kdl.dict -max_len=4096 -timeout=5 -verbosity=0 -print_final_stats=1 \
  -artifact_prefix=target/fuzz/ "${length[@]}"

FUZZ_SECONDS=$guard_seconds npx vitest run --config test/vitest.config.ts --mode slow test/text/kdl-rs-guard
