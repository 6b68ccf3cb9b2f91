import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { type RunOptions, Sandbox } from "./sandbox.js";

function sandbox(names: string[], others: Record<string, string> = {}): Sandbox {
  return new Sandbox({ ...Object.fromEntries(names.map((name) => [name, "a   1"])), ...others });
}

function found(box: Sandbox, paths: string, options?: RunOptions): string[] {
  return box.kdl(`fmt --check ${paths}`, options).stdout.split("\n").slice(0, -1);
}

describe("a folder", () => {
  it("stands for every .kdl file below it, in order, but not git's own", () => {
    const box = sandbox([
      "b.kdl",
      "a/z.KDL",
      ".config/c.kdl",
      "d.txt",
      "e.kdl/f.kdl",
      ".git/g.kdl",
    ]);
    expect(found(box, ".")).toEqual([".config/c.kdl", "a/z.KDL", "b.kdl", "e.kdl/f.kdl"]);
  });

  it("honours .gitignore files at every level, the nearest first", () => {
    const box = sandbox(
      [
        "a.kdl",
        "a.gen.kdl",
        "top.kdl",
        "build/b.kdl",
        "sub/top.kdl",
        "sub/keep.gen.kdl",
        "sub/build/c.kdl",
        "sub/Own.kdl",
        "sub/own.kdl",
      ],
      {
        ".gitignore": "\ufeff*.gen.kdl\r\n/top.kdl\r\nbuild/\r\n",
        "sub/.gitignore": "!keep.gen.kdl\n!build/\nown.kdl\n",
      },
    );
    expect(found(box, ".")).toEqual([
      "a.kdl",
      "sub/Own.kdl",
      "sub/build/c.kdl",
      "sub/keep.gen.kdl",
      "sub/top.kdl",
    ]);
  });

  it("honours the rules above it, up to the top of its repository", () => {
    const box = sandbox(["repo/sub/a.kdl", "repo/sub/b.kdl", "repo/sub/c.kdl"], {
      ".gitignore": "a.kdl",
      "repo/.gitignore": "sub/b.kdl",
      "repo/.git/info/exclude": "c.kdl",
    });
    expect(found(box, ".", { cwd: "repo/sub" })).toEqual(["a.kdl"]);
    expect(found(box, ".")).toEqual(["repo/sub/a.kdl"]);
  });

  it("follows links to files, once each, but not links to folders or to nothing", () => {
    const box = sandbox(["in/a.kdl", "out/b.txt", "out/c.kdl"]);
    symlinkSync("a.kdl", box.path("in/again.kdl"));
    symlinkSync("../out/b.txt", box.path("in/b.kdl"));
    symlinkSync("..", box.path("in/loop"));
    symlinkSync("nowhere", box.path("in/.#lock.kdl"));
    expect(box.kdl("fmt --check in in/a.kdl")).toMatchObject({
      status: 1,
      stdout: "in/a.kdl\nin/b.kdl\n",
    });
  });

  it("is said to be empty when it is", () => {
    expect(sandbox([]).kdl("check .")).toEqual({
      status: 0,
      stdout: "",
      stderr: "No .kdl files in .\n",
    });
  });
});

describe("a path that is named", () => {
  it("is taken even if it is ignored or has another extension", () => {
    const box = sandbox(["a.kdl", "b.conf", "out[1]/c.kdl", "out[1]/a.kdl"], {
      ".gitignore": "a.kdl\nout*/",
    });
    expect(found(box, "a.kdl b.conf out[1]")).toEqual(["a.kdl", "b.conf", "out[1]/c.kdl"]);
  });

  it("gives status 2 if it cannot be read, and the rest go on", () => {
    const box = sandbox(["a.kdl"], { "bad.kdl": "{" });
    const { status, stderr } = box.kdl("fmt missing.kdl bad.kdl a.kdl");
    expect(status).toBe(2);
    expect(stderr).toContain("error: cannot read missing.kdl: no such file or directory\n");
    expect(box.read("a.kdl")).toBe("a 1\n");
  });

  it("has its control characters shown, not sent", () => {
    expect(sandbox([]).kdl(["check", "\x1b[2J"]).stderr).toContain(
      String.raw`cannot read \u{1b}[2J:`,
    );
  });
});
