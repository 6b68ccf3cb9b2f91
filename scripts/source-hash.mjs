import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);

/** A hash of all that the committed module is built from, whatever line endings the checkout has. */
export function sourceHash() {
  const sources = readdirSync(new URL("crate", root), { recursive: true })
    .map((path) => `crate/${path.replaceAll("\\", "/")}`)
    .filter((path) => /^crate\/(?!fuzz\/)\w+\/(?:Cargo\.toml|src\/.*\.rs)$/.test(path))
    .toSorted();
  const hash = createHash("sha256");
  for (const path of ["Cargo.toml", "Cargo.lock", "scripts/build-wasm.sh", ...sources]) {
    hash.update(`${path}\0${readFileSync(new URL(path, root), "utf8").replaceAll("\r\n", "\n")}\0`);
  }
  return hash.digest("hex");
}
