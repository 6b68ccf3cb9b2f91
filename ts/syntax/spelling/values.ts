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
  if (typeof value === "number" || typeof value === "bigint") return spellNumber(value, style);
  if (typeof value !== "string") return version === 1 ? String(value) : `#${value}`;
  const quote = style?.quote;
  if (quote === "raw") return spellRaw(value, version, margin);
  if (quote === "multiline") return spellMultiline(value, version, margin);
  return quote === "bare" && version === 2 && canBeBare(value, 2) ? value : spellQuoted(value);
}
