// What the CodeMirror extension adds to a key before the editor can draw: the tree and the folds.
import { ensureSyntaxTree, foldable } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { kdl } from "kdl-wasm/codemirror";
import { builtinSchema } from "kdl-wasm/schema";
import { niriConfig } from "./support/editor-texts.mjs";

const SIZE = 60_000;

/** A function that types a digit, and so makes a text that differs from the last one. */
function typist(size) {
  const extensions = kdl({ schema: builtinSchema("niri") });
  let state = EditorState.create({ doc: niriConfig(size), extensions });
  const at = state.doc.length - "6\n}\n".length;
  let keys = 0;
  return () => {
    state = state.update({ changes: { from: at, to: at + 1, insert: String(keys++ % 10) } }).state;
    return [ensureSyntaxTree(state, at, Infinity), foldable(state, 0, state.doc.line(1).to)];
  };
}

export default function codemirror(bench) {
  bench.time("A key in a niri config", { "tree and folds": typist(SIZE) }, { bytes: SIZE });
  bench.growth("a key", (scale) => typist(SIZE * scale));
}
