// Generates docs/api.md from the doc comments, and holds the committed page to the result.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, it } from "vitest";
import { anchorOf, pagesIn } from "../docs/manual.js";
import { ROOT } from "../docs/project.js";
import { summariesOf, type Summary } from "./declarations.js";

/** The pages that explain each part of ts/, likeliest first. The first prefix that matches counts. */
const PAGES: [prefix: string, pages: string[]][] = [
  ["config/", ["loading", "layers"]],
  ["node/", ["loading", "layers"]],
  ["data/", ["data"]],
  ["diagnostics/", ["diagnostics"]],
  ["document/", ["documents"]],
  ["query/", ["queries"]],
  ["marshal/template/", ["layers"]],
  ["marshal/", ["marshalling", "write-back", "value-formats", "loading"]],
  ["schema/from-type/", ["schemas-from-types"]],
  ["schema/to-type/", ["json-schema"]],
  ["schema/", ["schemas", "checking"]],
  ["language/", ["language"]],
  ["integrations/codemirror/", ["codemirror"]],
  ["integrations/prettier/", ["prettier"]],
  ["text/format", ["formatting"]],
  ["text/convert", ["versions"]],
  ["text/version", ["versions"]],
  ["text/options", ["versions", "parsers"]],
  ["text/", ["diagnostics"]],
  ["syntax/version", ["versions"]],
  ["syntax/", ["documents"]],
  ["slim", ["runtimes"]],
  ["", ["diagnostics"]],
];

const manual = new Map(pagesIn(ROOT).map(({ path, text }) => [path, text]));

/** A link to the first section that uses an export, or else to the page of its folder. */
function linkTo({ name, path }: Summary): string {
  const source = relative(ROOT, path).replace(/^dist\/types(-cjs)?\//, "");
  const pages = PAGES.find(([prefix]) => source.startsWith(prefix))![1].map((page) => `${page}.md`);
  const use = new RegExp(String.raw`\`${name}\b(?!\.)|(?<![\w.])${name}\(`);
  for (const page of pages) {
    const sections = manual.get(`docs/${page}`)!.split(/^(?=##+ )/m);
    const at = sections.findIndex((section) => use.test(section));
    if (at >= 0)
      return at === 0 ? page : `${page}#${anchorOf(/^#+ (.*)/.exec(sections[at]!)![1]!)}`;
  }
  return pages[0]!;
}

function table(heading: string, exports: Summary[]): string[] {
  const rows = exports
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map((one) => `| [\`${one.name}\`](${linkTo(one)}) | ${one.summary?.replaceAll("|", "\\|")} |`);
  return rows.length > 0 ? [[`| ${heading} | Summary |`, "| --- | --- |", ...rows].join("\n")] : [];
}

const { exports: manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const entries = Object.keys(manifest).filter((entry) => manifest[entry].import);
const exportsOf = (entry: string) => summariesOf(join(ROOT, manifest[entry].import.types));

/** An entry that is another build of the main one is listed by how it differs. */
function section(entry: string): string[] {
  const title = `## \`kdl-wasm${entry.slice(1)}\``;
  let exports = exportsOf(entry);
  const notes: string[] = [];
  if (entry === "./lite" || entry === "./slim") {
    const main = exportsOf(".").map(({ name }) => name);
    const lacking = main.filter((name) => !exports.some((one) => one.name === name));
    const but = lacking.length > 0 ? `, but for \`${lacking.join("`, `")}\`` : "";
    notes.push(`[This build](runtimes.md) has every export of \`kdl-wasm\`${but}.`);
    exports = exports.filter(({ name }) => !main.includes(name));
  }
  const isType = ({ kind }: Summary) => kind === "type" || kind === "interface";
  const values = exports.filter((one) => !isType(one));
  return [title, ...notes, ...table("Export", values), ...table("Type", exports.filter(isType))];
}

it("every export has a doc comment", () => {
  const undocumented = entries.flatMap(exportsOf).filter(({ summary }) => !summary);
  expect(undocumented.map(({ name }) => name)).toEqual([]);
});

it("docs/api.md is current (`npm run update:api` rewrites it)", async () => {
  const files = Object.keys(manifest).filter((entry) => !entries.includes(entry));
  const page = [
    "# API index",
    "Each name links to where the manual explains it. `npm run update:api` generates this page from the doc comments.",
    ...entries.flatMap(section),
    "## Files",
    `The package also exports these files: ${files.map((file) => `\`kdl-wasm${file.slice(1)}\``).join(", ")}.`,
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot(join(ROOT, "docs/api.md"));
});
