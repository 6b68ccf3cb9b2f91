import { describe, expect, it } from "vitest";
import { diagnose, render } from "../../ts/diagnostics/index.js";
import { t } from "../../ts/marshal/index.js";
import { load } from "../../ts/config/index.js";
import { lines, refusal } from "../marshal/support/helpers.js";
import { brief, loadFiles } from "./support.js";

const name = t.string().tag(",arg");
const Route = t.struct({ path: name, upstream: t.string(), retries: t.int().default(1) });
const Config = t.struct({
  port: t.int().default(80),
  log: t.struct({ level: t.int().default(1), file: t.string() }),
  env: t.record(t.string()),
  tags: t.list(t.string()),
  routes: t.list(Route).tag("route,multiple"),
});
const base = lines(
  "port 8080",
  "log level=3",
  "env A=a B=b",
  "tags x y",
  'route "/a" upstream=one',
);
const user = lines(
  'log { file "app.log"; }',
  'env { B "c"; }',
  "tags z",
  'route "/b" upstream=two',
);

describe("layers", () => {
  it("merge by key, join repeated nodes, replace the rest, and get defaults only then", () => {
    expect(loadFiles({ base, user }, Config).value).toEqual({
      port: 8080,
      log: { level: 3, file: "app.log" },
      env: { A: "a", B: "c" },
      tags: ["z"],
      routes: [
        { path: "/a", upstream: "one", retries: 1 },
        { path: "/b", upstream: "two", retries: 1 },
      ],
    });
  });

  it("are checked once, as a whole", () => {
    const seen: unknown[] = [];
    const Range = t.struct({ min: t.int().check((min) => void seen.push(min)), max: t.int() });
    const Type = Range.check(({ min, max }) => min < max);
    expect(loadFiles({ a: "min 9\nmax 5", b: "min 1" }, Type).ok).toBe(true);
    expect(seen).toEqual([1]);
  });

  it("each have their own version", () => {
    const Type = t.struct({ a: t.boolean(), b: t.boolean() });
    expect(loadFiles({ old: "a true", new: "b #false" }, Type).value).toEqual({
      a: true,
      b: false,
    });
  });

  it("follow the rule that a type chooses", () => {
    const Type = t.struct({
      size: t.struct({ w: t.int().optional(), h: t.int().optional() }).merge("replace"),
      tags: t.list(t.string()).merge("join"),
      only: t.list(t.int()).merge("replace").tag("only,multiple"),
      routes: t.list(Route, { key: "path" }).merge("by-key").tag("route,multiple"),
    });
    const a = lines(
      "size w=1",
      "tags { - x; }",
      "only 1",
      "route a upstream=one",
      "route b upstream=two",
    );
    const b = lines("size h=2", "tags y", "only 2", "only 3", "route a retries=5");
    expect(loadFiles({ a, b }, Type).value).toEqual({
      size: { h: 2 },
      tags: ["x", "y"],
      only: [2, 3],
      routes: [
        { path: "a", upstream: "one", retries: 5 },
        { path: "b", upstream: "two", retries: 1 },
      ],
    });
  });

  it("merge keyed nodes, replace a union whole, and start afresh after a null", () => {
    const Size = t.struct({ w: t.int().optional(), h: t.int().optional() });
    const Type = t.struct({
      outputs: t.map(Size).tag("output,multiple"),
      shape: t.union({ box: Size }),
      size: Size.nullable(),
    });
    const a = "output a w=1; output b w=2; shape { box w=1; }; size w=1";
    const files = { a, b: "output a h=3; shape { box h=2; }; size #null", c: "size h=2" };
    expect(loadFiles(files, Type).value).toEqual({
      outputs: new Map([
        ["a", { w: 1, h: 3 }],
        ["b", { w: 2 }],
      ]),
      shape: { kind: "box", h: 2 },
      size: { h: 2 },
    });
  });

  it("report each mistake in its own file, an overridden one too", () => {
    const files = {
      base: `${base.replace("8080", "eighty")}log level=4\n`,
      user: `port 1\n${user.replace("upstream", "upstraem")}`,
    };
    const { ok, value, diagnostics } = loadFiles(files, Config);
    expect([ok, value]).toEqual([false, undefined]);
    expect(brief(diagnostics)).toEqual([
      'base:1:6 wrong-type port: expected an integer, found the string "eighty"',
      "base:6:1 repeated-field log: `log` is given more than once",
      "user:5:12 unknown-property route[0]: unknown property `upstraem`",
    ]);
    expect(diagnostics[2]!.path).toEqual(["routes", 1]);
    expect(render(diagnostics)).toMatch(/port eighty[^]*route "\/b" upstraem=two/);
    expect(JSON.stringify(diagnostics)).not.toContain("app.log");
  });

  it("are ok with the warnings of checks", () => {
    const old = t.int().check(() => ({ message: "is old", severity: "warning", code: "app::old" }));
    const { ok, diagnostics } = loadFiles({ a: "", b: "speed 1" }, t.struct({ speed: old }));
    expect([ok, ...brief(diagnostics)]).toEqual([true, "b:1:7 app::old speed: is old"]);
  });

  it("must be sources, with names of their own", () => {
    const source = { filename: "a", text: "" };
    for (const sources of [[], "port 1", [source, source], { text: "" }])
      expect(refusal(() => load(sources as never, Config))).toMatch(/^invalid-option/);
  });
});

