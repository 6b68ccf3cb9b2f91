import { describe, expect, test } from "vitest";
import { type KdlDocument, KdlNode, parse } from "../../ts/document/index.js";
import { codeOf, testEdits } from "./support.js";

const drop = (name: string) => (doc: KdlDocument) => doc.find(name)!.remove({ comments: "keep" });

describe("a removed node can leave its comments", () => {
  // oxfmt-ignore
  testEdits([
    ["in a block", "pad {\n  // speed 2\n  invert\n}", drop("invert"), "pad {\n  // speed 2\n}"],
    ["apart from the next node", "// Licence\na\nb\n", drop("a"), "// Licence\n\nb\n"],
    ["with no second blank line", "x\n\n// c\na\n\nb\n", drop("a"), "x\n\n// c\n\nb\n"],
    ["among loose ones", "// 1\n\n// 2\na\n\n// 3\n", drop("a"), "// 1\n\n// 2\n\n// 3\n"],
    ["from its line, with CRLF", "x\r\n\t/* 1 */ a // 2", drop("a"), "x\r\n\t/* 1 */\r\n\t// 2\r\n"],
    ["from its braces, but not from inside", "a { // 1\n  // 2\n  b\n} // 3\n", drop("a"), "// 1\n// 3\n"],
    ["from its continued lines", 'a "//" \\ // 1\n  /-"//" \\ /* 2 */\n  b \\ // 3\n{ c; } // 4\n', drop("a"), "// 1\n/* 2 */\n// 3\n// 4\n"],
    ["from a shared line", "p { a /* c */; b; }", drop("a"), "p {\n    /* c */\n\n    b\n}"],
    ["or none", "p { a; b; }", drop("a"), "p { b; }"],
    ["in nginx syntax", "# c\na /x\n", drop("a"), "# c\n", { relaxed: { nginx: true } }],
    ["from below a fragment", "x\n", (d) => drop("a")(d.prepend(KdlNode.parse("a\n// c"))), "// c\n\nx\n"],
  ]);

  test("and no longer has them", () => {
    expect(drop("a")(parse("// 1\na 1 // 2\n")).toString()).toBe("a 1\n");
  });

  test("an unknown choice is refused", () => {
    const doc = parse("a");
    expect(codeOf(() => doc.get("a")!.remove({ comments: "kep" }))).toBe("kdl::invalid-option");
    expect(doc.toString()).toBe("a");
  });
});

test("a node that moves or is cloned has no span, but knows its file", () => {
  const source = "x\nport n=80\n";
  const port = parse(source, { filename: "user.kdl" }).get("port")!;
  const doc = parse("a\n", { filename: "defaults.kdl", version: 1 }).append(port.clone(), port);
  for (const node of doc.clone().getAll("port")) {
    expect([node.span, node.entry("n")!.span]).toEqual([undefined, undefined]);
    const nameSpan = { start: 2, end: 6 };
    expect(node.origin).toMatchObject({ source, filename: "user.kdl", nameSpan });
    expect(node.entry("n")!.origin!.valueSpan).toEqual({ start: 9, end: 11 });
  }
  expect(doc.nodeAt(3)).toBeUndefined();
  expect(doc.append(new KdlNode("new")).get("new")!.origin).toBeUndefined();
});
