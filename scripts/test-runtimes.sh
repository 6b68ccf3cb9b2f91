#!/usr/bin/env bash
# `npm run test:runtimes`: tries the packed package in every runtime and bundler that the docs name.
# Needs Chromium on PATH (or in $CHROMIUM), and micromamba to fetch other versions of Node, Deno and Bun,
# and zellij, which checks the files that the command writes.
set -euo pipefail
cd "$(dirname "$0")/.."

source scripts/conda.sh
provide node-22 'nodejs=22'
provide node-24 'nodejs=24'
provide node 'nodejs>=26'
provide deno 'deno>=2'
provide bun 'bun>=1.3'
provide zellij 'zellij>=0.43'

# By contents, since a new checkout's lock file is newer than any installation.
is_installed() {
  node -e '
    const installed = require("./test/runtimes/node_modules/.package-lock.json").packages;
    const locked = Object.entries(require("./test/runtimes/package-lock.json").packages);
    const isThere = ([path, { version, optional }]) => !path || optional || installed[path]?.version === version;
    process.exit(locked.every(isThere) ? 0 : 1);' 2>/dev/null
}
if ! is_installed; then
  npm ci --prefix test/runtimes --ignore-scripts --no-audit --no-fund
fi

KDL_RUNTIMES="$PROGRAMS" exec npx vitest run --config test/runtimes/vitest.config.ts "$@"
