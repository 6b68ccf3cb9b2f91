// The language server on a niri config of ten files, beside one file of the same size. Set
// KDL_RELEASE to another built checkout, such as a release, to have its server take the one file.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { median } from "./harness.mjs";
import { niriConfig } from "./support/editor-texts.mjs";
import { Client } from "./support/lsp-client.mjs";
import { measure } from "./support/typing.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BYTES = 60_000;
const PARTS = Array.from({ length: 9 }, (_, index) => `parts/${index}.kdl`);
/** The cases take turns this many times, so that a busy machine slows them all alike. */
const TURNS = 5;
const ROUNDS = 11;

export default async function run(bench) {
  const folder = mkdtempSync(join(tmpdir(), "kdl-bench-"));
  const pathOf = (name) => join(folder, ".config/niri", name);
  const uriOf = (name) => pathToFileURL(pathOf(name)).href;
  const part = niriConfig(BYTES / 10);
  const main = PARTS.map((name) => `include "${name}"\n`).join("") + part;
  const texts = new Map([["config.kdl", main], ...PARTS.map((name) => [name, part])]);
  for (const [name, text] of texts) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), text);
  }

  const start = (root) => new Client([join(root, "dist/cli.cjs"), "lsp"]);
  const typing = (title, edited, alsoOpen) => {
    const others = alsoOpen ? [...texts.keys()].filter((name) => name !== edited) : [];
    return { title, client: start(ROOT), uri: uriOf(edited), text: texts.get(edited), others };
  };
  const baseline = {
    title: `One file, in ${process.env.KDL_RELEASE ? "the release's" : "this"} server`,
    client: start(process.env.KDL_RELEASE ?? ROOT),
    uri: pathToFileURL(join(folder, "single/niri/config.kdl")).href,
    text: niriConfig(BYTES),
    others: [],
  };
  const cases = [
    baseline,
    typing("Typing in config.kdl, with the rest on disk", "config.kdl", false),
    typing("Typing in config.kdl, with all ten open", "config.kdl", true),
    typing("Typing in an included file, with all ten open", PARTS[4], true),
  ];
  try {
    const samples = new Map(cases.map((one) => [one, []]));
    for (const { client, others } of cases) {
      await client.initialize();
      for (const name of others) {
        const textDocument = {
          uri: uriOf(name),
          languageId: "kdl",
          version: 0,
          text: texts.get(name),
        };
        client.notify("textDocument/didOpen", { textDocument });
      }
    }
    for (let turn = 0; turn < TURNS; turn++) {
      for (const one of cases) {
        one.client.inbox.length = 0;
        const times = await measure(one.client, one.uri, one.text, ROUNDS);
        samples.get(one).push({ ...times, ...(await measureKeys(one)) });
      }
    }
    const timeOf = (one, name) => median(samples.get(one).map((times) => times[name]));
    for (const one of cases) {
      bench.section(one.title);
      for (const name of Object.keys(samples.get(one)[0])) {
        bench.report(name, timeOf(one, name));
        const ratio = timeOf(one, name) / timeOf(baseline, name);
        if (one !== baseline) bench.ratio(`${name}, of one file's`, ratio, { atMost: 2 });
      }
    }
  } finally {
    await Promise.all(cases.map(({ client }) => client.stop()));
    rmSync(folder, { recursive: true });
  }
}

/** The longest list of all: the modifiers and keys after `Mod+`, in a block of a hundred binds. */
async function measureKeys({ client, uri, text }) {
  const binds = [..."ABCDEFGHIJKLMNOPQRSTUVWXY"].flatMap((key) =>
    ["", "Shift+", "Ctrl+", "Alt+"].map((modifier) => `    Mod+${modifier}${key} { quit; }\n`),
  );
  const textDocument = {
    uri,
    languageId: "kdl",
    version: 0,
    text: `binds {\n\n${binds.join("")}}\n${text}`,
  };
  client.notify("textDocument/didOpen", { textDocument });
  const times = [];
  for (let version = 1; version <= ROUNDS; version++) {
    const start = performance.now();
    const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 99 } };
    const contentChanges = [{ range, text: `Mod+ // ${version}` }];
    client.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
    await client.request("textDocument/completion", {
      textDocument: { uri },
      position: { line: 1, character: 4 },
    });
    times.push(performance.now() - start);
    await client.diagnostics(uri, (params) => params.version === version);
  }
  client.notify("textDocument/didClose", { textDocument: { uri } });
  await client.diagnostics(uri, (params) => params.version === undefined);
  return { "change to completion of keys": median(times) };
}
