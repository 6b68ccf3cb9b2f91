import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { finish } from "./finish.mjs";

/** The checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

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

/** Gives `[file name, contents]` for the bundle of one file. */
export async function bundle(name, entry, options) {
  const { outputFiles } = await runEsbuild({ entryPoints: { [name]: entry }, ...options });
  return outputFiles.map(({ path, text }) => [basename(path), finish(text)]);
}
