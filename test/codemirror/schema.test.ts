import { CompletionContext } from "@codemirror/autocomplete";
import { EditorState } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { t } from "../../ts/index.js";
import { completionsAt } from "../../ts/integrations/codemirror/completion.js";
import { lintMarks } from "../../ts/integrations/codemirror/lint.js";
import { hoverAt } from "../../ts/integrations/codemirror/tooltips.js";
import { editor, schema } from "./support.js";

describe("lint marks", () => {
  it("have the place, the help and a fix that works", () => {
    const view = editor('// 🦀\nlgo "info"', { schema });
    const [mark, ...others] = lintMarks(view.state);
    expect(others).toEqual([]);
    expect(mark).toMatchObject({ from: 6, to: 9, severity: "error" });
    expect(mark!.message).toContain("Did you mean `log`?");
    mark!.actions![0]!.apply(view, mark!.from, mark!.to);
    expect(view.state.sliceDoc()).toBe('// 🦀\nlog "info"');
  });

  it("name the line of another place", () => {
    const [mark] = lintMarks(editor('log "info"\nlog "warn"', { schema }).state);
    expect(mark!.message).toMatch(/^Line 1: /m);
  });

  it("fix the right place after the text has moved, and nothing once the problem is gone", () => {
    const view = editor("|a #True");
    const [mark] = lintMarks(view.state);
    view.type("b\n");
    for (const _ of ["mends", "finds nothing"]) {
      mark!.actions![0]!.apply(view, mark!.from + 2, mark!.to + 2);
      expect(view.marked).toBe("b\n|a #true");
    }
  });

  it("offer no fix in a read-only editor", () => {
    const marks = lintMarks(editor("a #True", {}, EditorState.readOnly.of(true)).state);
    expect(marks.map(({ actions }) => actions)).toEqual([[]]);
  });

  it("take a `t` type as the schema", () => {
    const options = { schema: t.struct({ port: t.number() }) };
    expect(lintMarks(editor("port 80", options).state)).toEqual([]);
    expect(lintMarks(editor('port "a"', options).state)).toMatchObject([{ from: 5, to: 8 }]);
  });
});

describe("completion", () => {
  const listIn = ({ state }: { state: EditorState }, explicit = false) =>
    completionsAt(new CompletionContext(state, state.selection.main.head, explicit));

  it.each([
    ["lo|", "log", 'log "|"'],
    ['log "de|"', '"debug"', 'log "debug"|'],
    ['log "d|xx" // note', '"debug"', 'log "debug"| // note'],
    ["server t|", "tls", "server tls=|"],
    ["server tls=|", "#true", "server tls=#true|"],
    ["/- kdl-version 1\nserver tls=|", "true", "/- kdl-version 1\nserver tls=true|"],
    ["  se|", "server", "  server {\n      port |\n  }"],
  ])("in %j, %s gives %j", (before, shown, after) => {
    const view = editor(before, { schema });
    const { from, to, options } = listIn(view)!;
    const option = options.find(({ displayLabel }) => displayLabel === shown)!;
    (option.apply as Function)(view, option, from, to);
    expect(view.marked).toBe(after);
  });

  it("opens after a space or a number only when asked", () => {
    for (const view of [editor("log |", { schema }), editor("workers 1|", { schema })]) {
      expect(listIn(view)).toBeNull();
      expect(listIn(view, true)?.options.length).toBeGreaterThan(0);
    }
  });

  it("marks the typed letters in a label that has quotes", () => {
    const { options, getMatch } = listIn(editor("log de|", { schema }))!;
    const option = options.find(({ label }) => label === "debug")!;
    expect([option.displayLabel, getMatch!(option, [0, 2])]).toEqual(['"debug"', [1, 3]]);
  });
});

it("hover covers a word that the schema knows, and no other", () => {
  const { state } = editor('log "info"\nother', { schema });
  expect(hoverAt(state, 1)).toMatchObject({ pos: 0, end: 3 });
  expect(hoverAt(state, 13)).toBeNull();
});
