// Lists what an app's example files use that its built-in schema lacks, to keep the schema current.
//
//   npm run build && node scripts/schema-coverage.mjs niri ../niri/resources ../niri/docs
//
// It reads `.kdl` files, and the `kdl` blocks of `.md` files, in the folders and files given.
// For zellij, an example with a layout's nodes at the top level is held against `zellij-layout`.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { check, read } from "kdl-wasm";
import { builtinSchema, validate } from "kdl-wasm/schema";

const FENCE = /^([ \t>]*)```[ \t]*([^\n]*)\n([^]*?)^[ \t>]*```/gm;

/** zellij's manual marks its KDL as JavaScript, for the colours. */
const LANGUAGES = { niri: /^kdl$/, zellij: /^(?:kdl|javascript|js)$/ };

/** What zellij's manual leaves out around an excerpt, by the excerpt's first node. */
const SURROUNDINGS = [
  [/^(?:un)?bind$/, "keybinds { normal {", "}; }"],
  [/^(?:shared(?:_except|_among)?|normal|locked)$/, "keybinds {", "}"],
  [/^multiplayer_user_colors$/, "themes { example {", "}; }"],
  [/^(?:pane|tab|floating_panes)$/, "layout {", "}"],
];

function* filesIn(path) {
  if (statSync(path).isFile()) yield path;
  else {
    for (const name of readdirSync(path, { recursive: true }).toSorted()) {
      if (/\.(?:kdl|md)$/.test(name)) yield join(path, name);
    }
  }
}

function* examplesIn(file, app) {
  const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  if (!file.endsWith(".md")) return yield { text, line: 0 };
  for (const { 1: margin, 2: language, 3: quoted, index } of text.matchAll(FENCE)) {
    const line = text.slice(0, index).split("\n").length;
    const block = margin.includes(">") ? quoted.replace(/^[ \t]*>/gm, "") : quoted;
    if (LANGUAGES[app].test(language.trim())) yield { text: block, line, isExcerpt: true };
  }
}

function findings({ text, isExcerpt }, app) {
  if (app === "niri") return validate(text, builtinSchema("niri"));
  const first = read(text, { version: 1 })[0]?.name ?? "";
  const [, before = "", after = ""] =
    (isExcerpt && SURROUNDINGS.find(([name]) => name.test(first))) || [];
  const whole = before ? `${before} ${text}\n${after}` : text;
  const isLayout = read(whole, { version: 1 }).some(({ name }) =>
    /^layout$|^swap_|_template$/.test(name),
  );
  return validate(whole, builtinSchema(isLayout ? "zellij-layout" : "zellij"));
}

const [app, ...paths] = process.argv.slice(2);
if (!Object.hasOwn(LANGUAGES, app) || paths.length === 0) {
  console.error("Usage: node scripts/schema-coverage.mjs niri|zellij PATH...");
  process.exit(2);
}

const counts = { passed: 0, failed: 0, unread: 0 };
for (const file of paths.flatMap((path) => [...filesIn(path)])) {
  for (const example of examplesIn(file, app)) {
    if (check(example.text, { version: 1 }).some(({ severity }) => severity === "error")) {
      counts.unread++;
      console.log(`${file}:${example.line || 1}: not KDL 1`);
      continue;
    }
    // Only what the schema finds has a path.
    const found = findings(example, app).filter(({ path }) => path);
    counts[found.length > 0 ? "failed" : "passed"]++;
    for (const { line, severity, message } of found) {
      console.log(`${file}:${example.line + line}: ${severity}: ${message}`);
    }
  }
}
console.log(
  `${counts.passed} passed, ${counts.failed} did not, and ${counts.unread} are not KDL 1`,
);
process.exitCode = counts.failed > 0 ? 1 : 0;
