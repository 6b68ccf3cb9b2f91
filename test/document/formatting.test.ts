import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { KdlDocument, KdlNode, parse } from "../../ts/document/index.js";
import { documentOfDrafts } from "../../ts/document/document.js";
import { codeOf, testEdits } from "./support.js";

const cases = JSON.parse(
  readFileSync(new URL("../text/cases/layout.json", import.meta.url), "utf8"),
);
const block = () => new KdlNode("x", { children: [new KdlNode("y")] });

describe("doc.format lays out as format does", () => {
  testEdits(
    cases.map(({ name, input, options, output }) => [
      name,
      input,
      (d) => d.format(options),
      output,
    ]),
  );
  // oxfmt-ignore
  testEdits([
    ["and edits follow the indentation that it found", "a {\n\tb\n}\n", (d) => d.format({ indent: "auto" }).append(block()), "a {\n\tb\n}\nx {\n\ty\n}\n"],
    ["but not that of a range", "a {\n  b\n}\nc  1\n", (d) => d.format({ range: { start: 10, end: 12 } }).append(block()), "a {\n  b\n}\nc 1\nx {\n  y\n}\n"],
    ["with a range in the edited text", "a  1\nb  2\n", (d) => d.prepend(KdlNode.parse("z")).format({ range: { start: 2, end: 6 } }), "z\na 1\nb  2\n"],
    ["and can leave the last line open", "a  1", (d) => d.format({ finalNewline: "keep" }), "a 1"],
  ]);

  test("a range in relaxed syntax is refused", () => {
    const doc = parse("a:  1\n", { relaxed: { assignments: true } });
    expect(codeOf(() => doc.format({ range: { start: 0, end: 1 } }))).toBe("kdl::invalid-option");
    expect(doc.toString()).toBe("a:  1\n");
  });
});

test("a document of drafts prints and takes edits like one that was built node by node", () => {
  const init = { version: 1, indent: "tab", newline: "crlf" } as const;
  const flag = { key: "a<b", value: true, text: "true" };
  const child = { name: "b", type: "t", comment: "1\n\n2", args: [], props: [flag], children: [] };
  const drafted = documentOfDrafts([{ name: "a", args: [], props: [], children: [child] }], init);
  const children = [new KdlNode("b", { type: "t", comment: "1\n\n2", props: { "a<b": true } })];
  const built = new KdlDocument({ ...init, nodes: [new KdlNode("a", { children })] });
  expect(drafted.toString()).toBe(built.toString());
  drafted.find("b")!.remove();
  expect(drafted.toString()).toBe("a\r\n");
});

test("a document says which parser built it, and parse can limit its nodes", () => {
  expect(parse("a", { parser: "scanner" }).clone().parser).toBe("scanner");
  expect(new KdlDocument().parser).toBeUndefined();
  expect(codeOf(() => parse("a; b; c", { maxNodes: 2 }))).toBe("kdl::too-large");
});
