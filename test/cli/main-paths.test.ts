// One run through each main path of the built command. The slow tests beside this file have the details.
import { expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

it("formats a folder, and says what would change", () => {
  const box = new Sandbox({
    "a.kdl": "a   1 // one\n",
    "b.kdl": "b 2\n",
    ".gitignore": "c.kdl",
    "c.kdl": "c {",
  });
  expect(box.kdl("fmt --check .")).toMatchObject({ status: 1, stdout: "a.kdl\n" });
  expect(box.kdl("fmt .").status).toBe(0);
  expect(box.read("a.kdl")).toBe("a 1 // one\n");
});

it("converts standard input", () => {
  expect(new Sandbox().kdl("convert --to 2 -", { input: "a true\n" })).toEqual(
    printed("a #true\n"),
  );
});

it("fixes what it can, and reports the rest", () => {
  const box = new Sandbox({ "a.kdl": "/- kdl-version 2\na true\n", "b.kdl": "b {\n" });
  expect(box.kdl("check --fix .")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /kdl::unclosed-block[^]*b.kdl:1:3[^]*1 error and 0 warnings in 2 files/,
    ),
  });
  expect(box.read("a.kdl")).toContain("a #true");
});

it("checks a niri config and its includes, and fails only with --strict", () => {
  const box = new Sandbox({ "niri/config.kdl": 'include "../a.kdl"\n', "a.kdl": "layuot\n" });
  expect(box.kdl("check niri")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/a.kdl:1:1[^]*Schemas: niri[^]*--strict would fail/),
  });
  expect(box.kdl("check --strict --format github niri")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::error file=a.kdl,line=1,col=1,title=kdl%3A%3Aunknown-node/),
  });
});

it("edits a file, and reads it back", () => {
  const box = new Sandbox({ "zellij/config.kdl": "// Mine.\nscroll_buffer_size 1 // lines\n" });
  expect(box.kdl("set zellij/config.kdl pane_frames false --create")).toEqual(printed(""));
  expect(box.kdl(["add", "zellij/config.kdl", "--if-missing", "scroll_buffer_size 1"])).toEqual(
    printed(""),
  );
  expect(box.read("zellij/config.kdl")).toBe(
    "// Mine.\nscroll_buffer_size 1 // lines\npane_frames false\n",
  );
  expect(box.kdl("get zellij/config.kdl pane_frames")).toEqual(printed("false\n"));
  expect(box.kdl("rm - a", { input: "a\nb\n" })).toEqual(printed("b\n"));
});

it("searches, compares and translates", () => {
  const box = new Sandbox({ "a.kdl": "a { b 1; }\n", "b.kdl": "a { b 2; }\n" });
  expect(box.kdl("query b a.kdl")).toEqual(printed("b 1\n"));
  expect(box.kdl("diff a.kdl b.kdl")).toMatchObject({ status: 1, stdout: "~ a b: 1 -> 2\n" });
  expect(box.kdl("to-json --plain --compact a.kdl")).toEqual(printed('{"a":{"b":1}}\n'));
});

it("exits with 2 for a wrong call or a missing file", () => {
  const box = new Sandbox();
  expect(box.kdl("fmt --nonsense").status).toBe(2);
  expect(box.kdl("check gone.kdl")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gone.kdl"),
  });
});
