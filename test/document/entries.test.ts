import { describe, expect, test } from "vitest";
import { type KdlDocument, KdlEntry, KdlName, KdlNode, parse } from "../../ts/document/index.js";
import { codeOf, testEdits } from "./support.js";
import { errorOf } from "../support/errors.js";

const n = (doc: KdlDocument) => doc.nodes[0]!;
const V2 = { version: 2 } as const;

describe("a changed value keeps its style", () => {
  // oxfmt-ignore
  testEdits([
    ["its comment", "port 80 // web", (d) => n(d).setArg(0, 81), "port 81 // web"],
    ["octal", "mode 0o755", (d) => n(d).setArg(0, 420), "mode 0o644"],
    ["hexadecimal", "mask 0xFF", (d) => n(d).setArg(0, 16), "mask 0x10"],
    ["capitals, past a value with no letter", "m 0xFF", (d) => n(d).setArg(0, 16).setArg(0, 171), "m 0xAB"],
    ["padding and groups", "m 0b0000_0001 1_000", (d) => n(d).setArg(0, 5).setArg(1, -1234567), "m 0b0000_0101 -1_234_567"],
    ["a decimal point", "proportion 0.5", (d) => n(d).setArg(0, 1), "proportion 1.0"],
    ["but not a radix for a fraction", "m 0xFF", (d) => n(d).setArg(0, 0.5), "m 0.5"],
    ["bare, if it can", "a x y", (d) => n(d).setArg(0, "z").setArg(1, "two words"), 'a z "two words"'],
    ["raw", 'a #"x"#', (d) => n(d).setArg(0, 'C:\\"#'), 'a ##"C:\\"#"##'],
    ["raw in KDL 1", 'a r"x"', (d) => n(d).setArg(0, "C:\\"), 'a r"C:\\"'],
    ["multi-line", 'p {\n  a """\n  x\n  """\n}', (d) => d.find("a")!.setArg(0, "y\nz"), 'p {\n  a """\n    y\n    z\n    """\n}'],
    ["its type and spacing", "a k = ( u8 ) 1", (d) => n(d).setProp("k", 2), "a k = ( u8 ) 2"],
    ["wholly, if it is the same value", "a 1.50 +0x0f 1e3", (d) => n(d).setArg(0, 1.5, { decimal: true }).setArg(1, 15n).setArg(2, 1000), "a 1.50 +0x0f 1e3"],
    ["unless another is asked for", 'a 0x00FF "x"', (d) => n(d).setArg(0, 255, { radix: 10 }).setArg(1, "x", { quote: "bare" }), "a 255 x"],
  ]);
});

describe("new entries", () => {
  // oxfmt-ignore
  testEdits([
    ["follow a neighbour's radix", "a 0x1F", (d) => n(d).addArg(171), "a 0x1F 0xAB"],
    ["follow a neighbour's quoting", "a x k=v", (d) => n(d).addArg("y").setProp("l", "w"), "a x y k=v l=w"],
    ["follow a neighbour's decimal point", "a 0.5", (d) => n(d).addArg(1), "a 0.5 1.0"],
    ["take no radix from another property", "a mode = 0o7", (d) => n(d).setProp("count", 9), "a mode = 0o7 count = 9"],
    ["put arguments before properties", "a k=1 { b; }", (d) => n(d).addArg("x").insertArg(0, 0), 'a 0 "x" k=1 { b; }'],
    ["get a line each where others have", "a \\\r\n\tx=1 \\ // one\r\n\ty=2\r\n", (d) => n(d).setProp("z", 3), "a \\\r\n\tx=1 \\ // one\r\n\ty=2 \\\r\n\tz=3\r\n"],
    ["stay out of comments", "a /-1 // c", (d) => n(d).setArg(0, 2), "a 2 /-1 // c"],
    ["take a type and a style", "a", (d) => n(d).setProp("m", 8, { type: "u8", radix: 2 }), "a m=(u8)0b1000"],
    ["keep a fragment's spelling", "a 1", (d) => n(d).addEntry(KdlEntry.parse('/* c */ "k" = 0xf /* d */')), 'a 1 /* c */ "k" = 0xf /* d */', V2],
    ["are converted", "a true", (d) => n(d).insertEntry(0, KdlEntry.parse("k = x")).addEntry(new KdlEntry(null)), 'a k="x" true null'],
    ["go beside another", "a 1 2 3", (d) => n(d).entry(0)!.before(n(d).entry(2)!).after(new KdlEntry(9)), "a 3 1 9 2"],
    ["move between nodes", "a 0x1 2\nb", (d) => d.get("b")!.addEntry(n(d).entry(0)!), "a 2\nb 0x1"],
    ["open a one-line block for several lines", "p { a; }", (d) => d.find("a")!.addArg("x\ny", { quote: "multiline" }), 'p {\n    a """\n        x\n        y\n        """\n}'],
  ]);
});

