import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A file of the installed package, by its path from the package's top. The command lies in dist/. */
export function readPackageFile(path: string): Buffer<ArrayBuffer> {
  return readFileSync(join(import.meta.dirname, "..", path));
}
