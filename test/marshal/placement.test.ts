import { describe, expect, it } from "vitest";
import { KdlNode, parse } from "../../ts/document/index.js";
import { marshal, marshalDocument, marshalNode, t, unmarshal } from "../../ts/marshal/index.js";
import { both, briefly, lines, refusal } from "./support/helpers.js";

const arg = t.string().tag(",arg");

describe("single values", () => {
  const Printer = t.struct({ model: t.string(), trays: t.int(), duplex: t.boolean() });
  const printer = { model: "LX", trays: 2, duplex: true };

  it("are nodes at the top and properties inside", () => {
    both(Printer, printer, lines('model "LX"', "trays 2", "duplex #true"));
    both(
      t.struct({ printer: Printer }),
      { printer },
      lines('printer model="LX" trays=2 duplex=#true'),
    );
  });

  it("are read from a property or a child, unless the tag says which", () => {
    const text = "printer trays=2 { model LX; duplex #true }";
    expect(unmarshal(text, t.struct({ printer: Printer }))).toEqual({ printer });
    const Strict = t.struct({ n: t.struct({ a: t.int().tag(",prop"), b: t.int().tag(",child") }) });
    both(Strict, { n: { a: 1, b: 2 } }, lines("n a=1 {", "    b 2", "}"));
    expect(briefly("n b=2 { a 1 }", Strict)).toEqual([
      "unknown-property <b> n: unknown property `b`",
      "unknown-node <a> n: unknown node `a`",
    ]);
  });

  it("are children when the struct or the call asks", () => {
    const text = lines("layout {", "    gaps 8", "}");
    both(
      t.struct({ layout: t.struct({ gaps: t.int() }, { scalars: "child" }) }),
      { layout: { gaps: 8 } },
      text,
    );
    both(t.struct({ layout: t.struct({ gaps: t.int() }) }), { layout: { gaps: 8 } }, text, {
      scalars: "child",
    });
  });

  it("let the last of a repeated property count", () => {
    expect(unmarshal("n a=1 a=2", t.struct({ n: t.struct({ a: t.int() }) }))).toEqual({
      n: { a: 2 },
    });
  });

  it("are written for either version", () => {
    const Type = t.struct({ on: t.boolean(), none: t.string().nullable(), ratio: t.float() });
    both(Type, { on: true, none: null, ratio: 1 }, lines("on true", "none null", "ratio 1.0"), {
      version: 1,
    });
  });

  it("ignore annotations that nothing asks for", () => {
    expect(unmarshal("(x)n (u8)1", t.struct({ n: t.int() }))).toEqual({ n: 1 });
  });
});

describe("arguments", () => {
  const Copy = t.struct({ from: arg, to: arg.optional(), rest: t.list(t.int()).tag(",args") });
  const Type = t.struct({ copy: Copy });

  it("go to `arg` fields in order, and the rest to `args`", () => {
    both(Type, { copy: { from: "a", to: "b", rest: [1, 2] } }, lines('copy "a" "b" 1 2'));
    both(Type, { copy: { from: "a", rest: [] } }, lines('copy "a"'));
  });

  it("have a null in the place of an absent one that others follow", () => {
    both(Type, { copy: { from: "a", rest: [1] } }, lines('copy "a" #null 1'));
  });

  it("keep an `omitempty` one that others follow", () => {
    const Pair = t.struct({
      p: t.struct({ x: t.int().tag(",arg,omitempty"), y: t.int().tag(",arg,omitempty") }),
    });
    both(Pair, { p: { x: 0, y: 2 } }, lines("p 0 2"));
    both(Pair, { p: { x: 1, y: 0 } }, lines("p 1"));
  });

  it("cannot be written at the top of a document", () => {
    expect(refusal(() => marshal({ from: "a" }, Copy))).toMatch(
      /from: is placed by `arg`, but a document/,
    );
  });
});

