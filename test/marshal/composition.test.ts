import { describe, expect, it } from "vitest";
import { KdlNode, parse } from "../../ts/document/index.js";
import { marshal, t, unmarshal } from "../../ts/marshal/index.js";
import { both, briefly, lines, problems, refusal } from "./support/helpers.js";

const Shape = t.union({
  circle: t.struct({ radius: t.number().tag(",arg") }),
  label: t.string().tag("text,alias:txt"),
  empty: t.struct({}),
});
const circle = { kind: "circle", radius: 2 } as const;

describe("a union chosen by name", () => {
  const text = lines("shape {", "    circle 2", "}");

  it("is the one child of its field's node, or a list of them", () => {
    both(t.struct({ shape: Shape }), { shape: circle }, text);
    both(t.struct({ shape: t.list(Shape) }), { shape: [circle] }, text);
    both(t.struct({ shapes: t.list(Shape).tag("shape,multiple") }), { shapes: [circle] }, text);
  });

  it("is itself the child under `child`, `children` or `multiple` with no name", () => {
    both(
      t.struct({ shape: t.struct({ is: Shape.tag(",child") }) }),
      { shape: { is: circle } },
      text,
    );
    const all = [{ kind: "label", value: "x" } as const, { kind: "empty" } as const];
    both(t.struct({ all: t.list(Shape).tag(",children") }), { all }, lines('text "x"', "empty"));
    both(t.struct({ all: t.list(Shape).tag(",multiple") }), { all }, lines('text "x"', "empty"));
  });

  it("can be a document or a node", () => {
    both(Shape, circle, lines("circle 2"));
    both(t.list(Shape), [circle, circle], lines("circle 2", "circle 2"));
    expect(unmarshal(KdlNode.parse("txt a"), Shape)).toEqual({ kind: "label", value: "a" });
  });

  it("reports a wrong name, a second child and no child", () => {
    const Type = t.struct({ shape: Shape });
    expect(problems("shape { cirlce 2 }", Type)).toMatchObject([
      { at: ["cirlce"], help: "Did you mean `circle`?" },
    ]);
    expect(briefly("shape { empty; circle 1 }", Type)).toEqual([
      expect.stringMatching(/^repeated-field <circle> <empty>/),
    ]);
    expect(briefly("shape", Type)).toEqual([
      expect.stringMatching(/^missing-field <shape> shape: missing the node `circle`, /),
    ]);
  });

  it("gives every other name to its catch-all", () => {
    const Loose = t.list(t.union({ Quit: t.struct({}) }, { other: t.list(t.int()), key: "op" }));
    both(Loose, [{ op: "Quit" }, { op: "other", name: "Go", value: [1] }], lines("Quit", "Go 1"));
    expect(refusal(() => marshal([{ op: "other", name: "Quit", value: [] }], Loose))).toMatch(
      /read as the variant `Quit`/,
    );
  });

  it("neither reads nor writes a variant tagged `-`", () => {
    const Type = t.union({ shown: t.int(), hidden: t.int().tag("-") });
    expect(briefly("hidden 1", Type)).toEqual(["unknown-node <hidden> Unknown node `hidden`"]);
    expect(refusal(() => marshal({ kind: "hidden", value: 1 }, Type))).toMatch(/^cannot-marshal/);
  });

  it("renames its variants when asked", () => {
    both(
      t.union({ PrintLine: t.string() }, { names: "kebab" }),
      { kind: "PrintLine", value: "x" },
      lines('print-line "x"'),
    );
  });
});

describe("a union chosen by annotation", () => {
  it("of single values annotates the value", () => {
    const Size = t.union({ px: t.int(), em: t.float() }, { by: "type", other: t.string() });
    const Type = t.struct({ box: t.struct({ w: Size, all: t.list(Size).tag(",args") }) });
    const all = [{ kind: "em", value: 1 } as const, { kind: "other", value: "auto" } as const];
    both(
      Type,
      { box: { w: { kind: "px", value: 12 }, all } },
      lines('box (em)1.0 "auto" w=(px)12'),
    );
  });

  it("of anything else annotates the node", () => {
    const Store = t.union(
      { disk: t.struct({ path: t.string() }), memory: t.struct({}) },
      { by: "type" },
    );
    const Type = t.struct({ stores: t.list(Store).tag("store,multiple") });
    both(
      Type,
      { stores: [{ kind: "disk", path: "/" }, { kind: "memory" }] },
      lines('(disk)store path="/"', "(memory)store"),
    );
    expect(problems("(dsik)store; store", Type)).toMatchObject([
      { at: ["dsik"], help: "Did you mean `disk`?" },
      {
        at: ["store"],
        message: "store[1]: expected the type annotation `disk` or `memory`, found none",
      },
    ]);
  });
});

