import { chmodSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { COMMAND, Sandbox } from "./sandbox.js";

const page = readFileSync(new URL("../../docs/command.md", import.meta.url), "utf8");

function block(language: string, text = page): string {
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "m").exec(text)![1]!;
}

it("the manual's get and set examples do what it says", () => {
  const box = new Sandbox({ "app.kdl": block("kdl") });
  expect(box.shell(`set -e\n${block("sh")}`)).toEqual({
    status: 0,
    stdout: "80\n25\n25\ntrue\n",
    stderr: "",
  });
  expect(box.read("app.kdl")).toMatch(/weight=2 {\n {4}port 81 \/\/ http[^]*log {\s+level "warn"/);
});

it("the manual's git hook judges the staged text", () => {
  const box = new Sandbox({
    "package.json": "{}",
    "node_modules/.bin/.keep": "",
    "a b.kdl": "a   1\n",
  });
  symlinkSync(COMMAND, box.path("node_modules/.bin/kdl"));
  box.shell("git init -q && git add 'a b.kdl'");
  writeFileSync(box.path("hook"), block("bash"));
  chmodSync(box.path("hook"), 0o755);
  box.kdl("fmt .");
  expect(box.shell("./hook")).toMatchObject({ status: 1, stdout: "a b.kdl\n" });
  expect(box.shell("git add 'a b.kdl' && ./hook").status).toBe(0);
});

it("the examples of the command's own code are wrong and right as they say", () => {
  const codes = readFileSync(new URL("../../docs/codes.md", import.meta.url), "utf8");
  const box = new Sandbox();
  expect(box.shell(block("sh wrong", codes)).stderr).toContain("kdl::not-found");
  expect(box.shell(block("sh right", codes)).status).toBe(0);
});