describe("lists and tuples", () => {
  it("of single values are arguments, whatever they look like", () => {
    both(t.struct({ tags: t.list(t.string()) }), { tags: ["a", "b"] }, lines('tags "a" "b"'));
    both(
      t.struct({ spawn: t.list(t.string()) }),
      { spawn: ["term", "--class=x"] },
      lines('spawn "term" "--class=x"'),
    );
    both(t.struct({ at: t.tuple([t.string(), t.float()]) }), { at: ["x", 2] }, lines('at "x" 2.0'));
  });

  it("are read from `-` children too, and written so when they hold more", () => {
    expect(unmarshal("tags { - a; - b }", t.struct({ tags: t.list(t.string()) }))).toEqual({
      tags: ["a", "b"],
    });
    both(
      t.struct({ grid: t.list(t.list(t.int())) }),
      { grid: [[1, 2], []] },
      lines("grid {", "    - 1 2", "    -", "}"),
    );
  });

  it("take properties only with `pairs`", () => {
    const Words = t.struct({ run: t.list(t.string()).tag(",pairs") });
    both(Words, { run: ["make", "CC=gcc", "X=a=b"] }, lines('run "make" CC="gcc" X="a=b"'));
    both(Words, { run: ["CC=gcc", "make"] }, lines('run "CC=gcc" "make"'));
    expect(unmarshal("run jobs=4 make", Words)).toEqual({ run: ["make", "jobs=4"] });
    both(
      t.struct({ run: t.list(t.any()).tag(",pairs") }),
      { run: ["make", ["jobs", 4]] },
      lines('run "make" jobs=4'),
    );
    expect(briefly("run jobs=4", t.struct({ run: t.list(t.string()) }))).toEqual([
      "unknown-property <jobs> run: unknown property `jobs`",
    ]);
  });

  it("tagged `multiple` have a node for each item", () => {
    const Type = t.struct({
      hosts: t.list(t.string()).tag("host,multiple"),
      port: t.int().optional(),
    });
    both(Type, { hosts: [] }, "");
    both(Type, { hosts: ["a"] }, lines('host "a"'));
    expect(unmarshal("host a; port 1; host b", Type)).toEqual({ hosts: ["a", "b"], port: 1 });
  });

  it("take nodes under every alias, in order", () => {
    const Type = t.struct({ rules: t.list(t.string()).tag("replace,multiple,alias:r") });
    expect(unmarshal('replace "a"\nr "b"\nreplace "c"', Type)).toEqual({ rules: ["a", "b", "c"] });
  });

  it("take their nodes' name from the item's own tag, so several can share the children", () => {
    const Type = t.struct({
      disks: t.list(t.string().tag("disk")).tag(",children"),
      nics: t.list(t.int().tag("nic")).tag(",children"),
    });
    both(Type, { disks: ["a"], nics: [1, 2] }, lines('disk "a"', "nic 1", "nic 2"));
  });

  it("can be the whole document", () => {
    both(
      t.list(t.struct({ id: t.int() }).tag("row")),
      [{ id: 1 }, { id: 2 }],
      lines("row id=1", "row id=2"),
    );
    expect(unmarshal("any id=1", t.list(t.struct({ id: t.int() })))).toEqual([{ id: 1 }]);
  });

  it("tell a lone null item from a null list", () => {
    const Type = t.struct({ n: t.list(t.int().nullable()).nullable() });
    both(Type, { n: null }, lines("n #null"));
    both(Type, { n: [null] }, lines("n {", "    - #null", "}"));
  });
});

