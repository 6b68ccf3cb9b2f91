import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { expect, it, vi } from "vitest";
import { trackedFiles } from "../../ts/node/git.js";
import { Sandbox } from "../cli/sandbox.js";

it("never runs a git that came with the repository, whatever PATH says", async () => {
  const decoys = ["git", "bin/git", "node_modules/.bin/git"];
  const box = new Sandbox({ "a.kdl": "", "bin/git": "", "node_modules/.bin/git": "" });
  for (const decoy of decoys) {
    fs.writeFileSync(box.path(decoy), `#!/bin/sh\necho > ${box.path("was-run")}\n`);
    fs.chmodSync(box.path(decoy), 0o755);
  }
  execFileSync("sh", ["-c", "git init -q && git add a.kdl"], { cwd: box.root });
  const folders = ["", ".", box.root, box.path("bin"), box.path("node_modules/.bin")];
  vi.stubEnv("PATH", [...folders, process.env.PATH].join(":"));
  expect(await trackedFiles(box.root)).toEqual([box.path("a.kdl")]);
  expect(box.list()).not.toContain("was-run");
});

it("starts a process in no other place", () => {
  const root = new URL("../../ts/", import.meta.url);
  const starters = fs
    .readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((path) => /\.[jt]s$/.test(path))
    .filter((path) => /["':]child_process"/.test(fs.readFileSync(new URL(path, root), "utf8")));
  expect(starters).toEqual(["node/git.ts"]);
});
