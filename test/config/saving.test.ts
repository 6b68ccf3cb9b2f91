import { describe, expect, it } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { errorOf } from "../support/errors.js";
import { corpus, hasShared } from "../support/shared.js";
import { Niri } from "../marshal/real/niri.js";
import { lines } from "../marshal/support/helpers.js";
import { brief, loadFiles, saved, type Files } from "./support.js";

const name = t.string().tag(",arg");
const User = t.struct({ name, uid: t.int().optional() });
const Config = t.struct({
  port: t.int().default(80),
  title: t.string().optional(),
  debug: t.boolean().default(false),
  quiet: t.flag(),
  log: t.struct({ level: t.int().default(1), file: t.string().optional() }).default({}),
  env: t.record(t.string()),
  users: t.list(User).tag("user,multiple"),
});
type Change = Parameters<typeof saved<typeof Config>>[2];
const main = { layers: ["main"] };

function refused(files: Files, change: Change, layers?: string[]): string {
  const config = loadFiles(files, Config, layers);
  change(config.partial as Parameters<Change>[0]);
  return brief(errorOf(() => config.save(config.partial as {})).diagnostics).join("\n");
}

describe("a change", () => {
  it("goes to the file that the value came from, and what is new to the last", () => {
    const files = { a: "port 1 // mine\nlog level=2\n", b: "title x\n", c: "" };
    expect(saved(files, Config, (value) => (value.port = 2))).toEqual({
      a: "port 2 // mine\nlog level=2\n",
    });
    expect(saved(files, Config, (value) => (value.log.file = "f"))).toEqual({
      c: 'log file="f"\n',
    });
  });

  it("overrides a read-only file with no more than itself", () => {
    const files = {
      ro: lines("title x", "log {", "  level 2", "  file f", "}", "env A=a B=b"),
      user: "// Mine\n",
    };
    const change: Change = (value) => {
      value.log.level = 1;
      value.env.B = "c";
      delete value.title;
    };
    expect(saved(files, Config, change)).toEqual({
      user: lines("// Mine", "", "title #null", "log {", "    level 1", "}", 'env B="c"'),
    });
  });

  it("is new in the included file that has its block", () => {
    const files = { main: "include log\n", log: "log {\n\tlevel 2\n}\n" };
    expect(saved(files, Config, (value) => (value.log.file = "f"), main)).toEqual({
      log: 'log {\n\tlevel 2\n\tfile "f"\n}\n',
    });
  });

  it("comes after a read-only include that overrides it", () => {
    const files = { main: "port 1\ninclude ro\n", ro: "port 2\n" };
    expect(saved(files, Config, (value) => (value.port = 3), main)).toEqual({
      main: "include ro\nport 3\n",
    });
  });

  it("is written in its file's version, or in that of the file that includes it", () => {
    const files = { main: 'debug true\ninclude "more"\n', more: "extra\n" };
    const Type = t.struct({ debug: t.boolean(), extra: t.struct({ on: t.boolean().optional() }) });
    expect(saved(files, Type, (value) => (value.extra.on = value.debug = false), main)).toEqual({
      main: 'debug false\ninclude "more"\n',
      more: "extra on=false\n",
    });
  });

  it("is made in one place of a file that is included twice", () => {
    const Box = t.struct({ w: t.int() });
    const files = { main: "a { include box; }\nb { include box; }\n", box: "w 1\n" };
    expect(saved(files, t.struct({ a: Box, b: Box }), (value) => (value.a.w = 2), main)).toEqual({
      main: "a { include box; w 2; }\nb { include box; }\n",
    });
  });

  it("turns off a read-only flag that takes a boolean, and leaves a value that only reads alone", () => {
    const color = t.string().transform({ read: (hex) => ({ red: hex.slice(1, 3) }) });
    const Type = t.struct({ numlock: t.flag({ boolean: true }), color, other: color.optional() });
    const config = loadFiles({ ro: 'numlock\ncolor "#f00"', user: "" }, Type);
    const value = { ...config.value!, numlock: false };
    expect([...config.save(value as never)]).toEqual([["user", "numlock #false\n"]]);
    const error = errorOf(() => config.save({ ...value, color: { red: "00" } } as never));
    expect(error.message).toMatch(/color: .*only reads/);
  });

  it("overrides one field of a keyed item", () => {
    const Host = t.struct({ name, port: t.int(), tls: t.boolean() });
    const Type = t.list(Host.tag("host"), { key: "name" }).merge("by-key");
    const files = { ro: "host a port=1 tls=#true\nhost b port=2 tls=#true\n", user: "" };
    expect(saved(files, Type, (hosts) => (hosts[0]!.port = 9))).toEqual({
      user: 'host "a" port=9\n',
    });
  });
});

