import { fail } from "../../diagnostics/error.js";
import type { Value } from "../../wasm/records.js";
import type { Version } from "../options.js";
import { describe } from "./describe.js";
import { canBeBare } from "./names.js";
import { spellNumber } from "./numbers.js";
import { type Margin, spellMultiline, spellQuoted, spellRaw } from "./strings.js";
import { checkStyle, type ValueStyle } from "./style.js";

/** The codes of errors in writing a name or a value. */
export type SpellingCode = "kdl::invalid-value" | "kdl::unwritable-value";

const TOP_LEVEL: Margin = { indent: "    ", newline: "\n" };

/** Writes a value. Without a style, strings are quoted and integers are in base 10. */
export function spellValue(
  value: Value,
  version: Version,
  style?: ValueStyle,
  margin: Margin = TOP_LEVEL,
): string {
  if (style !== undefined) checkStyle(style);
  if (typeof value === "string") return spellString(value, version, style, margin);
  if (typeof value === "number" || typeof value === "bigint") {
    return spellNumber(value, version, style);
  }
  if (value !== null && typeof value !== "boolean") {
    fail(
      "kdl::invalid-value",
      `A KDL value cannot be ${describe(value)}`,
      "A value is a string, a number, a bigint, a boolean or null.",
    );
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
