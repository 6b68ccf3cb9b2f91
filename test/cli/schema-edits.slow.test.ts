import { describe, expect, it } from "vitest";
import { printed, Sandbox } from "./sandbox.js";

/** Runs an edit on standard input. `file` is the path that it stands for. */
function edit(file: string, input: string, command: string, ...words: string[]) {
  return new Sandbox().kdl([command, "--stdin-filename", file, "-", ...words], { input });
}
const niri = edit.bind(null, "niri/config.kdl");
const plain = edit.bind(null, "app.kdl");

describe("`set` writes what the schema wants", () => {
  it.each([
    ['output "a" { transform "normal"; }', "output transform 90", 'output "a" { transform "90"; }'],
    [
      "window-rule { draw-border-with-background true; }",
      "window-rule opacity 1 --create",
      "window-rule { draw-border-with-background true; opacity 1.0; }",
    ],
    [
      "input { keyboard { repeat-rate 30.0; }; }",
      "input keyboard repeat-rate 25",
      "input { keyboard { repeat-rate 25; }; }",
    ],
    ["layout { gaps 0x10; }", "layout gaps 32", "layout { gaps 0x20; }"],
    [
      'spawn-at-startup "a"',
      "spawn-at-startup --args sleep 1.50 true",
      'spawn-at-startup "sleep" "1.50" "true"',
    ],
    ["", "output=1 scale 2 --create", 'output "1" {\n    scale 2\n}\n'],
    ["", "prefer-no-csd false --create", "prefer-no-csd false\n"],
  ])("%j, set %s", (before, words, after) => {
    expect(niri(before, "set", ...words.split(" "))).toEqual(printed(after));
  });

  it("takes --schema and --no-schema", () => {
    expect(plain("workspace", "set", "workspace", "1", "--schema", "niri").stdout).toBe(
      'workspace "1"',
    );
    expect(niri("workspace", "set", "workspace", "1", "--no-schema")).toEqual(
      printed("workspace 1"),
    );
    expect(plain("a", "set", "a", "1", "--schema", "nirri")).toMatchObject({
      status: 2,
      stdout: "",
    });
  });

  it("keeps a file that is KDL 2 so, although its path suggests KDL 1", () => {
    expect(niri("prefer-no-csd #true", "set", "prefer-no-csd", "false")).toEqual(
      printed("prefer-no-csd #false"),
    );
  });

  it.each(["81", "0x51", "1.50", "#true", '"81"'])(
    "creates the path word port=%s, and finds it again",
    (value) => {
      const args = [`port=${value}`, "on", "1", "--create", "--kdl-version", "1"];
      const text = `port ${value.replace("#", "")} {\n    on 1\n}\n`;
      expect(plain("", "set", ...args)).toEqual(printed(text));
      expect(plain(text, "set", ...args)).toEqual(printed(text));
    },
  );
});

describe("a finding that an edit introduces", () => {
  const TEXT = 'layuot\nwindow-rule { opacity "x"; }\n';

  it("is printed, and the old ones are not", () => {
    const { status, stdout, stderr } = niri(TEXT, "add", 'window-rule { opacity "x"; }');
    expect([status, stdout]).toEqual([0, `${TEXT}window-rule { opacity "x"; }\n`]);
    expect(stderr.match(/config.kdl:\d+/g)).toEqual(["config.kdl:3"]);
    expect(niri(`window-rule\n${TEXT}`, "rm", "window-rule[0]", "--strict")).toEqual(printed(TEXT));
  });

  it.each([
    ["set", "layout", "gap", "8", "--create"],
    ["add", 'include "gone.kdl"'],
    ["rm", "binds", "Mod+Q", "quit"],
  ])("refuses `%s --strict`", (command, ...words) => {
    const text = "binds { Mod+Q { quit; }; }\n";
    const box = new Sandbox({ "niri/config.kdl": text });
    expect(box.kdl([command, "niri/config.kdl", "--strict", ...words])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("niri/config.kdl is unchanged"),
    });
    expect(box.read("niri/config.kdl")).toBe(text);
  });
});

