import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read } from "../../ts/index.js";
import * as language from "../../ts/language/index.js";
import { valueOf } from "../../ts/language/outline/literals.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared, suite } from "../support/shared.js";
import { schema } from "./support.js";

const { outline } = language;

/** The nesting of a text's nodes, as `a(b c) -d`. */
function shape(text, options = {}) {
  const draw = (nodes) =>
    nodes
      .map(
        (node) =>
          (node.disabled ? "-" : "") +
          node.name +
          node.blocks.map((block) => `(${draw(block.nodes)})`).join(""),
      )
      .join(" ");
  return draw(outline(text, options).nodes);
}

describe.each([1, 2])("the outline in KDL %i", (version) => {
  test.each([
    ['a 1 { b; "c d" { e; }; }\nf', "a(b c d(e)) f"],
    ["/-a {\n  b\n}\nc /-{ d; }", "-a(-b) c(-d)"],
    ["a \\ // more\n  1\nb", "a b"],
    ['a {\n  b "x\n  c "y"\n}\nd', "a(b c) d"],
    ['a { b "x; }\nd', "a(b) d"],
    ['a {\n  b "x {\n    c\n  }\n  d\n}', "a(b(c) d)"],
    ["a (u {\n  c\n}\nb", "a(c) b"],
    ["a k= {\n  b\n}", "a(b)"],
    ["a {\n  b {\n    c\n}\nd", "a(b(c)) d"],
    ["a {\r\n  b\r\nc {\r\n  d\r\n}", "a(b) c(d)"],
    ["a\n}\nb", "a b"],
    ["{\n  a\n}", "(a)"],
    ["\ufeffa /* open\nb", "a"],
    ["/-\n", ""],
  ])("of %j is %j", (text, expected) => expect(shape(text, { version })).toBe(expected));
});

test("nesting past the limit is left out, and what follows it is kept", () => {
  const text = `${"a {".repeat(20_000)}${"}".repeat(20_000)}\nlast`;
  expect(language.symbols(text).map(({ name }) => name)).toEqual(["a", "last"]);
});

/** The names, arguments and keys of the live nodes, by the outline and by `read`. */
function bothReadings(text, version) {
  const tree = outline(text, { version });
  const ours = (nodes) =>
    nodes
      .filter(({ disabled }) => !disabled)
      .map(({ name, entries, blocks }) => {
        const live = entries.filter(({ disabled }) => !disabled);
        const args = live
          .filter(({ key }) => key === undefined)
          .map(({ value }) => valueOf(tree, value));
        const keys = new Set(live.flatMap(({ key }) => key ?? []));
        return [name, args, keys, ours(blocks.flatMap((block) => block.nodes))];
      });
  const theirs = (nodes) =>
    nodes.map(({ name, args, props, children }) => [
      name,
      args,
      new Set(Object.keys(props)),
      theirs(children),
    ]);
  return [ours(tree.nodes), theirs(read(text, { version }))];
}

test.each([1, 2] as const)("the outline of valid KDL %i agrees with `read`", (version) => {
  const property = fc.property(documents(version), ({ text }) => {
    const [ours, theirs] = bothReadings(text, version);
    expect(ours).toEqual(theirs);
  });
  fc.assert(property, { seed: 17, numRuns: 150 });
});

test.skipIf(!hasShared)("so does that of the official cases and of real files", () => {
  const valid = suite().filter(({ expected }) => expected !== undefined);
  for (const { name, text, version } of [
    ...valid,
    ...corpus().filter((file) => file.text.length < 30_000),
  ]) {
    const [ours, theirs] = bothReadings(text, version);
    expect(ours, name).toEqual(theirs);
  }
});

const PIECES = [
  ...String.raw`a server log limits port= mode= k=1 "x" " """ #" "# r#" #true true 1 0x { } { } ; ( ) (t) = /- /* */ // \ # "#abc" include 🦀`.split(
    " ",
  ),
  ..." , , , ,\n,\n,\r\n,\r,\t,\u2028,\ufeff,\ud800,\0".split(","),
];
const anyText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 24, size: "max" })
  .map((pieces) => pieces.join(""));

test("every function takes any text and offset, and its spans lie in the text", () => {
  const property = fc.property(
    anyText,
    fc.nat(),
    fc.constantFrom({}, { version: 1 }, { schema }),
    (text, at, options) => {
      const offset = at % (text.length + 1);
      const found = language.complete(text, offset, options);
      expect(found.start <= offset && offset <= found.end).toBe(true);
      expect(text.slice(found.start, found.end)).not.toMatch(/[\r\n]/);
      const nested = (symbols, outer) =>
        symbols.every(
          (one) =>
            within(one, outer) &&
            within(one.nameSpan, one) &&
            one.name.trim() &&
            nested(one.children, one),
        );
      const whole = { start: 0, end: text.length };
      expect(nested(language.symbols(text, options), whole)).toBe(true);
      const selections = language.selectionRanges(text, offset, options);
      expect(selections.every((one, index) => within(one, selections[index + 1] ?? whole))).toBe(
        true,
      );
      const spans = [
        language.hover(text, offset, options) ?? [],
        language.diagnostics(text, options).flatMap(({ labels }) => labels),
        language
          .codeActions(text, { start: offset, end: offset }, options)
          .flatMap(({ edits }) => edits),
        language.formatEdits(text, options) ?? [],
        language.foldingRanges(text, options),
        language.semanticTokens(text, options),
        language.colors(text, options),
        language.links(text, options),
      ].flat();
      expect(spans.filter((span) => !within(span, whole))).toEqual([]);
      expect(language.indentationAt(text, offset, options) ?? 0).toBeGreaterThanOrEqual(0);
    },
  );
  fc.assert(property, { seed: 17, numRuns: 500 });
});

function within(inner, outer) {
  return outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
}

test.each(["{/-\n{", "a {\n  (t)\\\nb"])("a node stays inside its unclosed block in %j", (text) => {
  const [block] = outline(text, { version: 2 }).nodes[0]!.blocks;
  expect(block!.nodes.map(({ end }) => end <= block!.end)).toEqual([true]);
});