describe("records and maps", () => {
  const Type = t.struct({ n: t.record(t.string()) });

  it("are properties, with keys 0, 1, 2 as arguments only if there is no gap", () => {
    both(Type, { n: { 0: "a", 1: "b", k: "c" } }, lines('n "a" "b" k="c"'));
    both(Type, { n: { 404: "x" } }, lines('n "404"="x"'));
    both(Type, { n: { 0: "a", 2: "c" } }, lines('n "a" "2"="c"'));
  });

  it("gather arguments, properties and children", () => {
    expect(unmarshal("n a k=b { c d }", Type)).toEqual({ n: { 0: "a", k: "b", c: "d" } });
  });

  it("have children for what cannot be a property", () => {
    const Sites = t.struct({ site: t.record(t.struct({ port: t.int() })) });
    both(Sites, { site: { "/": { port: 1 } } }, lines("site {", '    "/" port=1', "}"));
  });

  it("take what other fields leave, with `props` and `children`", () => {
    const Rest = t.struct({
      id: t.int(),
      props: t.record(t.int()).tag(",props"),
      more: t.map(t.int()).tag(",children"),
    });
    const value = {
      n: {
        id: 1,
        props: { a: 2 },
        more: new Map([
          ["z", 3],
          ["1", 4],
        ]),
      },
    };
    both(t.struct({ n: Rest }), value, lines("n id=1 a=2 {", "    z 3", '    "1" 4', "}"));
    expect(refusal(() => marshalNode({ id: 1, props: { id: 2 } }, Rest))).toMatch(
      /`id` belongs to the field `id`/,
    );
    expect(refusal(() => marshalNode({ id: 1, more: new Map([["id", 2]]) }, Rest))).toMatch(
      /belongs to another/,
    );
  });

  it("tagged `multiple` are keyed by the first argument, at each level", () => {
    const Racks = t.struct({
      slot: t.record(t.map(t.int(), t.struct({ watts: t.int() }))).tag(",multiple"),
    });
    const east = new Map([
      [2, { watts: 5 }],
      [1, { watts: 9 }],
    ]);
    both(
      Racks,
      { slot: { east, west: new Map() } },
      lines('slot "east" 2 watts=5', 'slot "east" 1 watts=9', 'slot "west"'),
    );
  });

  it("read an inner level from properties and children once the arguments run out", () => {
    const Env = t.struct({ env: t.record(t.record(t.string())).tag(",multiple") });
    expect(unmarshal("env ci A=x { B y }\nenv ci C z", Env)).toEqual({
      env: { ci: { A: "x", B: "y", C: "z" } },
    });
  });

  it("check their keys against a type", () => {
    const Limits = t.struct({ n: t.record(t.enum(["soft", "hard"]), t.int()) });
    both(Limits, { n: { soft: 1 } }, lines("n soft=1"));
    expect(briefly("n sotf=1", Limits)).toEqual([
      expect.stringMatching(/^wrong-type <sotf> n.sotf: expected "soft" or/),
    ]);
    both(
      t.struct({ n: t.map(t.int(), t.string()) }),
      { n: new Map([[404, "x"]]) },
      lines('n "404"="x"'),
    );
  });

  it("treat `__proto__` and `constructor` as ordinary keys", () => {
    const { n } = unmarshal("n __proto__=a constructor=b", Type);
    expect([Object.keys(n), Object.getPrototypeOf(n)]).toEqual([
      ["__proto__", "constructor"],
      Object.prototype,
    ]);
    const Odd = t.struct({ ["__proto__"]: t.int().optional(), constructor: t.int().optional() });
    expect(marshal({} as never, Odd)).toBe("");
    expect(marshal(unmarshal("__proto__ 1; constructor 2", Odd), Odd)).toBe(
      lines("__proto__ 1", "constructor 2"),
    );
  });
});

describe("flags", () => {
  const Type = t.struct({ opts: t.struct({ quiet: t.flag(), force: t.flag() }) });

  it("are true when their node is there", () => {
    both(Type, { opts: { quiet: true, force: false } }, lines("opts {", "    quiet", "}"));
  });

  it("take nothing", () => {
    expect(briefly("opts { quiet #false }", Type)).toEqual([
      "unknown-argument <#false> opts.quiet: unexpected argument: false",
    ]);
  });
});

describe("names", () => {
  const fields = { maxHTTPSize: t.int(), ipv6Only: t.int() };
  const value = { maxHTTPSize: 1, ipv6Only: 2 };

  it.each([
    [undefined, "max-http-size", "ipv6-only"],
    ["snake", "max_http_size", "ipv6_only"],
    ["pascal", "MaxHTTPSize", "Ipv6Only"],
    ["lowercase", "maxhttpsize", "ipv6only"],
    ["as-written", "maxHTTPSize", "ipv6Only"],
  ] as const)("follow the rule %s, of a call or a struct", (names, first, second) => {
    const text = lines(`${first} 1`, `${second} 2`);
    both(t.struct(fields), value, text, { names });
    both(t.struct(fields, { names: names ?? "kebab" }), value, text, { names: "snake" });
  });

  it("are exact in a tag, and work in any script", () => {
    const Type = t.struct({
      tab: t.int().tag("NewTab"),
      größe: t.int(),
      שם: t.int(),
      odd: t.int().tag("'a,b'"),
      dash: t.int().tag("-,"),
    });
    both(
      Type,
      { tab: 1, größe: 2, שם: 3, odd: 4, dash: 5 },
      lines("NewTab 1", "größe 2", "שם 3", "a,b 4", "- 5"),
    );
  });
});

