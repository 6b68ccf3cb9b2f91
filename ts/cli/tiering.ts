import { setFlagsFromString } from "node:v8";

/** The work after which V8 optimises wasm. Its default covers a few kilobytes of KDL, and this some megabytes. */
const BUDGET = 1_000_000_000;

/**
 * Delays V8's optimising compiler, for a short run. The compiler takes longer over the scanner
 * than the scanner takes over hundreds of files, and a process cannot end while it runs.
 */
export function preferQuickStart(): void {
  if (process.versions.bun || process.versions.deno) return;
  setFlagsFromString(`--wasm-tiering-budget=${BUDGET}`);
}