it.each([
  ["past the first 100", "unknown\n".repeat(150), "another"],
  ["that joins an old one", "prefer-no-csd\nprefer-no-csd\n", "prefer-no-csd"],
])("--strict sees a new finding %s", (_, text, node) => {
  expect(niri(text, "add", "--strict", node)).toMatchObject({ status: 1, stdout: "" });
  expect(niri(text, "add", "--strict", "layout {}")).toMatchObject({ status: 0 });
});

describe("an edit that runs twice", () => {
  const BINDS =
    'binds {\n    // Terminal.\n    Mod+Shift+T repeat=false { spawn "a" "-e"; } // mine\n    Mod+Q { quit; }\n}\n';
  const RULE = "window-rule { opacity 0.5; }\n";

  it.each([
    [
      niri,
      'spawn-at-startup "a"\n',
      ["--if-missing", "spawn-at-startup b"],
      'spawn-at-startup "a"\nspawn-at-startup "b"\n',
    ],
    [plain, 'run "a"\n', ["--replace", "run b"], 'run "a"\nrun "b"\n'],
    [
      niri,
      BINDS,
      ["binds", "--replace", "shift+mod+t { spawn foot }"],
      BINDS.replace(/Mod\+S.*}/, 'shift+mod+t { spawn "foot"; }'),
    ],
    [
      plain,
      BINDS,
      ["binds", "--replace", "Mod+Shift+T { quit }"],
      BINDS.replace(/ repeat.*}/, " { quit; }"),
    ],
    [niri, "layout { gaps 8; }\n", ["layout", "--replace", "gaps 16"], "layout { gaps 16; }\n"],
    [
      niri,
      RULE,
      ["--replace", "window-rule { opacity 0.9; }"],
      `${RULE}window-rule { opacity 0.9; }\n`,
    ],
    [
      niri,
      "window-rule { opacity 1; }\n",
      ["window-rule", "--replace", "opacity 1.0"],
      "window-rule { opacity 1.0; }\n",
    ],
    [
      plain,
      "a {\n    // b\n    b 1 // one\n    /-c\n    d\n}\n",
      ["--replace", "a { x; b 2; }"],
      "a {\n    x\n    // b\n    b 2 // one\n    /-c\n}\n",
    ],
    [plain, "a { b; }\n", ["--replace", "a"], "a\n"],
    [plain, "a { b; }\na { c; }\n", ["--if-missing", "a { d; }"], "a { b; }\na { c; }\na { d; }\n"],
    [plain, "a { b /* why */ 1; }\n", ["--replace", "a { c; }"], "a { c; /-b /* why */ 1; }\n"],
    [
      niri,
      'environment { A "1"; }\n',
      ["environment", "--replace", "A x"],
      'environment { A "x"; }\n',
    ],
  ])("changes a text once: %#", (run, before, words, after) => {
    expect(run(before, "add", ...words)).toEqual(printed(after));
    expect(run(after, "add", ...words)).toEqual(printed(after));
  });

  it("leaves the user's own bind, and says so", () => {
    expect(niri(BINDS, "add", "binds", "--if-missing", "Shift+Mod+T { quit; }")).toEqual({
      ...printed(BINDS),
      stderr: expect.stringContaining("`Mod+Shift+T` is there, with other contents"),
    });
  });

  it("loses no comment of a block that it empties", () => {
    expect(plain("a {\n    b // why\n}\n", "add", "--replace", "a").stdout).toContain("// why");
  });

  it("refuses to drop a property that has a comment inside", () => {
    expect(plain("a k=/* why */#true\n", "add", "--replace", "a")).toMatchObject({
      status: 2,
      stdout: "",
    });
  });

  it("replaces none of several, and removes none of several", () => {
    const refused = {
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("kdl::ambiguous-path"),
    };
    expect(plain("a 1 { b; }\na 1 { c; }\n", "add", "--replace", "a 1 { d; }")).toEqual(refused);
    expect(plain("a\na\n", "rm", "a", "--if-present")).toEqual(refused);
  });

  it.each(["c", "c d", "a b", "a --prop k", "a --arg 1"])(
    "`rm %s --if-present` changes nothing",
    (path) => {
      expect(plain("a 1\n", "rm", ...path.split(" "), "--if-present")).toEqual(printed("a 1\n"));
    },
  );
});
