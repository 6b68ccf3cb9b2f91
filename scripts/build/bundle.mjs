import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** esbuild's options for code without spaces. Lines stay short, since Node quotes one for an uncaught error. */
export const COMPACT = { minifyWhitespace: true, lineLimit: 200 };

/** Runs esbuild in the checkout without writing, with the settings that all of the package shares. */
export function runEsbuild(options) {
  return build({
    absWorkingDir: ROOT,
    outdir: "dist",
    bundle: true,
    write: false,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    logLevel: "silent",
    ...options,
  });
}
