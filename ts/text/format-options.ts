import type { TextOptions } from "./options.js";

/** How {@link format} lays text out. */
export interface FormatOptions extends TextOptions {
  /**
   * The spaces in one level, from 0 to 16, or `"tab"`. The default is 4. `"auto"` is what most of
   * the text's nodes have, or 4 if nothing is indented.
   */
  indent?: number | "tab" | "auto" | undefined;
  /** The line ending to write. The default is the text's first. */
  newline?: "lf" | "crlf" | "cr" | undefined;
  /**
   * What becomes of columns. `"none"`, the default, puts one space between tokens. `"keep"` keeps
   * the padding that lines a token up with one on a nearby line. `"always"` lines up the values
   * and the comments in each run of one-line nodes.
   */
  align?: "none" | "keep" | "always" | undefined;
  /** With `"keep"`, a last line that has no line ending gets none. The default is `"always"`. */
  finalNewline?: "always" | "keep" | undefined;
  /**
   * Change only the lines that this part of the text touches. Its offsets count UTF-16 units, as
   * those of every span do. The result is still the whole text.
   */
  range?: { readonly start: number; readonly end: number } | undefined;
  /**
   * `"keep"`, the default, changes layout and nothing else. `"kdl-rs"` is kdl-rs's autoformat. It
   * keeps the data, but drops blank lines, comments inside a node or at the end of its line,
   * slashdashed entries and blocks, needless quotes, and the spelling of numbers and strings.
   */
  style?: "keep" | "kdl-rs" | undefined;
}
