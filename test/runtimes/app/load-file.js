import { readFileSync, writeFileSync } from "node:fs";
import { loadFile } from "kdl-wasm/node";
import { t } from "kdl-wasm/slim";

writeFileSync("loaded.kdl", "port 80 // kept\n");
const file = await loadFile("loaded.kdl", t.struct({ port: t.int() }));
const before = { ...file.value };
await file.save({ port: 81 });
console.log(JSON.stringify({ before, after: readFileSync("loaded.kdl", "utf8") }));
