#!/usr/bin/env bash
# `npm run test:editors`: drives the language server from headless Neovim, and packs the VS Code
# extension and tries the server inside it. Needs micromamba to fetch Neovim.
set -euo pipefail
cd "$(dirname "$0")/.."

cache="${XDG_CACHE_HOME:-$HOME/.cache}/kdl-wasm/editors"
nvim="$cache/nvim/bin/nvim"
if [ ! -x "$nvim" ]; then
  if ! command -v micromamba >/dev/null; then
    echo "micromamba is needed to install Neovim into $cache/nvim." >&2
    exit 1
  fi
  micromamba create --yes --quiet --prefix "$cache/nvim" --override-channels -c conda-forge 'nvim>=0.12'
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Runs test/editors/neovim.lua with `kdl` on the path as the given command line.
drive() {
  mkdir -p "$scratch/bin"
  printf '#!/usr/bin/env bash\nexec%s "$@"\n' "$(printf ' %q' "$@")" >"$scratch/bin/kdl"
  chmod +x "$scratch/bin/kdl"
  PATH="$scratch/bin:$PATH" XDG_STATE_HOME="$scratch/state" "$nvim" --clean --headless -n -l test/editors/neovim.lua
}

node scripts/build.mjs
echo "== Neovim, with the command =="
drive node "$PWD/dist/cli.cjs"

echo "== Neovim, with the server in the VS Code extension =="
node scripts/pack-vscode.mjs "$scratch/kdl.vsix"
python3 -m zipfile -e "$scratch/kdl.vsix" "$scratch/vsix"
drive node "$scratch/vsix/extension/server.js"
