import { toggleComment } from "@codemirror/commands";
import { ensureSyntaxTree, matchBrackets } from "@codemirror/language";
import type { SyntaxNode } from "@lezer/common";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { kdl, type KdlEditorOptions } from "../../ts/integrations/codemirror/index.js";
import { editor } from "./support.js";

const NAMED = [
  "tagName",
  "propertyName",
  "typeName",
  "string",
  "number",
  "atom",
  "comment",
] as const;
const highlighter = tagHighlighter(NAMED.map((name) => ({ tag: tags[name], class: name })));

function colours(
  text: string,
  options?: KdlEditorOptions,
  ranges?: { from: number; to: number }[],
) {
  const found: string[] = [];
  const start = ranges?.[0]!.from ?? 0;
  const tree = kdl(options).language.parser.parse(text, [], ranges);
  highlightTree(tree, highlighter, (from, to, style) => {
    found.push(`${style} ${text.slice(start + from, start + to)}`);
  });
  return found;
}

describe("highlighting", () => {
  it("gives each kind of token a standard tag", () => {
    expect(colours('(t)a "🦀" k=1 #null /-b // c')).toEqual([
      "typeName t",
      "tagName a",
      'string "🦀"',
      "propertyName k",
      "number 1",
      "atom #null",
      "comment /-",
      "comment b",
      "comment // c",
    ]);
  });

  it("reads the text in its version, or in the one that is asked for", () => {
    expect(colours('a true r"\\"')).toEqual(["tagName a", "atom true", 'string r"\\"']);
    expect(colours("a true", { version: 2 })).toEqual(["tagName a"]);
  });

  it("goes on after a string that is not closed", () => {
    expect(colours('a "b\nc 1', { version: 2 }).slice(1)).toEqual([
      'string "b',
      "tagName c",
      "number 1",
    ]);
  });

  it("reads only its own ranges inside another language", () => {
    const ranges = [
      { from: 2, to: 6 },
      { from: 8, to: 11 },
    ];
    expect(colours("> a 1\n> b 2\n```", {}, ranges)).toEqual([
      "tagName a",
      "number 1",
      "tagName b",
      "number 2",
    ]);
  });
});

describe("the syntax tree", () => {
  it("has nodes and blocks, and follows edits", () => {
    const view = editor("a { |}");
    view.type("b 1; ");
    expect(String(ensureSyntaxTree(view.state, view.state.doc.length, 60_000))).toBe(
      'Document(Node(NodeName,Block("{",Node(NodeName,Number),Punctuation,"}")))',
    );
  });

  it("matches braces past those in strings and comments", () => {
    const text = 'a { b "}" /* } */; }';
    const match = matchBrackets(editor(text).state, 2, 1);
    expect(match).toMatchObject({ matched: true, end: { from: text.length - 1 } });
  });

  it("lets CodeMirror toggle comments", () => {
    const view = editor("a |1");
    toggleComment(view);
    expect(view.marked).toBe("// a |1");
  });

  it("nests its parts in order, however broken the text is", () => {
    const pieces = [...'{}()=;\\"# \n\ta1🦀\ud800', "/-", "/*", "*/", "//", '"""', "\n    "];
    const { parser } = kdl().language;
    const isInOrder = (parent: SyntaxNode): boolean => {
      let done = parent.from;
      for (let child = parent.firstChild; child; child = child.nextSibling) {
        if (child.from < done || child.to < child.from || !isInOrder(child)) return false;
        done = child.to;
      }
      return done <= parent.to;
    };
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" });
    fc.assert(
      fc.property(texts, (text) => isInOrder(parser.parse(text.join("")).topNode)),
      { seed: 1, numRuns: 500 },
    );
    expect(isInOrder(parser.parse("a {".repeat(5000)).topNode)).toBe(true);
  });
});
