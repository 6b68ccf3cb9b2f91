import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KdlNode, parse } from "../../ts/document/index.js";
import { t } from "../../ts/marshal/index.js";
import { codeOf, testEdits } from "./support.js";

describe("reading comments", () => {
  test.each([
    ["// one\n//\n//  two\nb // end", "one\n\n two", "end"],
    ["// loose\n\nb", undefined, undefined],
    ["a // a's\nb", undefined, undefined],
    ["/**\n * one\n * two\n */\n/* three */ b /* end */;", "one\ntwo\nthree", "end"],
    ["b { // open\n  c\n} // close", undefined, "open"],
    ["b {\n  c\n} // close", undefined, "close"],
    ["a { b; } // a's", undefined, undefined],
  ])("%j", (text, above, after) => {
    const b = parse(text).find("b")!;
    expect([b.comment, b.trailingComment]).toEqual([above, after]);
  });
});

describe("setting comments", () => {
  // oxfmt-ignore
  testEdits([
    ["above, indented", "a {\r\n\t/* old */\r\n\tb\r\n}", (d) => d.find("b")!.setComment("x\n\ny"), "a {\r\n\t// x\r\n\t//\r\n\t// y\r\n\tb\r\n}"],
    ["to the same text changes nothing", "/* x */\nb //y", (d) => d.get("b")!.setComment("x").setTrailingComment("y"), "/* x */\nb //y"],
    ["keeps their alignment", "b 1;    // old\n", (d) => d.get("b")!.setTrailingComment("new"), "b 1;    // new\n"],
    ["after an opening brace", "b {\n}\n", (d) => d.get("b")!.setTrailingComment("c"), "b { // c\n}\n"],
    ["to nothing", "// x\nb // y\nc", (d) => d.get("b")!.setComment(undefined).setTrailingComment(undefined), "b\nc"],
    ["opens one-line blocks", "p { a { b; }; c; }\n", (d) => d.find("b")!.setTrailingComment("x"), "p {\n    a {\n        b // x\n    }\n    c\n}\n"],
    ["splits a shared line", "a; b; c\n", (d) => d.get("b")!.setComment("x").setTrailingComment("y"), "a\n// x\nb // y\nc\n"],
    ["is indented like the line that it splits", "a\n  b; c\n", (d) => d.get("c")!.setComment("x"), "a\n  b\n  // x\n  c\n"],
    ["keeps a closer as text", "a", (d) => d.get("a")!.setComment("*/ evil").setTrailingComment("*/ evil"), "// */ evil\na // */ evil"],
    ["keeps a line break as text", "a\nb", (d) => d.get("a")!.setComment("a\nevil").setTrailingComment("a\nevil"), "// a\n// evil\na /* a\nevil */\nb"],
  ]);

  test.each(["a\u2028evil", "a\revil", "\u0001", "\u202e", "\ud800", 1 as never])(
    "%j is refused",
    (text) => {
      const doc = parse("p { a; }");
      expect(codeOf(() => doc.find("a")!.setComment(text))).toBe("kdl::invalid-comment");
      expect(codeOf(() => doc.find("a")!.setTrailingComment(text))).toBe("kdl::invalid-comment");
      expect(doc.toString()).toBe("p { a; }");
    },
  );

  test("several lines with a closer cannot end a line", () => {
    expect(codeOf(() => new KdlNode("a").setTrailingComment("*/\nb"))).toBe("kdl::invalid-comment");
  });

  test("any comment that is accepted reads back as itself", () => {
    const unit = fc.constantFrom(...'a /*\\\n\t;{}"#-é', "😀");
    const property = fc.property(fc.string({ unit }), (text) => {
      const doc = parse("p { a; b; }\r\n");
      const a = doc.find("a")!.setComment(text);
      const canTrail = !text.includes("\n") || !/\/\*|\*\//.test(text);
      if (canTrail) a.setTrailingComment(text);
      const again = parse(doc.toString());
      expect(again.equals(doc)).toBe(true);
      expect(again.find("a")!.comment).toBe(text);
      expect(again.find("a")!.trailingComment).toBe(canTrail ? text : undefined);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe("disabling nodes", () => {
  // oxfmt-ignore
  testEdits([
    ["puts `/-` before a node", "// c\n(t)a {\n  b\n}\n", (d) => d.get("a")!.disable(), "// c\n/-(t)a {\n  b\n}\n"],
    ["enables one again", "p { /- a 1; }", (d) => d.get("p")!.disabledChildren[0]!.enable(), "p { a 1; }"],
    ["keeps the comments after a `/-`", "/- // why\n/* c */ a", (d) => d.disabledChildren[0]!.enable(), "// why\n/* c */ a"],
    ["edits a disabled node", "/-a 1\n", (d) => d.disabledChildren[0]!.setArg(0, 2), "/-a 2\n"],
    ["makes no version marker", "kdl-version 1\n", (d) => d.nodes[0]!.disable(), "\n/-kdl-version 1\n"],
  ]);

  test("moves them from one list to the other", () => {
    const doc = parse("/- kdl-version 2\na\n/-b\n");
    const [a, b] = [doc.nodes[0]!, doc.disabledChildren[0]!];
    expect([doc.disabledChildren.length, b.name, b.disabled]).toEqual([1, "b", true]);
    a.disable();
    b.enable();
    expect(doc.nodes.map((node) => node.name)).toEqual(["b"]);
    expect(doc.disabledChildren.map((node) => node.name)).toEqual(["a"]);
  });
});

test.each([
  ["\x90", true],
  ["\t", true],
  ["\x1b", false],
  ["\x7f", false],
  ["\u200f", false],
  ["\ud800", false],
])("`setComment` and a type's `doc` agree on %j", (text, isAllowed) => {
  for (const write of [() => parse("a").get("a")!.setComment(text), () => t.int().doc(text)]) {
    if (isAllowed) expect(write).not.toThrow();
    else expect(write).toThrow(/cannot hold/);
  }
});
