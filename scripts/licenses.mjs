// `npm run update:licenses`: writes the licences of the crates that are compiled into the modules.
// With --check, it fails if the committed page is out of date. Needs cargo on PATH.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const ROOT = new URL("..", import.meta.url);
const PAGE = new URL("docs/third-party-licenses.md", ROOT);

const INTRODUCTION = `# Third-party licences

The WebAssembly modules hold code from the crates below, and from Rust's standard library
(copyright the Rust Project contributors, used under the MIT licence, whose terms are below too).
Where a crate offers a choice of licences that includes MIT, it is used under MIT.
\`npm run update:licenses\` writes this page.
`;

/** The crates that the modules link: no build scripts, test tools or procedural macros. */
function linkedCrates() {
  const args = ["metadata", "--locked", "--format-version=1"];
  const json = execFileSync("cargo", [...args, "--filter-platform=wasm32-unknown-unknown"], {
    cwd: ROOT,
    maxBuffer: 1 << 28,
  });
  const { packages, resolve, workspace_members: members } = JSON.parse(json);
  const crates = new Map(packages.map((crate) => [crate.id, crate]));
  const edges = new Map(resolve.nodes.map(({ id, deps }) => [id, deps]));
  const linked = new Set(members);
  for (const id of linked) {
    for (const { pkg, dep_kinds: kinds } of edges.get(id)) {
      const isMacro = crates.get(pkg).targets.some(({ kind }) => kind.includes("proc-macro"));
      if (!isMacro && kinds.some(({ kind }) => kind === null)) linked.add(pkg);
    }
  }
  return packages.filter(({ id }) => linked.has(id) && !members.includes(id));
}

/** The texts that a crate's terms ask us to pass on. */
function noticesOf({ name, license, manifest_path: manifest }) {
  const folder = dirname(manifest);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`The crate ${name} ships no licence file.`);
  const mit = files.filter((file) => /mit/i.test(file));
  const chosen = mit.length > 0 && !license.includes(" AND ") ? mit : files.sort();
  return chosen.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim());
}

function page() {
  const crates = linkedCrates().sort((a, b) => (a.name + a.version < b.name + b.version ? -1 : 1));
  const holders = new Map();
  for (const crate of crates) {
    for (const notice of noticesOf(crate)) {
      holders.set(notice, new Set(holders.get(notice)).add(crate.name));
    }
  }
  const rows = crates.map(
    ({ name, version, license }) => `| ${name} | ${version} | ${license} |\n`,
  );
  const sections = [...holders].map(
    ([notice, names]) => `\n## ${[...names].join(", ")}\n\n\`\`\`\`text\n${notice}\n\`\`\`\`\n`,
  );
  const table = `\n| Crate | Version | Licence |\n|---|---|---|\n${rows.join("")}`;
  return INTRODUCTION + table + sections.join("");
}

if (!process.argv.includes("--check")) {
  writeFileSync(PAGE, page());
} else if (readFileSync(PAGE, "utf8") !== page()) {
  console.error("docs/third-party-licenses.md is out of date. Run `npm run update:licenses`.");
  process.exitCode = 1;
}