describe("a union among single values", () => {
  const Type = t.struct({
    size: t.list(t.union([t.literal("auto"), t.int({ min: 0 }), t.time()])),
  });

  it("takes the first that fits", () => {
    both(Type, { size: ["auto", 3, new Date(0)] }, lines('size "auto" 3 "1970-01-01T00:00:00Z"'));
  });

  it("says what would have fitted", () => {
    expect(briefly("size #true -1", Type)).toEqual([
      'wrong-type <#true> size[0]: expected "auto", an integer or a time, found true',
      "out-of-range <-1> size[1]: must be at least 0, but is -1",
    ]);
  });

  it("prefers an exact fit to a coerced one", () => {
    const Either = t.struct({ n: t.list(t.union([t.string(), t.int()])) });
    expect(unmarshal('n 1 "2" #true', Either, { coerce: true })).toEqual({ n: [1, "2", "true"] });
  });
});

describe("recursive types", () => {
  it("refer to themselves and to each other through getters", () => {
    const Expr = t.union({
      num: t.int(),
      get sum() {
        return t.struct({ terms: t.list(Expr).tag(",children") });
      },
    });
    both(
      Expr,
      {
        kind: "sum",
        terms: [
          { kind: "num", value: 1 },
          { kind: "sum", terms: [] },
        ],
      },
      lines("sum {", "    num 1", "    sum", "}"),
    );
  });

  it("share fields through `include`", () => {
    const named = { name: t.string().tag(",arg"), size: t.int() };
    const Folder = t.struct(
      {
        size: t.string(),
        get folders() {
          return t.list(Folder).tag("folder,multiple");
        },
      },
      { include: named },
    );
    both(
      t.struct({ top: Folder }),
      { top: { name: "a", size: "big", folders: [] } },
      lines('top "a" size="big"'),
    );
  });

  it("go as deep as KDL does, with `omitempty` at every level", () => {
    const Link = t.struct({
      get next() {
        return t.record(Link).tag(",omitempty");
      },
    });
    const text = `${"next { a { ".repeat(64)}${"} ".repeat(128)}`;
    const value = unmarshal(text, Link);
    expect(unmarshal(marshal(value, Link), Link)).toEqual(value);
    const written = marshal(value, Link, { base: text.replace("a { }", "b { }") });
    expect(unmarshal(written, Link)).toEqual(value);
  });
});

describe("flatten", () => {
  const Meta = t.struct({
    id: t.int().tag(",arg"),
    note: t.string().optional(),
    tags: t.list(t.string()).tag("tag,multiple"),
  });

  it("puts a struct's arguments, properties and children in its parent", () => {
    const Type = t.struct({ job: t.struct({ meta: Meta.tag(",flatten"), run: t.string() }) });
    both(
      Type,
      { job: { meta: { id: 1, note: "n", tags: ["t"] }, run: "r" } },
      lines('job 1 note="n" run="r" {', '    tag "t"', "}"),
    );
  });

  it("leaves an optional one out when none of its fields is given", () => {
    const Type = t.struct({
      login: t.struct({ user: t.string(), key: t.string() }).optional().tag(",flatten"),
    });
    both(Type, {}, "");
    expect(briefly("user u", Type)).toEqual(["missing-field <> key: missing the node `key`"]);
  });

  it("is what `children` and `props` do to a struct", () => {
    const Pair = t.struct({ a: t.int() });
    const Type = t.struct({
      n: t.struct({ inside: Pair.tag(",children"), beside: Pair.tag(",props") }),
    });
    both(Type, { n: { inside: { a: 1 }, beside: { a: 2 } } }, lines("n a=2 {", "    a 1", "}"));
  });
});

