import { chmodSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { COMMAND, Sandbox } from "./sandbox.js";

const page = readFileSync(new URL("../../docs/command.md", import.meta.url), "utf8");
const scripting = readFileSync(new URL("../../docs/scripting.md", import.meta.url), "utf8");

function block(language: string, text = page): string {
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "m").exec(text)![1]!;
}

it("the manual's examples of reading and changing do what it says", () => {
  const box = new Sandbox({ "app.kdl": block("kdl", scripting) });
  expect(box.shell(`set -e\n${block("sh", scripting)}`)).toEqual({
    status: 0,
    stdout: '80\n25\ntrue\n{"level":"warn"}\n',
    stderr: "",
  });
  expect(box.read("app.kdl")).toBe(`server "web" weight=2 {
    port 81 // http
    alias "www" "shop"
}
server "mail" {
    port 25
}
log {
    level "warn"
}
`);
});

it("the manual's git hook judges the staged text", () => {
  const box = new Sandbox({
    "package.json": "{}",
    "node_modules/.bin/.keep": "",
    "a b.kdl": "a   1\n",
  });
  symlinkSync(COMMAND, box.path("node_modules/.bin/kdl"));
  box.shell("git init -q && ln -s './a b.kdl' link.kdl && git add 'a b.kdl' link.kdl");
  writeFileSync(box.path("hook"), block("bash"));
  chmodSync(box.path("hook"), 0o755);
  box.kdl("fmt .");
  expect(box.shell("./hook")).toMatchObject({ status: 1, stdout: "a b.kdl\n" });
  expect(box.shell("git add 'a b.kdl' && ./hook").status).toBe(0);
});
