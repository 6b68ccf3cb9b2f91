// Usage: node scripts/deflate-wasm.mjs FOLDER
// Writes beside each module in the folder its raw DEFLATE, which the package inlines. Zopfli's is a
// twentieth smaller than zlib's, and takes too long for every `npm run build`, so it is committed.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateAsync } from "@gfx/zopfli";

const [folder] = process.argv.slice(2);
for (const name of readdirSync(folder).filter((file) => file.endsWith(".wasm"))) {
  const path = join(folder, name);
  writeFileSync(`${path}.deflate`, await deflateAsync(readFileSync(path), { numiterations: 15 }));
}