describe("removing and reordering entries", () => {
  // oxfmt-ignore
  testEdits([
    ["sets the last of a repeated key", "n a=1 a=2", (d) => n(d).setProp("a", 3), "n a=1 a=3"],
    ["removes all of a repeated key", "n a=1 a=2", (d) => n(d).removeProp("a"), "n"],
    ["ignores what is not there", "n 1", (d) => n(d).removeProp("a").removeArg(1), "n 1"],
    ["keeps comments and slashdashed entries", "n /* c */ 1 /-2 3 4", (d) => n(d).removeArg(0).removeArg(0), "n /* c */ /-2 4"],
    ["takes a continuation along", "n 1 \\\n  2 \\\n  3\n", (d) => n(d).removeArg(2).removeArg(0), "n 2\n"],
    ["keeps a continuation's comment", "n 1 \\ // one\n  2\nm\n", (d) => n(d).removeArg(1), "n 1 \\ // one\n\nm\n"],
    ["reorders in place", "n 0x1 k=2  3", (d) => n(d).reorderEntries([n(d).entry(1)!, n(d).entry(0)!]), "n 3 k=2  0x1"],
    ["reorders with line comments", "n \\\n  1 \\ // one\n  2 \\\n  3 // three\n", (d) => n(d).reorderEntries(n(d).entries.toReversed()), "n \\\n  3 \\ // three\n  2 \\\n  1 // one\n"],
  ]);

  test("positions stay right in a node with many entries", () => {
    const model = Array.from({ length: 40 }, (_, at) => at);
    const node = new KdlNode("n", { args: model, props: { k: 1 } });
    node.setArg(30, -1).removeArg(10).insertArg(20, -2).removeArg(0).addArg(-3);
    node.entry(5)!.remove();
    node.entry("k")!.setKey("l");
    model[30] = -1;
    const expected = model.toSpliced(10, 1).toSpliced(20, 0, -2).slice(1).toSpliced(5, 1);
    expect(node.args).toEqual([...expected, -3]);
    expect(node.args.map((_, at) => node.entry(at)!.value)).toEqual(node.args);
    expect([node.entry("k"), node.entry("l")!.value]).toEqual([undefined, 1]);
  });
});

describe("names, keys and types", () => {
  // oxfmt-ignore
  testEdits([
    ["are bare where they can be", '"a b" "c d"=1', (d) => n(d).setName("x").entries[0]!.setKey("y"), "x y=1"],
    ["stay quoted where that was a choice", '"a" "c"=1', (d) => n(d).setName("x").entries[0]!.setKey("y"), '"x" "y"=1'],
    ["take a spelling of the caller's", "a", (d) => n(d).setName(KdlName.parse('#"x"#')).setProp(KdlName.parse('"k"'), 1), '#"x"# "k"=1', V2],
    ["are respelt for KDL 1", "a true", (d) => n(d).setName(KdlName.parse("a<b")), '"a<b" true'],
    ["add and remove annotations", "(t)a 1 (u)2", (d) => [n(d).setType(undefined).entry(0)!.setType("x y"), n(d).entry(1)!.setType("v")], 'a ("x y")1 (v)2'],
    ["keep the comments in an annotation", "a (/* c */t)1", (d) => n(d).entry(0)!.setType(undefined).setType("u"), "a /* c */(u)1"],
  ]);
});

