// `npm run fetch:shared`: fills ../shared with the official suites and the real files that tests and
// benchmarks read. They stay out of this repository, since each has a licence of its own.
//
// shared-sources.json lists each repository and commit, and maps a path in ../shared to the file or
// folder that it copies. Paths that are already there are left alone.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const { values: options } = parseArgs({
  options: {
    // A mirror's base URL, to which `owner/name` is added.
    from: { type: "string", default: "https://github.com" },
    into: { type: "string", default: here("../../shared") },
    sources: { type: "string", default: here("shared-sources.json") },
  },
});

/** Checks out some paths of a commit into the empty `folder`, and downloads no other files. */
function checkOut({ repository, commit }, paths, folder) {
  const git = (...args) => execFileSync("git", ["-C", folder, ...args], { stdio: "pipe" });
  git("init", "--template=");
  fs.mkdirSync(join(folder, ".git/info"));
  // Some cases depend on their exact bytes, so no setting may convert a line ending.
  fs.writeFileSync(
    join(folder, ".git/info/attributes"),
    "* -text -eol -filter -ident -working-tree-encoding\n",
  );
  git("remote", "add", "origin", `${options.from.replace(/\/$/, "")}/${repository}`);
  git("sparse-checkout", "set", "--no-cone", ...paths.map((path) => `/${path}`));
  git("fetch", "--depth=1", "--filter=blob:none", "origin", commit);
  git("checkout", "FETCH_HEAD");
}

/** Copies under another name first, so that a run that is interrupted leaves no half of a path. */
function install(source, target) {
  const partial = `${target}.partial`;
  fs.mkdirSync(dirname(target), { recursive: true });
  fs.cpSync(source, partial, { recursive: true });
  fs.renameSync(partial, target);
}

function fetchSource(source) {
  const missing = Object.entries(source.files).filter(
    ([target]) => !fs.existsSync(join(options.into, target)),
  );
  if (missing.length === 0) return;
  console.log(`${source.repository} at ${source.commit.slice(0, 7)} (${source.licence})`);
  const folder = fs.mkdtempSync(join(tmpdir(), "kdl-wasm-shared-"));
  try {
    const paths = missing.map(([, path]) => path);
    checkOut(source, paths, folder);
    const absent = paths.find((path) => !fs.existsSync(join(folder, path)));
    if (absent) throw new Error(`That commit has no ${absent}.`);
    for (const [target, path] of missing) install(join(folder, path), join(options.into, target));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

for (const source of JSON.parse(fs.readFileSync(options.sources, "utf8"))) {
  try {
    fetchSource(source);
  } catch (error) {
    console.error(
      `Cannot fetch ${source.repository}: ${String(error.stderr ?? error.message).trim()}`,
    );
    process.exitCode = 1;
  }
}
console.log(
  process.exitCode ? "Run this again to fetch the rest." : `${options.into} is complete.`,
);
