// Whole runs of the command. With kdlfmt on the path (`cargo install kdlfmt`), it is timed too, and
// so is an earlier version whose built folder KDL_RELEASE names.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "./harness.mjs";

const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
const MANY = 2000;
const READ_ALL = `const fs = require("fs");
  for (const name of fs.readdirSync("many")) fs.readFileSync("many/" + name);`;

/** Node reads these certificates at every start, which would hide our own share. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export default function run(bench) {
  const folder = fs.mkdtempSync(join(tmpdir(), "kdl-bench-"));
  try {
    measure(bench, folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function measure(bench, cwd) {
  const node = (...args) => [process.execPath, ...args];
  const kdl = (...args) => node(COMMAND, ...args);
  const write = (name, text) => {
    fs.mkdirSync(join(cwd, name, ".."), { recursive: true });
    fs.writeFileSync(join(cwd, name), text);
  };
  const time = (title, cases, { rounds, before = () => {} }) => {
    const samples = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
    for (let round = 0; round < rounds; round++) {
      for (const [name, [program, ...args]] of Object.entries(cases)) {
        before();
        const start = performance.now();
        const { status } = spawnSync(program, args, { cwd, env, stdio: "ignore" });
        samples[name].push(performance.now() - start);
        if (status !== 0) throw new Error(`${name} ended with status ${status}`);
      }
    }
    bench.section(title);
    const times = Object.entries(samples).map(([name, all]) => [name, median(all)]);
    for (const [name, ms] of times) bench.report(name, ms);
    return Object.fromEntries(times);
  };
  const fill = (name, texts) => {
    for (let index = 0; index < MANY; index++) {
      write(`${name}/${index}.kdl`, texts[index % texts.length]);
    }
  };

  const texts = [...bench.files(2), ...bench.files(1)].map(({ text }) => text);
  const distance = (text) => Math.abs(text.length - 18_000);
  const [one] = texts.toSorted((a, b) => distance(a) - distance(b));
  write("one.kdl", one);
  write("governed/one.kdl", one);
  write("governed/.editorconfig", "[*.kdl]\nindent_size = 4\n");
  fill("many", texts);
  // The files are formatted first, as they are where `--check` is in use.
  spawnSync(process.execPath, [COMMAND, "fmt", "."], { cwd });

  const single = time(
    `One file (${(one.length / 1000).toFixed(0)} KB)`,
    {
      "node -e 0": node("-e", "0"),
      "kdl fmt --check": kdl("fmt", "--check", "one.kdl"),
      "with an .editorconfig": kdl("fmt", "--check", "governed/one.kdl"),
    },
    { rounds: 31 },
  );
  const start = single["node -e 0"];
  bench.ratio("times as long as node -e 0", single["kdl fmt --check"] / start, { atMost: 2.5 });
  bench.ratio("the same with an .editorconfig", single["with an .editorconfig"] / start);

  const release = process.env.KDL_RELEASE && resolve(process.env.KDL_RELEASE, "dist/cli.cjs");
  if (release) {
    const checks = time(
      "Checking one file that has no schema",
      { "kdl check": kdl("check", "one.kdl"), "the release": node(release, "check", "one.kdl") },
      { rounds: 41 },
    );
    const ratio = checks["kdl check"] / checks["the release"];
    bench.ratio("times as long as the release", ratio, { atMost: 1 });
  } else bench.note("KDL_RELEASE names no release to compare `kdl check` with");

  const many = time(
    `${MANY} files`,
    { "reading them": node("-e", READ_ALL), "kdl fmt --check": kdl("fmt", "--check", "many") },
    { rounds: 9 },
  );
  const cost = many["kdl fmt --check"] / many["reading them"];
  bench.ratio("times as long as reading them", cost, { atMost: 3 });

  if (spawnSync("kdlfmt", ["--version"]).error) return bench.note("kdlfmt is not on the path");
  const shared = texts.filter(
    (input) => spawnSync("kdlfmt", ["format", "-"], { input }).status === 0,
  );
  for (const [title, path, rounds, before] of [
    ["one file", "one.kdl", 15, () => write("one.kdl", one)],
    [
      `${MANY} files, from the ${shared.length} that kdlfmt reads`,
      "both",
      3,
      () => fill("both", shared),
    ],
  ]) {
    const cases = { "kdl fmt": kdl("fmt", path), kdlfmt: ["kdlfmt", "format", path] };
    const times = time(`Formatting ${title}, in place`, cases, { rounds, before });
    bench.ratio("kdlfmt takes, as a multiple of kdl fmt", times.kdlfmt / times["kdl fmt"]);
  }
}
