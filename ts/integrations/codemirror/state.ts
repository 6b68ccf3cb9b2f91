// What the parts of the extension read from an editor's state, and how they write to it.
import { type ChangeSpec, type EditorState, Facet, Text } from "@codemirror/state";
import type { FormatEditsOptions, LanguageOptions, TextEdit } from "../../language/index.js";

/** The options of the extension. */
export interface KdlEditorOptions
  extends Pick<LanguageOptions, "schema" | "version">, Pick<FormatEditsOptions, "align"> {}

/** The options of the extension in an editor. */
export const settings: Facet<KdlEditorOptions, KdlEditorOptions> = Facet.define({
  combine: ([first]) => first ?? {},
});

const textCache = new WeakMap<Text, string>();

/** An editor's text. Its lines end in a line feed, so its offsets are the editor's positions. */
export function textOf({ doc }: EditorState): string {
  let text = textCache.get(doc);
  if (text === undefined) textCache.set(doc, (text = doc.toString()));
  return text;
}

/** Edits of {@link textOf} as changes. A plain string would be split at the editor's own line separator. */
export function changesOf(edits: readonly TextEdit[]): ChangeSpec {
  return edits.map(({ start, end, text }) => ({
    from: start,
    to: end,
    insert: Text.of(text.split("\n")),
  }));
}
