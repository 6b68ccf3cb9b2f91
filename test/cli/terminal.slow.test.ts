import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

/** util-linux's `script` gives the command a real terminal. */
const hasScript = String(spawnSync("script", ["--version"]).stdout).includes("util-linux");

describe("the command line", () => {
  it("has --version and --help", () => {
    const { version } = JSON.parse(
      readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
    );
    const box = new Sandbox();
    expect(box.kdl("--version")).toEqual(printed(`${version}\n`));
    expect(box.kdl("--help")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/fmt[^]*Exit status/),
    });
    expect(box.kdl("set --help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("name[2]"),
    });
  });

  it.each([
    [[], "Usage: kdl"],
    [["fnt", "."], "Did you mean fmt?"],
    [["get"], "missing required argument"],
    [["fmt", "--indent", "wide", "."], '"tab"'],
    [["check", "--kdl-version", "3", "."], "1 or 2"],
    [["fmt", "--version", "1", "."], "unknown option"],
    [["get", ".", "a"], "it is a folder"],
    [["convert", "."], "--to"],
    [["set", "a.kdl", "port"], "a path and a value"],
    [["get", "a.kdl", "a", "--arg", "0", "--prop", "b"], "cannot be used with"],
    [["to-json", "--plain", "--lines"], "cannot be used with option '--lines'"],
  ])("gives status 2 for %j", (args, words) => {
    expect(new Sandbox().kdl(args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});

describe("reports in a pipe", () => {
  const report = (env: Record<string, string>, flags = ""): string =>
    new Sandbox().kdl(`check -${flags}`, { input: "a {", env }).stderr;

  it("are coloured only by FORCE_COLOR or --color", () => {
    expect(report({})).not.toContain("\x1b");
    expect(report({ FORCE_COLOR: "1" })).toContain("\x1b[31m");
    expect(report({ FORCE_COLOR: "0" })).not.toContain("\x1b");
    expect(report({ NO_COLOR: "1" }, " --color always")).toContain("\x1b[31m");
    expect(report({ FORCE_COLOR: "1" }, " --color never")).not.toContain("\x1b");
  });

  it("are narrated with NO_GRAPHICS", () => {
    expect(report({ NO_GRAPHICS: "1" })).toContain("label at line 1, column 3");
    expect(report({ NO_GRAPHICS: "0" })).toContain("╭─");
  });
});

describe.runIf(hasScript)("on a terminal", () => {
  const onTerminal = (box: Sandbox, args: string, before = ""): string =>
    box.shell(`script -qec '${before} "$NODE" "$KDL" ${args}' /dev/null`).stdout;

  it("reports are coloured, unless NO_COLOR is set", () => {
    const box = new Sandbox({ "a.kdl": "a {" });
    expect(onTerminal(box, "check a.kdl")).toContain("\x1b[31m");
    expect(onTerminal(box, "check a.kdl", "NO_COLOR=1")).not.toContain("\x1b[31m");
  });

  it("reports take its width", () => {
    const box = new Sandbox({ "a.kdl": `${"a ".repeat(70)}{` });
    const quoted = (columns: number): string =>
      /^ 1 │.*/m.exec(onTerminal(box, "check a.kdl", `stty cols ${columns}; NO_COLOR=1`))![0];
    expect(quoted(60).length).toBeLessThanOrEqual(60);
    expect(quoted(200)).toContain("a ".repeat(70));
  });

  it("a value's control characters are shown, not sent", () => {
    const box = new Sandbox({ "a.kdl": String.raw`a "\u{1b}[2J"` });
    expect(onTerminal(box, "get a.kdl a")).toBe("\\u{1b}[2J\r\n");
    expect(box.kdl("get a.kdl a").stdout).toBe("\x1b[2J\n");
  });

  it("a long run shows progress and then erases it", () => {
    const box = new Sandbox({ "a.kdl": "a" });
    expect(onTerminal(box, "check - a.kdl", "sleep 2 |")).toContain("2/2 a.kdl\x1b[?7h\r\x1b[K");
  });
});