describe("versions", () => {
  // oxfmt-ignore
  testEdits([
    ["KDL 1 has plain keywords", "a 1 2 r\"x\"", (d) => n(d).setArg(0, true).setArg(1, null), 'a true null r"x"'],
    ["a text valid in both stays so", 'a "x"', (d) => n(d).setArg(0, "y").setProp("a<b", 1).setProp("c#", 2), 'a "y" "a<b"=1 "c#"=2'],
    ["a keyword follows `version`", "a 1", (d) => n(d).setArg(0, true), "a #true"],
    ["a keyword follows the option", "a 1", (d) => n(d).setArg(0, true), "a true", { version: 1 }],
    ["a bare word swallows no comment in nginx syntax", '/a "x"# c', (d) => n(d).setArg(0, 1).addEntry(KdlEntry.parse("k = 2")).disable(), "/- /a 1 k=2 # c", { relaxed: { nginx: true } }],
    ["relaxed syntax stays", "a: 1 # c\n", (d) => n(d).setArg(0, 2).addArg("x").setName("b"), 'b: 2 "x" # c\n', { relaxed: { assignments: true, nginx: true } }],
  ]);

  test("nginx syntax has no type annotations", () => {
    const doc = parse("a 1", { relaxed: { nginx: true } });
    const edits = [
      () => n(doc).setType("t"),
      () => n(doc).addEntry(new KdlEntry(1, { type: "t" })),
      () => doc.append(KdlNode.parse("b { (t)c; }")),
    ];
    expect(edits.map(codeOf)).toEqual(edits.map(() => "kdl::unwritable-value"));
    expect(doc.toString()).toBe("a 1");
  });

  test("a document says when its version is a guess", () => {
    expect(parse('a "x"').validInBoth).toBe(true);
    for (const text of ["a x", "a true", "/- kdl-version 2\na"]) {
      expect(parse(text).validInBoth).toBe(false);
    }
    expect(parse("a", { version: 1 }).validInBoth).toBe(false);
  });
});

describe("a refused edit changes nothing", () => {
  const text = "p { a true k=1; }";
  // oxfmt-ignore
  test.each<[string, (node: KdlNode) => unknown, string]>([
    ["infinity in KDL 1", (a) => a.setArg(0, Infinity, { type: "t" }), "kdl::unwritable-value"],
    ["NaN in a new entry", (a) => a.addEntry(new KdlEntry(NaN)), "kdl::unwritable-value"],
    ["half a surrogate pair", (a) => a.setProp("x", "\ud800"), "kdl::unwritable-value"],
    ["undefined", (a) => a.setProp("k", undefined as never), "kdl::invalid-value"],
    ["an object", (a) => a.addArg({} as never), "kdl::invalid-value"],
    ["a key that is no string", (a) => a.setProp(undefined as never, 1), "kdl::invalid-value"],
    ["a name that is no string", (a) => a.setName(1 as never), "kdl::invalid-value"],
    ["a bad type beside a good value", (a) => a.setArg(0, 1, { type: 1 as never }), "kdl::invalid-value"],
    ["an unknown radix", (a) => a.setArg(0, 1, { radix: 3 as never }), "kdl::invalid-option"],
    ["a gap among the arguments", (a) => a.setArg(2, 1), "kdl::invalid-edit"],
    ["a key for an argument", (a) => a.entry(0)!.setKey("k"), "kdl::invalid-edit"],
    ["another node's entry in a new order", (a) => a.reorderEntries([new KdlEntry(1)]), "kdl::invalid-edit"],
  ])("%s", (_, edit, code) => {
    const doc = parse(text);
    expect(codeOf(() => edit(doc.find("a")!))).toBe(code);
    expect(doc.toString()).toBe(text);
    expect(doc.equals(parse(text))).toBe(true);
  });
});

describe("fragments of entries and names", () => {
  test.each(["", "1 2", "1; b", "1 { b }", "1 // c", "1 /-2"])("%j is not one entry", (text) => {
    expect(codeOf(() => KdlEntry.parse(text))).toBe("kdl::fragment");
  });

  test.each(["", "a b", "a; b", "(t)a", "a // c"])("%j is not one name", (text) => {
    expect(codeOf(() => KdlName.parse(text))).toBe("kdl::fragment");
  });

  test("a mistake is placed in the caller's own text", () => {
    const [diagnostic] = errorOf(() => KdlEntry.parse('k="open')).diagnostics;
    expect([diagnostic!.column, diagnostic!.labels[0]!.start]).toEqual([3, 2]);
  });

  test("an entry tells its data and its style", () => {
    const entry = KdlEntry.parse("mode=(u16)0o755");
    expect(entry.toJSON()).toEqual({ key: "mode", type: "u16", value: 493 });
    expect(entry.style.radix).toBe(8);
    expect(entry.clone().toString()).toBe("mode=(u16)0o755");
    expect(entry.equals(new KdlEntry(493, { key: "mode", type: "u16" }))).toBe(true);
    expect(entry.equals(new KdlEntry(493, { key: "mode" }))).toBe(false);
  });
});
