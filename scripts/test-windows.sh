#!/usr/bin/env bash
# `npm run test:windows`: tries the packed package in Windows's build of Node, under Wine.
# Needs `wine` on PATH, and micromamba to fetch that Node.
set -euo pipefail
cd "$(dirname "$0")/.."

source scripts/conda.sh
provide node-windows 'nodejs=22' --platform win-64

scratch=$(mktemp -d)
# The overrides keep Wine from offering to download .NET and a browser engine.
export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$scratch"' EXIT
wine winecfg -v win10 >/dev/null 2>&1

app=$WINEPREFIX/drive_c/app
cp -r test/runtimes/app "$app"
cp test/windows/*.mjs "$PROGRAMS/node-windows/node.exe" "$app"
npm pack --silent --pack-destination "$scratch" >/dev/null
cd "$app"
npm install --silent --no-audit --no-fund "$scratch"/*.tgz

# Under Wine, Node can use a pipe only if a Windows process made it. So its output goes to a file.
status=0
timeout 600 wine node.exe --test-reporter=spec checks.mjs </dev/null >"$scratch/output" 2>&1 || status=$?
cat "$scratch/output"
exit $status
