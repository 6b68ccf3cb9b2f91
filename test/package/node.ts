import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The checkout, where "kdl-wasm" names the built package. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs Node in the checkout, for two minutes at most, and gives the JSON that it printed. */
export function jsonFromNode(args: string[]): unknown {
  const child = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 120_000,
  });
  if (child.status === 0) return JSON.parse(child.stdout);
  const reason = child.error?.message ?? child.signal ?? `status ${child.status}`;
  throw new Error(`Node failed (${reason}):\n${child.stderr.slice(0, 2000)}`);
}
