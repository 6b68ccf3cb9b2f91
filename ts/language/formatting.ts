import { unlessRefused } from "../diagnostics/error.js";
import { format, type FormatOptions } from "../text/format.js";
import { editsBetween, type TextEdit } from "./edits.js";
import { requestedVersion, type LanguageOptions } from "./options.js";

/** The options of {@link formatEdits}: those of `format`, but `align` starts from `"keep"`. */
export interface FormatEditsOptions extends LanguageOptions, Omit<FormatOptions, "style"> {}

/**
 * The small edits that format a text, or the `range` of it. Gives `undefined` for a text with a
 * syntax error, which is left as it is.
 */
export function formatEdits(
  text: string,
  options: FormatEditsOptions = {},
): TextEdit[] | undefined {
  const { schema: _schema, align = "keep", ...layout } = options;
  const version = requestedVersion(text, options);
  const formatted = unlessRefused(() => format(text, { ...layout, align, version }));
  return formatted === undefined ? undefined : editsBetween(text, formatted);
}
