import { Operation } from "../wasm/instance.js";
import { perform, strict } from "./engine.js";
import { badOption, indentText, NEWLINE_NAMES, newlineText } from "./option-checks.js";
import type { TextInput, TextOptions } from "./options.js";
import { errorIn, toText } from "./source.js";
import { detectVersion } from "./version.js";

/** How {@link format} lays text out. */
export interface FormatOptions extends TextOptions {
  /** The spaces in one level, from 0 to 16, or `"tab"`. The default is 4. */
  indent?: number | "tab" | undefined;
  /** The line ending to write. The default is the text's first. */
  newline?: "lf" | "crlf" | "cr" | undefined;
  /**
   * `"keep"`, the default, changes layout and nothing else. `"kdl-rs"` is kdl-rs's autoformat. It
   * keeps the data, but drops blank lines, comments inside a node or at the end of its line,
   * slashdashed entries and blocks, needless quotes, and the spelling of numbers and strings.
   */
  style?: "keep" | "kdl-rs" | undefined;
}

/** Lays KDL text out afresh, in its own version. Throws a `KdlError` if it is not valid. */
export function format(input: TextInput, options: FormatOptions = {}): string {
  const { indent = 4, newline, style = "keep" } = options;
  const unit = indentText(indent);
  if (newline !== undefined) newlineText(newline);
  if (style !== "keep" && style !== "kdl-rs") badOption("style", '"keep" or "kdl-rs"', style);

  const text = toText(input, options);
  const common = strict(options);
  if (style === "kdl-rs") requireVersion(text, common);
  const operation = style === "keep" ? Operation.Format : Operation.Autoformat;
  const ending = newline === undefined ? -1 : NEWLINE_NAMES.indexOf(newline);
  return perform(operation, text, common, unit === "\t" ? -1 : unit.length, ending).text;
}

/** kdl-rs's style would take a text that is valid in both versions out of KDL 1. */
function requireVersion(text: string, options: TextOptions): void {
  if (options.version !== undefined || !detectVersion(text, options).validInBoth) return;
  const draft = {
    code: "kdl::version-needed",
    message:
      "The text is valid as both KDL v1 and v2, and the kdl-rs style writes them differently",
    help: "Say which it is, with the `version` option or `--kdl-version`.",
  };
  throw errorIn(text, [draft], options);
}
