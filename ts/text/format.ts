import { NEWLINE, trimSpaces, USUAL_NEWLINE } from "../syntax/characters.js";
import { Operation } from "../wasm/instance.js";
import { utf8Length } from "../wasm/utf8.js";
import { requiredBinding } from "./binding.js";
import { perform, strict } from "./engine.js";
import { formatResultOf, layoutArguments } from "./format-arguments.js";
import type { FormatOptions } from "./format-options.js";
import { badOption, indentText, newlineText } from "./option-checks.js";
import type { TextInput, TextOptions } from "./options.js";
import { errorIn, toText } from "./source.js";
import { detectVersion } from "./version.js";

export type { FormatOptions };

/** Formats KDL text, keeping its version. Throws a `KdlError` if it is not valid. */
export function format(input: TextInput, options: FormatOptions = {}): string {
  const { style = "keep" } = options;
  if (style === "keep") return layOut(input, options).text;
  if (style === "kdl-rs") return formatInKdlRsStyle(input, options);
  return badOption("style", '"keep" or "kdl-rs"', style);
}

/** Formats in the default style, and also gives the level of indentation that it wrote. */
export function layOut(input: TextInput, options: FormatOptions): { text: string; unit: string } {
  const layout = layoutArguments(options);
  const text = toText(input, options);
  if (options.range !== undefined) layout.push(...byteRange(text, options.range));
  const reply = perform(Operation.Format, text, strict(options), ...layout);
  const { unchanged, unit } = formatResultOf(reply.words);
  return { text: unchanged ? text : reply.text, unit };
}

/** The range as offsets in UTF-8. What lies past the end of the text is cut off. */
function byteRange(text: string, range: NonNullable<FormatOptions["range"]>): [number, number] {
  if (typeof range !== "object" || range === null) {
    badOption("range", "an object with a `start` and an `end`", range);
  }
  const { start, end } = range;
  if (!Number.isInteger(start) || start < 0)
    badOption("range.start", "a whole number from 0", start);
  if (!(Number.isInteger(end) || end === Infinity) || end < start) {
    badOption("range.end", `a whole number from ${start}, where the range starts`, end);
  }
  return [utf8Length(text.slice(0, start)), utf8Length(text.slice(0, end))];
}

function formatInKdlRsStyle(input: TextInput, options: FormatOptions): string {
  const { indent = 4, newline, align = "none", range, finalNewline } = options;
  layoutArguments(options);
  if (align !== "none") badOption("align", '"none" in the kdl-rs style', align);
  if (range !== undefined) badOption("range", "absent in the kdl-rs style", range);
  const binding = requiredBinding("style");
  const text = toText(input, options);
  const common = strict(options);
  requireVersion(text, common);
  const unit = indent === "auto" ? layOut(text, options).unit : indentText(indent);
  const formatted = binding.autoformat(text, common, unit, newline && newlineText(newline));
  const last = trimSpaces(text).slice(-1);
  if (finalNewline !== "keep" || NEWLINE.test(last)) return formatted;
  return formatted.replace(new RegExp(`(?:${USUAL_NEWLINE.source})$`), "");
}

/** Refuses a text that is valid in both versions, since kdl-rs's style would make it invalid as KDL 1. */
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
