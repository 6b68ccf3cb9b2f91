import { describe, expect, test } from "vitest";
import { type KdlDocument, KdlNode, parse } from "../../ts/document/index.js";
import { codeOf, testEdits } from "./support.js";

const run = (doc: KdlDocument) => doc.get("run")!;
const TWO = "run \\\n  a=1 \\ // one\n  b=2 // two\n";
const NGINX = { relaxed: { nginx: true } };

describe("a comment stays beside the entry on its line", () => {
  // oxfmt-ignore
  testEdits([
    ["when one is added", "run \\\n  jobs=4 // one per core", (d) => run(d).setProp("x", 1), "run \\\n  jobs=4 \\ // one per core\n  x=1"],
    ["when one is inserted", TWO, (d) => run(d).entry("a")!.after(new KdlNode("_").addArg(0).entry(0)!), "run \\\n  a=1 \\ // one\n  0 \\\n  b=2 // two\n"],
    ["or beside the name", "run \\ // name\r\n\ta=1", (d) => run(d).addArg(0), "run \\ // name\r\n\t0 \\\r\n\ta=1"],
    ["on the first line", "run 1 \\ // one\n  2", (d) => run(d).insertArg(1, 0), "run 1 \\ // one\n  0 \\\n  2"],
    ["before a slashdashed one", "run \\\n  1 \\ // one\n  /-2 3", (d) => run(d).insertArg(1, 0), "run \\\n  1 \\ // one\n  0 \\\n  /-2 3"],
    ["before a block", "run \\\n  1 \\ // one\n  {}", (d) => run(d).addArg(2), "run \\\n  1 \\ // one\n  2 \\\n  {}"],
    ["a block comment, before a `;`", "run \\\n  1 /* one */;\n", (d) => run(d).addArg(2), "run \\\n  1 \\ /* one */\n  2;\n"],
    ["in nginx syntax", "run \\\n  1 # one\n", (d) => run(d).addArg(2), "run \\\n  1 \\ # one\n  2\n", NGINX],
    ["when it moves", TWO, (d) => run(d).addEntry(run(d).entry("a")!), "run \\\n  b=2 \\ // two\n  a=1 // one\n"],
    ["and keeps the line of one that goes", "run \\\n  a=1 \\\n  b=2 // two\n", (d) => run(d).removeProp("b"), "run \\\n  a=1 \\\n  // two\n"],
    ["also in the middle", TWO, (d) => run(d).removeProp("a"), "run \\\n  \\ // one\n  b=2 // two\n"],
    ["but that of a node on one line stays last", "run 1 // c", (d) => run(d).addArg(2), "run 1 2 // c"],
  ]);
});

describe("setSpelling", () => {
  const spell = (text: string) => (doc: KdlDocument) => run(doc).entry("k")!.setSpelling(text);
  // oxfmt-ignore
  testEdits([
    ["keeps the text and all around it", "run k = (t)1 // c", spell("1.10"), "run k = (t)1.10 // c"],
    ["respells for the version", "run null k=1", spell('#"a"#'), 'run null k=r#"a"#'],
    ["and for both", "run k=1", spell("word"), 'run k="word"'],
    ["takes relaxed syntax where it is on", "run k=1", spell("2k"), "run k=2k", { relaxed: { suffixes: true } }],
  ]);

  test.each(["a=1", "(t)1", "1 2", "1 /* c */", ""])("refuses %j", (text) => {
    const doc = parse("run k=1");
    expect(codeOf(() => spell(text)(doc))).toBe("kdl::fragment");
    expect(doc.toString()).toBe("run k=1");
  });
});

test("a slashdashed block in nginx syntax is indented whole, though it holds `/*`", () => {
  const doc = parse("o {\n  x\n}\na /-{\n  p /a/*.js\n  q 1\n}\n", NGINX);
  doc.get("o")!.append(doc.get("a")!);
  expect(doc.toString()).toBe("o {\n  x\n  a /-{\n    p /a/*.js\n    q 1\n  }\n}\n");
});
