// `kdl-wasm/codemirror`: the editor functions, as an extension for CodeMirror 6.
import { autocompletion } from "@codemirror/autocomplete";
import {
  codeFolding,
  defaultHighlightStyle,
  foldService,
  indentOnInput,
  indentService,
  indentUnit,
  LanguageSupport,
  syntaxHighlighting,
} from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { hoverTooltip, keymap } from "@codemirror/view";
import { schemaIn } from "../../language/options.js";
import { completionsAt, enterAfterCompleteWord } from "./completion.js";
import { languageFor } from "./language.js";
import { foldOnLine, formatKdl, indentationOfLine } from "./layout.js";
import { lintMarks } from "./lint.js";
import { type KdlEditorOptions, settings } from "./state.js";
import { hoverAt, tooltipTheme } from "./tooltips.js";

export { formatKdl } from "./layout.js";
export type { KdlEditorOptions } from "./state.js";

/** The pause in typing, in milliseconds, after which the text is checked. */
const LINT_DELAY = 250;

/**
 * KDL for a CodeMirror editor: highlighting, lint marks with their fixes, completion, hover,
 * folding, indentation, and {@link formatKdl} on Shift-Alt-F.
 */
export function kdl(options: KdlEditorOptions = {}): LanguageSupport {
  const { version, align } = options;
  const resolved = { version, align, schema: schemaIn(options) };
  const language = languageFor(resolved);
  return new LanguageSupport(language, [
    settings.of(resolved),
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    linter(({ state }) => lintMarks(state), { delay: LINT_DELAY }),
    autocompletion(),
    enterAfterCompleteWord,
    language.data.of({ autocomplete: completionsAt }),
    hoverTooltip(({ state }, offset) => hoverAt(state, offset), { hideOnChange: true }),
    codeFolding(),
    foldService.of(foldOnLine),
    indentOnInput(),
    indentService.of(indentationOfLine),
    Prec.lowest(indentUnit.of("    ")),
    // On a Mac this key types a letter, so it must be consumed even when nothing is formatted.
    keymap.of([{ key: "Shift-Alt-f", run: formatKdl, preventDefault: true }]),
    tooltipTheme,
  ]);
}
