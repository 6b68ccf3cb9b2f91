// `npm run playground [-- PORT | --out FOLDER]`: bundles docs/playground with the built package, and
// serves it or writes it out.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, runEsbuild } from "./build/bundle.mjs";
import { noticesOf } from "./build/notices.mjs";
import { serve } from "./serve.mjs";

const USUAL_PORT = 8327;
const SOURCE = join(ROOT, "docs/playground");

/** The files of the site, by name. */
async function buildSite() {
  const { outputFiles, metafile } = await runEsbuild({
    entryPoints: ["playground.js", "playground.css"].map((name) => join(SOURCE, name)),
    platform: "browser",
    minify: true,
    metafile: true,
  });
  // A browser hashes a script after it has made line feeds of its line endings.
  const read = (name) => readFileSync(join(SOURCE, name), "utf8").replaceAll("\r\n", "\n");
  const load = `{\n${read("load.js")}}`;
  const page = read("index.html")
    .replace("LOAD_HASH", `sha256-${createHash("sha256").update(load).digest("base64")}`)
    .replace('<script id="load">', (tag) => tag + load);
  const bundles = outputFiles.map(({ path, contents }) => [basename(path), contents]);
  const licences = [
    read("../../LICENSE"),
    noticesOf([metafile]),
    read("../third-party-licenses.md"),
  ];
  return new Map([["index.html", page], ["licenses.txt", licences.join("\n\n")], ...bundles]);
}

async function writeSite(folder) {
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of await buildSite()) writeFileSync(join(folder, name), contents);
  console.log(`The playground is in ${folder}`);
}

async function serveSite(port) {
  const site = await buildSite();
  const { origin } = await serve(site, { port: Number(port ?? USUAL_PORT) }).catch((error) => {
    if (port === undefined) return serve(site);
    console.error(`Cannot listen on port ${port}: ${error.message}`);
    process.exit(1);
  });
  console.log(`The playground is at ${origin}/ (Ctrl+C stops it)`);
}

const [first, folder] = process.argv.slice(2);

if (first === "--out" && folder !== undefined) {
  await writeSite(folder);
} else if (first === undefined || (/^\d+$/.test(first) && Number(first) < 65_536)) {
  await serveSite(first);
} else {
  const fault = first === "--out" ? "--out needs a folder" : `"${first}" is not a port`;
  console.error(`${fault}. Usage: npm run playground [-- PORT | --out FOLDER]`);
  process.exit(2);
}
