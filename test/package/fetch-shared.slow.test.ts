import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { Sandbox } from "../cli/sandbox.js";
import { ROOT } from "../docs/project.js";
import { corpus, hasShared } from "../support/shared.js";

/** A repository whose first commit has the wanted files, and whose second changes one. */
function setUp() {
  const box = new Sandbox({
    "host/owner/name/.gitattributes": "*.kdl text eol=crlf\n",
    "host/owner/name/cases/a.kdl": "a\n",
    "host/owner/name/one.kdl": "\ufeffold",
    "host/owner/name/other.kdl": "",
  });
  const git = (script: string) =>
    execFileSync("sh", ["-ec", script], { cwd: box.path("host/owner/name"), stdio: "pipe" });
  const save = "git add . && git -c user.name=test -c user.email=test@example.com commit -qm .";
  const commit = String(git(`git init -q && ${save} && git rev-parse HEAD`)).trim();
  git(`echo new > one.kdl && ${save} && git config uploadpack.allowFilter true`);
  const files = { "suite/input": "cases", "corpus/x.kdl": "one.kdl" };
  const source = { repository: "owner/name", commit, licence: "MIT", files };
  const fetch = (...sources: object[]) => {
    fs.writeFileSync(box.path("sources.json"), JSON.stringify(sources));
    const from = pathToFileURL(box.path("host")).href;
    const args = ["--from", from, "--into", "shared", "--sources", "sources.json"];
    const script = join(ROOT, "scripts/fetch-shared.mjs");
    return spawnSync(process.execPath, [script, ...args], { cwd: box.root, encoding: "utf8" });
  };
  return { box, source, fetch };
}

it("copies the listed paths of the listed commit, byte for byte, and needs no host after that", () => {
  const { box, source, fetch } = setUp();
  expect(fetch(source)).toMatchObject({ status: 0, stderr: "" });
  expect(fs.readdirSync(box.path("shared"), { recursive: true }).toSorted()).toEqual([
    "corpus",
    "corpus/x.kdl",
    "suite",
    "suite/input",
    "suite/input/a.kdl",
  ]);
  expect([box.read("shared/suite/input/a.kdl"), box.read("shared/corpus/x.kdl")]).toEqual([
    "a\n",
    "\ufeffold",
  ]);
  fs.rmSync(box.path("host"), { recursive: true });
  expect(fetch(source).status).toBe(0);
});

it("names what it cannot fetch, and fetches the rest", () => {
  const { box, source, fetch } = setUp();
  const run = fetch(
    { ...source, repository: "owner/gone", files: { a: "one.kdl" } },
    { ...source, files: { b: "two.kdl" } },
    source,
  );
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/Cannot fetch owner\/gone[^]*has no two\.kdl/);
  expect(fs.readdirSync(box.path("shared")).toSorted()).toEqual(["corpus", "suite"]);
});

it.skipIf(!hasShared)("has a source for every file of the corpus", () => {
  const sources = JSON.parse(fs.readFileSync(join(ROOT, "scripts/shared-sources.json"), "utf8"));
  const listed = sources.flatMap(({ files }: { files: object }) => Object.keys(files));
  const needed = corpus().map(({ version, name }) => `corpus/v${version}/${name}`);
  expect(listed).toEqual(expect.arrayContaining(needed));
});
