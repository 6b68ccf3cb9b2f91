// The language server through the real protocol, beside yaml-language-server on YAML of the same size.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { JSON_SCHEMA, niriConfig, realNiriConfig, yamlConfig } from "./support/editor-texts.mjs";
import { Client } from "./support/lsp-client.mjs";
import { measure } from "./support/typing.mjs";

const pathOf = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const PEER = pathOf("test/runtimes/node_modules/yaml-language-server/bin/yaml-language-server");
/** The peer waits this long after each change before it checks. */
const PEER_DELAY_MS = 200;
const SIZES = [
  { label: "30 KB", bytes: 30_000, rounds: 41 },
  { label: "300 KB", bytes: 300_000, rounds: 11 },
  { label: "3 MB", bytes: 3_000_000, rounds: 5 },
];

export default async function run(bench) {
  const folder = mkdtempSync(join(tmpdir(), "kdl-bench-"));
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  writeFileSync(join(folder, "schema.json"), JSON.stringify(JSON_SCHEMA));
  // The real config includes these two.
  mkdirSync(join(folder, "niri"));
  for (const name of ["theme.kdl", "config.kdl.local"])
    writeFileSync(join(folder, "niri", name), "");
  const ours = new Client([pathOf("dist/cli.cjs"), "lsp"]);
  const peer = existsSync(PEER) ? startPeer(uriOf("schema.json")) : undefined;
  if (!peer) bench.note("For the peer's times, run `npm ci --prefix test/runtimes` first.");
  try {
    await ours.initialize();
    await peer?.initialize({ capabilities: { workspace: { configuration: true } } });
    const results = { real: [], generated: [] };
    for (const { label, bytes, rounds } of SIZES) {
      const texts = { real: realNiriConfig(bytes), generated: niriConfig(bytes) };
      for (const [kind, text] of Object.entries(texts)) {
        if (!text) continue;
        bench.section(`A ${kind} niri config of ${label}, with its schema`);
        const times = await measure(ours, uriOf("niri/config.kdl"), text, rounds, true);
        for (const [name, ms] of Object.entries(times)) bench.report(name, ms);
        results[kind].push(times);
      }
      if (!peer) continue;
      const theirs = await measure(
        peer,
        uriOf("config.yaml"),
        yamlConfig(bytes),
        Math.ceil(rounds / 2),
      );
      compare(bench, label, results.generated.at(-1), theirs);
    }
    for (const [kind, [small, middle, large]] of Object.entries(results)) {
      if (!small) continue;
      bench.section(`Targets, on the ${kind} config`);
      for (const name of Object.keys(small)) {
        bench.ratio(`${name}, 30 KB`, small[name], { atMost: 10, unit: "ms" });
        bench.ratio(`${name}, 300 KB to 3 MB`, large[name] / middle[name], { atMost: 20 });
      }
    }
  } finally {
    await Promise.all([ours.stop(), peer?.stop()]);
    rmSync(folder, { recursive: true });
  }
}

/** With its catalogues off, so that it fetches nothing. */
function startPeer(schema) {
  const peer = new Client([PEER, "--stdio"]);
  const off = { enable: false };
  const yaml = {
    validate: true,
    completion: true,
    schemaStore: off,
    kubernetesCRDStore: off,
    schemas: { [schema]: "*.yaml" },
  };
  peer.answer = ({ method, params }) =>
    method === "workspace/configuration"
      ? params.items.map(({ section }) => (section === "yaml" ? yaml : {}))
      : null;
  return peer;
}

function compare(bench, label, ours, theirs) {
  for (const [name, ms] of Object.entries(theirs)) {
    const wait = name.endsWith("diagnostics") ? PEER_DELAY_MS : 0;
    bench.report(`yaml-language-server: ${name}`, ms);
    const title = `${label}, ${name}, of the peer's${wait ? ` less its ${wait} ms wait` : ""}`;
    bench.ratio(title, ours[name] / (ms - wait), { atMost: 0.2 });
  }
}
