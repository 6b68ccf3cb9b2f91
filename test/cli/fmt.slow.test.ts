import * as fs from "node:fs";
import { applyPatch } from "diff";
import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

const MESSY = "a   {\nb  1 // c\n}";
const TIDY = "a {\n    b 1 // c\n}\n";

describe("kdl fmt", () => {
  it("rewrites files in place, and goes on past an invalid one", () => {
    const box = new Sandbox({ "a.kdl": MESSY, "b.kdl": 'x  "open', "c.kdl": MESSY, "d.kdl": TIDY });
    const { status, stdout, stderr } = box.kdl("fmt .");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("[b.kdl:1:4]");
    expect(stderr).toContain("2 of 4 files formatted");
    expect(box.list().map((name) => box.read(name))).toEqual([TIDY, 'x  "open', TIDY, TIDY]);
  });

  it("prints what it reads from standard input", () => {
    expect(new Sandbox().kdl("fmt -", { input: MESSY })).toEqual(printed(TIDY));
    expect(new Sandbox().kdl("fmt -", { input: TIDY })).toEqual(printed(TIDY));
  });

  it("prints nothing for invalid standard input, and names it", () => {
    const run = new Sandbox().kdl("fmt - --stdin-filename app.kdl", { input: "a {" });
    expect(run).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("[app.kdl:1:3]"),
    });
  });

  it("prints what it reads from a pipe that has a path", () => {
    expect(new Sandbox().shell("kdl fmt <(echo 'a   1')")).toEqual(printed("a 1\n"));
    const box = new Sandbox({ "a.kdl": MESSY });
    expect(box.shell("kdl fmt /dev/stdin < a.kdl")).toEqual(printed(TIDY));
  });

  it("keeps a byte-order mark and CRLF", () => {
    const box = new Sandbox({ "a.kdl": "\ufeffa   1\r\nb" });
    box.kdl("fmt a.kdl");
    expect(box.read("a.kdl")).toBe("\ufeffa 1\r\nb\r\n");
  });

  it.each([
    ["UTF-16", Buffer.from("\ufeffa   1\n", "utf16le")],
    ["UTF-16", Buffer.from("a   1\n", "utf16le")],
    ["UTF-8", Buffer.from('a   "é"\n', "latin1")],
  ])("leaves a file in another encoding alone, and speaks of %s", (word, bytes) => {
    const box = new Sandbox({ "a.kdl": bytes });
    for (const command of ["fmt", "check --fix"]) {
      expect(box.kdl(`${command} a.kdl`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(word),
      });
      expect(fs.readFileSync(box.path("a.kdl"))).toEqual(bytes);
    }
  });

  it("takes --indent, --newline, --style and --kdl-version", () => {
    const fmt = (flags: string, input: string) => new Sandbox().kdl(`fmt - ${flags}`, { input });
    expect(fmt("--indent 2", "a {\nb\n}")).toEqual(printed("a {\n  b\n}\n"));
    expect(fmt("--indent tab --newline crlf", "a {\nb\n}")).toEqual(printed("a {\r\n\tb\r\n}\r\n"));
    expect(fmt("--style kdl-rs --kdl-version 2", 'a "b"')).toEqual(printed("a b\n"));
    expect(fmt("--style kdl-rs", 'a "b"')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--kdl-version"),
    });
    expect(fmt("--kdl-version 2", "a true").status).toBe(1);
  });
});

describe("--check and --diff", () => {
  it("lists unformatted files, writes nothing and fails", () => {
    const box = new Sandbox({ "a.kdl": MESSY, "b.kdl": TIDY });
    expect(box.kdl("fmt --check .")).toMatchObject({ status: 1, stdout: "a.kdl\n" });
    expect(box.read("a.kdl")).toBe(MESSY);
    expect(box.kdl("fmt --check b.kdl")).toEqual(printed(""));
    expect(box.kdl("fmt --check -", { input: MESSY })).toMatchObject({
      status: 1,
      stdout: "<stdin>\n",
    });
  });

  it("prints a diff, writes nothing, and fails only with --check", () => {
    const box = new Sandbox({ "a.kdl": "a\nb   1\n" });
    const stdout = "--- a.kdl\n+++ a.kdl\n@@ -1,2 +1,2 @@\n a\n-b   1\n+b 1\n";
    expect(box.kdl("fmt --diff a.kdl")).toMatchObject({ status: 0, stdout });
    expect(box.kdl("fmt --diff --check a.kdl")).toMatchObject({ status: 1, stdout });
    expect(box.kdl("fmt --diff --color always a.kdl").stdout).toContain("\x1b[32m+b 1\x1b[0m");
    expect(box.read("a.kdl")).toBe("a\nb   1\n");
  });

  it.each([
    ["no final newline", MESSY],
    ["CRLF", "a   1\r\nb\r\n"],
    ["only blank lines", "\n\n"],
    [
      "every one of many lines changed",
      Array.from({ length: 20_000 }, (_, n) => `a   ${n}`).join("\n"),
    ],
  ])("prints a diff that applies, with %s", (_, input) => {
    const box = new Sandbox();
    const patch = box.kdl("fmt --diff -", { input }).stdout;
    expect(applyPatch(input, patch)).toBe(box.kdl("fmt -", { input }).stdout);
  });
});

describe(".editorconfig", () => {
  const files = {
    ".editorconfig":
      "root = true\n[*]\nindent_size = 2\n[tabs/*.kdl]\nindent_style = tab\nend_of_line = crlf\n",
    "a.kdl": "a {\nb\n}",
    "tabs/a.kdl": "a {\nb\n}",
    "unset/.editorconfig": "[*.kdl]\nindent_size = unset\n",
    "unset/a.kdl": "a {\nb\n}",
  };

  it("sets each file's indentation and line ending", () => {
    const box = new Sandbox(files);
    box.kdl("fmt .");
    expect(box.read("a.kdl")).toBe("a {\n  b\n}\n");
    expect(box.read("tabs/a.kdl")).toBe("a {\r\n\tb\r\n}\r\n");
    expect(box.read("unset/a.kdl")).toBe("a {\n    b\n}\n");
  });

  it("applies to standard input, and gives way to options", () => {
    const box = new Sandbox(files);
    const input = "a {\nb\n}";
    expect(box.kdl("fmt -", { input })).toEqual(printed("a {\n  b\n}\n"));
    expect(box.kdl("fmt - --stdin-filename tabs/new.kdl --indent 1", { input })).toEqual(
      printed("a {\r\n b\r\n}\r\n"),
    );
  });
});

describe("kdl convert", () => {
  it("converts files in place, both ways, with their comments", () => {
    const old = 'a   true r"x" // c\n';
    const box = new Sandbox({ "a.kdl": old });
    expect(box.kdl("convert --to 2 --check .")).toMatchObject({ status: 1, stdout: "a.kdl\n" });
    expect(box.kdl("convert --to 2 .").status).toBe(0);
    expect(box.read("a.kdl")).toBe('a   #true #"x"# // c\n');
    expect(box.kdl("convert --to 1 -", { input: "a #null b" })).toEqual(printed('a null "b"'));
  });

  it("leaves a file alone that the other version cannot hold", () => {
    const box = new Sandbox({ "a.kdl": "a #true #inf\n" });
    expect(box.kdl("convert --to 1 a.kdl")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[a.kdl:1:9]"),
    });
    expect(box.read("a.kdl")).toBe("a #true #inf\n");
  });
});
