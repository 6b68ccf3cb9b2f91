import { expect, test } from "vitest";
import * as language from "../../ts/language/index.js";
import { parseSchema } from "../../ts/schema/index.js";
import { cursor } from "./support.js";

const slices = (text, spans) => spans.map(({ start, end }) => text.slice(start, end));

test("symbols are the live nodes, told apart by their entries", () => {
  expect(language.symbols('tab "a" /-x=1 y=2 {\n  pane\n  /-old\n}\n" " 1')).toMatchObject([
    { name: "tab", detail: '"a" y=2', kind: "block", children: [{ name: "pane", kind: "flag" }] },
    { name: '" "', detail: "1", kind: "value" },
  ]);
});

test("blocks, runs of comments and long nodes fold", () => {
  const text = '// a\n// b\n\n// c\nn { // d\n  // e\n  m { o; }\n}\n/* f\n*/\np """\n  q\n  """';
  expect(slices(text, language.foldingRanges(text))).toEqual([
    "// a\n// b",
    " // d\n  // e\n  m { o; }\n",
    "/* f\n*/",
    ' """\n  q\n  """',
  ]);
});

test("a selection grows from a string's content to the text", () => {
  const [text, offset] = cursor('a { b k="x|y"; c }\nd');
  expect(slices(text, language.selectionRanges(text, offset))).toEqual([
    "xy",
    '"xy"',
    'k="xy"',
    'b k="xy"',
    'b k="xy"; c',
    '{ b k="xy"; c }',
    'a { b k="xy"; c }',
    text,
  ]);
});

test.each([
  ["a {\n|", 1],
  ["a {\n|}", 0],
  ["a {\n  b {\n|\n  }\n}", 2],
  ["a {\n  b {\n|\n}", 2],
  ["a \\ // more\n|1", 1],
  ['a """\n|\n"""', undefined],
])("a line at %j is indented by %s", (marked, levels) => {
  expect(language.indentationAt(...cursor(marked))).toBe(levels);
});

test("tokens have their kinds, in half-typed text too", () => {
  const kinds = language.semanticTokens('(t)a k=#true /-1 2 // c\nb "x').map(({ kind }) => kind);
  expect(kinds.filter((kind) => kind !== "punctuation").join(" ")).toBe(
    "type node key keyword disabled disabled number comment node string",
  );
});

test("the directive and live includes are links", () => {
  const text =
    '/- kdl-schema "app.kdl-schema"\ninclude optional=true r"a\\b.kdl"\n/-include "old.kdl"';
  expect(language.links(text).map(({ kind, target }) => [kind, target])).toEqual([
    ["schema", "app.kdl-schema"],
    ["include", "a\\b.kdl"],
  ]);
});

test("colours are found, and written back in their own notation", () => {
  const text =
    'a "#F00" c="#ff000080" r#"rgb(255 0 0)"# "#12345" "red"\nthemes { x { fg 255 0 0; }; }\nsize 1 2 3\nfg 256 0 0';
  const swatches = language.colors(text);
  expect(slices(text, swatches)).toEqual(["#F00", "#ff000080", "rgb(255 0 0)", "255 0 0"]);
  expect(swatches[1]!.color).toEqual({ red: 1, green: 0, blue: 0, alpha: 128 / 255 });
  const written = (alpha) =>
    swatches.map((one) => language.colorText(text, one, { red: 0, green: 1, blue: 0, alpha }));
  expect(written(1)).toEqual(["#00FF00", "#00ff00ff", "rgb(0, 255, 0)", "0 255 0"]);
  expect(written(0.2)).toEqual(["#00FF0033", "#00ff0033", "rgba(0, 255, 0, 0.2)", "0 255 0"]);
});

test("a description's code stays code, and all else stays text", () => {
  expect(language.markdownOf("`a_b` ![x](y) `` <i>")).toBe("`a_b` !\\[x\\](y) \\`\\` \\<i\\>");
});

const hinted = parseSchema(`document {
    node "paint" { value { hint "color"; }; prop "label"; prop "image" { hint "path"; }; }
    node "source" { value { hint "include"; }; }
}`);

test("a colour's name has a swatch where the schema hints at a colour", () => {
  const text = 'paint "Red" label="blue"\npaint teal\nsource "green"\n';
  expect(language.colors(text)).toEqual([]);
  const swatches = language.colors(text, { schema: hinted });
  expect(slices(text, swatches)).toEqual(["Red", "teal"]);
  const red = { red: 1, green: 0, blue: 0, alpha: 1 };
  expect(swatches[0]!.color).toEqual(red);
  expect(swatches.map((one) => language.colorText(text, one, red))).toEqual([
    "#ff0000",
    '"#ff0000"',
  ]);
});

test("a value is a link where the schema hints at a path or an include", () => {
  const text = 'paint "red" label="a" image="b.png" /-image="c"\nsource "d.kdl"\n/-source "e"\n';
  expect(language.links(text, { schema: hinted })).toMatchObject([
    { kind: "path", target: "b.png" },
    { kind: "include", target: "d.kdl" },
  ]);
});
