// What the CodeMirror extension adds to a key before the editor can draw: the tree and the folds.
import { setImmediate } from "node:timers/promises";
import { ensureSyntaxTree, foldable } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { kdl } from "kdl-wasm/codemirror";
import { builtinSchema } from "kdl-wasm/schema";
import { median } from "./harness.mjs";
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

/** Each key has a task of its own, as in a page. In one long task, no outline could be collected. */
async function timeOfKey(size) {
  const type = typist(size);
  const samples = [];
  for (let key = 0; key < 40; key++) {
    await setImmediate();
    const start = performance.now();
    type();
    samples.push(performance.now() - start);
  }
  return median(samples);
}

export default async function codemirror(bench) {
  bench.section("A key in a niri config: the tree and the folds");
  const large = await timeOfKey(10 * SIZE);
  const small = await timeOfKey(SIZE);
  bench.report("60 KB", small);
  bench.report("600 KB", large);
  bench.ratio("10x the input", large / small, { atMost: 20 });
}
