import type { Value } from "../value.js";
import type { Version } from "../version.js";
import { canBeBare } from "./names.js";
import { spellNumber } from "./numbers.js";
import { type Margin, spellMultiline, spellQuoted, spellRaw } from "./strings.js";
import type { ValueStyle } from "./style.js";

const TOP_LEVEL: Margin = { indent: "    ", newline: "\n" };

/** Writes a value. Without a style, strings are quoted and integers are in base 10. */
export function valueText(
  value: Value,
  version: Version,
  style?: ValueStyle,
  margin: Margin = TOP_LEVEL,
): string {
  if (typeof value === "string") return spellString(value, version, style, margin);
  if (typeof value === "number" || typeof value === "bigint") {
    return spellNumber(value, style);
  }
  return version === 1 ? String(value) : `#${value}`;
}

function spellString(
  text: string,
  version: Version,
  style: ValueStyle | undefined,
  margin: Margin,
): string {
  switch (style?.quote) {
    case "bare":
      return version === 2 && canBeBare(text, 2) ? text : spellQuoted(text);
    case "raw":
      return spellRaw(text, version, margin);
    case "multiline":
      return spellMultiline(text, version, margin);
    default:
      return spellQuoted(text);
  }
}