it("adds keyed nodes in their order, after their kind", () => {
  const Type = t.struct({ outputs: t.record(t.int()).tag("output,multiple"), n: t.int() });
  const files = { ro: "output a 1\n", user: 'output "b" 2\nn 0\n' };
  expect(saved(files, Type, ({ outputs }) => Object.assign(outputs, { c: 3, d: 4 }))).toEqual({
    user: lines('output "b" 2', 'output "c" 3', 'output "d" 4', "n 0"),
  });
});

describe("a removal", () => {
  const files = { a: "// old\ntitle x\nport 1\n", b: "// new\ntitle y\n" };
  const remove: Change = (value) => delete value.title;

  it("takes the value out of every file, and keeps its comments unless told otherwise", () => {
    expect(saved(files, Config, remove)).toEqual({ a: "// old\n\nport 1\n", b: "// new\n" });
    expect(saved(files, Config, remove, { onRemove: "delete" })).toEqual({ a: "port 1\n", b: "" });
    expect(saved(files, Config, remove, { onRemove: "disable" }).b).toBe("// new\n/-title y\n");
  });
});

describe("the items of a list", () => {
  const files = {
    main: lines("// a", "user a", "include more"),
    more: lines("// b", "user b uid=1", "// c", "user c uid=2"),
  };

  it("keep their nodes by identity, whatever becomes of their values", () => {
    const swap: Change = ({ users: [, b, c] }) => {
      Object.assign(b!, { name: "c", uid: 2 });
      Object.assign(c!, { name: "d", uid: 3 });
    };
    expect(saved(files, Config, swap, main)).toEqual({
      more: lines("// b", "user c uid=2", "// c", "user d uid=3"),
    });
  });

  it("move between files with their comments", () => {
    expect(saved(files, Config, ({ users }) => users.unshift(users.pop()!), main)).toEqual({
      main: lines("// c", "user c uid=2", "// a", "user a", "include more"),
      more: lines("// b", "user b uid=1"),
    });
  });

  it("are new beside their neighbours, or at the end of the source", () => {
    expect(saved(files, Config, ({ users }) => users.splice(2, 0, { name: "n" }), main)).toEqual({
      more: files.more.replace("// c", 'user "n"\n// c'),
    });
    expect(saved(files, Config, ({ users }) => users.push({ name: "n" }), main)).toEqual({
      main: `${files.main}user "n"\n`,
    });
  });

  it("do not pass their unknown parts on to another object", () => {
    const config = loadFiles({ a: "user alice admin=#true\n" }, Config, ["a"], {
      allowUnknownProps: true,
    });
    config.value!.users[0] = { name: "eve" };
    expect(config.save(config.value!).get("a")).toBe('user "eve"\n');
  });
});

describe("save says why not", () => {
  it("where a read-only file decides", () => {
    const files = { ro: "quiet\nuser a\nuser b\n", user: "" };
    const reason = "as it is in `ro`, which is read-only";
    expect(refused(files, (value) => (value.quiet = false))).toBe(
      `ro:1:1 cannot-save quiet: cannot be removed, ${reason}`,
    );
    expect(refused(files, ({ users }) => users.pop())).toBe(
      `ro:3:1 cannot-save user: cannot be removed, ${reason}`,
    );
    expect(refused(files, ({ users }) => (users[0]!.uid = 1))).toContain(
      "user[0]: cannot be changed",
    );
    expect(refused(files, ({ users }) => users.push(users.shift()!))).toContain(
      "cannot be reordered",
    );
    expect(refused({ user: "port 1", ro: "port 2" }, (value) => (value.port = 3))).toContain(
      `port: cannot be changed, ${reason}`,
    );
    expect(refused({ ro: "" }, (value) => (value.port = 3))).toContain("every source is read-only");
  });

  it("where a file has an error that the value does not mend", () => {
    expect(refused({ a: "port {" }, () => {})).toMatch(/could not be read in full\na:1:6/);
    expect(refused({ a: "prot 1" }, (value) => (value.port = 3))).toMatch(
      /would have errors\na:1:1 unknown-node/,
    );
  });

  it("but writes over a wrong value", () => {
    const config = loadFiles({ a: "port eighty // web\n" }, Config);
    expect(config.save({ port: 81 }).get("a")).toBe("port 81 // web\n");
  });
});

it("follows the files of its own source in a version, before those of others", () => {
  const files = { ro: "debug #false\n", main: 'include "more"\n', more: 'title r"x"\n' };
  expect(saved(files, Config, (value) => (value.debug = true), { layers: ["ro", "main"] })).toEqual(
    { main: 'include "more"\ndebug true\n' },
  );
});

