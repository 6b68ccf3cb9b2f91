// What an app pays to read its config once: whole processes, from their start to the end of their
// exit, less a bare start of Node.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "./harness.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PEER = "@bgotink/kdl";
const ROUNDS = 25;

/** Node reads these certificates at every start, which would only add noise. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const READ = 'const text = process.getBuiltinModule("fs").readFileSync("config.kdl", "utf8");';
const importing = (name, call) => `import * as kdl from "${name}"; ${READ} ${call}`;

/** Each is an ES module, the bare one too, so that the cost of Node's loader is taken off. */
const PROGRAMS = {
  "bare Node": READ,
  [`${PEER} format`]: importing(PEER, "kdl.format(kdl.clearFormat(kdl.parse(text)))"),
  [`${PEER} parse`]: importing(PEER, "kdl.parse(text)"),
  "import alone": importing("kdl-wasm", ""),
  format: importing("kdl-wasm", "kdl.format(text)"),
  "lite parse": importing("kdl-wasm/lite", "kdl.parse(text)"),
  parse: importing("kdl-wasm", 'if (kdl.parse(text).parser !== "kdl-rs") process.exit(1)'),
};

/** The median milliseconds of each program, which take turns. */
function timePrograms(cwd) {
  const runs = Object.entries(PROGRAMS).map(([name, code], index) => {
    fs.writeFileSync(join(cwd, `${index}.mjs`), code);
    return { name, file: `${index}.mjs`, samples: [] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, file, samples } of runs) {
      const start = performance.now();
      const { status } = spawnSync(process.execPath, [file], { cwd, env, stdio: "inherit" });
      samples.push(performance.now() - start);
      if (status !== 0) throw new Error(`"${name}" ended with status ${status}`);
    }
  }
  return runs.map(({ name, samples }) => [name, median(samples)]);
}

export default (bench) => {
  const distance = ({ text }) => Math.abs(text.length - 20_000);
  const [{ text }] = bench.files(2).toSorted((a, b) => distance(a) - distance(b));
  const app = fs.mkdtempSync(join(tmpdir(), "kdl-bench-"));
  try {
    const install = (name, from) =>
      fs.cpSync(join(ROOT, from), join(app, "node_modules", name), { recursive: true });
    install("kdl-wasm/dist", "dist");
    install("kdl-wasm/package.json", "package.json");
    install(PEER, `node_modules/${PEER}`);
    fs.writeFileSync(join(app, "config.kdl"), text);

    const [[bareName, bare], ...others] = timePrograms(app);
    const ms = Object.fromEntries(others.map(([name, time]) => [name, time - bare]));
    bench.section(`A whole process on ${Math.round(text.length / 1000)} KB, less a bare start`);
    bench.report(bareName, bare);
    for (const [name, time] of Object.entries(ms)) bench.report(name, time);
    const hold = (ours, peer, atMost) =>
      bench.ratio(`${ours}, times the peer's time`, ms[ours] / ms[`${PEER} ${peer}`], { atMost });
    hold("format", "format", 0.8);
    hold("lite parse", "parse", 1);
    hold("parse", "parse", 3);
  } finally {
    fs.rmSync(app, { recursive: true });
  }
};