describe("unwrap", () => {
  it("reads an argument, a property or children from a node that the value does not show", () => {
    const Type = t.struct({
      version: t.int().tag(",unwrap"),
      width: t.int().tag(",unwrap:px,prop"),
      files: t.list(t.string()).tag(",unwrap:file,multiple"),
      env: t.record(t.string()).tag(",unwrap,children"),
      users: t.list(t.string()).tag("user,multiple,unwrap:name,prop"),
    });
    const value = { version: 1, width: 2, files: ["a", "b"], env: { A: "x" }, users: ["u", "v"] };
    const text = lines(
      "version 1",
      "width px=2",
      "files {",
      '    file "a"',
      '    file "b"',
      "}",
      "env {",
      '    A "x"',
      "}",
      'user name="u"',
      'user name="v"',
    );
    both(Type, value, text);
    expect(briefly("version 1; width px=x", Type)).toEqual([
      'wrong-type <x> width: expected an integer, found the string "x"',
    ]);
  });

  it("keeps the field's default, and its being optional", () => {
    const Type = t.struct({
      a: t.int().default(5).tag(",omitempty,unwrap:px,prop"),
      b: t.int().optional().tag(",unwrap"),
    });
    both(Type, { a: 5 }, "");
    expect(unmarshal("a; b", Type)).toStrictEqual({ a: 5 });
  });
});

describe("capturing", () => {
  it("keeps a node's name, annotation and span", () => {
    const Item = t.struct({
      name: t.string().tag(",name"),
      type: t.enum(["on", "off"]).optional().tag(",type"),
      span: t.span(),
    });
    const text = "(on)first // c\nsecond";
    const items = unmarshal(text, t.list(Item));
    expect(
      items.map(({ name, type, span }) => [name, type, text.slice(span.start, span.end)]),
    ).toEqual([
      ["first", "on", "(on)first"],
      ["second", undefined, "second"],
    ]);
    expect(marshal([{ name: "a b", type: "off" }], t.list(Item))).toBe(lines('(off)"a b"'));
    expect(briefly("(of)x", t.list(Item))).toEqual([
      expect.stringMatching(/^wrong-type <of> x\.type/),
    ]);
  });

  it("tells aliases apart, and refuses a name that the field does not have", () => {
    const Type = t.struct({
      rules: t.list(t.struct({ verb: t.string().tag(",name") })).tag("allow,multiple,alias:deny"),
    });
    both(Type, { rules: [{ verb: "deny" }, { verb: "allow" }] }, lines("deny", "allow"));
    expect(refusal(() => marshal({ rules: [{ verb: "drop" }] }, Type))).toMatch(
      /rules\[0\]: .* must be `allow` or `deny`/,
    );
  });

  it("keeps a whole node, with its comments, in either version", () => {
    const Type = t.struct({ a: t.int(), rest: t.list(t.node()).tag(",children") });
    const document = parse("// why\nx   #true {\n\ty 0xFF\n}\na 1");
    const value = unmarshal(document, Type);
    expect(value.rest).toEqual([document.nodes[0]]);
    expect(marshal(value, Type, { version: 1 })).toBe(
      lines("a 1", "// why", "x true {", "    y 0xFF", "}"),
    );
    expect(document.nodes).toHaveLength(2);
  });
});

describe("classes", () => {
  class Point {
    x = 0;
    #secret = 1;
    get doubled(): number {
      return this.x * 2 * this.#secret;
    }
  }

  it("are constructed and then given their fields", () => {
    const Type = t.struct({ at: t.struct({ x: t.int() }, { class: Point }) });
    const { at } = unmarshal("at x=2", Type);
    expect([at instanceof Point, at.doubled]).toEqual([true, 4]);
    expect(marshal({ at }, Type)).toBe(lines("at x=2"));
  });

  it("are made by `create`, and written through their getters", () => {
    const Type = t.struct({ href: t.string() }, { create: ({ href }) => new URL(href) });
    expect(unmarshal('href "file:///a"', Type).pathname).toBe("/a");
    expect(marshal(new URL("file:///a"), Type)).toBe(lines('href "file:///a"'));
    expect(briefly("n href=x", t.struct({ n: Type }))).toEqual([
      expect.stringMatching(/^hook-failed <n> n: Invalid URL/),
    ]);
  });
});

describe("doc comments", () => {
  it("go above a field's node, which a single value gets for the purpose", () => {
    const Server = t.struct({
      host: t.string().tag(",arg").doc("Where to listen."),
      port: t.int().default(80).doc("The port.\r\n\nevil 1"),
      routes: t.list(t.string()).default(["a", "b"]).tag("route,multiple").doc("Paths."),
    });
    expect(
      marshal({ server: { host: "h" } }, t.struct({ server: Server.doc("The server.") })),
    ).toBe(
      lines(
        "// The server.",
        "// host: Where to listen.",
        'server "h" {',
        "    // The port.",
        "    //",
        "    // evil 1",
        "    port 80",
        "    // Paths.",
        '    route "a"',
        '    route "b"',
        "}",
      ),
    );
  });
});
