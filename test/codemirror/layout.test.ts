import { history, indentSelection, insertNewlineAndIndent, undo } from "@codemirror/commands";
import { foldable, indentUnit } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { formatKdl } from "../../ts/integrations/codemirror/index.js";
import { editor } from "./support.js";

describe("indentation", () => {
  it.each([
    ["a {|", "a {\n    |"],
    ["a {|}", "a {\n    |\n}"],
    ["a {\n    b {|}\n}", "a {\n    b {\n        |\n    }\n}"],
    ["a {\n    b|\n}", "a {\n    b\n    |\n}"],
    ["a {\n    b|", "a {\n    b\n    |"],
    ["a {\n    b;|}", "a {\n    b;\n|}"],
    ["a {\n    b\n}|", "a {\n    b\n}\n|"],
    ["a { // note|\n}", "a { // note\n    |\n}"],
    ["a \\|", "a \\\n    |"],
    ['a "{"|', 'a "{"\n|'],
    ['a """\n  b|\n  """', 'a """\n  b\n  |\n  """'],
  ])("Enter in %j gives %j", (before, after) => {
    const view = editor(before);
    insertNewlineAndIndent(view);
    expect(view.marked).toBe(after);
  });

  it("takes a closing brace back a level", () => {
    const view = editor("a {\n    b\n    |");
    view.type("}");
    expect(view.marked).toBe("a {\n    b\n}|");
  });

  it("uses the editor's unit, and leaves the lines of a string alone", () => {
    const view = editor('a {\nb """\n c\n """\n}', {}, indentUnit.of("\t"));
    view.dispatch({ selection: { anchor: 0, head: view.state.doc.length } });
    indentSelection(view);
    expect(view.state.sliceDoc()).toBe('a {\n\tb """\n c\n """\n}');
  });
});

describe("folding", () => {
  it.each([
    ["a {\n  b\n}", 1, "a {…}"],
    ["a {\n  b { c; }\n}", 2, undefined],
    ["a { b; }; c {\n}", 1, "a { b; }; c {…}"],
    ["// one\n// two\na", 1, "// one…\na"],
    ["a 1 \\\n  2", 1, "a 1 \\…"],
  ])("of %j from line %i leaves %j", (text, number, left) => {
    const { state } = editor(text);
    const { from, to } = state.doc.line(number);
    const fold = foldable(state, from, to) ?? undefined;
    expect(fold && `${text.slice(0, fold.from)}…${text.slice(fold.to)}`).toBe(left);
  });
});

describe("the format command", () => {
  it("keeps the cursor in its word, and is undone in one step", () => {
    const view = editor("a   {\nna|me   1\n}", {}, history());
    expect(formatKdl(view)).toBe(true);
    expect(view.marked).toBe("a {\n    na|me 1\n}\n");
    undo(view);
    expect(view.marked).toBe("a   {\nna|me   1\n}");
  });

  it.each([
    [undefined, "a    1\nlong 2\n"],
    ["none", "a 1\nlong 2\n"],
  ] as const)("with align %s gives %j", (align, formatted) => {
    const view = editor("a    1\nlong 2", { align });
    formatKdl(view);
    expect(view.state.sliceDoc()).toBe(formatted);
  });

  it("follows the editor's indentation and line separator", () => {
    const view = editor(
      "a {\r\nb\r\n}",
      {},
      indentUnit.of("\t"),
      EditorState.lineSeparator.of("\r\n"),
    );
    formatKdl(view);
    expect(view.state.sliceDoc()).toBe("a {\r\n\tb\r\n}\r\n");
  });

  it("leaves a broken or read-only text alone", () => {
    for (const view of [editor('|a   "b'), editor("|a   1", {}, EditorState.readOnly.of(true))]) {
      const before = view.marked;
      expect(formatKdl(view)).toBe(false);
      expect(view.marked).toBe(before);
    }
  });
});
