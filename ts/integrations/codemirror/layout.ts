// Folding, indentation and the format command.
import { getIndentUnit, type IndentContext, indentUnit } from "@codemirror/language";
import type { EditorState, StateCommand } from "@codemirror/state";
import {
  type FoldingRange,
  foldingRanges,
  formatEdits,
  indentationAt,
} from "../../language/index.js";
import { indexAt } from "../../language/outline/find.js";
import { MAX_INDENT } from "../../syntax/limits.js";
import { changesOf, settings, textOf } from "./state.js";

/** Cached, because the fold gutter asks about every line on the screen. */
const foldCache = new WeakMap<EditorState, FoldingRange[]>();

/** What can be folded from the line between two positions. */
export function foldOnLine(
  state: EditorState,
  lineStart: number,
  lineEnd: number,
): { from: number; to: number } | null {
  let ranges = foldCache.get(state);
  if (!ranges) foldCache.set(state, (ranges = foldingRanges(textOf(state), state.facet(settings))));
  const range = ranges
    .slice(indexAt(ranges, lineStart - 1) + 1, indexAt(ranges, lineEnd) + 1)
    .find(({ end }) => end > lineEnd);
  if (!range) return null;
  // The first line stays in sight, to say what is folded.
  return { from: range.kind === "block" ? range.start : lineEnd, to: range.end };
}

/** The columns to indent a line that starts at a position, or `null` to leave it as it is. */
export function indentationOfLine(context: IndentContext, position: number): number | null {
  const { state } = context;
  let text = textOf(state);
  let start = position;
  // Enter asks before it has broken the line. Between two braces, it breaks the line twice.
  if (context.simulatedBreak === position) {
    const breaks = context.textAfterPos(position) === "" ? "\n\n" : "\n";
    text = text.slice(0, position) + breaks + text.slice(position);
    start++;
  }
  const levels = indentationAt(text, start, state.facet(settings));
  return levels === undefined ? null : levels * context.unit;
}

/**
 * A command that formats the text with the editor's `indentUnit`, in small edits that keep the
 * cursor and the folds in place. Gives `false` if the text has a syntax error or is read-only.
 */
export const formatKdl: StateCommand = ({ state, dispatch }) => {
  if (state.readOnly) return false;
  const usesTabs = state.facet(indentUnit).startsWith("\t");
  const indent = usesTabs ? "tab" : Math.min(getIndentUnit(state), MAX_INDENT);
  const edits = formatEdits(textOf(state), { ...state.facet(settings), indent });
  if (!edits) return false;
  if (edits.length > 0) {
    dispatch(state.update({ changes: changesOf(edits), userEvent: "format" }));
  }
  return true;
};