describe("absent fields", () => {
  it("are their default, which is written unless the field is `omitempty`", () => {
    const Type = t.struct({ a: t.int().default(80), b: t.int().default(80).tag(",omitempty") });
    expect(unmarshal("", Type)).toEqual({ a: 80, b: 80 });
    expect(marshal({}, Type)).toBe(lines("a 80"));
    both(Type, { a: 80, b: 0 }, lines("a 80", "b 0"));
  });

  it("are the zero value under `omitempty`, or undefined where there is none", () => {
    const tag = ",omitempty";
    const Type = t.struct({
      text: t.string().tag(tag),
      big: t.bigint().tag(tag),
      data: t.bytes().tag(tag),
      list: t.list(t.int()).tag(tag),
      inner: t.struct({ on: t.boolean() }).tag(tag),
      none: t.int().nullable().tag(tag),
      when: t.time().tag(tag),
    });
    both(
      Type,
      { text: "", big: 0n, data: new Uint8Array(), list: [], inner: { on: false }, none: null },
      "",
    );
  });

  it("get a copy of their default, with its own defaults filled in", () => {
    const Type = t.struct({
      tls: t
        .struct({ port: t.int().default(443), hosts: t.list(t.string()) })
        .default({ hosts: ["a"] }),
    });
    unmarshal("", Type).tls.hosts.push("b");
    expect(unmarshal("", Type)).toEqual({ tls: { port: 443, hosts: ["a"] } });
  });

  it("may be spelt as null, which overrides a default only if the field is nullable", () => {
    const Type = t.struct({ a: t.int().optional(), b: t.int().nullable().default(1) });
    expect(unmarshal("a #null; b #null", Type)).toStrictEqual({ b: null });
    expect(unmarshal("", Type)).toStrictEqual({ b: 1 });
  });

  it("are all that a field tagged `-` can be", () => {
    const Type = t.struct({ secret: t.string().tag("-"), cache: t.int().default(1).tag("-") });
    expect(marshal({ secret: "x", cache: 2 }, Type)).toBe("");
    expect(unmarshal("", Type)).toStrictEqual({ cache: 1 });
    expect(briefly("secret x", Type)).toEqual(["unknown-node <secret> Unknown node `secret`"]);
  });

  it("cannot stand for an empty list when they have a default", () => {
    const Type = t.struct({ hosts: t.list(t.string()).default(["a"]).tag("host,multiple") });
    expect(refusal(() => marshal({ hosts: [] }, Type))).toMatch(
      /hosts: is empty, but would be read as its default/,
    );
  });
});

describe("documents and nodes", () => {
  const Server = t.struct({ host: arg, port: t.int() });
  const server = { host: "a", port: 1 };

  it("are read like text and bytes", () => {
    const text = "server a port=1";
    const Type = t.struct({ server: Server });
    expect(unmarshal(parse(text), Type)).toEqual({ server });
    expect(unmarshal(new TextEncoder().encode(`\ufeff${text}\r\n`), Type)).toEqual({ server });
    expect(unmarshal(new KdlNode("x", { args: ["a"], props: { port: 1 } }), Server)).toEqual(
      server,
    );
  });

  it("are what the twins of marshal give", () => {
    expect(marshalDocument({ server }, t.struct({ server: Server }), { version: 1 }).version).toBe(
      1,
    );
    expect(marshalNode(server, Server, { name: "web" }).toJSON()).toMatchObject({
      name: "web",
      args: ["a"],
    });
    expect(marshalNode(server, Server.tag("api")).toString().trim()).toBe('api "a" port=1');
    expect(marshalNode([1, 2]).toString().trim()).toBe("- 1 2");
  });
});
