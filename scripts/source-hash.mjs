import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);

/** A hash of all that the committed module is built from, whatever line endings the checkout has. */
export function sourceHash() {
  const sources = readdirSync(new URL("crate/src", root), { recursive: true })
    .filter((path) => path.endsWith(".rs"))
    .map((path) => `crate/src/${path.replaceAll("\\", "/")}`)
    .toSorted();
  const hash = createHash("sha256");
  for (const path of [
    "Cargo.toml",
    "Cargo.lock",
    "crate/Cargo.toml",
    "scripts/build-wasm.sh",
    ...sources,
  ]) {
    hash.update(`${path}\0${readFileSync(new URL(path, root), "utf8").replaceAll("\r\n", "\n")}\0`);
  }
  return hash.digest("hex");
}
