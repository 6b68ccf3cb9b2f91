// Encodes the formatter's arguments and decodes its result, to match boundary/format.rs in the crate.
import { MAX_INDENT } from "../syntax/limits.js";
import type { FormatOptions } from "./format-options.js";
import { badOption, NEWLINE_NAMES, newlineText } from "./option-checks.js";

/** As an indentation, this means a tab. As a line ending, it means the text's own. */
const SENTINEL = 0xffffffff;
const DEFAULT_INDENT = 4;

const ALIGNMENTS = ["none", "keep", "always"];
const WATCH_COLUMNS = 3;

const DETECT_INDENT = 1;
const KEEP_ENDING = 2;

const UNCHANGED = 1;
const COLLAPSED_COLUMNS = 2;

/** The arguments for some options. A range's two byte offsets may be appended. Throws for an invalid option. */
export function layoutArguments(options: FormatOptions, watchColumns = false): number[] {
  const { indent = DEFAULT_INDENT, newline, align = "none", finalNewline = "always" } = options;
  const spaces = indent === "tab" ? SENTINEL : indent === "auto" ? DEFAULT_INDENT : indent;
  if (indent !== "tab" && !(Number.isInteger(spaces) && spaces >= 0 && spaces <= MAX_INDENT)) {
    badOption("indent", `"tab", "auto" or a whole number from 0 to ${MAX_INDENT}`, indent);
  }
  if (newline !== undefined) newlineText(newline);
  if (!ALIGNMENTS.includes(align)) badOption("align", '"none", "keep" or "always"', align);
  if (finalNewline !== "always" && finalNewline !== "keep") {
    badOption("finalNewline", '"always" or "keep"', finalNewline);
  }
  return [
    spaces,
    newline === undefined ? SENTINEL : NEWLINE_NAMES.indexOf(newline),
    watchColumns && align === "none" ? WATCH_COLUMNS : ALIGNMENTS.indexOf(align),
    (indent === "auto" ? DETECT_INDENT : 0) | (finalNewline === "keep" ? KEEP_ENDING : 0),
  ];
}

/** What the formatter found out about a text. */
interface FormatResult {
  /** Whether the text was formatted already. If so, the reply has no text. */
  unchanged: boolean;
  collapsedColumns: boolean;
  /** The level of indentation that was written. */
  unit: string;
}

/** Decodes the numbers in the formatter's reply. */
export function formatResultOf(words: Uint32Array): FormatResult {
  return {
    unchanged: (words[0]! & UNCHANGED) !== 0,
    collapsedColumns: (words[0]! & COLLAPSED_COLUMNS) !== 0,
    unit: words[1] === SENTINEL ? "\t" : " ".repeat(words[1]!),
  };
}
