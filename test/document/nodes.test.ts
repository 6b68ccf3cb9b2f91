import { describe, expect, test } from "vitest";
import { KdlDocument, KdlNode, parse } from "../../ts/document/index.js";
import { format } from "../../ts/text/index.js";
import { codeOf, testEdits } from "./support.js";

const x = () => new KdlNode("x");
const tree = () =>
  new KdlNode("x", { args: [true], children: [new KdlNode("y", { args: ["s"] })] });
const V2 = { version: 2 } as const;

describe("a new node follows its neighbours", () => {
  // oxfmt-ignore
  testEdits([
    ["in an empty block", "hosts {\n}", (d) => d.get("hosts")!.append(new KdlNode("-", { args: ["a"] })), 'hosts {\n    - "a"\n}'],
    ["with tabs", "a {\n\tb\n}\n", (d) => d.get("a")!.append(tree()), 'a {\n\tb\n\tx #true {\n\t\ty "s"\n\t}\n}\n'],
    ["with two spaces and CRLF, in KDL 1", "a null {\r\n  b\r\n}\r\n", (d) => d.append(tree()), 'a null {\r\n  b\r\n}\r\nx true {\r\n  y "s"\r\n}\r\n'],
    ["in a one-line block", 'bind "x" { Quit; }', (d) => d.get("bind")!.append(new KdlNode("Detach")), 'bind "x" { Quit; Detach; }'],
    ["in one with no final `;`", "a { b }", (d) => d.get("a")!.append(x()).prepend(x()), "a { x; b; x }"],
    ["beside one-line blocks", "a { b; }\n", (d) => d.append(tree()), 'a { b; }\nx #true { y "s"; }\n'],
    ["as a child inside a one-line block", "a { b; }", (d) => d.find("b")!.append(x()), "a { b { x; }; }"],
    ["where lines end with `;`", "a {\n  b;\n}", (d) => d.get("a")!.append(x()), "a {\n  b;\n  x;\n}"],
    ["in `{}`", "a {}\n", (d) => d.get("a")!.append(x()), "a {\n    x\n}\n"],
    ["on a shared line", "a; b\n", (d) => d.insert(1, x()), "a; x; b\n"],
    ["after a last comment", "a 1 // last", (d) => d.append(x()), "a 1 // last\nx\n"],
    ["below a last comment", "a 1 // last", (d) => d.get("a")!.append(x()), "a 1 { // last\n    x\n}"],
    ["after a last continuation", "a \\", (d) => d.append(x()), "a \\\n\nx\n"],
    ["apart from closing comments", "a\n// end", (d) => d.append(x()), "a\n// end\n\nx\n"],
    ["below a header, above a node's comment", "// head\n\n// doc\na\n", (d) => d.prepend(x()), "// head\n\nx\n// doc\na\n"],
    ["below the mark and the marker", "\ufeff/- kdl-version 1\na\n", (d) => d.prepend(x()), "\ufeff/- kdl-version 1\nx\na\n"],
    ["on either side of blank lines", "a\n\nb\n", (d) => [d.get("a")!.after(x()), d.get("b")!.before(x())], "a\nx\n\nx\nb\n"],
    ["in the order given", "a\n", (d) => d.prepend(new KdlNode("p"), new KdlNode("q")).get("a")!.after(x(), new KdlNode("y")), "p\nq\na\nx\ny\n"],
    ["beside a slashdashed block", "a /-{ b }", (d) => d.get("a")!.append(x()), "a /-{ b } {\n    x\n}"],
    ["in a slashdashed block, where KDL 1 allows no other", "a /-{ b; }", (d) => d.get("a")!.append(x()), "a { /-b; x; }"],
  ]);
});

describe("removing a node", () => {
  // oxfmt-ignore
  testEdits([
    ["takes its comments", "a {\n  // doc\n  b // end\n}", (d) => d.find("b")!.remove(), "a {\n}"],
    ["leaves loose comments", "// head\n\n// doc\na\n\n// part\n\nb\n", (d) => d.get("a")!.remove(), "// head\n\n// part\n\nb\n"],
    ["doubles no blank line", "a\n\nb\n\nc\n", (d) => d.get("b")!.remove(), "a\n\nc\n"],
    ["leaves none at an edge", "a\n\nb\n\nc\n", (d) => [d.get("a")!.remove(), d.get("c")!.remove()], "b\n"],
    ["closes up a one-line block", "a { b; c; d }", (d) => [d.find("b")!.remove(), d.find("d")!.remove()], "a { c }"],
    ["closes up a shared line", "a; b; c\nd", (d) => [d.get("a")!.remove(), d.get("c")!.remove()], "b\nd"],
    ["undoes an append", "a 1\n", (d) => d.get("a")!.append(x()).get("x")!.remove(), "a 1\n"],
    ["with all its siblings and braces", "a { b; } // c\nd\n", (d) => [d.get("a")!.removeBlock(), d.get("d")!.addBlock()], "a // c\nd {}\n"],
    ["makes no version marker", "a\n/- kdl-version 1\nb #true\n", (d) => d.get("a")!.remove(), "\n/- kdl-version 1\nb #true\n"],
  ]);
});

