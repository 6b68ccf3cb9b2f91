// `npm run bench [-- area...]`: runs the benchmarks in scripts/bench against the built package.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { Bench } from "./bench/harness.mjs";
import { hasCorpus } from "./bench/support/corpus.mjs";

const folder = new URL("bench/", import.meta.url);
const known = readdirSync(folder)
  .filter((name) => name.endsWith(".mjs") && name !== "harness.mjs")
  .map((name) => name.slice(0, -".mjs".length));
const areas = process.argv.length > 2 ? process.argv.slice(2) : known;

const unknown = areas.find((area) => !known.includes(area));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

if (areas.length === 1) {
  await runHere(areas[0]);
} else {
  // A process for each area, so that none inherits the heap or the warm code of another.
  for (const area of areas) {
    const args = [fileURLToPath(import.meta.url), area];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}

async function runHere(area) {
  console.log(`\n== ${area}: Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model} ==`);
  if (!hasCorpus) console.log("../shared/corpus is absent, so this run uses generated text.");
  const bench = new Bench();
  const { default: run } = await import(new URL(`${area}.mjs`, folder));
  await run(bench);
  console.log(`\n${area}: ${bench.met} targets met, ${bench.missed.length} missed`);
  for (const title of bench.missed) console.log(`  missed: ${title}`);
  if (bench.missed.length > 0) process.exitCode = 1;
}
