import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Every release, oldest first. Programs written against one, and text that it wrote, must keep working. */
export const RELEASES = ["a0bf0cc", "4247b95"];

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The folder of a release, taken from git's history and built when it is first asked for. */
export function releasedFolder(release: string): string {
  const folder = join(ROOT, "target", `release-${release}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(join(ROOT, "target"), { recursive: true });
  // Built under another name, so that a test that runs beside this one never sees half of it.
  const partial = fs.mkdtempSync(`${folder}-`);
  try {
    const archive = execFileSync("git", ["archive", release], { cwd: ROOT, maxBuffer: 1 << 28 });
    execFileSync("tar", ["-x"], { cwd: partial, input: archive });
    execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: partial });
    if (!fs.existsSync(folder)) fs.renameSync(partial, folder);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

/** The `exports` of a release's package.json. */
export function releasedExports(release: string) {
  return JSON.parse(fs.readFileSync(join(releasedFolder(release), "package.json"), "utf8")).exports;
}

/** Imports an entry of a release, such as `./schema`. */
export function importReleased(release: string, entry = ".") {
  const path = join(releasedFolder(release), releasedExports(release)[entry].import.default);
  return import(pathToFileURL(path).href);
}