it("says why a list that replaces a read-only one cannot be empty", () => {
  const Type = t.struct({ users: t.list(User).tag("user,multiple").merge("replace") });
  const config = loadFiles({ ro: "user a\n", main: "user b\n" }, Type);
  expect(errorOf(() => config.save({ users: [] })).message).toContain(
    "user: cannot be emptied, as it is in `ro`, which is read-only",
  );
});

it("keeps the columns of an aligned table", () => {
  const table = lines("user al       uid=1   // first", "user barbara  uid=200 // second");
  const change: Change = ({ users }) => {
    users[0] = Object.assign(users[0]!, { name: "alice", uid: 10 });
    users.push({ name: "cy", uid: 3 });
  };
  expect(saved({ table }, Config, change).table).toBe(
    lines(
      "user alice    uid=10  // first",
      "user barbara  uid=200 // second",
      'user "cy"     uid=3',
    ),
  );
});

it("knows the nodes of the objects in a partial value", () => {
  const Type = t.struct({ users: t.list(t.union({ user: User, id: t.int() })).tag(",children") });
  const config = loadFiles({ main: lines("id x", "user a // one", "user b // two") }, Type);
  const users = config.partial!.users!;
  Object.assign(users[0]!, { name: "b" });
  Object.assign(users[1]!, { name: "c" });
  expect(config.save(config.partial as {}).get("main")).toBe(
    lines("user b // one", "user c // two"),
  );
});

describe("a file that is included twice", () => {
  const files = { main: "include more\nport 1\ninclude more\n", more: "// hers\nuser a\n" };

  it("stays as it is when something else changes", () => {
    expect(saved(files, Config, (value) => (value.port = 2), main)).toEqual({
      main: "include more\nport 2\ninclude more\n",
    });
  });

  it("takes a change that is made to both copies of an item", () => {
    const change: Change = ({ users }) => users.forEach((user) => (user.uid = 1));
    expect(saved(files, Config, change, main)).toEqual({ more: "// hers\nuser a uid=1\n" });
  });

  it.each<[string, Change]>([
    ["changed", ({ users }) => (users[1]!.uid = 1)],
    ["removed", ({ users }) => users.pop()],
  ])("cannot have one copy %s", (verb, change) => {
    expect(refused(files, change, ["main"])).toContain(
      `cannot be ${verb}, as it is in \`more\`, which is included more than once`,
    );
  });
});

describe.runIf(hasShared)("niri's real files", () => {
  const texts = new Map(corpus().map(({ name: file, text }) => [file, text]));

  it("take a binding, a gap and a window rule as one line each, in their own files", () => {
    const files: Files = {
      main: texts.get("nix-config--niri-config.kdl")!,
      "./keybindings.kdl": texts.get("nix-config--niri-keybindings.kdl")!,
      "./windowrules.kdl": texts.get("nix-config--niri-windowrules.kdl")!,
      "./niri-hardware.kdl": texts.get("dotfriedrice--niri-theme.kdl")!,
      "./noctalia-shell.kdl": "",
      "./spawn-at-startup.kdl": "",
    };
    const options = { allowUnknownNodes: true };
    const config = loadFiles(files, Niri, ["main"], options);
    expect(config.diagnostics).toEqual([]);
    const value = config.value!;
    value.binds.get("Mod+Return")!.action = { kind: "spawn", value: ["kitty"] };
    value.layout.gaps = 3;
    value.windowRules[1]!.openOnWorkspace = "2";
    const changed = config.save(value);
    const newLines = Array.from(changed, ([file, text]) => {
      const [before, after] = [files[file]!.split("\n"), text.split("\n")];
      expect(after).toHaveLength(before.length);
      return [file, ...after.filter((line, at) => line !== before[at])];
    });
    expect(newLines).toEqual([
      ["main", "    gaps 3"],
      ["./keybindings.kdl", '    Mod+Return { spawn "kitty"; }'],
      ["./windowrules.kdl", '    open-on-workspace "2"'],
    ]);
    const again = loadFiles({ ...files, ...Object.fromEntries(changed) }, Niri, ["main"], options);
    expect(again.value?.binds).toEqual(value.binds);
  });
});

it("adds a field to a node after removing another", () => {
  const Type = t.struct({ box: t.struct({ a: t.int().optional(), b: t.int().optional() }) });
  const changed = saved({ main: "box a=1\n" }, Type, (value) => (value.box = { b: 2 }));
  expect(changed).toEqual({ main: "box b=2\n" });
});

it("names the later read-only file that gives an argument", () => {
  const Type = t.struct({ box: t.struct({ a: t.int().tag(",arg") }) });
  const config = loadFiles({ main: "", ro: "box 1\n" }, Type);
  expect(() => config.save({ box: { a: 2 } })).toThrow(
    "box.a: cannot be changed, as it is in `ro`",
  );
});
