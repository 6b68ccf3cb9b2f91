import { describe } from "vitest";
import { type KdlDocument, KdlNode } from "../../ts/document/index.js";
import { testEdits } from "./support.js";

const BINDS = "up      { go 1; }\npage-up { go 9; }\n";
const COLORS = 'ink    "#101010" // text\naccent "#36c"    // links\n';
const bind = (name: string) => new KdlNode(name, { children: [new KdlNode("x")] });
const add = (name: string) => (doc: KdlDocument) => doc.append(new KdlNode(name, { args: [3] }));

describe("a new node joins the columns of its neighbours", () => {
  // oxfmt-ignore
  testEdits([
    ["with its block", BINDS, (d) => d.append(bind("end")), `${BINDS}end     { x; }\n`],
    ["at the top", BINDS, (d) => d.prepend(bind("end")), `end     { x; }\n${BINDS}`],
    ["as a fragment", BINDS, (d) => d.append(KdlNode.parse("end  { x; }")), `${BINDS}end     { x; }\n`],
    ["in the place of another", BINDS, (d) => d.get("up")!.replaceWith(bind("end")), "end     { x; }\npage-up { go 9; }\n"],
    ["with a value and a comment", COLORS, (d) => d.append(new KdlNode("bg", { args: [1], trailingComment: "c" })), `${COLORS}bg     1         // c\n`],
    ["when they come later", COLORS, (d) => d.append(new KdlNode("bg")).get("bg")!.addArg(1).setTrailingComment("c"), `${COLORS}bg     1         // c\n`],
    ["by display width", "名前  1\nabcde 2\n", add("é名"), "名前  1\nabcde 2\né名   3\n"],
    ["past a row that is too long", "a  1\nbc 2\nlonger 0\n", add("d"), "a  1\nbc 2\nlonger 0\nd  3\n"],
    ["past a comment and a blank line", "a   1\n// c\n\nbcd 2\n", add("e"), "a   1\n// c\n\nbcd 2\ne   3\n"],
    ["of its own paragraph", "a     1\nbcdef 2\n\ng  1\nhi 2\n", (d) => d.get("g")!.before(KdlNode.parse("j 3")), "a     1\nbcdef 2\n\nj  3\ng  1\nhi 2\n"],
    ["in a block, with tabs and CRLF", "t {\r\n\ta   1\r\n\tbcd 2\r\n}", (d) => d.get("t")!.append(KdlNode.parse("e 3")), "t {\r\n\ta   1\r\n\tbcd 2\r\n\te   3\r\n}"],
    ["with tabs, where they pad the table", "a\t\t1\nbcdef\t2\n", add("g"), "a\t\t1\nbcdef\t2\ng\t\t3\n"],
    ["beside a property, as in niri", "Mod+Q     repeat=0 { a; }\nMod+Enter { b; }\n", (d) => d.append(bind("Mod+C")), "Mod+Q     repeat=0 { a; }\nMod+Enter { b; }\nMod+C     { x; }\n"],
    ["unless it is too long", BINDS, (d) => d.append(bind("page-down")), `${BINDS}page-down { x; }\n`],
    ["or has several lines", "a   1\nbcd 2\n", (d) => d.append(bind("e").addArg(1)), "a   1\nbcd 2\ne 1 {\n    x\n}\n"],
    ["or they line up by chance", "abc 1\ndef 2\n", add("g"), "abc 1\ndef 2\ng 3\n"],
    ["or their padding lines up with nothing", "a    1\nb  2\n", add("c"), "a    1\nb  2\nc 3\n"],
    ["or the table is another paragraph", "a   1\nbcd 2\n\nlonger 0\n", add("e"), "a   1\nbcd 2\n\nlonger 0\ne 3\n"],
    ["or it stands apart", "a   1\nbcd 2\n", (d) => d.append(KdlNode.parse("\ne 3")), "a   1\nbcd 2\n\ne 3\n"],
    ["or the table has ended", "a   1\nbcd 2\ne 0\n", add("f"), "a   1\nbcd 2\ne 0\nf 3\n"],
  ]);
});

describe("an edited node stays in its columns", () => {
  // oxfmt-ignore
  testEdits([
    ["renamed", BINDS, (d) => d.get("up")!.setName("down"), "down    { go 1; }\npage-up { go 9; }\n"],
    ["also the longest", BINDS, (d) => d.get("page-up")!.setName("x"), "up      { go 1; }\nx       { go 9; }\n"],
    ["too long, and back", `${BINDS}x       {}\n`, (d) => d.get("up")!.setName("much-too-long").setName("up"), `${BINDS}x       {}\n`],
    ["as far as there is room", COLORS, (d) => d.get("accent")!.setName("accents"), 'ink    "#101010" // text\naccents "#36c"   // links\n'],
    ["with another value", COLORS, (d) => d.get("ink")!.entry(0)!.setValue("red"), 'ink    "red"     // text\naccent "#36c"    // links\n'],
    ["with a new property", BINDS, (d) => d.get("up")!.setProp("a", 1), "up a=1  { go 1; }\npage-up { go 9; }\n"],
    ["with a new first argument", "a   1\nbcd 2\n", (d) => d.get("a")!.insertArg(0, 0), "a   0 1\nbcd 2\n"],
    ["without an entry", COLORS, (d) => d.get("ink")!.removeArg(0), 'ink              // text\naccent "#36c"    // links\n'],
    ["edited in its one-line block", "a { b 100; } // 1\nc { d; }     // 2\n", (d) => d.get("c")!.append(new KdlNode("e")).get("d")!.setName("dd"), "a { b 100; } // 1\nc { dd; e; } // 2\n"],
    ["padded with tabs", "a\t\t1\nbcdef\t2\n", (d) => d.get("a")!.setName("abcd"), "abcd\t1\nbcdef\t2\n"],
    ["but not one that lines up with a table far off", "a   1\nbcd 2\n\nz\n\nefg 3\n", (d) => d.get("efg")!.setName("e"), "a   1\nbcd 2\n\nz\n\ne 3\n"],
    ["but one that was not stays out", "a   1\nbcd 2\ne 3\n", (d) => d.get("e")!.setArg(0, 4), "a   1\nbcd 2\ne 4\n"],
    ["and other padding stays as it is", "a    1\nb 2\n", (d) => d.get("a")!.setName("abc"), "abc    1\nb 2\n"],
  ]);
});
