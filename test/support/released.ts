import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The latest release. Programs written against it, and text that it wrote, must keep working. */
export const RELEASE = "a0bf0cc";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The folder of the release, taken from git's history and built when it is first asked for. */
export function releasedFolder(): string {
  const folder = join(ROOT, "target", `release-${RELEASE}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(join(ROOT, "target"), { recursive: true });
  // Built under another name, so that a test that runs beside this one never sees half of it.
  const partial = fs.mkdtempSync(`${folder}-`);
  try {
    const archive = execFileSync("git", ["archive", RELEASE], { cwd: ROOT, maxBuffer: 1 << 28 });
    execFileSync("tar", ["-x"], { cwd: partial, input: archive });
    execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: partial });
    if (!fs.existsSync(folder)) fs.renameSync(partial, folder);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

/** The path of the release's main entry. */
export function releasedEntry(): string {
  return join(releasedFolder(), "dist/index.js");
}