describe("moving a node", () => {
  const deep = 'b \\\n  1 """\n  s\n   t\n  """ {\n  // c\n  d\n}\n';
  const indented = `a {\n${deep.replace(/^(?=.)/gm, "  ")}}\n`;
  // oxfmt-ignore
  testEdits([
    ["takes its comments", "a {\n  // doc\n  b // end\n}\n", (d) => d.append(d.find("b")!), "a {\n}\n// doc\nb // end\n"],
    ["indents every line", `a {\n}\n${deep}`, (d) => d.get("a")!.append(d.get("b")!), indented],
    ["and takes the indentation back", indented, (d) => d.append(d.find("b")!), `a {\n}\n${deep}`],
    ["leaves the inside of a KDL 1 string", 'a {\n}\nb "x\ny"\n', (d) => d.get("a")!.append(d.get("b")!), 'a {\n    b "x\ny"\n}\n'],
    ["opens a one-line block for a comment", "a { b; c; }\nd // e\n", (d) => d.get("a")!.append(d.get("d")!), "a {\n    b\n    c\n    d // e\n}\n"],
    ["drops the `;` of a one-line block", "a { b; }\n", (d) => d.append(d.find("b")!), "a { }\nb\n"],
    ["to where it is changes nothing", "a\n\nb", (d) => d.append(d.get("b")!).get("a")!.before(d.get("a")!), "a\n\nb"],
    ["into another's place", "a\n\n// old\nb\nc\n", (d) => d.get("b")!.replaceWith(x()), "a\n\nx\nc\n"],
    ["into its parent's place", "a {\n  b\n}\n", (d) => d.get("a")!.replaceWith(d.find("b")!), "b\n"],
    ["by `reorder` keeps the blank lines", "// 1\na\n\nk\n\n// 2\nb // 3\n", (d) => d.reorder([d.get("b")!, d.get("a")!]), "// 2\nb // 3\n\nk\n\n// 1\na\n"],
    ["by `reorder` keeps one line", "p { a; b; c }", (d) => d.get("p")!.reorder(d.get("p")!.children.toReversed()), "p { c; b; a }"],
  ]);

  test("to another document converts it, and objects stay valid", () => {
    const from = parse('// doc\nb true r"C:\\" {\n  c null /-false\n}\n');
    const to = parse("a #true {\r\n\tz\r\n}\r\n");
    const [b, c] = [from.get("b")!, from.find("c")!];
    const entry = c.entries[0]!;
    to.get("a")!.append(b);
    entry.setValue(true);
    expect(from.toString()).toBe("");
    expect(c.document).toBe(to);
    expect(to.toString()).toBe(
      'a #true {\r\n\tz\r\n\t// doc\r\n\tb #true #"C:\\"# {\r\n\t\tc #true /-#false\r\n\t}\r\n}\r\n',
    );
  });

  test("into a text valid in both keeps it so", () => {
    const doc = parse('a "x"\n');
    doc.append(parse('b y #"z"# k = 0x1 { c }').nodes[0]!);
    expect(doc.toString()).toBe('a "x"\nb "y" "z" k=0x1 { c; }\n');
  });

  test("out of relaxed syntax respells it", () => {
    const relaxed = { nginx: true, assignments: true, suffixes: true };
    const from = parse("# doc\nroot: /var/www 2k # end\n", { relaxed });
    const to = new KdlDocument({ nodes: from.nodes });
    expect(to.toString()).toBe('// doc\nroot "/var/www" 2000 // end\n');
  });

  test("into relaxed syntax keeps its name", () => {
    const doc = parse("a: 1\n", { relaxed: { assignments: true } });
    doc.append(parse("b: 2", V2).nodes[0]!);
    expect(doc.toString()).toBe('a: 1\n"b:" 2\n');
  });
});

describe("a refused move changes neither document", () => {
  test("a cycle", () => {
    const doc = parse("a { b { c; }; }\nd");
    expect(codeOf(() => doc.find("c")!.append(doc.get("d")!, doc.get("a")!))).toBe("kdl::cycle");
    expect(codeOf(() => doc.get("a")!.append(doc.get("a")!))).toBe("kdl::cycle");
    expect(doc.toString()).toBe("a { b { c; }; }\nd");
  });

  test("a value that KDL 1 lacks", () => {
    const from = parse("b { c #inf; }");
    const to = parse("a true");
    expect(() => to.get("a")!.append(from.nodes[0]!)).toThrow(/inf/);
    const fresh = new KdlNode("b", { children: [new KdlNode("c", { args: [NaN] })] });
    expect(codeOf(() => to.append(x(), fresh))).toBe("kdl::unwritable-value");
    expect([from.toString(), to.toString()]).toEqual(["b { c #inf; }", "a true"]);
  });

  test("nesting that could not be parsed again", () => {
    const doc = parse(`${"a {\n".repeat(127)}b\n${"}\n".repeat(127)}`);
    const b = doc.find("b")!;
    expect(codeOf(() => b.append(KdlNode.parse("c /-{}")))).toBe("kdl::edit-too-deep");
    b.append(x());
    expect(codeOf(() => b.get("x")!.append(x()))).toBe("kdl::edit-too-deep");
    expect(codeOf(() => b.get("x")!.addBlock())).toBe("kdl::edit-too-deep");
    expect(parse(doc.toString()).equals(doc)).toBe(true);
  });

  test("a wrong place, or no node", () => {
    const doc = parse("a\n");
    const edits = [
      () => doc.insert(2, x()),
      () => x().after(x()),
      () => doc.append("b" as never),
      () => doc.reorder([x()]),
      () => new KdlNode("p", { children: x() as never }),
      () => doc.reorder([doc.nodes[0]!, doc.nodes[0]!]),
    ];
    expect(edits.map(codeOf)).toEqual(edits.map(() => "kdl::invalid-edit"));
    expect(doc.toString()).toBe("a\n");
  });
});

