import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read } from "../../ts/data/read.js";
import { KdlEntry, KdlNode, parse } from "../../ts/document/index.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared, suite } from "../support/shared.js";
import { errorOf } from "../support/errors.js";

describe("a parsed text prints as itself", () => {
  test.each([
    "",
    "\ufeff",
    "( t ) n 1",
    "x { y } // c\nz",
    "k{ go 1; }",
    "/-old 7;\nnew 8",
    "a\n//\nb",
    'a { "" 1; "" 2; }',
    "\ufeff/- kdl-version 2\r\na\r\n",
    "a 1 /-2 /-{ x } { b } /-{ y } /* c */ ; // d",
    "a { b \\\n }",
    "a \\ // c",
    "/- // why\n a\n\n\n// end",
    "a /* é😀 */ k /* 1 */ = /* 2 */ ( /* 3 */ t ) 1",
    `/*${"*".repeat(100_000)}*/ a`,
    `${"/*".repeat(100_000)}${"*/".repeat(100_000)}`,
    `${"a {\n".repeat(128)}${"}\n".repeat(128)}`,
  ])("case %#", (text) => {
    expect(parse(text).toString()).toBe(text);
    expect(parse(text).clone().toString()).toBe(text);
  });

  test("bytes, with their byte-order mark", () => {
    expect(parse(new TextEncoder().encode("\ufeffé 1")).toString()).toBe("\ufeffé 1");
  });

  test.each([1, 2] as const)("generated KDL %i, with the right data", (version) => {
    const property = fc.property(documents(version), ({ text, nodes }) => {
      const doc = parse(text, { version });
      expect(doc.toString()).toBe(text);
      expect(doc.toJSON()).toEqual(nodes);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

describe.skipIf(!hasShared)("real files and the specification's suite", () => {
  test("every real file prints as itself and has the data that `read` gives", () => {
    for (const { name, version, text } of corpus()) {
      const doc = parse(text, { version });
      expect(doc.toString(), name).toBe(text);
      expect(doc.toJSON(), name).toEqual(read(text, { version }));
    }
  });

  test("every case gets the right verdict, data and round trip", () => {
    for (const { name, version, text, expected } of suite()) {
      if (expected === undefined) {
        expect(() => parse(text, { version }), name).toThrow();
        continue;
      }
      const doc = parse(text, { version });
      expect(doc.toString(), name).toBe(text);
      expect(doc.equals(parse(expected, { version })), name).toBe(true);
    }
  });
});

describe("values", () => {
  test.each([1, 2] as const)("long integers are exact in KDL %i", (version) => {
    const digits = "123456789".repeat(5);
    const { args } = parse(`n 0xFFFFFFFFFFFFFFFF 9007199254740993 ${digits}`, { version })
      .nodes[0]!;
    expect(args).toEqual([2n ** 64n - 1n, 9007199254740993n, BigInt(digits)]);
  });

  test("a decimal is the nearest number, and keeps its digits", () => {
    const long = `0.${"3".repeat(45)}`;
    const node = parse(`n 0e99999999999 ${long}`).nodes[0]!;
    expect(node.args).toEqual([0, 1 / 3]);
    expect(node.entry(1)!.spelling).toBe(long);
  });

  test("a repeated property is kept, and the last one wins", () => {
    const node = parse("n a=1 a=2").nodes[0]!;
    expect(node.props.get("a")).toBe(2);
    expect(node.entries.map((entry) => entry.value)).toEqual([1, 2]);
    expect(node.entry("a")).toBe(node.entries[1]);
  });

  test("`__proto__` and `constructor` are ordinary keys", () => {
    const node = parse("n __proto__=1 constructor=2").nodes[0]!;
    expect([...node.props.keys()]).toEqual(["__proto__", "constructor"]);
    expect(Object.entries(node.toJSON().props)).toEqual([...node.props]);
    expect(new KdlNode("n", node.toJSON() as never).toString()).toBe("n __proto__=1 constructor=2");
  });

  test("the arrays that a node hands out cannot be changed", () => {
    const doc = parse("n 1 { a; }");
    const [node] = doc.nodes;
    for (const array of [doc.nodes, node!.args, node!.entries, node!.children]) {
      expect(Object.isFrozen(array)).toBe(true);
    }
  });

  test("logging a node shows its data", () => {
    expect(inspect(parse("n 1").nodes[0])).toBe(
      "{ name: 'n', args: [ 1 ], props: {}, children: [] }",
    );
  });
});

describe("invalid text", () => {
  test.each([
    "a /-{ b; } 1",
    's #"""#',
    'a "\\u{DC01}"',
    "a /-{\n".repeat(40),
    "a {\n".repeat(20_000),
  ])("case %# is an error with a place", (text) => {
    expect(errorOf(() => parse(text, { filename: "a.kdl" })).message).toMatch(/a\.kdl:\d+:\d+/);
  });
});

describe("spans", () => {
  const text = '// é😀\n(kind)n size = (px)12 "x" { m 1; } // c\n';
  const slice = (span?: { start: number; end: number }) => span && text.slice(span.start, span.end);

  test("every part has its own", () => {
    const node = parse(text).nodes[0]!;
    const { span, keySpan, typeSpan, valueSpan } = node.entries[0]!;
    expect([span, keySpan, typeSpan, valueSpan].map(slice)).toEqual([
      "size = (px)12",
      "size",
      "px",
      "12",
    ]);
    expect([node.span, node.typeSpan, node.nameSpan].map(slice)).toEqual([
      '(kind)n size = (px)12 "x" { m 1; }',
      "kind",
      "n",
    ]);
    expect(node.entries[1]!.keySpan).toBeUndefined();
  });

  test("changed, new and foreign parts have none", () => {
    const doc = parse(text);
    const node = doc.nodes[0]!.setProp("size", 13).addEntry(KdlEntry.parse("1"));
    doc.append(parse("other 1").nodes[0]!);
    expect(node.entry("size")!.valueSpan).toBeUndefined();
    expect(slice(node.entry("size")!.keySpan)).toBe("size");
    expect(node.entry(1)!.span).toBeUndefined();
    expect(doc.get("other")!.span).toBeUndefined();
    expect(doc.get("other")!.entry(0)!.span).toBeUndefined();
  });

  test("an offset finds the innermost node and its entry, also after a move", () => {
    const doc = parse(text);
    for (let round = 0; round < 2; round++) {
      expect(doc.nodeAt(text.indexOf("m 1"))!.name).toBe("m");
      expect(doc.nodeAt(text.indexOf("px"))!.name).toBe("n");
      expect(doc.entryAt(text.indexOf("px"))!.key).toBe("size");
      expect(doc.entryAt(text.indexOf("kind"))).toBeUndefined();
      expect(doc.nodeAt(1)).toBeUndefined();
      doc.prepend(doc.find("m")!);
    }
  });
});

describe("looking nodes up", () => {
  const doc = parse(
    "s 1 { a; }\n/-s 0 { p 0; }\ns 2 { p 2; q { p 3; }; }\nl { - 1; - 2; x 3; -; }",
  );
  const firstArgs = (nodes: Iterable<KdlNode>) => Array.from(nodes, (node) => node.args[0]);

  test("by path, trying each namesake and passing disabled nodes by", () => {
    expect(doc.get("s")!.args).toEqual([1]);
    expect(doc.get("s", "p")!.args).toEqual([2]);
    expect(doc.get("s", "none")).toBeUndefined();
    expect(firstArgs(doc.getAll("s"))).toEqual([1, 2]);
    expect(firstArgs(doc.getAll("s", "q", "p"))).toEqual([3]);
  });

  test("at any depth", () => {
    expect(firstArgs(doc.findAll("p"))).toEqual([2, 3]);
    expect(doc.find((node) => node.args[0] === 3)!.name).toBe("p");
    expect(Array.from(doc.walk(), (node) => node.name).join("")).toBe("saspqpl--x-");
  });

  test("by query, from a document or a node", () => {
    expect(firstArgs(doc.query("s > p"))).toEqual([2]);
    expect(firstArgs(doc.nodes[1]!.query("p[val() > 2]"))).toEqual([3]);
  });

  test("by relation", () => {
    const p = doc.get("s", "q", "p")!;
    expect(p.parent!.parent).toBe(doc.nodes[1]);
    expect(p.document).toBe(doc);
    expect(p.entries[0]!.node).toBe(p);
    expect(doc.nodes[0]!.parent).toBeUndefined();
    expect(doc.nodes[0]!.nextSibling).toBe(doc.nodes[1]);
    expect(doc.nodes[1]!.previousSibling).toBe(doc.nodes[0]);
  });

  test("the values of `-` children", () => {
    expect(doc.get("l")!.dashValues).toEqual([1, 2]);
  });

  test("a walk goes on when nodes are removed on the way", () => {
    const edited = parse("a { b; }\nc\nd\n");
    const seen = [];
    for (const node of edited.walk()) {
      seen.push(node.name);
      if (node.name === "a") node.remove();
      if (node.name === "c") edited.get("d")!.remove();
    }
    expect(seen).toEqual(["a", "c"]);
  });

  test("names in a long list are found after every kind of edit", () => {
    const long = parse(Array.from({ length: 100 }, (_, n) => `n${n} ${n}\n`).join(""));
    const last = long.get("n99")!;
    long.prepend(new KdlNode("n99", { args: [-1] }));
    expect(long.get("n99")!.args).toEqual([-1]);
    long.get("n99")!.disable();
    expect(long.get("n99")).toBe(last);
    last.setName("z");
    expect([long.get("n99"), long.get("z")]).toEqual([undefined, last]);
    last.remove();
    expect(long.get("z")).toBeUndefined();
  });
});

describe("comparing as data", () => {
  test.each([
    ["a { b 1 }", "a {\n  b 1\n}", true],
    ['a x=1 y=0x2 "s" {}', "a s x=0 y=2.0 x=1 /-3; /-b", true],
    ["a #nan 1e21", "a #nan 1000000000000000000000", true],
    ["a true", "a #true", true],
    ["a 1 2", "a 2 1", false],
    ["a (t)1", "a 1", false],
    ['a "0"=1', "a 1", false],
    ["a; b", "a", false],
    ["(t)a", "a", false],
  ])("%j and %j: %s", (left, right, equal) => {
    expect(parse(left).equals(parse(right))).toBe(equal);
    expect(parse(right).equals(parse(left))).toBe(equal);
  });
});
