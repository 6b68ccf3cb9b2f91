import { expect, test } from "vitest";
import { KdlNode, parse } from "../../ts/document/index.js";
import { FRESH } from "../../ts/document/tree/context.js";
import { mapText, NodeData } from "../../ts/document/tree/model.js";
import { errorOf } from "../support/errors.js";

test("mapText reaches every text field of a node", () => {
  const node = new NodeData(FRESH);
  mapText(node, node, () => "x");
  expect(Object.entries(node).filter(([, value]) => value === "")).toEqual([["name", ""]]);
});

test("parts that were out at the first look-up by offset are found once they are back", () => {
  const doc = parse("a { b 1; }\nc 2\n");
  const [a, entry] = [doc.get("a")!.remove(), doc.get("c")!.entry(0)!.remove()];
  expect([doc.nodeAt(4), doc.entryAt(13)]).toEqual([undefined, undefined]);
  doc.append(a).get("c")!.addEntry(entry);
  expect(doc.nodeAt(4)).toBe(a.get("b"));
  expect(doc.entryAt(13)).toBe(entry);
});

test("a vertical tab ends no comment of KDL 1", () => {
  expect(parse("// a\v// b\nn", { version: 1 }).get("n")!.comment).toBe("a\v// b");
  expect(parse("// a\v// b\nn", { version: 2 }).get("n")!.comment).toBe("a\nb");
});

test("formatting respells a `#` comment anywhere in a node", () => {
  const doc = parse("run 1 \\ # one\n/-2 \\ # two\n{}\n", { relaxed: { nginx: true } });
  expect(doc.format().toString()).toBe("run 1 \\ // one\n    /-2 \\ // two\n    {}\n");
});

test("a node that the document's version cannot hold is reported in its own file", () => {
  const doc = parse("a true", { filename: "doc.kdl" });
  const error = errorOf(() => doc.append(KdlNode.parse("b #inf", { filename: "node.kdl" })));
  expect(error.diagnostics[0]!.filename).toBe("node.kdl");
});