describe("a document from nothing", () => {
  test("is KDL 2, laid out as the formatter would", () => {
    const props = new Map([["a b", null]]);
    const node = new KdlNode("n", { type: "t", props, children: [tree()], comment: "doc" });
    const text = new KdlDocument().append(node).toString();
    expect(text).toBe('// doc\n(t)n "a b"=#null {\n    x #true {\n        y "s"\n    }\n}\n');
    expect(format(text)).toBe(text);
  });

  test("takes a version and a layout", () => {
    const doc = new KdlDocument({ version: 1, indent: "tab", newline: "crlf", nodes: [tree()] });
    expect(doc.toString()).toBe('x true {\r\n\ty "s"\r\n}\r\n');
  });

  test("takes parsed nodes inside new ones", () => {
    const children = parse("a 0x1 true { // c\n  b\n}").nodes;
    const doc = new KdlDocument({ version: 1, nodes: [new KdlNode("p", { children })] });
    expect(doc.toString()).toBe("p {\n    a 0x1 true { // c\n        b\n    }\n}\n");
  });
});

describe("fragments", () => {
  const text = '\n  // indented comment\n  "formatted" 1 /* comment */ \\\n    2;\n';

  test("print as they were written, also alone in a document", () => {
    expect(KdlNode.parse(text).toString()).toBe(text);
    expect(new KdlDocument().append(KdlNode.parse(text)).toString()).toBe(text);
  });

  // oxfmt-ignore
  testEdits([
    ["keep their formatting, indented to fit", "a {\n\tb\n}", (d) => d.get("a")!.append(KdlNode.parse("// c\nx  0xF   y")), "a {\n\tb\n\t// c\n\tx  0xF   y\n}", V2],
    ["keep the comments below them", "a\n", (d) => d.prepend(KdlNode.parse("x\n// below")), "x\n// below\n\na\n"],
  ]);

  test.each(["", "// c", "a; b", "a\n/-b"])("%j is not one node", (fragment) => {
    expect(codeOf(() => KdlNode.parse(fragment))).toBe("kdl::fragment");
  });
});

describe("copies", () => {
  test("share nothing with the original", () => {
    const doc = parse("// doc\na 0x1 { b; }\n");
    const copy = doc.clone();
    copy.get("a")!.setArg(0, 2).append(x());
    doc.append(doc.get("a")!.clone().setName("c"));
    expect(copy.toString()).toBe("// doc\na 0x2 { b; x; }\n");
    expect(doc.toString()).toBe("// doc\na 0x1 { b; }\n// doc\nc 0x1 { b; }\n");
    expect(copy.get("a")!.span).toEqual(doc.get("a")!.span);
  });
});

describe("reformatting", () => {
  const messy = 'p {\n\t// doc\n\t"a"   0xF   1.50 /-2 {\n  b  x\n/-c\n }\n}\nq   1\n';
  // oxfmt-ignore
  testEdits([
    ["a node leaves the rest", messy, (d) => d.find("a")!.format(), 'p {\n\t// doc\n\t"a" 0xF 1.50 /-2 {\n\t\tb x\n\t\t/-c\n\t}\n}\nq   1\n'],
    ["a document", messy, (d) => d.format({ indent: 2 }).get("q")!.append(x()), 'p {\n  // doc\n  "a" 0xF 1.50 /-2 {\n    b x\n    /-c\n  }\n}\nq 1 {\n  x\n}\n'],
    ["clearing a node", messy, (d) => d.find("a")!.clearFormat(), 'p {\n\ta 15 1.50 {\n\t\tb "x"\n\t}\n}\nq   1\n'],
    ["clearing a document", messy, (d) => d.clearFormat(), 'p {\n    a 15 1.50 {\n        b "x"\n    }\n}\nq 1\n'],
    ["converting a document", "a true { b; } // c\n", (d) => d.convert(2).find("b")!.addArg(null), "a #true { b #null; } // c\n"],
  ]);

  test("keeps the objects that users hold", () => {
    const doc = parse(messy);
    const b = doc.find("b")!;
    const entry = b.entries[0]!;
    doc.format().convert(1).clearFormat();
    entry.setValue(true);
    expect(doc.find("b")).toBe(b);
    expect(doc.toString()).toContain("b true\n");
  });
});
