// `npm run build`: makes dist/ from ts/ and the committed wasm modules. It needs no Rust.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./build/bundle.mjs";
import { buildCommand } from "./build/cli.mjs";
import { buildGrammar } from "./build/grammar.mjs";
import { buildLibrary } from "./build/library.mjs";
import { noticesOfSources } from "./build/notices.mjs";
import { buildTypes } from "./build/types.mjs";

const DIST = join(ROOT, "dist");

/** Replaces a file in one step, so that a test or a second build never reads half of it. */
function install(path, contents, mode = 0o644) {
  if (fs.existsSync(path) && fs.readFileSync(path).equals(Buffer.from(contents))) return;
  const temporary = `${path}.${process.pid}.tmp`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(temporary, contents, { mode });
  fs.renameSync(temporary, path);
}

function removeAllBut(paths) {
  for (const name of fs.readdirSync(DIST, { recursive: true })) {
    const path = join(DIST, name);
    if (paths.has(path) || name.endsWith(".tmp")) continue;
    if (fs.statSync(path, { throwIfNoEntry: false })?.isFile()) fs.rmSync(path, { force: true });
  }
}

const results = await Promise.allSettled([
  buildLibrary(),
  buildCommand(),
  buildTypes(),
  buildGrammar(),
]);

const built = results.flatMap(({ value }) => value ?? []);
const licenses = [
  "cli-licenses.txt",
  noticesOfSources(built.flatMap(({ sources = [] }) => sources)),
];

const written = new Set();
for (const [name, contents, mode] of [...built.flatMap(({ files }) => files), licenses]) {
  install(join(DIST, name), contents, mode);
  written.add(join(DIST, name));
}

const failures = results.filter(({ status }) => status === "rejected");
for (const { reason } of failures) console.error(reason.message);
if (failures.length > 0) process.exitCode = 1;
else removeAllBut(written);
