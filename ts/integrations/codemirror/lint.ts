// Diagnostics as lint marks, with a button for each fix.
import type { Action, Diagnostic as LintMark } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { placeOf } from "../../language/diagnostics.js";
import { diagnostics, quickFixes } from "../../language/index.js";
import { changesOf, settings, textOf } from "./state.js";
import { paragraphsOf } from "./tooltips.js";

/** The lint marks of an editor's text. */
export function lintMarks(state: EditorState): LintMark[] {
  const text = textOf(state);
  return diagnostics(text, state.facet(settings)).map((diagnostic) => {
    const { start, end } = placeOf(diagnostic);
    const message = messageOf(state, diagnostic);
    const fixes = state.readOnly ? [] : quickFixes(text, diagnostic);
    return {
      from: start,
      to: end,
      severity: diagnostic.severity === "advice" ? "info" : diagnostic.severity,
      source: diagnostic.code,
      message,
      renderMessage: () => paragraphsOf(message),
      actions: fixes.map(({ title }) => actionOf(diagnostic.code, title)),
    };
  });
}

/** The message, the labels of the other places, and the help, as paragraphs. */
function messageOf({ doc }: EditorState, { message, labels, help }: Diagnostic): string {
  const others = labels
    .slice(1)
    .map(({ start, text }) => text && `Line ${doc.lineAt(start).number}: ${text}`);
  return [message, ...others, help].filter(Boolean).join("\n\n");
}

/** The text may have changed since it was checked, so the fix is worked out again when it is chosen. */
function actionOf(code: string, title: string): Action {
  return {
    name: title.replace(/`([^`]+)`/g, "$1"),
    apply(view, from) {
      const { state } = view;
      const text = textOf(state);
      const fix = diagnostics(text, state.facet(settings))
        .filter((found) => found.code === code && placeOf(found).start === from)
        .flatMap((found) => quickFixes(text, found))
        .find((found) => found.title === title);
      if (!fix || state.readOnly) return;
      view.dispatch({ changes: changesOf(fix.edits), userEvent: "fix" });
    },
  };
}
