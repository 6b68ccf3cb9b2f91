import { setFlagsFromString } from "node:v8";

/** V8's own budget is used up by a few kilobytes of KDL. This one lasts for some megabytes. */
const BUDGET = 1_000_000_000;

/**
 * Puts off V8's optimising compiler, for a short run. The compiler takes longer over the scanner
 * than the scanner takes over hundreds of files, and a process cannot end while it is at work.
 */
export function preferQuickStart(): void {
  if (process.versions.bun || process.versions.deno) return;
  setFlagsFromString(`--wasm-tiering-budget=${BUDGET}`);
}
