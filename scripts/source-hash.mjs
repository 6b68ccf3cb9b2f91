// Usage: node scripts/source-hash.mjs
// Prints a hash of the sources of each committed module, as ts/wasm/built/sources.sha256 keeps them.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);

/** A hash of all that a crate's module is built from, whatever line endings the checkout has. */
function crateHash(crate) {
  const sources = readdirSync(new URL(`crate/${crate}/src`, root), { recursive: true })
    .map((path) => `crate/${crate}/src/${path.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".rs"))
    .toSorted();
  const manifests = ["Cargo.toml", "Cargo.lock", `crate/${crate}/Cargo.toml`];
  const hash = createHash("sha256");
  for (const path of [...manifests, "scripts/build-wasm.sh", ...sources]) {
    hash.update(`${path}\0${readFileSync(new URL(path, root), "utf8").replaceAll("\r\n", "\n")}\0`);
  }
  return hash.digest("hex");
}

/** A line for each crate, with its name and its hash. */
export function sourceHash() {
  return ["binding", "scanner"].map((crate) => `${crate} ${crateHash(crate)}`).join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(sourceHash());