describe("an include", () => {
  const Type = t.struct({
    gaps: t.int().default(0),
    layout: t.struct({ a: t.int().default(0), b: t.int().default(0) }).default({}),
    rules: t.list(t.struct({ id: t.int() })).tag("rule,multiple"),
  });
  const read = (files: Record<string, string>) => loadFiles(files, Type, ["main"]);

  it("counts where it stands, at any depth", () => {
    const main = lines(
      "rule id=1",
      "layout { a 1; include in; }",
      "include one",
      "gaps 3",
      "rule { include id; }",
    );
    const files = {
      main,
      one: "gaps 1; rule id=2; include two",
      two: "layout a=2",
      in: "b 5",
      id: "id 3",
    };
    expect(read(files)).toMatchObject({
      value: { gaps: 3, layout: { a: 2, b: 5 }, rules: [{ id: 1 }, { id: 2 }, { id: 3 }] },
      files: ["main", "in", "one", "two", "id"],
    });
  });

  it("may be optional, or have another name, and is off unless asked for", () => {
    expect(read({ main: 'include "none" optional=true' }).ok).toBe(true);
    const options = { include: { node: "use", read: () => ({ filename: "x", text: "gaps 2" }) } };
    expect(load({ filename: "main", text: "use x" }, Type, options).value?.gaps).toBe(2);
    expect(load({ filename: "main", text: "include x" }, Type).diagnostics[0]!.code).toBe(
      "kdl::unknown-node",
    );
  });

  it("is no include where the type has a field of that name, or takes a whole node", () => {
    const Own = t.struct({ lint: t.struct({ include: t.list(t.string()) }), raw: t.node() });
    const { value } = loadFiles({ main: "lint { include src; }\nraw { include x; }" }, Own);
    expect([value?.lint.include, value?.raw.children.length]).toEqual([["src"], 1]);
  });

  it("is an error at its path if it is missing, goes in a circle or is malformed", () => {
    const { diagnostics } = read({
      main: "include a\ninclude none\ninclude\ninclude 1",
      a: "\ninclude main",
    });
    expect(brief(diagnostics)).toEqual([
      "main:2:9 include-missing Cannot find `none`",
      "main:3:1 missing-field Missing the argument `path`",
      "main:4:9 wrong-type Expected a string, found the number 1",
      "a:2:9 include-cycle `main` includes itself",
    ]);
    expect(diagnostics[3]!.help).toBe("The circle is main → a → main.");
  });

  it("is an error if reading throws", () => {
    const include = {
      read: (): never => {
        throw new Error("no access");
      },
    };
    const { diagnostics } = load({ filename: "main", text: "include x" }, Type, { include });
    expect(brief(diagnostics)).toEqual(["main:1:9 include-failed Cannot include `x`: no access"]);
  });

  it.each([
    ["without end", (n: number) => `include "${n + 1}"`],
    [
      "that doubles at each level",
      (n: number) => (n < 60 ? `include "${n + 1}"\n`.repeat(2) : "rule id=1"),
    ],
    ["deeper and deeper in blocks", (n: number) => `a { b { include "${n + 1}"; }; }`],
  ])("is stopped in a chain %s", (_, text) => {
    const source = (filename: string) => ({ filename, text: text(Number(filename)) });
    const { diagnostics } = load(source("0"), Type, { include: { read: source } });
    expect(diagnostics.filter(({ code }) => code === "kdl::too-many-includes")).toHaveLength(1);
  });
});

describe("partial", () => {
  it("has what could be read, with defaults for what could not", () => {
    const text = lines(
      "port x",
      "log level=2",
      "tags a 1 b",
      "route a upstream=5",
      "env A=a B=2",
      "zzz",
    );
    expect(loadFiles({ text }, Config).partial).toEqual({
      port: 80,
      log: { level: 2 },
      env: { A: "a" },
      tags: ["a", "b"],
      routes: [{ path: "a", retries: 1 }],
    });
  });

  it("has the other lines and files beside a syntax error, and no error that follows from it", () => {
    const config = loadFiles({ base, user: lines("port 1", 'log file="x', "tags z") }, Config);
    expect(config.diagnostics.map(({ filename, line }) => [filename, line])).toEqual([["user", 2]]);
    expect(config.partial).toMatchObject({ port: 1, log: { level: 3 }, tags: ["z"] });
    expect(config.locate("tags", 0)).toMatchObject({ filename: "user", line: 3, column: 6 });
    expect(render(config.diagnostics)).toContain('log file="x');
  });

  it("ends before a block that is not closed, whose children could be mistaken", () => {
    const text = lines("tags a", "log {", "  port 1");
    expect(loadFiles({ text }, Config).partial).toMatchObject({ port: 80, tags: ["a"] });
  });

  it("is there for bytes that are no text", () => {
    const config = load({ filename: "a", text: Uint8Array.of(0xff) }, Config);
    expect([config.ok, config.diagnostics[0]!.filename, config.partial?.port]).toEqual([
      false,
      "a",
      80,
    ]);
  });
});

describe("locate", () => {
  const config = loadFiles({ base, user }, Config);
  const textAt = (...path: (string | number)[]): string | undefined => {
    const at = config.locate(...path);
    return (
      at && `${at.filename}:${at.line}:${at.column} ${at.source.slice(at.span.start, at.span.end)}`
    );
  };

  it("finds the value that counts", () => {
    expect(textAt("routes", 1, "upstream")).toBe("user:4:21 two");
    expect(textAt("routes", 0)).toBe("base:5:1 route");
    expect(textAt("log", "level")).toBe("base:2:11 3");
    expect(textAt("env", "B")).toBe('user:2:9 "c"');
  });

  it("gives nothing for a default, or for what is not there", () => {
    expect([textAt("routes", 0, "retries"), textAt("routes", 2), textAt("env", "C")]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it("gives the whole of a transformed value for its parts", () => {
    const url = t.string().transform({ read: (text) => new URL(text), write: String });
    expect(
      loadFiles({ a: 'url "http://a"' }, t.struct({ url })).locate("url", "host")?.column,
    ).toBe(5);
  });

  it("gives labels, in several files, that spill no text", () => {
    const labels = [
      config.locate("routes", 1, "upstream"),
      { at: config.locate("port"), text: "here" },
    ];
    const diagnostic = diagnose({ code: "app::down", message: "No answer", labels });
    expect(diagnostic).toMatchObject({
      filename: "user",
      line: 4,
      related: [{ filename: "base" }],
    });
    expect(render(diagnostic)).toMatch(/upstream=two[^]*port 8080/);
    expect(JSON.stringify([diagnostic, labels])).not.toContain("app.log");
  });
});

it("refuses a block that one file gives twice, even with an include between, as niri does", () => {
  const files = { main: "log file=a\ninclude more\nlog level=3\n", more: "log level=2\n" };
  expect(brief(loadFiles(files, Config, ["main"]).diagnostics)).toEqual([
    "main:3:1 repeated-field log: `log` is given more than once",
  ]);
});

it.each([
  ['include r"gone"', "add `optional=true`."],
  ["include gone", "add `optional=#true`."],
  ['include "gone"', "add `optional=#true`, or in KDL 1 `optional=true`."],
])("advises on %s in the version of its file", (main, help) => {
  expect(loadFiles({ main }, Config).diagnostics[0]!.help).toContain(help);
});

it("tells a hook the version of the file that its value is in", () => {
  const Value = t.custom({ unmarshalText: (_, { version }) => version });
  const Whole = t.custom({ unmarshalKDL: (_, { version }) => version });
  const read = (_: unknown, { version }: { version: number }) => version;
  const Item = t.struct({
    value: Value,
    whole: Whole,
    single: t.boolean().transform({ read }),
    block: t.struct({}).transform({ read }),
    checked: t.boolean().check((isOld, { version }) => isOld === (version === 1)),
  });
  const files = {
    old: "item value=0 single=true checked=true { whole; block; }",
    new: "item value=0 single=#true checked=#false { whole; block; }",
  };
  expect(loadFiles(files, t.list(Item.tag("item"))).value).toEqual([
    { value: 1, whole: 1, single: 1, block: 1, checked: true },
    { value: 2, whole: 2, single: 2, block: 2, checked: false },
  ]);
});

it("suggests `include` for a slip of it", () => {
  const { diagnostics } = loadFiles({ main: "log file=a\ninlcude more\nprot 1" }, Config);
  expect(diagnostics.map(({ help }) => help)).toEqual([
    "Did you mean `include`?",
    "Did you mean `port`?",
  ]);
});

it.each(["\r", "\r\n", "\u2028"])("leaves out only a broken line that ends in %j", (newline) => {
  const main = ["port 1", "tags a=", "log file=a", "env {", "  A b"].join(newline);
  expect(loadFiles({ main }, Config).partial).toMatchObject({
    port: 1,
    log: { file: "a" },
    env: {},
  });
});

describe("a collection whose first member is overridden", () => {
  const Item = t.struct({ name, size: t.int() });
  it.each([
    [t.record(t.int()).tag("item,multiple"), "item a 1", "item a 2"],
    [t.record(t.record(t.int())).tag("item,multiple"), "item a b 1", "item a b 2"],
    [t.record(t.int()).tag(",children"), "a 1", "a 2"],
    [
      t.list(Item, { key: "name" }).merge("by-key").tag("item,multiple"),
      "item a size=1",
      "item a size=2",
    ],
  ])("is located in the file that overrides it: %#", (items, system, user) => {
    const config = loadFiles({ system, user }, t.struct({ items }));
    expect(config.diagnostics).toEqual([]);
    expect(config.locate("items")?.filename).toBe("user");
    expect(config.locate("items", Object.keys(config.value!.items)[0]!)?.filename).toBe("user");
  });
});
